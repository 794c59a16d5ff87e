using CommonMean.Api.Analyses;

namespace CommonMean.Api.Plots;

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
    private const int MaxTextLength = 32;

    public PlotContent(AnalysisRequest request, Analysis analysis)
    {
        Title = string.IsNullOrWhiteSpace(request.Name) ? "Common mean" : request.Name;
        Unit = request.Unit;
        Result = analysis.Result;
        var all = analysis.Measurements;
        IsThinned = all.Count > MaxRows;
        Measurements = IsThinned
            ? Thin(all)
            :
            [
                .. all.Select(
                    (result, i) =>
                        Row(result, result.Measurement.Label is { Length: > 0 } label ? label : Invariant($"{i + 1}"))
                ),
            ];
        Estimates =
        [
            .. analysis.Estimates.Select(estimate => new PlotRow(
                estimate.Method.Name,
                Result.Text.Length > MaxTextLength ? estimate.Concise : estimate.Text,
                estimate.Value,
                estimate.Uncertainty,
                estimate.Uncertainty,
                estimate == Result ? Mark.Headline : Mark.Estimate
            )),
        ];

        var included = all.Count(result => result.Measurement.Included);
        Subtitle = analysis.Consistency is { } test
            ? Invariant(
                $"n = {included},  χ² = {Figure(test.ChiSquare)} on {test.DegreesOfFreedom} degree{(test.DegreesOfFreedom == 1 ? "" : "s")} of freedom,  {PValue(test)}: {(test.IsConsistent ? "" : "in")}consistent at level {test.Level}"
            )
            : "n = 1";

        Notes = ["Bars are standard uncertainties (1σ).", $"The band is the headline ± 1σ: {Result.Method.Name}."];
        if (request.Options?.SharedUncertainty is > 0 and var shared)
            Notes.Add(Invariant($"Estimates include a shared uncertainty of {shared}."));
        if (included < all.Count)
            Notes.Add(Invariant($"Hollow points are excluded ({all.Count - included} in all)."));
        if (all.Count(result => result.IsOutlier) is > 0 and var outliers)
            Notes.Add(Invariant($"Ringed points are outliers ({outliers} in all)."));
        if (IsThinned)
            Notes.Add(
                Invariant(
                    $"{MaxRows} of {all.Count} measurements are drawn, evenly spaced in order of value from the lowest to the highest."
                )
            );
        if (analysis.Skipped.Count > 0)
            Notes.Add(
                analysis.Skipped.Count > 3
                    ? Invariant($"{analysis.Skipped.Count} methods were skipped.")
                    : $"Skipped: {string.Join(", ", analysis.Skipped.Select(skipped => skipped.Method))}."
            );
    }

    public string Title { get; }

    public string Subtitle { get; }

    public string? Unit { get; }

    public Estimate Result { get; }

    public bool IsThinned { get; }

    public PlotRow[] Measurements { get; }

    public PlotRow[] Estimates { get; }

    public List<string> Notes { get; }

    private static PlotRow Row(MeasurementResult result, string label)
    {
        var m = result.Measurement;
        var text = (m.Included, result.IsOutlier) switch
        {
            (true, true) => "outlier",
            (false, true) => "excluded, outlier",
            (false, false) => "excluded",
            _ => "",
        };
        return new PlotRow(
            label,
            text,
            m.Value,
            m.UncertaintyMinus,
            m.UncertaintyPlus,
            m.Included ? Mark.Included : Mark.Excluded,
            result.IsOutlier
        );
    }

    private static PlotRow[] Thin(IReadOnlyList<MeasurementResult> all)
    {
        MeasurementResult[] sorted = [.. all.OrderBy(result => result.Measurement.Value)];
        return
        [
            .. Enumerable
                .Range(0, MaxRows)
                .Select(i =>
                {
                    var rank = (int)((long)i * (sorted.Length - 1) / (MaxRows - 1));
                    return Row(sorted[rank], i % 40 == 0 || i == MaxRows - 1 ? Invariant($"rank {rank + 1}") : "") with
                    {
                        Text = "",
                    };
                }),
        ];
    }

    private static string Figure(double number) =>
        number switch
        {
            0 or (>= 0.01 and < 100) => Invariant($"{number:0.##}"),
            >= 100 and < 1e7 => Invariant($"{number:0.#}"),
            _ => Invariant($"{number:0.##e0}"),
        };

    private static string PValue(Consistency test) =>
        test.PValue switch
        {
            >= 0.001 => Invariant($"p = {test.PValue:G2}"),
            > 1e-300 => Invariant($"p = {test.PValue:0.#e0}"),
            _ => "p < 1e-300",
        };
}
