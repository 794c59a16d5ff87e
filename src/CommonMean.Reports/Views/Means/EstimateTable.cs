using System.Text.Json;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Means;

/// <summary>The estimates of all methods, side by side.</summary>
internal static class EstimateTable
{
    private static readonly Dictionary<string, (string Brief, string Meaning)> Cautions = new()
    {
        ["understated-uncertainty"] = (
            "understated",
            "“Understated” means that hidden scatter would make the uncertainty larger."
        ),
        ["degrees-of-freedom-unused"] = (
            "ignores ν",
            "“Ignores ν” means that the method takes uncertainties from few readings as exact."
        ),
    };

    public static IEnumerable<Block> Blocks(AnalysisResponse analysis, Audience audience)
    {
        var skipped = audience.Skipped(analysis.Skipped);
        if (analysis.Estimates.Count == 1)
            return skipped;
        return [Block.Heading("Comparison of methods"), Table(analysis, audience), .. Legend(analysis), .. skipped];
    }

    private static Block Table(AnalysisResponse analysis, Audience audience) =>
        Block.Table(
            analysis.Estimates.Values,
            emphasisOf: estimate => estimate.Method == analysis.Result.Method ? BlockRow.Strong : null,
            ("Method", estimate => audience.InTable(estimate.Method)),
            (Phrases.InUnit(analysis.Result.ValueHeader(), analysis.Unit), audience.TextOf),
            (analysis.Result.IntervalName(), estimate => estimate.Ends()),
            ("τ", estimate => Numbers.Size(estimate.Tau())),
            ("Details", estimate => audience.Scrolls ? Details(estimate) : null),
            ("Cautions", estimate => string.Join(", ", CodesOf(estimate).Select(InBrief)))
        );

    private static IEnumerable<Block> Legend(AnalysisResponse analysis)
    {
        var estimates = analysis.Estimates.Values;
        var codes = estimates.SelectMany(CodesOf).Distinct().Where(Cautions.ContainsKey);
        List<string> sentences = [.. codes.Select(code => Cautions[code].Meaning)];
        if (estimates.Any(estimate => estimate.Tau() is not null))
            sentences.Insert(0, "τ is the hidden scatter, for the methods that estimate it.");
        return sentences.Count == 0 ? [] : [Block.Note(sentences)];
    }

    private static IEnumerable<string> CodesOf(EstimateResponse estimate) =>
        (estimate.Cautions ?? []).Select(caution => caution.Code);

    private static string InBrief(string code) =>
        Cautions.TryGetValue(code, out var caution) ? caution.Brief : code.Replace('-', ' ');

    private static string Details(EstimateResponse estimate)
    {
        var others = (estimate.Details ?? new Dictionary<string, double>()).Where(detail => detail.Key != "tau");
        return string.Join(", ", others.Select(detail => $"{Words(detail.Key)} {Figure(detail.Value)}"));

        static string Words(string name) =>
            JsonNamingPolicy.KebabCaseLower.ConvertName(name).Replace('-', ' ').Replace("tau", "τ");

        static string Figure(double value) =>
            double.IsInteger(value) ? Numbers.Stated(value) : Numbers.Significant(value);
    }
}
