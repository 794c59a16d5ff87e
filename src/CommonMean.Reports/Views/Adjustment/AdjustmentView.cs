using CommonMean.Application.Fits;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Adjustment;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Views.Fits;
using CommonMean.Reports.Wording;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views.Adjustment;

using AnsweredAdjustment = Answered<AdjustmentRequest, AdjustmentResponse>;

internal sealed class AdjustmentView() : View<AdjustmentRequest, AdjustmentResponse>(new AdjustmentQuestion())
{
    public override Manual Manual =>
        field ??= new("adjustment", "adjust", "Adjustment", "Adjust several quantities at once")
        {
            Description =
                "Each measurement is of one `quantity`, or of a sum, difference or ratio given by its `terms`. "
                + "The answer has the values that fit all of them best, with their correlations and budgets.",
            Row = "quantity and method",
            Figure = "each measurement's normalised residual",
            UnusedInPlot = ["kind"],
            MainOptions = ["fixed", "derived", "transform", "headline"],
            MainColumns = ["quantity", "from", "to"],
            Examples =
            [
                ("A levelling network with one known height", "lines.csv --from start --to end --fixed A=437.596"),
                ("One position for each object", "positions.csv --group object --value ra,dec --row-correlation rho"),
            ],
            Tag = Manual.SeveralQuantities,
            Sample = new(
                "Two standards (made-up)",
                "mg",
                "label,quantity,value,uncertainty",
                "A,first,10.12,0.05",
                "B,first,10.03,0.08",
                "C,first,10.15,0.06",
                "A,second,20.31,0.05",
                "B,second,20.22,0.08"
            ),
        };

    public override RowLayout MeasurementRows =>
        FitRows.OfMeasurements(
            ResultOfQuantity,
            new("quantity", m => Text(m.Quantity)),
            new("terms", m =>
                Text(
                    m.Terms is null
                        ? null
                        : string.Join(',', m.Terms.Select(term => Invariant($"{term.Key}={term.Value}")))
                )
            )
        );

    public override RowLayout Rows(bool expands) =>
        FitRows.OfFigures<Part>(
            Lines,
            [new("kind", line => Word(line.Figure.Kind)), new("quantity", line => Text(line.Figure.Name))],
            [
                new("correlation", line => Number(line.Figure.Correlation)),
                new("count", line => Number(line.Figure.Answer.Count)),
                new("chiSquare", line => Number(line.Figure.Answer.Consistency?.ChiSquare)),
                new("pValue", line => Number(line.Figure.Answer.Consistency?.PValue)),
            ],
            expands
        );

    public override IEnumerable<string> MethodsSentences(Answered answered, Audience audience)
    {
        var (answer, known) = (Typed(answered).Answer, Typed(answered).Request.AllFixed().Count);
        var model =
            Phrases.Quantities(answer.Quantities.Length)
            + (known > 0 ? Invariant($", with {known} more held fixed,") : "");
        return new FitBlocks(answered, answer.Quantities[0].Result, audience).Sentences(model, answer.Consistency);
    }

    protected override IEnumerable<Block> Blocks(AnsweredAdjustment answered, Audience audience) =>
        new AdjustmentBlocks(answered, audience).All(FigureBlock(answered, audience));

    protected override string Figure(AnsweredAdjustment answered, PlotQuery plot) =>
        ResidualPlot.ToSvg(answered, PlotOptions.Of(plot));

    private static Func<FittedMeasurementResponse, EstimateResponse?> ResultOfQuantity(Answered answered)
    {
        var results = Typed(answered).Answer.Quantities.ToDictionary(one => one.Name, one => one.Result);
        return m => results.GetValueOrDefault(NameOf(m)?.Trim() ?? "");

        static string? NameOf(FittedMeasurementResponse m) =>
            m.Terms?.ToArray() is [{ Value: 1 } only] ? only.Key : m.Quantity;
    }

    private static IEnumerable<FitLine<Part>> Lines(Answered answered)
    {
        // One column holds the whole matrix of two quantities, such as the coordinates of a position.
        var answer = Typed(answered).Answer;
        double? correlation = answer.Correlation is [[_, var between], _] ? between : null;
        return answer
            .Quantities.SelectMany(one =>
                FitLine<Part>.ByEachMethod(new(answer, "adjusted", one.Name, correlation), one)
            )
            .Concat(
                answer.Derived.SelectMany(one =>
                    FitLine<Part>.ByEachMethod(new(answer, "derived", one.Name, null), one)
                )
            );
    }

    private sealed record Part(AdjustmentResponse Answer, string Kind, string Name, double? Correlation);
}
