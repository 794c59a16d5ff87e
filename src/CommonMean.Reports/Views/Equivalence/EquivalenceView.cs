using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Equivalence;

using AnsweredEquivalence = Answered<EquivalenceRequest, EquivalenceResponse>;

internal sealed class EquivalenceView() : View<EquivalenceRequest, EquivalenceResponse>(new EquivalenceQuestion())
{
    private const int MaxInRequestOrder = 50;

    public override Manual Manual =>
        field ??= new("equivalence", "computeEquivalence", "Degrees of equivalence", "Compute degrees of equivalence")
        {
            Description =
                "Compares each laboratory, included or not, with the reference value, and on request with "
                + "every other (up to 500). It needs at least two included measurements, with uncertainties.",
            Row = "laboratory and pair",
            Figure = "each laboratory's difference from the reference, with its expanded uncertainty",
            UnusedInPlot = ["kind"],
            MainOptions = ["reference", "coverageFactor", "bilateral"],
            Examples =
            [
                ("Each laboratory against the weighted mean", "results.csv"),
                (
                    "Allow for hidden scatter, and draw the graph",
                    "results.csv --reference derSimonianLaird --plot doe.svg"
                ),
            ],
        };

    public override RowLayout MeasurementRows => EquivalenceRows.ForMeasurements();

    public override RowLayout Rows(bool expands) => EquivalenceRows.Usual();

    protected override IEnumerable<Block> Blocks(AnsweredEquivalence answered, Audience audience)
    {
        var (answer, places) = (answered.Answer, answered.Places);
        var unit = Phrases.UnitOfDifference(answered.Request.Unit, answer.Transform);
        return
        [
            Block.Paragraph(Basis(answered, audience)),
            Block.Paragraph(answer.Consistency.Verdict()),
            .. audience.Warnings(answer.Warnings, places),
            .. FigureBlock(answered, audience),
            Block.Table(
                answer.Unilateral,
                emphasisOf: row => row.Included ? null : BlockRow.Muted,
                ("Laboratory", row => places.NameOf(row.Index) + (row.Included ? "" : " (excluded)")),
                (Phrases.InUnit("d", unit), row => Numbers.Beside(row.Difference, null, row.ExpandedUncertainty)),
                ("u(d)", row => Numbers.Size(row.Uncertainty)),
                ("U(d)", row => Numbers.Size(row.ExpandedUncertainty)),
                ("d/U(d)", row => Numbers.Score(row.En)),
                ("ζ", row => Numbers.Score(row.Zeta)),
                ("Equivalent", row => Phrases.YesOrNo(row.Equivalent))
            ),
            .. Pairs(answer, places, unit),
        ];
    }

    protected override string Figure(AnsweredEquivalence answered, PlotQuery plot)
    {
        var (set, answer, options) = (answered.Request, answered.Answer, PlotOptions.Of(plot));
        var reference = answer.Reference;
        var subtitle =
            $"Reference: {Phrases.WithUnit(reference.Text(), set.Unit)} ({Phrases.MethodName(reference.Method)}, "
            + $"{reference.UncertaintyKind()})";
        var figure = new Figure(options, Phrases.Title(Manual.Title, set), subtitle);
        var usualOrder = answer.Unilateral.Length > MaxInRequestOrder ? PlotOrder.Value : PlotOrder.None;
        var rows = options.Sorted(answer.Unilateral.Select(degree => Point(degree, answered.Places)), usualOrder);
        var band = new Band(Centre: 0, Minus: 0, Plus: 0);
        var (quantity, unit) = answer.Transform is null ? ("Difference d", set.Unit) : ("ln(value/reference)", null);

        var notes = Columns.Draw(figure, rows, new Axis(Axis.RangeOf(rows, band), quantity, unit, options), band);
        return figure.Finish([
            $"Bars are the expanded uncertainties U(d), {ExpandedKind(answer)}.",
            set.Options?.LeaveOneOut is true ? "Each is compared with the reference of the others." : null,
            set.Options?.IgnoreTau is true ? "They leave out the hidden scatter." : null,
            rows.Any(row => row.IsFlagged) ? "Triangles are not equivalent: their bars miss zero." : null,
            rows.Any(row => row.Mark == Mark.Excluded) ? "Hollow points did not enter the reference." : null,
            .. notes,
        ]);
    }

    private static IEnumerable<string?> Basis(AnsweredEquivalence answered, Audience audience)
    {
        var (reference, options) = (answered.Answer.Reference, answered.Request.Options);
        yield return $"The reference value is {Phrases.WithUnit(audience.TextOf(reference), answered.Request.Unit)} "
            + $"({audience.InSentence(reference.Method)}, {reference.UncertaintyKind()}).";
        if (audience.MethodAbove != reference.Method)
            yield return reference.Decision?.Explanation;
        if (audience.MethodAbove is { } above && above != reference.Method)
            yield return "It comes from another method than the result above.";
        yield return options?.LeaveOneOut is true
            ? "Each difference d is a value less the reference of the others."
            : "Each difference d is a value less the reference.";
        yield return $"U(d) is its expanded uncertainty ({ExpandedKind(answered.Answer)}), "
            + "and a laboratory is equivalent if |d| ≤ U(d).";
        if (options?.IgnoreTau is true)
            yield return "U(d) leaves out the hidden scatter.";
        else if (reference.Tau() is not null)
            yield return "U(d) includes the hidden scatter.";
    }

    private static IEnumerable<Block> Pairs(EquivalenceResponse answer, Places places, string? unit)
    {
        if (answer.Bilateral is not { } pairs)
            yield break;
        yield return Block.Heading("Bilateral degrees of equivalence");
        yield return Block.Table(
            pairs,
            ("Pair", pair => $"{places.NameOf(pair.First)} − {places.NameOf(pair.Second)}"),
            (Phrases.InUnit("d", unit), pair => Numbers.Beside(pair.Difference, null, pair.ExpandedUncertainty)),
            ("U(d)", pair => Numbers.Size(pair.ExpandedUncertainty)),
            ("d/U(d)", pair => Numbers.Score(pair.En)),
            ("Equivalent", pair => Phrases.YesOrNo(pair.Equivalent))
        );
    }

    private static string ExpandedKind(EquivalenceResponse answer) =>
        answer.CoverageFactor is { } k ? $"k = {Numbers.Stated(k)}" : Numbers.Level(answer.ConfidenceLevel!.Value);

    private static PlotRow Point(UnilateralResponse degree, Places places) =>
        PlotRow.Of(degree.Index, places, degree.Included, degree.Difference, degree.ExpandedUncertainty) with
        {
            IsFlagged = !degree.Equivalent,
        };
}
