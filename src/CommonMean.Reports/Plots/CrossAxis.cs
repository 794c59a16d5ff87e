using System.Globalization;

namespace CommonMean.Reports.Plots;

/// <summary>A range with its title and ticks.</summary>
internal interface IAxis
{
    string Title { get; }

    /// <summary>How far along a value and a distance from it lie, from 0 to 1 if they show.</summary>
    double Share(double value, double distance = 0);

    IEnumerable<(double Share, string Text)> Ticks(double pixels);
}

/// <summary>The axis that lies below an upright frame.</summary>
internal static class CrossAxis
{
    public static IAxis Of((double Low, double High) range, string title) =>
        new Axis(range, title, unitName: null, PlotOptions.Default);

    /// <summary>For Modified Julian Dates. They stay numbers if the calendar or its seconds cannot show them.</summary>
    public static IAxis OfDates((double Low, double High) days) =>
        DateAxis.Over(days) ?? Of(days, "Modified Julian Date");

    private sealed class DateAxis(DateTime first, DateTime last) : IAxis
    {
        private const double Margin = 0.05;
        private const double PixelsPerTick = 110;
        private const double DaysPerMonth = 30.436875;

        private static readonly TimeSpan ShortestRange = TimeSpan.FromSeconds(3);
        private static readonly int[] Seconds =
        [
            1,
            2,
            5,
            15,
            30,
            60,
            120,
            300,
            900,
            1_800,
            3_600,
            10_800,
            21_600,
            43_200,
        ];
        private static readonly int[] Days = [1, 2, 7, 14];
        private static readonly int[] Months =
        [
            1,
            2,
            3,
            6,
            12,
            24,
            60,
            120,
            240,
            600,
            1_200,
            2_400,
            6_000,
            12_000,
            60_000,
        ];

        private readonly double low = ModifiedJulianDate.Of(first);
        private readonly double span = (last - first).TotalDays;

        public string Title => span > 2 ? "Date" : Invariant($"Time in UTC, from {first:yyyy-MM-dd}");

        public static DateAxis? Over((double Low, double High) days)
        {
            var margin = Margin * (days.High - days.Low);
            var (first, last) = (
                ModifiedJulianDate.ToDate(days.Low - margin),
                ModifiedJulianDate.ToDate(days.High + margin)
            );
            return last - first >= ShortestRange ? new(first!.Value.UtcDateTime, last!.Value.UtcDateTime) : null;
        }

        public double Share(double value, double distance = 0) => (value - low + distance) / span;

        public IEnumerable<(double Share, string Text)> Ticks(double pixels)
        {
            var (dates, format) = Steps(leastDays: span / Math.Max(2.5, pixels / PixelsPerTick));
            return dates
                .Where(date => date >= first && date <= last)
                .Select(date =>
                    (Share(ModifiedJulianDate.Of(date)), date.ToString(format, CultureInfo.InvariantCulture))
                );
        }

        private (IEnumerable<DateTime> Dates, string Format) Steps(double leastDays)
        {
            if (Array.Find(Seconds, step => step >= leastDays * TimeSpan.SecondsPerDay) is > 0 and var seconds)
            {
                var time = seconds < TimeSpan.SecondsPerMinute ? "HH:mm:ss" : "HH:mm";
                return (Every(TimeSpan.FromSeconds(seconds)), span > 1 ? $"MM-dd {time}" : time);
            }

            if (Array.Find(Days, step => step >= leastDays) is > 0 and var days)
                return (Every(TimeSpan.FromDays(days)), "yyyy-MM-dd");
            var months = Array.Find(Months, step => step * DaysPerMonth >= leastDays);
            return (EveryMonths(months), months < 12 ? "yyyy-MM" : "yyyy");
        }

        private IEnumerable<DateTime> Every(TimeSpan step)
        {
            for (var ticks = first.Ticks - first.Ticks % step.Ticks; ticks <= last.Ticks; ticks += step.Ticks)
                yield return new(ticks, DateTimeKind.Utc);
        }

        private IEnumerable<DateTime> EveryMonths(int step) =>
            Enumerable
                .Range(12 * first.Year, 12 * (last.Year - first.Year + 1))
                .Where(month => month % step == 0)
                .Select(month => new DateTime(month / 12, month % 12 + 1, 1, 0, 0, 0, DateTimeKind.Utc));
    }
}
