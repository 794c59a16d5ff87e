using CommonMean.Application;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Plots.Parts;

namespace CommonMean.Reports.Plots;

/// <summary>Chooses the plot of an analysis.</summary>
internal static class AnalysisPlot
{
    private const int MaxUsualForest = 50;
    private const int MaxForest = 200;

    /// <summary>Analyses the set with what its plot needs, and draws it. The request stays as it is.</summary>
    public static Result<string> Draw(CheckedSet<AnalysisRequest> input, PlotOptions options, Work work)
    {
        var asked = input.Request.ToOptions() with { PerMeasurement = true, WorkLimit = work.Limit };
        if (options.Kind == PlotKind.Ideogram)
        {
            if (input.Set.IsUnweighted)
                return new(
                    null,
                    [Fault.At(new Place("kind"), "An ideogram needs uncertainties. Choose forest or ranked.")]
                );
            var hasTwoSides = input.Set.Measurements.Any(measurement => measurement.IsAsymmetric);
            asked = asked with { Methods = hasTwoSides ? [MethodCatalogue.Get(IdeogramPlot.Method)] : [] };
        }

        var analysis = EstimatorService.Analyze(input.Set, asked, work.Cancellation);
        if (!analysis.Succeeded)
            return new(null, analysis.Faults);
        var answer = AnalysisResponse.Of(input.Request, input.Set, analysis.Value, rowOf: null);
        return new(ToSvg(new PlotContent(input.Request, answer), options), []);
    }

    public static string ToSvg(PlotContent content, PlotOptions options)
    {
        var count = content.Measurements.Length;
        return options.Kind switch
        {
            PlotKind.Ideogram => IdeogramPlot.ToSvg(content, options),
            PlotKind.Forest when count <= MaxForest => ForestPlot.ToSvg(content, options),
            null when count <= MaxUsualForest => ForestPlot.ToSvg(content, options),
            _ => Ranked(content, options),
        };
    }

    private static string Ranked(PlotContent content, PlotOptions options)
    {
        var figure = content.StartFigure(options);
        var rows = options.Sorted(content.Measurements, PlotOrder.Value);
        var notes = Columns.Draw(figure, rows, content.AxisFor(rows, options), content.Band);
        return figure.Finish([.. content.Notes(), .. notes]);
    }
}
