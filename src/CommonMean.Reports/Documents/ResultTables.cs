using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Documents;

/// <summary>The tables that a report and the command line share.</summary>
internal static class ResultTables
{
    // More columns would not fit the page.
    private const int MaxScenariosInTable = 6;

    public static string YesOrNo(bool? truth) =>
        truth switch
        {
            true => "yes",
            false => "no",
            null => "",
        };

    public static string? Size(double? size) => size is { } known ? Numbers.Significant(known, 2) : null;

    public static Block Estimates(
        AnalysisResponse analysis,
        Func<string, string> nameOfMethod,
        Func<EstimateResponse, string> textOf
    ) =>
        Block.Table(
            analysis.Estimates.Values,
            ("Method", estimate => nameOfMethod(estimate.Method)),
            (Phrases.InUnit(analysis.Result.Expanded is null ? "Value ± u" : "Value ± U", analysis.Unit), textOf),
            ($"{Numbers.Level(analysis.Result.Interval.Level)} interval", estimate => estimate.Ends()),
            ("τ", estimate => Size(estimate.Tau())),
            ("Cautions", estimate => string.Join(", ", (estimate.Cautions ?? []).Select(one => InBrief(one.Code))))
        );

    /// <summary>What the short cautions in the table of estimates mean.</summary>
    public static IEnumerable<string?> CautionLegend(AnalysisResponse analysis)
    {
        var cautions = analysis.Estimates.Values.SelectMany(estimate => estimate.Cautions ?? []);
        return cautions.Select(one => one.Code).Distinct().Select(Meaning);
    }

    public static Block Unilateral(EquivalenceResponse answer, string? unit) =>
        Block.Table(
            answer.Unilateral,
            ("Laboratory", row => Phrases.NameOf(row.Label, row.Index) + (row.Included ? "" : " (excluded)")),
            (Phrases.InUnit("d", unit), row => Numbers.Beside(row.Difference, null, row.ExpandedUncertainty)),
            ("u(d)", row => Size(row.Uncertainty)),
            ("U(d)", row => Size(row.ExpandedUncertainty)),
            ("d/U(d)", row => Score(row.En)),
            ("Equivalent", row => YesOrNo(row.Equivalent))
        );

    public static Block Bilateral(EquivalenceResponse answer, string? unit)
    {
        string[] names = [.. answer.Unilateral.Select(row => Phrases.NameOf(row.Label, row.Index))];
        return Block.Table(
            answer.Bilateral!,
            ("Pair", pair => $"{names[pair.First]} − {names[pair.Second]}"),
            (Phrases.InUnit("d", unit), pair => Numbers.Beside(pair.Difference, null, pair.ExpandedUncertainty)),
            ("U(d)", pair => Size(pair.ExpandedUncertainty)),
            ("d/U(d)", pair => Score(pair.En)),
            ("Equivalent", pair => YesOrNo(pair.Equivalent))
        );
    }

    /// <summary>The sentences that say what the scores were measured against.</summary>
    public static string[] BasisOfScores(ProficiencyResponse answer, string? unit)
    {
        var assigned = Numbers.Beside(answer.AssignedValue, answer.ExactAssignedValue, answer.AssignedUncertainty);
        var followsZPrime = answer.SignalScore == ProficiencyResponse.ZPrime;
        return
        [
            $"The assigned value is {Phrases.WithUnit(assigned, unit)}, "
                + $"with the standard uncertainty {Size(answer.AssignedUncertainty)}.",
            $"The standard deviation for assessment is {Numbers.Significant(answer.Sigma)}.",
            $"The signal follows {(followsZPrime ? "z′, since the assigned value is uncertain" : "z")}.",
        ];
    }

    public static Block Scores(ProficiencyResponse answer, string? unit) =>
        Block.Table(
            answer.Scores,
            ("Laboratory", row => Phrases.NameOf(row.Label, row.Index)),
            (Phrases.InUnit("d", unit), row => Numbers.Beside(row.Difference, null, answer.Sigma)),
            ("z", row => Score(row.Z)),
            ("z′", row => Score(row.ZPrime)),
            ("ζ", row => Score(row.Zeta)),
            ("En", row => Score(row.En)),
            ("Signal", row => row.Signal)
        );

    public static Block MeaningOfCoverage(CoverageResponse answer) =>
        Block.Paragraph(
            "Sets with these uncertainties were simulated, with a further hidden scatter of standard deviation τ.",
            $"The coverage is the share of {Phrases.Counted(answer.Trials, "trial")} in "
                + $"which a method's {Numbers.Level(answer.Level)} interval held the true value."
        );

    public static IEnumerable<Block> Coverage(CoverageResponse answer, Func<string, string> nameOfMethod)
    {
        foreach (var scenarios in answer.Scenarios.Where(one => one.Methods.Count > 0).Chunk(MaxScenariosInTable))
            yield return Block.Table(
                scenarios[0].Methods.Keys,
                [("Method", nameOfMethod), .. scenarios.Select(Column)]
            );
        foreach (var skipped in answer.Skipped)
            yield return Block.Note($"Not simulated: {Phrases.MethodName(skipped.Method)}.", skipped.Reason);

        static (string, Func<string, string?>) Column(ScenarioResponse scenario) =>
            ($"τ = {Size(scenario.Tau)}", id => Numbers.Percent(scenario.Methods[id].Coverage));
    }

    private static string? Score(double? score) => score is { } known ? Numbers.Fixed(known, 2) : null;

    private static string? Meaning(string code) =>
        code switch
        {
            "understated-uncertainty" => "“Understated” means that hidden scatter would make the uncertainty larger.",
            "degrees-of-freedom-unused" =>
                "“Ignores ν” means that the method takes uncertainties from few readings as exact.",
            _ => null,
        };

    private static string InBrief(string code) =>
        code switch
        {
            "understated-uncertainty" => "understated",
            "degrees-of-freedom-unused" => "ignores ν",
            _ => code.Replace('-', ' '),
        };
}
