using CommonMean.Application.Answers;

namespace CommonMean.Reports.Plots;

internal enum Mark
{
    Included,
    Excluded,
    Estimate,
    Headline,
}

/// <summary>One line of the plot: a point with its bar, and the text on either side.</summary>
internal sealed record PlotRow(
    string Label,
    string Text,
    double Value,
    double Minus,
    double Plus,
    Mark Mark,
    bool IsOutlier = false
);

/// <summary>What the plot shows and says, apart from where.</summary>
internal sealed class PlotContent
{
    private const int MaxRows = 200;
    private const int RowsPerRank = 40;
    private const int MaxTextLength = 32;
    private const int MaxSkippedNamed = 3;

    private readonly AnalysisResponse analysis;
    private readonly MeasurementResponse[] all;

    /// <param name="analysis">An analysis with its measurements.</param>
    /// <param name="sharedUncertainty">What was added to its estimates.</param>
    public PlotContent(AnalysisResponse analysis, double sharedUncertainty)
    {
        this.analysis = analysis;
        all = analysis.Measurements ?? [];
        Result = Row(analysis.Result);
        Measurements = IsThinned ? Thinned() : [.. all.Select(LabelledRow)];
        Estimates = [.. analysis.Estimates.Values.Select(Row)];
        Notes = [.. WriteNotes(sharedUncertainty)];
    }

    public string Title => string.IsNullOrWhiteSpace(analysis.Name) ? "Common mean" : analysis.Name;

    public string Subtitle => analysis.Consistency is { } test ? $"{Count},  {Describe(test)}" : Count;

    /// <summary>The plot in a line, for those who cannot see it.</summary>
    public string Summary => $"{Title}: {analysis.Result.Text} {Unit}".TrimEnd();

    public string? Unit => analysis.Unit;

    public bool IsThinned => all.Length > MaxRows;

    public PlotRow Result { get; }

    public PlotRow[] Measurements { get; }

    public PlotRow[] Estimates { get; }

    public List<string> Notes { get; }

    private string Count => Invariant($"n = {analysis.Count}");

    private static string Describe(ConsistencyResponse test)
    {
        var degrees = test.DegreesOfFreedom == 1 ? "1 degree" : Invariant($"{test.DegreesOfFreedom} degrees");
        var verdict = test.Consistent ? "consistent" : "inconsistent";
        var statistic = $"χ² = {Figure(test.ChiSquare)} on {degrees} of freedom";
        return Invariant($"{statistic},  {PValue(test.PValue)}: {verdict} at level {test.Level}");
    }

    private static string Figure(double number) =>
        number switch
        {
            0 or (>= 0.01 and < 100) => Invariant($"{number:0.##}"),
            >= 100 and < 1e7 => Invariant($"{number:0.#}"),
            _ => Invariant($"{number:0.##e0}"),
        };

    private static string PValue(double p) =>
        p switch
        {
            >= 0.001 => Invariant($"p = {p:G2}"),
            > 1e-300 => Invariant($"p = {p:0.#e0}"),
            _ => "p < 1e-300",
        };

    private PlotRow Row(EstimateResponse estimate)
    {
        var text = analysis.Result.Text.Length > MaxTextLength ? estimate.Concise : estimate.Text;
        var mark = estimate.Method == analysis.Result.Method ? Mark.Headline : Mark.Estimate;
        var name = MethodCatalogue.Get(estimate.Method).Name;
        return new PlotRow(name, text, estimate.Value, estimate.Uncertainty, estimate.Uncertainty, mark);
    }

    private static PlotRow LabelledRow(MeasurementResponse m, int index) =>
        Row(m, string.IsNullOrEmpty(m.Label) ? Invariant($"{index + 1}") : m.Label);

    private static PlotRow Row(MeasurementResponse m, string label)
    {
        var text = (m.Included, m.Outlier) switch
        {
            (true, true) => "outlier",
            (false, true) => "excluded, outlier",
            (false, false) => "excluded",
            _ => "",
        };
        var minus = m.UncertaintyMinus ?? m.Uncertainty;
        var plus = m.UncertaintyPlus ?? m.Uncertainty;
        return new PlotRow(label, text, m.Value, minus, plus, m.Included ? Mark.Included : Mark.Excluded, m.Outlier);
    }

    private PlotRow[] Thinned()
    {
        PlotRow[] sorted = [.. all.Select(m => Row(m, "")).OrderBy(row => row.Value)];
        var rows = new PlotRow[MaxRows];
        for (var i = 0; i < MaxRows; i++)
        {
            var rank = (int)((long)i * (sorted.Length - 1) / (MaxRows - 1));
            var isLabelled = i % RowsPerRank == 0 || i == MaxRows - 1;
            rows[i] = sorted[rank] with { Label = isLabelled ? Invariant($"rank {rank + 1}") : "", Text = "" };
        }

        return rows;
    }

    private IEnumerable<string> WriteNotes(double sharedUncertainty)
    {
        yield return "Bars are standard uncertainties (1σ).";
        yield return $"The band is the headline ± 1σ: {Result.Label}.";
        if (sharedUncertainty > 0)
            yield return Invariant($"Estimates include a shared uncertainty of {sharedUncertainty}.");
        if (analysis.Count < all.Length)
            yield return Invariant($"Hollow points are excluded ({all.Length - analysis.Count} in all).");

        var outliers = all.Count(m => m.Outlier);
        if (outliers > 0)
            yield return Invariant($"Ringed points are outliers ({outliers} in all).");
        if (IsThinned)
        {
            yield return Invariant($"{MaxRows} of {all.Length} measurements are drawn, ")
                + "evenly spaced in order of value from the lowest to the highest.";
        }

        if (analysis.Skipped.Count > MaxSkippedNamed)
            yield return Invariant($"{analysis.Skipped.Count} methods were skipped.");
        else if (analysis.Skipped.Count > 0)
            yield return $"Skipped: {string.Join(", ", analysis.Skipped.Select(skipped => skipped.Method))}.";
    }
}
