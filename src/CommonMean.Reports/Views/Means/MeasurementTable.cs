using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Means;

/// <summary>The data of a set, with each measurement's part in the result.</summary>
internal static class MeasurementTable
{
    private const int StatedDigits = 4;

    public static IEnumerable<Block> Blocks(Answered<AnalysisRequest, AnalysisResponse> answered)
    {
        var (analysis, places) = (answered.Answer, answered.Places);
        var all = analysis.Measurements!;
        var values = Numbers.Aligned(Array.ConvertAll(all, m => Numbers.Stated(m.Value, m.ExactValue)));
        var uncertainties = Numbers.Aligned(Array.ConvertAll(all, m => Uncertainty(m, factor: 1)));
        var factors = answered.Request.Measurements!.ConvertAll(stated => FactorOf(stated!));
        var expanded = Numbers.Aligned([.. all.Select((m, i) => factors[i] is { } k ? Uncertainty(m, k) : "")]);
        yield return Block.Heading("Data");
        yield return Block.Table(
            all.Index(),
            emphasisOf: row => row.Item.Included ? null : BlockRow.Muted,
            ("Measurement", row => places.NameOf(row.Index)),
            ("File", row => row.Item.File),
            ("Row", row => Invariant($"{row.Item.Row}")),
            ("Id", row => row.Item.Id),
            (Phrases.InUnit("Value", analysis.Unit), row => values[row.Index]),
            ("U", row => expanded[row.Index]),
            ("k", row => factors[row.Index] is { } k ? Numbers.Stated(k, StatedDigits) : null),
            ("u", row => uncertainties[row.Index]),
            ("ν", row => row.Item.DegreesOfFreedom is { } nu ? Numbers.Stated(nu, StatedDigits) : null),
            ("Given as", row => GivenAs(answered.Request.Measurements![row.Index]!)),
            ("Weight", row => row.Item.ResultWeight is { } weight ? Numbers.Percent(weight) : null),
            ("Residual", row => Numbers.Score(row.Item.ResultResidual ?? row.Item.NormalizedResidual)),
            ("Status", row => Status(row.Item))
        );
        yield return Block.Note([
            factors.Exists(k => k is not null) ? "U and k are as they were reported." : null,
            .. Legend(analysis, answered.Request.Options),
        ]);
    }

    private static IEnumerable<string> Legend(AnalysisResponse analysis, AnalysisOptionsRequest? options)
    {
        var all = analysis.Measurements!;
        yield return "u is the standard uncertainty.";
        if (all.Any(m => m.DegreesOfFreedom is not null))
            yield return "ν is its degrees of freedom.";
        yield return all[0].ResultWeight is null
            ? "The result is not a weighted sum, so it has no weights."
            : "The weight is the share in the result.";
        if (analysis.Consistency is null)
            yield break;
        yield return $"The residual is the distance from {analysis.ResidualBasis()}, "
            + "in standard deviations of that distance.";
        if (options?.SharedUncertainty > 0)
            yield return "The shared uncertainty cancels in it.";
    }

    private static string Uncertainty(MeasurementResponse m, double factor)
    {
        if (m is { UncertaintyPlus: { } plus, UncertaintyMinus: { } minus })
            return $"+{Size(plus)} −{Size(minus)}";
        return m.Uncertainty is { } both ? Size(both) : "";

        string Size(double standard) => Numbers.Stated(factor * standard, StatedDigits);
    }

    private static double? FactorOf(MeasurementRequest stated) =>
        stated.CoverageFactor ?? stated.ReportedCoverageFactor;

    /// <summary>How the uncertainty was given, unless as a number.</summary>
    private static string GivenAs(MeasurementRequest stated)
    {
        var parts = (stated.Components ?? []).Select(one => one!.ToComponent(stated.CoverageFactor));
        IEnumerable<string?> ways =
        [
            stated.Readings is { } readings ? Phrases.Counted(readings.Count, "reading") : null,
            .. parts.Select(part => $"{part.Name} {Numbers.Stated(part.Uncertainty, StatedDigits)}"),
            stated.Interval is { } ends
                ? $"{Numbers.Level(ends.Level)} interval {Numbers.Pretty($"{ends.Lower} to {ends.Upper}")}"
                : null,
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
}
