using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Plots.Parts;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Documents;

/// <summary>The sections that are asked for: degrees of equivalence, proficiency scores and coverage.</summary>
internal sealed class ComparisonSections(ReportedSet set, Bibliography bibliography)
{
    private readonly string? unit = Phrases.UnitOfDifference(set.Analysis.Unit, set.Analysis.Transform);

    public IEnumerable<Block> All() => Equivalence().Concat(Proficiency()).Concat(Coverage());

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
        yield return ResultTables.Unilateral(answer, unit);
        if (answer.Bilateral is null)
            yield break;

        yield return Block.Heading("Bilateral degrees of equivalence");
        yield return ResultTables.Bilateral(answer, unit);
    }

    private IEnumerable<Block> Proficiency()
    {
        if (set.Proficiency is not { } answer)
            yield break;

        yield return Block.Heading("Proficiency scores");
        yield return Block.Paragraph([
            $"The scores follow ISO 13528 {bibliography.Cite("algorithmA")}.",
            .. ResultTables.BasisOfScores(answer, set.Analysis.Unit),
        ]);
        yield return Block.Figure(ComparisonPlots.Proficiency(set.Request, answer, PlotOptions.Default));
        yield return ResultTables.Scores(answer, unit);
    }

    private IEnumerable<Block> Coverage()
    {
        if (set.Coverage is not { } answer)
            yield break;

        yield return Block.Heading("Coverage");
        yield return ResultTables.MeaningOfCoverage(answer);
        yield return Block.Figure(CoveragePlot.ToSvg(set.Request, answer, PlotOptions.Default));
        foreach (var block in ResultTables.Coverage(answer, bibliography.Named))
            yield return block;
    }
}
