using CommonMean.Application;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Wording;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views.Coverage;

using AnsweredCoverage = Answered<CoverageRequest, CoverageResponse>;

internal sealed class CoverageView() : View<CoverageRequest, CoverageResponse>(new CoverageQuestion())
{
    // More columns would not fit the page.
    private const int MaxScenariosInTable = 4;

    public override Manual Manual =>
        field ??= new(
            "coverage",
            "simulateCoverage",
            "Coverage",
            "Measure how often each method's interval holds the truth"
        )
        {
            Description =
                "Simulates sets with these uncertainties, correlations and degrees of freedom, and with hidden "
                + "scatter of standard deviation tau. The values are not used. "
                + "A method too costly for the time limit is skipped, with the number of trials that would fit.",
            Row = "tau and method",
            Figure = "each method's coverage against the hidden scatter. min and max are in per cent",
            UnusedInPlot = ["kind", "sort"],
            MainOptions = ["methods", "tau", "trials"],
            Examples =
            [
                ("How often two intervals hold the true value", "results.csv --methods combined,fiducial --tau 0,1,3"),
            ],
        };

    // A simulation has no figures about single measurements.
    public override RowLayout MeasurementRows =>
        MeasurementLayout.Of(
            answered => Enumerable.Repeat(WarningsOf(Typed(answered).Answer), answered.Input.Measurements.Count),
            [new("warnings", warnings => warnings)]
        );

    public override RowLayout Rows(bool expands) =>
        new RowLayout<Line>(
            Lines,
            [
                new("tau", line => Number(line.Tau)),
                new("method", line => Word(line.Method)),
                new("coverage", line => Number(line.Record?.Coverage)),
                new("standardError", line => Number(line.Record?.StandardError)),
                new("medianHalfWidth", line => Number(line.Record?.MedianHalfWidth)),
                new("rmsError", line => Number(line.Record?.RmsError)),
                new("rmsUncertainty", line => Number(line.Record?.RmsUncertainty)),
                new("expandedCoverage", line => Number(line.Record?.ExpandedCoverage)),
                new("level", line => Number(line.Answer.Level)),
                new("trials", line => Number(line.Answer.Trials)),
                new("transform", line => Word(line.Answer.Transform)),
                new("warnings", line => WarningsOf(line.Answer)),
            ]
        );

    public override IEnumerable<string> MethodsSentences(Answered answered, Audience audience)
    {
        var answer = Typed(answered).Answer;
        if (answer.Scenarios[0].Methods.Count == 0)
            yield break;
        var (least, most) = (answer.Scenarios.Min(one => one.Tau), answer.Scenarios.Max(one => one.Tau));
        var sizes = least == most ? Numbers.Size(most) : $"{Numbers.Size(least)} to {Numbers.Size(most)}";
        var unit = answer.Transform is null ? answered.Input.Request.Unit : "in the natural logarithm";
        yield return $"We simulated how often the {Numbers.Level(answer.Level)} intervals hold the true value, with "
            + $"the stated uncertainties and a {ShapeOf(Typed(answered).Request)} hidden scatter of "
            + $"τ = {Phrases.WithUnit(sizes!, unit)} ({Phrases.Counted(answer.Trials, "trial")} for each τ).";
    }

    protected override IEnumerable<Block> Blocks(AnsweredCoverage answered, Audience audience)
    {
        var answer = answered.Answer;
        if (answer.Scenarios[0].Methods.Count == 0)
            return [Block.Paragraph("No method could be simulated."), .. audience.Skipped(answer.Skipped)];

        var limit = new CoverageLimit(answer);
        return
        [
            Block.Paragraph(
                "Sets with these uncertainties were simulated, with a further hidden scatter of standard deviation τ.",
                $"The coverage is the share of {Phrases.Counted(answer.Trials, "trial")} in",
                $"which a method's {Numbers.Level(answer.Level)} interval held the true value.",
                $"A method holds if its coverage is at least {Numbers.Percent(limit.Least)} at every τ.",
                limit.IsLowered ? "So few trials show only large failures." : null
            ),
            .. audience.Warnings(answer.Warnings, answered.Places),
            .. FigureBlock(answered, audience),
            .. answer.Scenarios.Chunk(MaxScenariosInTable).Select(scenarios => Table(scenarios, limit, audience)),
            Block.Note("The median half-width of the interval is in brackets. A shared uncertainty is not simulated."),
            .. audience.Skipped(answer.Skipped),
        ];
    }

    protected override string Figure(AnsweredCoverage answered, PlotQuery plot) =>
        CoveragePlot.ToSvg(answered.Request, answered.Answer, PlotOptions.Of(plot));

    private static string ShapeOf(CoverageRequest request) =>
        WireJson.Parse<ScatterDistribution>(request.Options?.Distribution) switch
        {
            ScatterDistribution.Laplace => "Laplace",
            ScatterDistribution.StudentT3 => "Student's t₃",
            _ => "normal",
        };

    private static Block Table(ScenarioResponse[] scenarios, CoverageLimit limit, Audience audience)
    {
        return Block.Table(
            scenarios[0].Methods.Keys,
            emphasisOf: method => limit.Holds(method) ? BlockRow.Strong : null,
            [
                ("Method", audience.InTable),
                .. scenarios.Select(Column),
                ("Holds", method => Phrases.YesOrNo(limit.Holds(method))),
            ]
        );

        static (string, Func<string, string?>) Column(ScenarioResponse scenario) =>
            ($"τ = {Numbers.Size(scenario.Tau)}", method => Cell(scenario.Methods[method]));

        static string Cell(MethodCoverageResponse record) =>
            $"{Numbers.Percent(record.Coverage)} (±{Numbers.Size(record.MedianHalfWidth)})";
    }

    private static CsvCell WarningsOf(CoverageResponse answer) => Codes(answer.Warnings ?? [], answer.Skipped);

    // A set whose methods were all skipped still gets a row, which says so.
    private static IEnumerable<Line> Lines(Answered answered)
    {
        var answer = Typed(answered).Answer;
        return answer
            .Scenarios.SelectMany(
                one => one.Methods,
                (one, method) => new Line(answer, one.Tau, method.Key, method.Value)
            )
            .DefaultIfEmpty(new Line(answer, Tau: null, Method: null, Record: null));
    }

    private sealed record Line(CoverageResponse Answer, double? Tau, string? Method, MethodCoverageResponse? Record);
}
