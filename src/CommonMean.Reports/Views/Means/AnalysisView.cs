using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Wording;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views.Means;

using AnsweredMean = Answered<AnalysisRequest, AnalysisResponse>;

internal sealed class AnalysisView() : View<AnalysisRequest, AnalysisResponse>(AnalysisQuestion.Instance)
{
    public override Manual Manual =>
        field ??= new("common-mean", "analyze", "Result", "Compute the common mean")
        {
            Verbs = ["analyze", "analyse"],
            Description =
                "Combines the measurements by each method asked for, and tests their consistency. "
                + "A method that does not apply goes to `skipped`; if it is the headline, the answer is 400.",
            Row = "method",
            Figure = "the measurements with their error bars, and the headline's band across them",
            MainOptions = ["headline", "methods", "expand"],
            Examples =
            [
                ("The common mean of a spreadsheet", "results.xlsx"),
                (
                    "Allow for hidden scatter, and write a report",
                    "results.csv --headline fiducial --report report.html"
                ),
                (
                    "Name the columns, whose uncertainties are given with k = 2",
                    "results.csv --value mass --uncertainty U --coverage-factor 2"
                ),
                ("One row of CSV for each group", "stars.csv --group star --methods= --format csv --output means.csv"),
            ],
            Tag = "Common mean",
            PlotTag = "Common mean",
            PlotOperation = "plot",
            VerbPrintsLayout = true,
        };

    public override RowLayout MeasurementRows =>
        MeasurementLayout.Of(
            answered => Lines(answered, Typed(answered).Answer.Measurements!),
            [
                new("rejected", line => Truth(line.Part.Rejected ?? false)),
                new("method", line => Word(line.Analysis.Result.Method)),
                new("resultWeight", line => Number(line.Part.ResultWeight)),
                new("resultResidual", line => Number(line.Part.ResultResidual)),
                new("resultOutlier", line => Truth(line.Part.IsOutlier())),
                new("transform", line => Word(line.Analysis.Transform)),
                new("warnings", line => line.Warnings),
            ]
        );

    public override RowLayout Rows(bool expands)
    {
        var expanded = ExpandedColumns.Of<Line<EstimateResponse>>(line => line.Part);
        return new RowLayout<Line<EstimateResponse>>(
            answered => Lines(answered, Typed(answered).Answer.Estimates.Values),
            [
                new("unit", line => Text(line.Analysis.Unit)),
                new("count", line => Number(line.Analysis.Count)),
                new("method", line => Word(line.Part.Method)),
                new("value", line => Exact(line.Part.ExactValue, line.Part.Value)),
                new("uncertainty", line => Number(line.Part.Uncertainty)),
                new("lower", line => Exact(line.Part.Interval.ExactLower, line.Part.Interval.Lower)),
                new("upper", line => Exact(line.Part.Interval.ExactUpper, line.Part.Interval.Upper)),
                new("chiSquare", line => Number(line.Analysis.Consistency?.ChiSquare)),
                new("pValue", line => Number(line.Analysis.Consistency?.PValue)),
                new("consistent", line => Truth(line.Analysis.Consistency?.Consistent)),
                new("warnings", line => line.Warnings),
            ],
            expands ? expanded : []
        )
        {
            SetHeader = "index",
            AlwaysNamesSets = true,
        };
    }

    public override IEnumerable<string> MethodsSentences(Answered answered, Audience audience) =>
        new AnalysisSentences(Typed(answered), audience).All();

    public override Verdicts? Verdicts(Answered answered)
    {
        var all = Typed(answered).Answer.Measurements!;
        if (all.All(one => one.NormalizedResidual is null))
            return null;
        return new(
            "Each cell is the laboratory's distance from the mean, in standard deviations of that distance. Outliers are marked.",
            Array.ConvertAll(all, one =>
                (Numbers.Score(one.ResultResidual ?? one.NormalizedResidual) ?? "", one.IsOutlier())
            )
        );
    }

    protected override IEnumerable<Block> Blocks(AnsweredMean answered, Audience audience) =>
        new AnalysisBlocks(answered, audience).All(FigureBlock(answered, audience));

    protected override string Figure(AnsweredMean answered, PlotQuery plot) => AnalysisPlot.ToSvg(answered, plot);

    private static Line<TPart>[] Lines<TPart>(Answered answered, IEnumerable<TPart> parts)
    {
        var analysis = Typed(answered).Answer;
        var warnings = Codes(analysis.Warnings, analysis.Skipped);
        var all = parts as TPart[] ?? [.. parts];
        var lines = new Line<TPart>[all.Length];
        for (var i = 0; i < lines.Length; i++)
            lines[i] = new(analysis, all[i], warnings);
        return lines;
    }

    private sealed record Line<TPart>(AnalysisResponse Analysis, TPart Part, CsvCell Warnings);
}
