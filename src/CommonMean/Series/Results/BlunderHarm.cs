using CommonMean.Series.Fitting;
using static System.FormattableString;

namespace CommonMean.Series.Results;

/// <summary>What gross blunders did to a fit, found by comparing it with the fit without their quantities.</summary>
internal sealed class BlunderHarm
{
    private const double InflatedFactor = 1.2;

    private readonly GrossBlunder[] blunders;
    private readonly MeasurementSeries series;
    private readonly int[] inflated;

    private BlunderHarm(GrossBlunder[] blunders, MeasurementSeries series, FitRound actual, FitRound clean)
    {
        (this.blunders, this.series) = (blunders, series);
        Expelled = actual.Model.LeftOut.Where((hasLeft, quantity) => hasLeft && !clean.Model.LeftOut[quantity]).Count();

        // A factor that is 1 only for want of quantities says nothing about an innocent source.
        var notComparable = (clean.Factors?.WithoutFactor ?? []).Except(Measurements.Select(series.Sources.Of));
        inflated = [.. Enumerable.Range(0, series.Sources.Count).Except(notComparable).Where(IsInflated)];

        bool IsInflated(int j) => Math.Sqrt(actual.Fit.Variances[j] / clean.Fit.Variances[j]) > InflatedFactor;
    }

    /// <summary>How many quantities left the fit only because of the blunders.</summary>
    public int Expelled { get; }

    private int[] Measurements => [.. blunders.SelectMany(blunder => blunder.Measurements)];

    private string Remedy => blunders.Length == 1 ? "Exclude or correct it." : "Exclude or correct them.";

    /// <summary>Null if they did no harm, or if there is no answer without them either.</summary>
    public static BlunderHarm? Of(
        GrossBlunder[] blunders,
        MeasurementSeries series,
        SeriesFitter fitter,
        FitRound actual
    )
    {
        if (blunders is [] || fitter.Start(without: blunders.Select(blunder => blunder.Quantity)) is not { } first)
            return null;
        if (fitter.Settle(first) is not { Fault: null } clean)
            return null;
        var harm = new BlunderHarm(blunders, series, actual, clean);
        return actual.Fault is not null || harm.Expelled > 0 || harm.inflated.Length > 0 ? harm : null;
    }

    public Fault AsFault() =>
        Fault.Naming(Measurements is [var only] ? Place.OfMeasurement(only, "value") : Place.Measurements, placeOf =>
            $"{Named(placeOf)} As a result, the sources cannot be fitted. {Remedy}"
        );

    public Warning AsWarning() =>
        Warning.About(Measurements, "gross-blunder", placeOf =>
            $"{Named(placeOf)} As a result, {Effects()}, and all results may be wrong. {Remedy}"
        );

    private string Effects()
    {
        List<string> effects = [];
        if (Expelled > 0)
            effects.Add(Invariant($"{Expelled} good {(Expelled == 1 ? "quantity" : "quantities")} left the fit"));
        if (inflated.Length > 0)
            effects.Add($"the factor is too large for {series.Sources.Quoted(inflated)}");
        return string.Join(", ", effects);
    }

    private string Named(Func<int, string> placeOf)
    {
        var each = blunders.Select(blunder => string.Join(" or ", blunder.Measurements.Select(Describe)));
        var start = blunders.Length == 1 ? "One value is a gross blunder" : "A few values are gross blunders";
        return $"{start}: {string.Join("; ", each)}.";

        string Describe(int index) =>
            $"'{series.Columns.Labels[index]}' at '{series.Columns.Quantities[index]}' ({placeOf(index)})";
    }
}
