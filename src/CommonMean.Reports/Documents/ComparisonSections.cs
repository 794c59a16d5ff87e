using CommonMean.Application.Answers;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Plots.Parts;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Documents;

/// <summary>The sections that are asked for: degrees of equivalence, proficiency scores and coverage.</summary>
internal sealed class ComparisonSections(ReportedSet set, Bibliography bibliography)
{
    private readonly string? unit = set.Analysis.Transform is null ? set.Analysis.Unit : "natural logarithm";

    public static string YesOrNo(bool? truth) =>
        truth switch
        {
            true => "yes",
            false => "no",
            null => "",
        };

    public IEnumerable<Block> All() => Equivalence().Concat(Proficiency()).Concat(Coverage());

    private static string? Score(double? score) => score is { } known ? Numbers.Fixed(known, 2) : null;

    private static string? Size(double? size) => size is { } known ? Numbers.Significant(known, 2) : null;

    private string NameOf(int index) => Phrases.NameOf(set.Analysis.Measurements![index].Label, index);

    private IEnumerable<Block> Equivalence()
    {
        if (set.Equivalence is not var (options, answer))
            yield break;

        var reference = answer.Reference;
        var isHeadline = reference.Method == set.Analysis.Result.Method;
        yield return Block.Heading("Degrees of equivalence");
        yield return Block.Paragraph(
            $"The reference value is {Phrases.WithUnit(reference.Text(), set.Analysis.Unit)} "
                + $"({bibliography.Named(reference.Method)}, {reference.UncertaintyKind()}).",
            isHeadline ? null : "It comes from another method than the result above.",
            options.LeaveOneOut
                ? "Each difference d is a value less the reference of the others."
                : "Each difference d is a value less the reference.",
            $"U(d) is its expanded uncertainty ({answer.ExpandedKind()}), "
                + "and a laboratory is equivalent if |d| ≤ U(d).",
            options.IgnoreTau ? "U(d) leaves out the hidden scatter." : null,
            !options.IgnoreTau && reference.Tau() is not null ? "U(d) includes the hidden scatter." : null
        );
        foreach (
            var warning in answer.Warnings.ExceptBy(set.Analysis.WarningsOfHeadline().Select(one => one.Message), one =>
                one.Message
            )
        )
            yield return Block.Warning(warning.Message);
        yield return Block.Figure(ComparisonPlots.Equivalence(set.Request, answer, options, PlotOptions.Default));
        yield return Block.Table(
            answer.Unilateral,
            ("Laboratory", row => NameOf(row.Index) + (row.Included ? "" : " (excluded)")),
            (Phrases.InUnit("d", unit), row => Numbers.Beside(row.Difference, null, row.ExpandedUncertainty)),
            ("u(d)", row => Size(row.Uncertainty)),
            ("U(d)", row => Size(row.ExpandedUncertainty)),
            ("d/U(d)", row => Score(row.En)),
            ("Equivalent", row => YesOrNo(row.Equivalent))
        );
        if (answer.Bilateral is not { } pairs)
            yield break;

        yield return Block.Heading("Bilateral degrees of equivalence");
        yield return Block.Table(
            pairs,
            ("Pair", pair => $"{NameOf(pair.First)} − {NameOf(pair.Second)}"),
            (Phrases.InUnit("d", unit), pair => Numbers.Beside(pair.Difference, null, pair.ExpandedUncertainty)),
            ("U(d)", pair => Size(pair.ExpandedUncertainty)),
            ("d/U(d)", pair => Score(pair.En)),
            ("Equivalent", pair => YesOrNo(pair.Equivalent))
        );
    }

    private IEnumerable<Block> Proficiency()
    {
        if (set.Proficiency is not { } answer)
            yield break;

        var assigned = Numbers.Beside(answer.AssignedValue, answer.ExactAssignedValue, answer.AssignedUncertainty);
        var followed =
            answer.SignalScore == ProficiencyResponse.ZPrime ? "z′, since the assigned value is uncertain" : "z";
        yield return Block.Heading("Proficiency scores");
        yield return Block.Paragraph(
            $"The scores follow ISO 13528 {bibliography.Cite("algorithmA")}.",
            $"The assigned value is {Phrases.WithUnit(assigned, set.Analysis.Unit)}, "
                + $"with the standard uncertainty {Size(answer.AssignedUncertainty)}.",
            $"The standard deviation for assessment is {Numbers.Significant(answer.Sigma)}. "
                + $"The signal follows {followed}."
        );
        yield return Block.Figure(ComparisonPlots.Proficiency(set.Request, answer, PlotOptions.Default));
        yield return Block.Table(
            answer.Scores,
            ("Laboratory", row => NameOf(row.Index)),
            (Phrases.InUnit("d", unit), row => Numbers.Beside(row.Difference, null, answer.Sigma)),
            ("z", row => Score(row.Z)),
            ("z′", row => Score(row.ZPrime)),
            ("ζ", row => Score(row.Zeta)),
            ("En", row => Score(row.En)),
            ("Signal", row => row.Signal)
        );
    }

    private IEnumerable<Block> Coverage()
    {
        if (set.Coverage is not { } answer)
            yield break;

        yield return Block.Heading("Coverage");
        yield return Block.Paragraph(
            "Sets with these uncertainties were simulated, with a further hidden scatter of standard deviation τ.",
            $"The coverage is the share of {Phrases.Counted(answer.Trials, "trial")} in "
                + $"which a method's {Numbers.Level(answer.Level)} interval held the true value."
        );
        yield return Block.Figure(CoveragePlot.ToSvg(set.Request, answer, PlotOptions.Default));

        // More columns would not fit the page.
        foreach (var scenarios in answer.Scenarios.Where(one => one.Methods.Count > 0).Chunk(6))
            yield return Block.Table(
                scenarios[0].Methods.Keys,
                [("Method", bibliography.Named), .. scenarios.Select(Column)]
            );
        foreach (var skipped in answer.Skipped)
            yield return Block.Note($"Not simulated: {Phrases.MethodName(skipped.Method)}.", skipped.Reason);

        static (string, Func<string, string?>) Column(ScenarioResponse scenario) =>
            ($"τ = {Size(scenario.Tau)}", id => Numbers.Percent(scenario.Methods[id].Coverage));
    }
}
