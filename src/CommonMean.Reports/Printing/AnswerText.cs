using CommonMean.Application.Methods;
using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Outliers;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Documents;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Printing;

/// <summary>Each kind of answer as the command line shows it. Methods go by their ids, which the flags take.</summary>
internal static class AnswerText
{
    public static IEnumerable<Block> Of(AnalysisResponse analysis)
    {
        var result = analysis.Result;
        yield return Block.Result($"Result: {Phrases.WithUnit(result.AskedText(), analysis.Unit)}");
        yield return Block.Paragraph(
            $"{Phrases.MethodName(result.Method)} of {Phrases.Counted(analysis.Count, "measurement")},",
            $"with its {result.UncertaintyKind()}.",
            $"The {Numbers.Level(result.Interval.Level)} interval is {Phrases.WithUnit(result.Ends(), analysis.Unit)}.",
            result.Decision?.Explanation
        );
        if (analysis.Consistency is { } test)
            yield return Verdict(test);
        if (analysis.Estimates.Count > 1)
        {
            yield return ResultTables.Estimates(analysis, id => id, Phrases.AskedText);
            yield return Block.Note(ResultTables.CautionLegend(analysis));
        }

        if (analysis.Budget is { } budget)
            yield return Block.Table(
                budget,
                ("Component", entry => entry.Name),
                ("Contribution to σ1", entry => ResultTables.Size(entry.Uncertainty))
            );
        foreach (var block in Skipped(analysis.Skipped).Concat(Warnings(analysis.WarningsOfHeadline())))
            yield return block;
    }

    public static IEnumerable<Block> Of(SetRequest set, OutliersResponse answer)
    {
        (string Name, IReadOnlyList<int>? Flagged)[] criteria =
        [
            ("normalizedResidual", answer.Criteria.NormalizedResidual),
            ("chauvenet", answer.Criteria.Chauvenet),
            ("peirce", answer.Criteria.Peirce),
            ("birch", answer.Criteria.Birch),
        ];
        yield return Block.Table(
            criteria,
            ("Criterion", one => one.Name),
            ("Outliers", one => one.Flagged is null ? "(not computed)" : Names(one.Flagged))
        );
        if (answer.LargestConsistentSubset is { } subset)
            yield return Block.Paragraph(
                $"The largest consistent subset has {Phrases.Counted(subset.Indices.Count, "measurement")}.",
                $"It leaves out: {Names([.. Enumerable.Range(0, set.Measurements!.Count).Except(subset.Indices)])}.",
                $"Its weighted mean is {Numbers.Beside(subset.Value, subset.ExactValue, subset.Uncertainty)},",
                $"with the standard uncertainty {ResultTables.Size(subset.Uncertainty)}."
            );
        yield return Block.Table(
            answer.LeaveOneOut,
            ("Without", rest => Phrases.NameOf(rest.Label, rest.Index)),
            (Phrases.InUnit("Mean", set.Unit), rest => Numbers.Beside(rest.Value, rest.ExactValue, rest.Uncertainty)),
            ("σc", rest => ResultTables.Size(rest.Uncertainty)),
            ("U", rest => ResultTables.Size(rest.Expanded?.Uncertainty)),
            ("χ²", rest => Numbers.Significant(rest.ChiSquare)),
            ("Consistent", rest => ResultTables.YesOrNo(rest.Consistent))
        );
        foreach (var block in Skipped(answer.Skipped).Concat(Warnings(answer.Warnings)))
            yield return block;

        string Names(IReadOnlyList<int> indices) =>
            indices.Count == 0
                ? "none"
                : string.Join(", ", indices.Select(i => Phrases.NameOf(set.Measurements![i]!.Label, i)));
    }

    public static IEnumerable<Block> Of(SetRequest set, EquivalenceResponse answer)
    {
        var reference = answer.Reference;
        var unit = Phrases.UnitOfDifference(set.Unit, answer.Transform);
        return
        [
            Block.Result($"Reference value: {Phrases.WithUnit(reference.AskedText(), set.Unit)}"),
            Block.Paragraph(
                $"{Phrases.MethodName(reference.Method)}, with its {reference.UncertaintyKind()}.",
                $"Each difference d has the expanded uncertainty U(d) ({answer.ExpandedKind()}).",
                reference.Decision?.Explanation
            ),
            Verdict(answer.Consistency),
            ResultTables.Unilateral(answer, unit),
            .. answer.Bilateral is null ? [] : new[] { ResultTables.Bilateral(answer, unit) },
            .. Warnings(answer.Warnings),
        ];
    }

    public static IEnumerable<Block> Of(SetRequest set, ProficiencyResponse answer) =>
        [
            Block.Paragraph(ResultTables.BasisOfScores(answer, set.Unit)),
            ResultTables.Scores(answer, Phrases.UnitOfDifference(set.Unit, answer.Transform)),
            .. Warnings(answer.Warnings),
        ];

    public static IEnumerable<Block> Of(CoverageResponse answer) =>
        [
            ResultTables.MeaningOfCoverage(answer),
            .. ResultTables.Coverage(answer, id => id),
            .. Warnings(answer.Warnings ?? []),
        ];

    public static IEnumerable<Block> Of(MethodResponse[] methods) =>
        [
            Block.Table(
                methods.GroupBy(method => method.Question).SelectMany(group => group),
                ("Id", method => method.Id),
                ("Name", method => method.Name),
                ("Question", method => method.Question),
                ("Slow", method => method.Slow ? "yes" : null)
            ),
            Block.Note(
                "Give an id to --methods or --headline. With --format json, each method has its summary and citation."
            ),
        ];

    private static Block Verdict(ConsistencyResponse test) =>
        Block.Paragraph($"The measurements are {(test.Consistent ? "" : "not ")}consistent: {test.Statistic()}.");

    private static IEnumerable<Block> Skipped(IEnumerable<SkippedMethod> skipped) =>
        skipped
            .GroupBy(one => one.Reason, one => one.Method)
            .Select(group => Block.Note($"Not computed: {string.Join(", ", group)}.", group.Key));

    // A doubt is about the whole file, so it is shown once and not with each set.
    private static IEnumerable<Block> Warnings(IEnumerable<WarningResponse> warnings) =>
        warnings.Where(one => one.Code != WarningResponse.CheckReading).Select(one => Block.Warning(one.Message));
}
