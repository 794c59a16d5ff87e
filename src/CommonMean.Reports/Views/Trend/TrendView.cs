using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Trend;
using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Views.Fits;
using CommonMean.Reports.Wording;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views.Trend;

using AnsweredTrend = Answered<TrendRequest, TrendResponse>;

internal sealed class TrendView() : View<TrendRequest, TrendResponse>(new TrendQuestion())
{
    public override Manual Manual =>
        field ??= new("trend", "fitTrend", "Trend", "Fit a trend")
        {
            Description =
                "Fits a line, or a polynomial up to degree 3, in each measurement's `covariate` or `date`. "
                + "It tests whether there is a trend, and predicts the value elsewhere.",
            Row = "coefficient or prediction, and method",
            Figure = "the measurements against the covariate, with the fitted curve and its band",
            UnusedInPlot = ["kind", "sort"],
            MainOptions = ["degree", "at", "atDates", "headline"],
            MainColumns = ["covariate"],
            Examples =
            [
                (
                    "The drift of a standard, and its value on one day",
                    "standard.csv --covariate date --at-dates 2025-01-01"
                ),
                ("A parabola in the temperature", "resistor.csv --covariate temperature --degree 2 --origin 23"),
            ],
            Tag = Manual.SeveralQuantities,
            Sample = new(
                "A drifting standard (made-up)",
                "µg",
                "label,date,value,uncertainty",
                "A,2024-01-15,10.1,0.4",
                "B,2024-04-02,11.3,0.6",
                "C,2024-06-20,11.6,0.5",
                "D,2024-09-09,13.4,0.7",
                "A,2024-12-01,13.9,0.4"
            ),
        };

    public override RowLayout MeasurementRows =>
        FitRows.OfMeasurements(
            answered => _ => Typed(answered).Answer.Coefficients[0].Result,
            new("covariate", m => Number(m.Covariate)),
            new("date", m => Word(m.Date))
        );

    public override RowLayout Rows(bool expands) =>
        FitRows.OfFigures<Part>(
            Lines,
            [
                new("kind", line => Word(line.Figure.Kind)),
                new("power", line => Number(line.Figure.Power)),
                new("covariate", line => Number(line.Figure.Covariate)),
                new("date", line => Word(line.Figure.Date)),
                new("count", line => Number(line.Figure.Count)),
            ],
            [
                new("chiSquare", line => Number(line.Figure.Answer.Consistency?.ChiSquare)),
                new("pValue", line => Number(line.Figure.Answer.Consistency?.PValue)),
                new("testPValue", line =>
                    Number(line.Figure.Answer.Tests.GetValueOrDefault(line.Estimate.Method)?.PValue)
                ),
            ],
            expands
        );

    public override IEnumerable<string> MethodsSentences(Answered answered, Audience audience)
    {
        var answer = Typed(answered).Answer;
        var headline = answer.Coefficients[0].Result;
        var model = $"a {TrendBlocks.CurveOf(answer)} in the {(answer.OriginDate is null ? "covariate" : "date")}";
        return new FitBlocks(answered, headline, audience)
            .Sentences(model, answer.Consistency)
            .Append(
                $"The {TrendBlocks.SlopeName(answer).ToLowerInvariant()} is {answer.Coefficients[1].Result.Text()} {TrendBlocks.UnitOf(1, answer)}."
            )
            .Append($"The test that there is no trend gives {Numbers.PValue(answer.Tests[headline.Method].PValue)}.");
    }

    public override Verdicts Verdicts(Answered answered) => FitBlocks.Verdicts(answered);

    protected override IEnumerable<Block> Blocks(AnsweredTrend answered, Audience audience) =>
        new TrendBlocks(answered, audience).All(FigureBlock(answered, audience));

    protected override string Figure(AnsweredTrend answered, PlotQuery plot) =>
        new TrendPlot(answered, PlotOptions.Of(plot)).ToSvg();

    private static IEnumerable<FitLine<Part>> Lines(Answered answered)
    {
        var answer = Typed(answered).Answer;
        var atOrigin = new Part(answer, "coefficient", answer.Origin, answer.OriginDate, answer.Count);
        return
        [
            .. answer.Coefficients.SelectMany(one =>
                FitLine<Part>.ByEachMethod(atOrigin with { Power = one.Power }, one)
            ),
            .. answer.Predictions.SelectMany(one =>
                FitLine<Part>.ByEachMethod(new(answer, "prediction", one.Covariate, one.Date, answer.Count), one)
            ),
            .. (answer.Cumulative ?? []).Select(one => new FitLine<Part>(
                new(answer, "cumulative", one.Covariate, one.Date, one.Count),
                one.Result,
                IsHeadline: true
            )),
        ];
    }

    private sealed record Part(
        TrendResponse Answer,
        string Kind,
        double Covariate,
        string? Date,
        int Count,
        int? Power = null
    );
}
