using CommonMean.Application.Fits;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Trend;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Views.Fits;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Trend;

/// <summary>Whether there is a trend, its coefficients, its predictions and the cumulative mean.</summary>
internal sealed class TrendBlocks(Answered<TrendRequest, TrendResponse> answered, Audience audience)
{
    private const double DaysPerYear = 365.25;

    private static readonly string[] Curves = ["constant", "straight line", "parabola", "cubic"];
    private static readonly string[] Terms = ["Value at the origin", "Slope", "Quadratic term", "Cubic term"];
    private static readonly string[] Powers = ["", "", "²", "³"];

    private readonly TrendResponse answer = answered.Answer;
    private readonly FitBlocks shared = new(answered, answered.Answer.Coefficients[0].Result, audience);

    private CoefficientResponse Slope => answer.Coefficients[1];

    private bool HasDates => answer.OriginDate is not null;

    private string CovariateHeader => HasDates ? "Date" : "Covariate";

    public static string CurveOf(TrendResponse trend) => Curves[trend.Coefficients.Length - 1];

    public static string SlopeName(TrendResponse trend) =>
        trend.Coefficients.Length > 2 ? "Slope at the origin" : "Slope";

    public static string UnitOf(int power, TrendResponse trend)
    {
        if (power == 0)
            return trend.Unit ?? "";
        var unit = trend.Transform is null ? trend.Unit : "in the natural logarithm";
        return $"{unit} per {(trend.OriginDate is null ? "unit" : "day")}{Powers[power]}".TrimStart();
    }

    public IEnumerable<Block> All(Block[] figure) =>
        [
            .. Block.About(
                "result",
                Block.Result(SlopeName(answer), $"{audience.TextOf(Slope.Result)} {UnitOf(1, answer)}")
            ),
            shared.Method(
                $"The {SlopeName(answer).ToLowerInvariant()} of a {CurveOf(answer)} through {Phrases.Counted(answer.Count, "measurement")}"
            ),
            Verdict(),
            .. shared.Warnings(),
            .. Block.About("figure", figure),
            .. Block.About("coefficients", Coefficients()),
            .. Block.About("predictions", Predictions()),
            .. Block.About("cumulative", Cumulative()),
            .. shared.Methods(Slope.Result.ValueHeader(SlopeName(answer)), Slope, answer.Tests),
            .. audience.Skipped(answer.Skipped),
            .. shared.Measurements(
                CovariateHeader,
                m => m.Covariate is { } covariate ? TextOf(covariate, m.Date) : null,
                answer.Unit
            ),
        ];

    private static string TextOf(double covariate, string? date) => date ?? Numbers.Stated(covariate);

    private Block Verdict()
    {
        var advised = ((TrendQuestion)answered.Question).AsAdvised(answered);
        var change = advised is null
            ? null
            : new AdvisedChange("the slope", Slope.Result, advised.Coefficients[1].Result);
        return shared.Verdict(Finding(advised ?? answer), (answer.Consistency, $"with the {CurveOf(answer)}"), change);
    }

    // The test is that of the method that is to be published.
    private string Finding(TrendResponse judged)
    {
        var p = judged.Tests[judged.Coefficients[0].Result.Method].PValue;
        var evidence = Numbers.PValue(p) + (ReferenceEquals(judged, answer) ? "" : ", by the fiducial test");
        var level = answered.Request.Options?.ConsistencyLevel ?? AnalysisOptions.Default.ConsistencyLevel;
        if (p < 1 - level)
            return $"There is a trend ({evidence}).";
        return p < MethodTestResponse.Suspect ? $"There may be a trend ({evidence})." : $"No trend shows ({evidence}).";
    }

    private IEnumerable<Block> Coefficients()
    {
        yield return shared.Table(
            answer.Coefficients,
            one => one.Result,
            unit: null,
            ("Coefficient", one => Terms[one.Power]),
            ("Unit", one => UnitOf(one.Power, answer))
        );
        yield return Block.Note(
            $"The powers count from the origin, {TextOf(answer.Origin, answer.OriginDate)}.",
            PerYear(),
            Correlation()
        );
    }

    private string? PerYear()
    {
        if (!HasDates)
            return null;
        var uncertainty = DaysPerYear * (Slope.Result.Expanded?.Uncertainty ?? Slope.Result.Uncertainty);
        var value = Numbers.Beside(DaysPerYear * Slope.Result.Value, null, uncertainty);
        var change = Phrases.WithUnit(
            $"{value} ± {Numbers.Size(uncertainty)}",
            Phrases.UnitOfDifference(answer.Unit, answer.Transform)
        );
        return $"In a year of 365.25 days, the slope gives {change}.";
    }

    private string Correlation() =>
        $"The classical correlation of the first two coefficients is {Numbers.Fixed(answer.Correlation[0][1], 3)}.";

    private Block[] Predictions() =>
        answer.Predictions.Length == 0
            ? []
            :
            [
                Block.Heading("Predictions"),
                shared.Table(
                    answer.Predictions,
                    one => one.Result,
                    answer.Unit,
                    (CovariateHeader, one => TextOf(one.Covariate, one.Date))
                ),
            ];

    private Block[] Cumulative() =>
        answer.Cumulative is not { } means
            ? []
            :
            [
                Block.Heading("Cumulative mean"),
                shared.Table(
                    means,
                    one => one.Result,
                    answer.Unit,
                    ("Mean up to", one => TextOf(one.Covariate, one.Date)),
                    ("n", one => Invariant($"{one.Count}"))
                ),
            ];
}
