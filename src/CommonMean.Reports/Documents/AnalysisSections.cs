using CommonMean.Application.Questions.Means;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Plots.Parts;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Documents;

/// <summary>The result of a set, its data, its budget, and the comparison of methods.</summary>
internal sealed class AnalysisSections(ReportedSet set, Bibliography bibliography)
{
    private readonly AnalysisResponse analysis = set.Analysis;
    private readonly EstimateResponse result = set.Analysis.Result;

    public IEnumerable<Block> All() => Result().Concat(Data()).Concat(Budget()).Concat(Methods());

    private static string Uncertainty(MeasurementResponse m)
    {
        if (m is { UncertaintyPlus: { } plus, UncertaintyMinus: { } minus })
            return $"+{Numbers.Stated(plus, 4)} −{Numbers.Stated(minus, 4)}";
        return m.Uncertainty is { } both ? Numbers.Stated(both, 4) : "";
    }

    /// <summary>How the uncertainty was given, unless as a standard one.</summary>
    private static string GivenAs(MeasurementRequest stated)
    {
        var parts = (stated.Components ?? []).Select(one => one!.ToComponent(stated.CoverageFactor));
        IEnumerable<string?> ways =
        [
            stated.Readings is { } readings ? Phrases.Counted(readings.Count, "reading") : null,
            .. parts.Select(part => $"{part.Name} {Numbers.Stated(part.Uncertainty, 4)}"),
            stated.Interval is { } ends
                ? $"{Numbers.Level(ends.Level)} interval {Numbers.Pretty($"{ends.Lower} to {ends.Upper}")}"
                : null,
            stated is { CoverageFactor: { } k and not 1, Components: null } ? $"U with k = {Numbers.Stated(k)}" : null,
        ];
        return string.Join(", ", ways.OfType<string>());
    }

    private static string Status(MeasurementResponse m)
    {
        string?[] words =
        [
            m.Rejected is true ? "rejected" : null,
            m is { Included: false, Rejected: null } ? "excluded" : null,
            m.IsOutlier() ? "outlier" : null,
        ];
        return string.Join(", ", words.OfType<string>());
    }

    private IEnumerable<Block> Result()
    {
        yield return Block.Heading("Result");
        yield return Block.Result(Phrases.WithUnit(result.Text(), analysis.Unit));
        yield return Block.Paragraph(
            $"{bibliography.Named(result.Method)}, with its {result.UncertaintyKind()}.",
            $"The {Numbers.Level(result.Interval.Level)} interval is {Phrases.WithUnit(result.Ends(), analysis.Unit)}.",
            result.Decision?.Explanation
        );
        if (result.Method != "fiducial" && analysis.Estimates.GetValueOrDefault("fiducial") is { } fiducial)
            yield return Block.Paragraph(
                "Allowing for hidden scatter of any size, "
                    + $"the interval is {Phrases.WithUnit(fiducial.Ends(), analysis.Unit)}."
            );
        foreach (var warning in analysis.WarningsOfHeadline())
            yield return Block.Warning(warning.Message);
        yield return Block.Figure(AnalysisPlot.ToSvg(new PlotContent(set.Request, analysis), PlotOptions.Default));
    }

    private IEnumerable<Block> Data()
    {
        var all = analysis.Measurements!;
        var hasOwnWeights = all[0].ResultWeight is not null;
        var values = Numbers.Aligned([
            .. all.Select(m => m.ExactValue is { } exact ? Numbers.Pretty(exact) : Numbers.Stated(m.Value)),
        ]);
        var uncertainties = Numbers.Aligned([.. all.Select(Uncertainty)]);
        yield return Block.Heading("Data");
        yield return Block.Table(
            all.Index(),
            ("Measurement", row => Phrases.NameOf(row.Item.Label, row.Index)),
            (Phrases.InUnit("Value", analysis.Unit), row => values[row.Index]),
            ("u", row => uncertainties[row.Index]),
            ("ν", row => row.Item.DegreesOfFreedom is { } nu ? Numbers.Stated(nu, 4) : null),
            ("Given as", row => GivenAs(set.Request.Measurements![row.Index]!)),
            ("Weight", row => row.Item.ResultWeight is { } weight ? Numbers.Percent(weight) : null),
            ("Residual", row =>
                (row.Item.ResultResidual ?? row.Item.NormalizedResidual) is { } residual
                    ? Numbers.Fixed(residual, 2)
                    : null
            ),
            ("Status", row => Status(row.Item))
        );
        yield return Block.Note(
            "u is the standard uncertainty.",
            all.Any(m => m.DegreesOfFreedom is not null) ? "ν is its degrees of freedom." : null,
            hasOwnWeights ? "The weight is the share in the result." : null,
            analysis.Consistency is null
                ? null
                : $"The residual is the distance from {analysis.ResidualBasis()}, "
                    + "in standard deviations of that distance."
        );
    }

    private IEnumerable<Block> Budget()
    {
        if (analysis.Budget is not { } budget)
            yield break;

        var correlations = set.Request.ComponentCorrelations ?? [];
        yield return Block.Heading("Uncertainty budget");
        yield return Block.Table(
            budget,
            ("Component", entry => entry.Name),
            (Phrases.InUnit("Contribution", analysis.Unit), entry => Numbers.Significant(entry.Uncertainty, 2)),
            ("Correlation", entry => CorrelationOf(entry.Name))
        );
        yield return Block.Note(
            "The contributions add in quadrature to σ1, "
                + "the classical uncertainty of the weighted mean, which leaves out the scatter."
        );

        string CorrelationOf(string name) =>
            correlations.FirstOrDefault(one => one.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).Value switch
            {
                null => "0",
                { Matrix: null } one => Numbers.Stated(one.Coefficient),
                _ => "a matrix",
            };
    }

    private IEnumerable<Block> Methods()
    {
        if (analysis.Estimates.Count > 1)
        {
            yield return Block.Heading("Comparison of methods");
            yield return ResultTables.Estimates(analysis, bibliography.Named, Phrases.Text);
            yield return Block.Note([
                "τ is the hidden scatter, for the methods that estimate it.",
                .. ResultTables.CautionLegend(analysis),
            ]);
        }

        foreach (var skipped in analysis.Skipped.GroupBy(one => one.Reason, one => Phrases.MethodName(one.Method)))
            yield return Block.Note($"Not computed: {string.Join("; ", skipped)}.", skipped.Key);
    }
}
