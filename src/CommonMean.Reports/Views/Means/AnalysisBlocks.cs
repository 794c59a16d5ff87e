using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Means;

/// <summary>The result of a set, its data, its budget, and the comparison of methods.</summary>
internal sealed class AnalysisBlocks(Answered<AnalysisRequest, AnalysisResponse> answered, Audience audience)
{
    private readonly AnalysisResponse analysis = answered.Answer;
    private readonly EstimateResponse result = answered.Answer.Result;

    public IEnumerable<Block> All(Block[] figure) =>
        [
            .. Block.About("result", Block.Result("Result", Phrases.WithUnit(audience.TextOf(result), analysis.Unit))),
            .. Block.About("method", Method()),
            new MeanVerdict(answered, audience).ToBlock(),
            .. Block.About("warnings", audience.Warnings(MeanVerdict.OtherWarnings(analysis), answered.Places)),
            .. Block.About("figure", figure),
            .. Block.About("measurements", audience.IsTerminal ? [] : MeasurementTable.Blocks(answered)),
            .. Block.About("budget", Budget()),
            .. Block.About("estimates", EstimateTable.Blocks(analysis, audience)),
        ];

    private Block Method() =>
        Block.Paragraph(
            $"{audience.InSentence(result.Method)} of {Phrases.Counted(analysis.Count, "measurement")},",
            $"with its {result.UncertaintyKind()}.",
            $"The {result.IntervalName()} is {Phrases.WithUnit(result.Ends(), analysis.Unit)}.",
            Prediction(),
            result.Decision?.Explanation
        );

    private string? Prediction()
    {
        if (result.PredictionInterval is not { } ends || result.Tau() is null)
            return null;
        var lower = Numbers.Beside(ends.Lower, ends.ExactLower, result.Uncertainty);
        var upper = Numbers.Beside(ends.Upper, ends.ExactUpper, result.Uncertainty);
        return $"The prediction interval for one more measurement is {Phrases.WithUnit($"{lower} to {upper}", analysis.Unit)}.";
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
        var request = answered.Request;
        var ofRules = (request.CorrelationRules ?? []).Select(rule => rule!.Component);
        var ofPairs = (request.CorrelationPairs ?? []).Select(pair => pair!.Component);
        if (ofRules.Concat(ofPairs).Contains(component, StringComparer.OrdinalIgnoreCase))
            return "by pair";
        var given = request.ComponentCorrelations ?? [];
        return given.FirstOrDefault(one => one.Key.Equals(component, StringComparison.OrdinalIgnoreCase)).Value switch
        {
            null => "0",
            { Matrix: null } one => Numbers.Stated(one.Coefficient),
            _ => "a matrix",
        };
    }
}
