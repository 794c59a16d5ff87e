using CommonMean.Application;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Wording;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views.Proficiency;

using AnsweredScores = Answered<ProficiencyRequest, ProficiencyResponse>;

internal sealed class ProficiencyView() : View<ProficiencyRequest, ProficiencyResponse>(new ProficiencyQuestion())
{
    private const double WarningLimit = 2;
    private const double ActionLimit = 3;
    private const double NearestEdge = 3.2;
    private const double FurthestEdge = 8;

    public override Manual Manual =>
        field ??= new("proficiency", "scoreProficiency", "Proficiency scores", "Score a proficiency test")
        {
            Description =
                "Gives each laboratory, included or not, the scores z, z′, ζ and En of ISO 13528. "
                + "Uncertainties are optional.",
            Row = "laboratory",
            Figure = "each laboratory's score, with the limits of the signals",
            UnusedInPlot = ["kind"],
            MainOptions = ["assignedValue", "assignedUncertainty", "sigma", "method", "unweighted"],
            Examples =
            [
                ("Scores for results that have no uncertainties", "round.csv --unweighted"),
                (
                    "Scores against a known value",
                    "round.csv --assigned-value 10 --assigned-uncertainty 0.1 --sigma 0.5"
                ),
            ],
        };

    public override RowLayout MeasurementRows =>
        MeasurementLayout.Of(Lines, [.. Scores, .. Basis, Method], AssignedValueOf);

    private static Column<Line>[] Scores =>
        [
            new("difference", line => Number(line.Score.Difference)),
            new("z", line => Number(line.Score.Z)),
            new("zPrime", line => Number(line.Score.ZPrime)),
            new("zeta", line => Number(line.Score.Zeta)),
            new("en", line => Number(line.Score.En)),
            new("signal", line => Word(line.Score.Signal)),
            new("signalScore", line => Word(line.Answer.SignalScore)),
        ];

    private static Column<Line>[] Basis =>
        [
            new("sigma", line => Number(line.Answer.Sigma)),
            new("transform", line => Word(line.Answer.Transform)),
            new("warnings", line => line.Warnings),
        ];

    private static Column<Line> Method => new("method", line => Word(line.Answer.Method));

    public override RowLayout Rows(bool expands) =>
        new RowLayout<Line>(
            Lines,
            [
                new("index", line => Number(line.Score.Index)),
                new("label", line => Text(line.Score.Label)),
                new("included", line => Truth(line.Score.Included)),
                .. Scores,
                new("assignedValue", line => Exact(line.Answer.ExactAssignedValue, line.Answer.AssignedValue)),
                new("assignedUncertainty", line => Number(line.Answer.AssignedUncertainty)),
                .. Basis,
            ],
            [
                new("row", line => Number(line.Score.Row)),
                new("id", line => Text(line.Score.Id)),
                new("file", line => Text(line.Score.File)),
                new("value", line => Exact(line.Score.ExactValue, line.Score.Value)),
                new("uncertainty", line => Number(line.Score.Uncertainty)),
                Method,
            ]
        );

    public override IEnumerable<string> MethodsSentences(Answered answered, Audience audience) =>
        new ScoreWording(Typed(answered)).MethodsSentences(audience);

    // The legend is the same for every set, so that a summary of several has one.
    public override Verdicts Verdicts(Answered answered)
    {
        var answer = Typed(answered).Answer;
        return new(
            "Each cell is the score z, or z′ where the assigned value is uncertain. It is marked if its size is over 2.",
            Array.ConvertAll(answer.Scores, score => (Numbers.Score(SignalScore(score, answer))!, HasSignal(score)))
        );
    }

