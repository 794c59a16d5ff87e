using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Subgroups;
using CommonMean.Application.Report;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Views.Fits;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Subgroups;

/// <summary>Each subgroup's measurements above its mean, and the overall mean last.</summary>
internal static class GroupedForest
{
    public static string ToSvg(Answered<SubgroupsRequest, SubgroupsResponse> answered, PlotOptions options)
    {
        var answer = answered.Answer;
        var headline = answer.Headline();
        var subtitle =
            Invariant($"n = {answer.Count}; test that the subgroups agree: ")
            + Numbers.PValue(answer.Tests[headline.Method].PValue);
        var figure = new Figure(options, Phrases.Title("Subgroups", answered.Request), subtitle);
        var points = new FitPoints(answered, answer.Overall.Result);
        var overall = points.Positions.RowOf(answer.Overall.Result, "Overall", Mark.Estimate);
        PlotRow[] means =
        [
            .. answer.Subgroups.Select(
                (one, i) => points.Positions.RowOf(one.Result, one.Name, Mark.Headline) with { Number = i + 1 }
            ),
        ];

        var showsMeasurements = points.Measurements.Length + means.Length <= Forest.MaxRows;
        var sections = showsMeasurements ? Sections(points, means, options) : [options.Sorted(means, PlotOrder.None)];
        PlotRow[] drawn = [.. sections.SelectMany(rows => rows)];
        var band = new Band(overall.Value, overall.Minus, overall.Plus);
        var axis = new Axis(RangeOf(sections, band), "Value", answer.Unit, options, points.Positions.Origin);
        var notes =
            means.Length <= Forest.MaxRows
                ? [Forest.Draw(figure, axis, band, [.. sections, [overall]])]
                : Columns.Draw(figure, options.Sorted(means, PlotOrder.Value), axis, band);
        return figure.Finish([
            $"Diamonds are the subgroups' means, and the band is the overall mean ({Phrases.MethodName(answer.Overall.Result.Method)}).",
            showsMeasurements ? null : "There are too many measurements to draw.",
            .. points.Notes(drawn),
            .. notes,
        ]);
    }

    // Excluded measurements that belong to no mean come last.
    private static PlotRow[][] Sections(FitPoints points, PlotRow[] means, PlotOptions options)
    {
        var names = means.Select(mean => mean.Label).ToHashSet();
        var members = Enumerable.Range(0, points.Measurements.Length).ToLookup(SubgroupAt, points.RowOf);
        IEnumerable<PlotRow[]> sections =
        [
            .. means.Select(mean => (PlotRow[])[.. options.Sorted(members[mean.Label], PlotOrder.None), mean]),
            [.. members[null]],
        ];
        return [.. sections.Where(rows => rows.Length > 0)];

        string? SubgroupAt(int index) =>
            points.Measurements[index].Subgroup?.Trim() is { } name && names.Contains(name) ? name : null;
    }

    // Every mean shows, however far it lies from the others.
    private static (double Low, double High) RangeOf(PlotRow[][] sections, Band overall)
    {
        var ranges = sections
            .SelectMany(
                rows => rows.Where(row => row.Mark == Mark.Headline),
                (rows, mean) =>
                    Axis.RangeOf(
                        [.. rows.Where(row => row.Mark != Mark.Headline)],
                        new Band(mean.Value, mean.Minus, mean.Plus)
                    )
            )
            .Append((Low: overall.Centre - overall.Minus, High: overall.Centre + overall.Plus))
            .ToList();
        return (ranges.Min(range => range.Low), ranges.Max(range => range.High));
    }
}
