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
)
{
    /// <summary>The value in words, for a point that lies off the scale.</summary>
    public string? Stated { get; init; }
}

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
        var hasExactValues = analysis.Result.ExactValue is not null || all.Any(m => m.ExactValue is not null);
        Origin = hasExactValues ? Exact(analysis.Result.Value, analysis.Result.ExactValue) : (ExactNumber?)null;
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

    /// <summary>What was taken from the value of every row, if doubles cannot hold the values themselves.</summary>
    public ExactNumber? Origin { get; }

    public PlotRow Result { get; }

    public PlotRow[] Measurements { get; }

    public PlotRow[] Estimates { get; }

    public List<string> Notes { get; }

    private string Count => Invariant($"n = {analysis.Count}");

    private double Factor => analysis.Result.Expanded?.CoverageFactor ?? 1;

    private static ExactNumber Exact(double value, string? digits) =>
        digits is null ? value : ExactNumber.Parse(digits);

    private double Position(double value, string? digits) =>
        Origin is { } origin ? Exact(value, digits).Minus(origin) : value;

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
        var standard = analysis.Result.Text.Length > MaxTextLength ? estimate.Concise : estimate.Text;
        var text = estimate.Expanded?.Text ?? estimate.AsymmetricText ?? standard;
        var bar = Factor * estimate.Uncertainty;
        var mark = estimate.Method == analysis.Result.Method ? Mark.Headline : Mark.Estimate;
        var name = MethodCatalogue.Get(estimate.Method).Name;
        return new PlotRow(name, text, Position(estimate.Value, estimate.ExactValue), bar, bar, mark);
    }

    private PlotRow LabelledRow(MeasurementResponse m, int index) =>
        Row(m, string.IsNullOrEmpty(m.Label) ? Invariant($"{index + 1}") : m.Label);

    private PlotRow Row(MeasurementResponse m, string label)
    {
        var text = (m.Included, m.Outlier) switch
        {
            _ when m.Rejected is true => "rejected",
            (true, true) => "outlier",
            (false, true) => "excluded, outlier",
            (false, false) => "excluded",
            _ => "",
        };
        var minus = Factor * (m.UncertaintyMinus ?? m.Uncertainty ?? 0);
        var plus = Factor * (m.UncertaintyPlus ?? m.Uncertainty ?? 0);
        var mark = m.Included ? Mark.Included : Mark.Excluded;
        return new PlotRow(label, text, Position(m.Value, m.ExactValue), minus, plus, mark, m.Outlier)
        {
            Stated = m.ExactValue ?? Invariant($"{m.Value:G7}").Replace("E", "e"),
        };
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
        var isExpanded = analysis.Result.Expanded is not null;
        yield return isExpanded
            ? Invariant($"Bars and figures are expanded uncertainties, U with k = {Factor}.")
            : "Bars are standard uncertainties (1σ).";
        yield return $"The band is the headline ± {(isExpanded ? "U" : "1σ")}: {Result.Label}.";
        if (analysis.Transform is not null)
            yield return "The logarithms of the values were pooled.";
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
