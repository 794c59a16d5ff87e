using CommonMean.Application;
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
                + "every other (up to 500). The reference comes from any method, or is given, or is a line that drifts. "
                + "It needs at least two included measurements, with uncertainties.",
            Row = "laboratory and pair",
            Figure = "each laboratory's difference from the reference, with its expanded uncertainty",
            UnusedInPlot = ["kind"],
            MainOptions =
            [
                "reference",
                "referenceValue",
                "referenceUncertainty",
                "drift",
                "coverageFactor",
                "bilateral",
            ],
            Examples =
            [
                ("Each laboratory against the weighted mean", "results.csv"),
                (
                    "Allow for hidden scatter, and draw the graph",
                    "results.csv --reference derSimonianLaird --plot doe.svg"
                ),
                ("Against a standard that drifts", "results.csv --drift --covariate date"),
            ],
        };

    public override RowLayout MeasurementRows => EquivalenceRows.ForMeasurements();

    public override RowLayout Rows(bool expands) => EquivalenceRows.Usual();

    public override IEnumerable<string> MethodsSentences(Answered answered, Audience audience) =>
        new ReferenceWording(Typed(answered)).MethodsSentences(audience);

    public override Verdicts Verdicts(Answered answered) =>
        new(
            "Each cell is d/U(d), the difference from the reference over its expanded uncertainty. "
                + "It is marked if its size is over 1.",
            Array.ConvertAll(Typed(answered).Answer.Unilateral, row => (Numbers.Score(row.En)!, !row.Equivalent))
        );

    protected override IEnumerable<Block> Blocks(AnsweredEquivalence answered, Audience audience)
    {
        var (answer, places) = (answered.Answer, answered.Places);
        var unit = Phrases.UnitOfDifference(answered.Request.Unit, answer.Transform);
        var digits = new SharedDigits(answer.Unilateral.Select(row => row.ExpandedUncertainty), unit);
        var pairs = answer.Bilateral is { } all
            ? new PairBlocks([.. all], answer.Unilateral.Length, places, digits)
            : null;
        return
        [
            Block.Paragraph(new ReferenceWording(answered).Basis(audience)),
            .. new ReferenceVerdict(answer, audience).Blocks(),
            .. audience.Warnings(answer.Warnings.Where(warning => !VerdictBlock.Tells(warning)), places),
            .. FigureBlock(answered, audience),
            Table(answered, digits),
            .. pairs?.All(audience) ?? [],
        ];
    }

    protected override string Figure(AnsweredEquivalence answered, PlotQuery plot)
    {
        var (set, answer, options) = (answered.Request, answered.Answer, PlotOptions.Of(plot));
        var wording = new ReferenceWording(answered);
        var figure = new Figure(options, Phrases.Title(Manual.Title, set), wording.Subtitle());
        var usualOrder = answer.Unilateral.Length > MaxInRequestOrder ? PlotOrder.Value : PlotOrder.None;
        var rows = options.Sorted(answer.Unilateral.Select(degree => Point(degree, answered.Places)), usualOrder);
        var band = new Band(Centre: 0, Minus: 0, Plus: 0);
        var (quantity, unit) = answer.Transform is null ? ("Difference d", set.Unit) : ("ln(value/reference)", null);
        var axis = new Axis(Axis.RangeOf(rows, band), quantity, unit, options);

        var notes = Columns.Draw(figure, rows, axis, band);
        var marked = Columns.Marked(rows, axis);
        return figure.Finish([
            $"Bars are the expanded uncertainties U(d), {wording.ExpandedKind}.",
            wording.IgnoresScatter ? "They leave out the hidden scatter." : null,
            set.Options?.LeaveOneOut is true ? "Each is compared with the reference of the others." : null,
            marked.Any(row => row.IsFlagged) ? "Triangles are not equivalent: their bars miss zero." : null,
            marked.Any(row => row.Mark == Mark.Excluded) ? "Hollow points did not enter the reference." : null,
            .. notes,
        ]);
    }

    private static Block Table(AnsweredEquivalence answered, SharedDigits digits)
    {
        var (rows, places) = (answered.Answer.Unilateral, answered.Places);
        return Block.Table(
            rows,
            EmphasisOf,
            ("Laboratory", row => places.NameOf(row.Index) + (row.Included ? "" : " (excluded)")),
            (answered.Answer.OriginDate is null ? "Covariate" : "Date", Covariate),
            (Phrases.InUnit("Reference", answered.Request.Unit), OwnReference),
            (Phrases.InUnit("d", digits.Unit), row => digits.Beside(row.Difference, Finest(row))),
            ("u(d)", row => row.Uncertainty is { } u ? digits.Beside(u, Finest(row)) : null),
            ("U(d)", row => digits.Beside(row.ExpandedUncertainty, Finest(row))),
            ("d/U(d)", row => Numbers.Score(row.En)),
            ("ζ", row => Numbers.Score(row.Zeta)),
            ("Equivalent", row => Phrases.YesOrNo(row.Equivalent))
        );

        static double Finest(UnilateralResponse row) =>
            Math.Min(row.Uncertainty ?? double.MaxValue, row.ExpandedUncertainty);

        static string? OwnReference(UnilateralResponse row) =>
            row.ReferenceValue is { } value
                ? Numbers.Beside(value, row.ExactReferenceValue, row.ReferenceUncertainty!.Value)
                : null;

        string? Covariate(UnilateralResponse row) =>
            row.ReferenceValue is not null && answered.Input.Measurements[row.Index] is var measurement
                ? IsoDates.TextOf(measurement.Date) ?? Numbers.Stated(measurement.Covariate!.Value)
                : null;
    }

    private static string? EmphasisOf(UnilateralResponse row) =>
        row switch
        {
            { Equivalent: false } => BlockRow.Alert,
            { Included: false } => BlockRow.Muted,
            _ => null,
        };

    private static PlotRow Point(UnilateralResponse degree, Places places) =>
        PlotRow.Of(degree.Index, places, degree.Included, degree.Difference, degree.ExpandedUncertainty) with
        {
            IsFlagged = !degree.Equivalent,
        };
}
