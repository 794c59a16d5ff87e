using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Adjustment;
using CommonMean.Application.Report;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Views.Fits;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Adjustment;

/// <summary>Each measurement's normalised residual.</summary>
internal static class ResidualPlot
{
    private const double Usual = 2;
    private const double NearestEdge = 3;

    public static string ToSvg(Answered<AdjustmentRequest, AdjustmentResponse> answered, PlotOptions options)
    {
        var answer = answered.Answer;
        var subtitle =
            Invariant($"n = {answer.Count}") + (answer.Consistency is { } test ? $", {test.Statistic()}" : "");
        var figure = new Figure(options, Phrases.Title("Residuals of the adjustment", answered.Request), subtitle);
        var all = answer.Measurements!;
        var checkedByOthers = Enumerable.Range(0, all.Length).Where(index => all[index].NormalizedResidual is not null);
        var rows = options.Sorted(checkedByOthers.Select(index => Point(answered, index)), PlotOrder.None);
        if (rows.Length == 0)
            return figure.Finish(["No measurement is checked by another, so there are no residuals to draw."]);

        var reach = rows.Where(row => row.Mark != Mark.Excluded)
            .Select(row => Math.Abs(row.Value))
            .Append(NearestEdge)
            .Max();
        var axis = new Axis((-reach, reach), "Normalised residual", unitName: null, options);
        var notes = Columns.Draw(figure, rows, axis, new Band(0, Usual, Usual));
        return figure.Finish([
            "Each point is the distance from the classical fit, in standard deviations of that distance. The band is ±2.",
            .. FitPoints.NotesOnMarks(rows),
            rows.Length < all.Length
                ? Invariant(
                    $"Measurements that no other one checks have no residual ({all.Length - rows.Length} in all)."
                )
                : null,
            .. notes,
        ]);
    }

    private static PlotRow Point(Answered<AdjustmentRequest, AdjustmentResponse> answered, int index)
    {
        var m = answered.Answer.Measurements![index];
        var measured = AdjustmentBlocks.Measured(m, isProduct: answered.Answer.Transform is not null);
        return PlotRow.Of(index, answered.Places, m.Included, m.NormalizedResidual!.Value, bar: 0) with
        {
            Label =
                string.IsNullOrWhiteSpace(m.Label) && m.Terms is not null
                    ? measured!
                    : $"{answered.Places.NameOf(index)}: {measured}",
            IsFlagged = m.Outlier,
        };
    }
}
