namespace CommonMean;

/// <summary>Dates as covariates: days since the start of 17 November 1858, in UTC and without leap seconds.</summary>
public static class ModifiedJulianDate
{
    private static readonly DateTimeOffset Epoch = new(1858, 11, 17, 0, 0, 0, TimeSpan.Zero);

    /// <summary>The covariate of a date.</summary>
    public static double Of(DateTimeOffset date) => (date - Epoch).TotalDays;

    /// <summary>The date of a covariate, to a millisecond. Null outside the years 1 to 9999.</summary>
    public static DateTimeOffset? ToDate(double days)
    {
        var milliseconds = Math.Round(days * TimeSpan.MillisecondsPerDay);
        var isInCalendar =
            milliseconds >= (DateTimeOffset.MinValue - Epoch).TotalMilliseconds
            && milliseconds < (DateTimeOffset.MaxValue - Epoch).TotalMilliseconds;
        return isInCalendar ? Epoch.AddTicks((long)milliseconds * TimeSpan.TicksPerMillisecond) : null;
    }
}
