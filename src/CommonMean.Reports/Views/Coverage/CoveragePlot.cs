using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Sets;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Coverage;

/// <summary>Each method's coverage against the hidden scatter, told apart by marker and dashes.</summary>
internal static class CoveragePlot
{
    private const double Height = 280;
    private const double LegendWidth = 270;
    private const double LegendStep = 17;
    private const double SampleLength = 34;

    private static readonly string?[] Dashes =
    [
        null,
        Canvas.Dashed,
        Canvas.Dotted,
        "9 3 2 3",
        "12 5",
        "2 6",
        "7 2 2 2 2 2",
    ];

    public static string ToSvg(SetRequest set, CoverageResponse answer, PlotOptions options)
    {
        var subtitle =
            Invariant($"How often the {Numbers.Level(answer.Level)} interval ")
            + Invariant($"held the true value in {answer.Trials} simulated sets");
        var figure = new Figure(options, Phrases.Title("Coverage", set), subtitle);
        ScenarioResponse[] scenarios = [.. answer.Scenarios.OrderBy(scenario => scenario.Tau)];
        string[] methods = [.. scenarios[0].Methods.Keys];

        var lowest = scenarios
            .SelectMany(one => one.Methods.Values)
            .Select(one => one.Coverage)
            .Append(answer.Level - 0.05)
            .Min();
        var coverage = new Axis((100 * lowest, 100), "Coverage", "%", options);
        var unit = Phrases.UnitOfDifference(set.Unit, answer.Transform);
        var tau = new Axis(
            (0, scenarios[^1].Tau > 0 ? scenarios[^1].Tau : 1),
            "Hidden scatter τ",
            unit,
            PlotOptions.Default
        );
        var left = PlotFrame.RoomFor(coverage, Height);
        var width = figure.Width - left - Figure.Edge - Figure.Gap;
        var frame = new PlotFrame(figure, coverage, left, width, Height, isUpright: true);
        var below = new PlotFrame(figure, tau, left, width, Height, isUpright: false);
        frame.DrawGuide(100 * answer.Level, dashes: null);
        foreach (var (i, method) in methods.Index())
        {
            var shares = scenarios.Select(one => (Along: coverage.Share(100 * one.Methods[method].Coverage), one.Tau));
            var points = shares
                .Where(one => one.Along is >= 0 and <= 1)
                .Select(one => frame.At(one.Along, width * tau.Share(one.Tau)))
                .ToArray();
            DrawSeries(figure.Canvas, i, points, points);
        }

        frame.Close();
        below.DrawAxis();
        DrawLegend(figure, methods);
        var skipped =
            answer.Skipped.Count > 0 ? $"Not simulated: {Phrases.Counted(answer.Skipped.Count, "method")}." : null;
        const string Nominal = "The grey line is the nominal level. An honest interval stays on it or above it.";
        return figure.Finish([coverage.Shows(100 * answer.Level) ? Nominal : null, skipped]);
    }

    private static void DrawLegend(Figure figure, string[] methods)
    {
        var perRow = Math.Max(1, (int)(figure.Width / LegendWidth));
        foreach (var (i, method) in methods.Index())
        {
            var start = new Point(
                Figure.Edge + i % perRow * figure.Width / perRow,
                figure.Bottom + (i / perRow + 0.5) * LegendStep
            );
            DrawSeries(
                figure.Canvas,
                i,
                [start, start with { X = start.X + SampleLength }],
                [start with { X = start.X + SampleLength / 2 }]
            );
            figure.Canvas.Text(
                start with
                {
                    X = start.X + SampleLength + Figure.Gap,
                },
                Phrases.MethodName(method),
                Figure.TextSize
            );
        }

        figure.Bottom += Math.Ceiling((double)methods.Length / perRow) * LegendStep;
    }

    // Eight markers and seven kinds of line give 56 different pairs.
    private static void DrawSeries(Canvas canvas, int index, Point[] line, Point[] markers)
    {
        canvas.Line(line, dashes: Dashes[index % Dashes.Length]);
        foreach (var point in markers)
            canvas.Marker(point, (MarkerShape)(index % 4), radius: 3, isHollow: index / 4 % 2 == 1);
    }
}