    protected override IEnumerable<Block> Blocks(AnsweredScores answered, Audience audience)
    {
        var (answer, places, wording) = (answered.Answer, answered.Places, new ScoreWording(answered));
        var unit = Phrases.UnitOfDifference(answered.Request.Unit, answer.Transform);
        var results = Numbers.Aligned(Array.ConvertAll(answer.Scores, ResultOf));
        return
        [
            Block.Result("Assigned value", wording.AssignedResult),
            Block.Paragraph(wording.BelowResult(audience)),
            Block.Paragraph(wording.Signals()),
            .. audience.Warnings(answer.Warnings, places),
            .. FigureBlock(answered, audience),
            Block.Table(
                answer.Scores,
                EmphasisOf,
                ("Laboratory", row => places.NameOf(row.Index) + (row.Included ? "" : " (excluded)")),
                (Phrases.InUnit("Result", answered.Request.Unit), row => results[row.Index]),
                (Phrases.InUnit("d", unit), row => Numbers.Beside(row.Difference, null, answer.Sigma)),
                ("z", row => Numbers.Score(row.Z)),
                ("z′", row => Numbers.Score(row.ZPrime)),
                ("ζ", row => Numbers.Score(row.Zeta)),
                ("En", row => Numbers.Score(row.En)),
                ("Signal", row => row.Signal)
            ),
        ];
    }

    protected override string Figure(AnsweredScores answered, PlotQuery plot)
    {
        var (answer, options, wording) = (answered.Answer, PlotOptions.Of(plot), new ScoreWording(answered));
        var subtitle =
            $"Assigned value {wording.AssignedValue}, standard deviation for assessment {Numbers.Significant(answer.Sigma)}";
        var figure = new Figure(options, Phrases.Title(Manual.Title, answered.Request), subtitle);
        var rows = options.Sorted(answer.Scores.Select(score => Point(score, answered)), PlotOrder.Value);
        var band = new Band(0, WarningLimit, WarningLimit, (-ActionLimit, Canvas.Dashed), (ActionLimit, Canvas.Dashed));
        var reach = Math.Clamp(rows.Max(row => Math.Abs(row.Value)), NearestEdge, FurthestEdge);
        var axis = new Axis((-reach, reach), $"Score {wording.Score}", unitName: null, options);

        var notes = Columns.Draw(figure, rows, axis, band);
        var marked = Columns.Marked(rows, axis);
        var showsBand = axis.Share(WarningLimit) > 0 && axis.Share(-WarningLimit) < 1;
        return figure.Finish([
            showsBand ? "Scores in the band are satisfactory." : null,
            marked.Any(row => row.IsFlagged) ? "Triangles have a signal." : null,
            axis.Shows(ActionLimit) || axis.Shows(-ActionLimit)
                ? "From a dashed line on, a score calls for action."
                : null,
            marked.Any(row => row.Mark == Mark.Excluded) ? "Hollow points are excluded from the consensus." : null,
            .. notes,
        ]);
    }

    private static double SignalScore(ScoreResponse score, ProficiencyResponse answer) =>
        answer.SignalScore == ProficiencyResponse.ZPrime ? score.ZPrime : score.Z;

    private static bool HasSignal(ScoreResponse score) =>
        score.Signal != WireJson.NameOf(ProficiencySignal.Satisfactory);

    private static string? EmphasisOf(ScoreResponse score)
    {
        if (HasSignal(score))
            return BlockRow.Alert;
        return score.Included ? null : BlockRow.Muted;
    }

    private static string ResultOf(ScoreResponse score) =>
        score.ExactValue is { } exact ? Numbers.Pretty(exact) : Numbers.Stated(score.Value);

    private static SetResult AssignedValueOf(Answered answered)
    {
        var answer = Typed(answered).Answer;
        return new(answer.ExactAssignedValue, answer.AssignedValue, answer.AssignedUncertainty);
    }

    private static PlotRow Point(ScoreResponse score, AnsweredScores answered)
    {
        var value = SignalScore(score, answered.Answer);
        return PlotRow.Of(score.Index, answered.Places, score.Included, value, bar: 0) with
        {
            IsFlagged = HasSignal(score),
        };
    }

    private static IEnumerable<Line> Lines(Answered answered)
    {
        var answer = Typed(answered).Answer;
        var warnings = Codes(answer.Warnings);
        return answer.Scores.Select(score => new Line(answer, score, warnings));
    }

    private sealed record Line(ProficiencyResponse Answer, ScoreResponse Score, CsvCell Warnings);
}
