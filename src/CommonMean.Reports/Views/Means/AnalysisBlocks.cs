using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Means;

/// <summary>The result of a set, its data, its budget, and the comparison of methods.</summary>
internal sealed class AnalysisBlocks(Answered<AnalysisRequest, AnalysisResponse> answered, Audience audience)
{
    private const string Fiducial = "fiducial";

    private readonly AnalysisResponse analysis = answered.Answer;
    private readonly EstimateResponse result = answered.Answer.Result;

    public IEnumerable<Block> All(Block[] figure) =>
        [
            .. About("result", Block.Result("Result", Phrases.WithUnit(audience.TextOf(result), analysis.Unit))),
            .. About("method", Method()),
            .. About("fiducial", WithHiddenScatter()),
            .. About("consistency", Block.Paragraph(Verdict())),
            .. About("warnings", audience.Warnings(analysis.WarningsOfHeadline(), answered.Places)),
            .. About("figure", figure),
            .. About("measurements", audience.IsTerminal ? [] : MeasurementTable.Blocks(answered)),
            .. About("budget", Budget()),
            .. About("estimates", EstimateTable.Blocks(analysis, audience)),
        ];

    private static IEnumerable<Block> About(string topic, params IEnumerable<Block> blocks) =>
        blocks.Select(block => block with { Topic = topic });

    private string EndsOf(EstimateResponse estimate) =>
        $"{Numbers.Level(estimate.Interval.Level)} interval is {Phrases.WithUnit(estimate.Ends(), analysis.Unit)}.";

    private Block Method() =>
        Block.Paragraph(
            $"{audience.InSentence(result.Method)} of {Phrases.Counted(analysis.Count, "measurement")},",
            $"with its {result.UncertaintyKind()}.",
            $"The {EndsOf(result)}",
            result.Decision?.Explanation
        );

    // A terminal may show a whole catalogue, for which this interval would take longer than the answer.
    private IEnumerable<Block> WithHiddenScatter()
    {
        if (audience.IsTerminal || result.Method == Fiducial)
            yield break;
        if (AnalysisQuestion.EstimateBy(Fiducial, answered) is { } fiducial)
            yield return Block.Paragraph($"Allowing for hidden scatter of any size, the {EndsOf(fiducial)}");
    }

    private IEnumerable<string> Verdict()
    {
        if (analysis.Consistency is { } test)
            yield return test.Verdict();
        else if (analysis.Count == 1)
            yield return "With one measurement there is nothing to check it against.";
        else
            yield return "Without uncertainties, consistency cannot be tested.";
        if (result.Tau() is { } tau)
            yield return $"The result allows for a hidden scatter of τ = {Numbers.Size(tau)}.";
    }

    private IEnumerable<Block> Budget()
    {
        if (analysis.Budget is not { } budget)
            yield break;

        var unit = Phrases.InUnit("Contribution", analysis.Unit);
        yield return Block.Heading("Uncertainty budget");
        yield return Block.Table(
            budget,
            ("Component", entry => entry.Name),
            (unit, entry => Numbers.Size(entry.Uncertainty)),
            ("Correlation", entry => CorrelationOf(entry.Name))
        );
        yield return Block.Note(
            "The contributions add in quadrature to σ1, "
                + "the classical uncertainty of the weighted mean, which leaves out the scatter."
        );
    }

    private string CorrelationOf(string component)
    {
        var given = answered.Request.ComponentCorrelations ?? [];
        return given.FirstOrDefault(one => one.Key.Equals(component, StringComparison.OrdinalIgnoreCase)).Value switch
        {
            null => "0",
            { Matrix: null } one => Numbers.Stated(one.Coefficient),
            _ => "a matrix",
        };
    }
}
