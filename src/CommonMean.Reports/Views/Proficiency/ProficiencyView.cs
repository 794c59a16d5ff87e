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
            MainOptions = ["assignedValue", "assignedUncertainty", "sigma", "unweighted"],
            Examples =
            [
                ("Scores for results that have no uncertainties", "round.csv --unweighted"),
                (
                    "Scores against a known value",
                    "round.csv --assigned-value 10 --assigned-uncertainty 0.1 --sigma 0.5"
                ),
            ],
        };

    public override RowLayout MeasurementRows => MeasurementLayout.Of(Lines, [.. Scores, .. Basis], AssignedValueOf);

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
            ]
        );

    protected override IEnumerable<Block> Blocks(AnsweredScores answered, Audience audience)
    {
        var (answer, places) = (answered.Answer, answered.Places);
        var unit = Phrases.UnitOfDifference(answered.Request.Unit, answer.Transform);
        var isFromResults = answered.Request.Options is not { AssignedValue: not null, Sigma: not null };
        return
        [
            Block.Paragraph(
                $"The scores follow {audience.Citing("ISO 13528", "algorithmA")}.",
                $"The assigned value is {Assigned(answered)},",
                $"with the standard uncertainty {Numbers.Size(answer.AssignedUncertainty)}.",
                $"The standard deviation for assessment is {Numbers.Significant(answer.Sigma)}.",
                isFromResults ? "What was not given comes from Algorithm A." : null,
                $"The signal follows {(FollowsZPrime(answer) ? "z′, since the assigned value is uncertain" : "z")}."
            ),
            .. audience.Warnings(answer.Warnings, places),
            .. FigureBlock(answered, audience),
            Block.Table(
                answer.Scores,
                emphasisOf: row => row.Included ? null : BlockRow.Muted,
                ("Laboratory", row => places.NameOf(row.Index) + (row.Included ? "" : " (excluded)")),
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
        var (answer, options) = (answered.Answer, PlotOptions.Of(plot));
        var subtitle =
            $"Assigned value {Assigned(answered)}, standard deviation for assessment {Numbers.Significant(answer.Sigma)}";
        var figure = new Figure(options, Phrases.Title(Manual.Title, answered.Request), subtitle);
        var rows = options.Sorted(answer.Scores.Select(score => Point(score, answered)), PlotOrder.Value);
        var band = new Band(0, WarningLimit, WarningLimit, (-ActionLimit, Canvas.Dashed), (ActionLimit, Canvas.Dashed));
        var reach = Math.Clamp(rows.Max(row => Math.Abs(row.Value)), NearestEdge, FurthestEdge);

        var axis = new Axis((-reach, reach), FollowsZPrime(answer) ? "Score z′" : "Score z", unitName: null, options);
        var notes = Columns.Draw(figure, rows, axis, band);
        return figure.Finish([
            "Scores in the band are satisfactory. Triangles outside it are a warning, "
                + "and from the dashed lines a call for action.",
            rows.Any(row => row.Mark == Mark.Excluded) ? "Hollow points are excluded from the consensus." : null,
            .. notes,
        ]);
    }

    private static bool FollowsZPrime(ProficiencyResponse answer) => answer.SignalScore == ProficiencyResponse.ZPrime;

    private static string Assigned(AnsweredScores answered)
    {
        var answer = answered.Answer;
        var value = Numbers.Beside(answer.AssignedValue, answer.ExactAssignedValue, answer.AssignedUncertainty);
        return Phrases.WithUnit(value, answered.Request.Unit);
    }

    private static SetResult AssignedValueOf(Answered answered)
    {
        var answer = Typed(answered).Answer;
        return new(answer.ExactAssignedValue, answer.AssignedValue, answer.AssignedUncertainty);
    }

    private static PlotRow Point(ScoreResponse score, AnsweredScores answered)
    {
        var value = FollowsZPrime(answered.Answer) ? score.ZPrime : score.Z;
        return PlotRow.Of(score.Index, answered.Places, score.Included, value, bar: 0) with
        {
            IsFlagged = score.Signal != WireJson.NameOf(ProficiencySignal.Satisfactory),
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
