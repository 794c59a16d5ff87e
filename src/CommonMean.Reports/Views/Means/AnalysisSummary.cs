using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Means;

/// <summary>Several sets in one table, a row each.</summary>
internal static class AnalysisSummary
{
    public static string[] Headers => ["Set", "n", "Result", "k", "Method", "Agree", "Advice", "Warnings"];

    /// <param name="index">The set's position.</param>
    /// <param name="name">Its name.</param>
    /// <param name="analysis">Its analysis, or null if it has a problem.</param>
    /// <param name="audience">Who reads it.</param>
    public static string[] CellsOf(int index, string? name, AnalysisResponse? analysis, Audience audience)
    {
        if (analysis is null)
            return [Phrases.SetName(name, index), "", "has errors", "", "", "", "", ""];
        return
        [
            Phrases.SetName(name, index),
            Invariant($"{analysis.Count}"),
            Phrases.WithUnit(analysis.Result.Text(), analysis.Unit),
            Numbers.Stated(analysis.Result.Expanded?.CoverageFactor ?? 1),
            audience.InTable(analysis.Result.Method),
            Phrases.YesOrNo(analysis.Consistency?.Consistent),
            InBrief(analysis.Advice),
            Invariant($"{MeanVerdict.OtherWarnings(analysis).Count(warning => warning.Source is not null)}"),
        ];
    }

    private static string InBrief(AdviceResponse? advice) =>
        advice switch
        {
            null => "",
            { Method: null } => "split subgroups",
            { Method: VerdictBlock.Fiducial } => "use fiducial",
            _ => "use σc",
        };
}
