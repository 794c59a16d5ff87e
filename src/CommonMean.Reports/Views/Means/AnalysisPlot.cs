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

    /// <exception cref="ProblemException">That kind of figure cannot show this set.</exception>
    public static string ToSvg(Answered<AnalysisRequest, AnalysisResponse> answered, PlotQuery plot)
    {
        if (plot.FaultWith(answered.Input) is { } message)
            throw new ProblemException(Problem.BadInput(FaultCodes.UnsuitableSet, new Place("kind"), message));
        var options = PlotOptions.Of(plot);
        if (options.Kind == PlotKind.Ideogram)
            return IdeogramPlot.ToSvg(new PlotContent(answered, ForIdeogram(answered)), options);

        var content = new PlotContent(answered, WithNamedMethods(answered));
        var maxRows = options.Kind switch
        {
            null => MaxUsualForest,
            PlotKind.Forest => Forest.MaxRows,
            _ => 0,
        };
        return content.Measurements.Length <= maxRows ? AsForest(content, options) : Ranked(content, options);
    }

    // The table has the others.
    private static AnalysisResponse WithNamedMethods(Answered<AnalysisRequest, AnalysisResponse> answered)
    {
        var analysis = answered.Answer;
        var named = new HashSet<string>(answered.Request.Options?.Methods ?? [], StringComparer.OrdinalIgnoreCase)
        {
            analysis.Result.Method,
        };
        return analysis with
        {
            Estimates = analysis.Estimates.Where(estimate => named.Contains(estimate.Key)).ToDictionary(),
            Skipped = [.. analysis.Skipped.Where(skipped => named.Contains(skipped.Method))],
        };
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

    private static string AsForest(PlotContent content, PlotOptions options)
    {
        var figure = content.StartFigure(options);
        var axis = content.AxisFor([.. content.Measurements, .. content.Estimates], options);
        var measurements = options.Sorted(content.Measurements, PlotOrder.None);
        var note = Forest.Draw(figure, axis, content.Band, measurements, content.Estimates);
        return figure.Finish([.. content.Notes(), note]);
    }

    private static string Ranked(PlotContent content, PlotOptions options)
    {
        var figure = content.StartFigure(options);
        var rows = options.Sorted(content.Measurements, PlotOrder.Value);
        var notes = Columns.Draw(figure, rows, content.AxisFor(rows, options), content.Band);
        return figure.Finish([.. content.Notes(), .. notes]);
    }
}
