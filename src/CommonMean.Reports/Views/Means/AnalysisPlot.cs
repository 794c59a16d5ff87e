using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Plots;

namespace CommonMean.Reports.Views.Means;

/// <summary>Chooses the plot of an analysis.</summary>
internal static class AnalysisPlot
{
    private const int MaxUsualForest = 50;
    private const int MaxForest = 200;

    /// <exception cref="ProblemException">That kind of figure cannot show this set.</exception>
    public static string ToSvg(Answered<AnalysisRequest, AnalysisResponse> answered, PlotQuery plot)
    {
        if (plot.FaultWith(answered.Input) is { } message)
            throw new ProblemException(Problem.BadInput(FaultCodes.UnsuitableSet, new Place("kind"), message));
        var options = PlotOptions.Of(plot);
        if (options.Kind == PlotKind.Ideogram)
            return IdeogramPlot.ToSvg(new PlotContent(answered.Request, ForIdeogram(answered)), options);

        var content = new PlotContent(answered.Request, answered.Answer);
        var maxRows = options.Kind switch
        {
            null => MaxUsualForest,
            PlotKind.Forest => MaxForest,
            _ => 0,
        };
        return content.Measurements.Length <= maxRows ? ForestPlot.ToSvg(content, options) : Ranked(content, options);
    }

    // An ideogram shows no other estimates, but needs the mean that asymmetric uncertainties face.
    private static AnalysisResponse ForIdeogram(Answered<AnalysisRequest, AnalysisResponse> answered)
    {
        Dictionary<string, EstimateResponse> estimates = [];
        var hasTwoSides = answered.Input.Measurements.Any(measurement => measurement.IsAsymmetric);
        if (hasTwoSides && AnalysisQuestion.EstimateBy(IdeogramPlot.Method, answered) is { } faced)
            estimates.Add(faced.Method, faced);
        return answered.Answer with { Estimates = estimates, Skipped = [] };
    }

    private static string Ranked(PlotContent content, PlotOptions options)
    {
        var figure = content.StartFigure(options);
        var rows = options.Sorted(content.Measurements, PlotOrder.Value);
        var notes = Columns.Draw(figure, rows, content.AxisFor(rows, options), content.Band);
        return figure.Finish([.. content.Notes(), .. notes]);
    }
}
