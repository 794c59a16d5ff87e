using CommonMean.Application;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Plots.Parts;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Plots;

/// <summary>Degrees of equivalence and proficiency scores, a column for each laboratory.</summary>
internal static class ComparisonPlots
{
    private const int MaxInRequestOrder = 50;
    private const double WarningLimit = 2;
    private const double ActionLimit = 3;
    private const double FurthestScore = 8;

    public static string Equivalence(
        SetRequest set,
        EquivalenceResponse answer,
        EquivalenceOptions asked,
        PlotOptions options
    )
    {
        var reference = answer.Reference;
        var subtitle =
            $"Reference: {Phrases.WithUnit(reference.Text(), set.Unit)} ({Phrases.MethodName(reference.Method)}, "
            + $"{reference.UncertaintyKind()})";
        var figure = new Figure(options, Title("Degrees of equivalence", set), subtitle);
        var rows = Sorted([.. answer.Unilateral.Select(Row)], options);
        var band = new Band(Centre: 0, HalfWidth: 0);
        var (quantity, unit) = answer.Transform is null ? ("Difference d", set.Unit) : ("ln(value/reference)", null);

        var notes = Columns.Draw(figure, rows, new Axis(Axis.RangeOf(rows, band), quantity, unit, options), band);
        return figure.Finish([
            $"Bars are the expanded uncertainties U(d), {answer.ExpandedKind()}.",
            asked.LeaveOneOut ? "Each is compared with the reference of the others." : null,
            asked.IgnoreTau ? "They leave out the hidden scatter." : null,
            rows.Any(row => row.IsFlagged) ? "Triangles are not equivalent: their bars miss zero." : null,
            rows.Any(row => row.Mark == Mark.Excluded) ? "Hollow points did not enter the reference." : null,
            .. notes,
        ]);
    }

    public static string Proficiency(SetRequest set, ProficiencyResponse answer, PlotOptions options)
    {
        var assigned = Numbers.Beside(answer.AssignedValue, answer.ExactAssignedValue, answer.AssignedUncertainty);
        var subtitle =
            $"Assigned value {Phrases.WithUnit(assigned, set.Unit)}, standard deviation for assessment "
            + Numbers.Significant(answer.Sigma);
        var figure = new Figure(options, Title("Proficiency scores", set), subtitle);
        var isPrime = answer.SignalScore == ProficiencyResponse.ZPrime;
        var rows = options.Sorted(
            answer.Scores.Select(score => Row(score, isPrime ? score.ZPrime : score.Z)),
            PlotOrder.Value
        );
        var band = new Band(Centre: 0, WarningLimit, (-ActionLimit, Canvas.Dashed), (ActionLimit, Canvas.Dashed));
        var reach = Math.Clamp(rows.Max(row => Math.Abs(row.Value)), ActionLimit + 0.2, FurthestScore);

        var axis = new Axis((-reach, reach), isPrime ? "Score z′" : "Score z", unitName: null, options);
        var notes = Columns.Draw(figure, rows, axis, band);
        return figure.Finish([
            "Scores in the band are satisfactory. Triangles outside it are a warning, "
                + "and from the dashed lines a call for action.",
            rows.Any(row => row.Mark == Mark.Excluded) ? "Hollow points are excluded from the consensus." : null,
            .. notes,
        ]);
    }

    public static string Title(string what, SetRequest set) =>
        string.IsNullOrWhiteSpace(set.Name) ? what : $"{what}: {set.Name}";

    private static PlotRow[] Sorted(PlotRow[] rows, PlotOptions options) =>
        options.Sorted(rows, rows.Length > MaxInRequestOrder ? PlotOrder.Value : PlotOrder.None);

    private static PlotRow Row(UnilateralResponse degree) =>
        Row(degree.Index, degree.Label, degree.Included, degree.Difference, degree.ExpandedUncertainty) with
        {
            IsFlagged = !degree.Equivalent,
        };

    private static PlotRow Row(ScoreResponse score, double value) =>
        Row(score.Index, score.Label, score.Included, value, bar: 0) with
        {
            IsFlagged = score.Signal != WireJson.NameOf(ProficiencySignal.Satisfactory),
        };

    private static PlotRow Row(int index, string? label, bool isIncluded, double value, double bar) =>
        new(Phrases.NameOf(label, index), value, bar, bar, isIncluded ? Mark.Included : Mark.Excluded)
        {
            Index = index,
            Stated = Numbers.Significant(value),
        };
}
