using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Series;
using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Series;

using AnsweredSeries = Answered<SeriesRequest, SeriesResponse>;

internal sealed class SeriesView() : View<SeriesRequest, SeriesResponse>(new SeriesQuestion())
{
    private const int MaxListed = 100;

    public override Manual Manual =>
        field ??= new("series", "combineSeries", "Combined series", "Combine series or catalogues of several sources")
        {
            Description =
                "Each measurement has a `quantity` (the epoch, object or sample) and a `label` (its source). Each "
                + "source gets an offset and a factor on its uncertainties, and each quantity then its common mean. "
                + "Nothing is interpolated. With `csvRows=sources` the CSV has a row for each source.",
            Row = "quantity",
            Figure = "each source's residuals against the quantity",
            UnusedInPlot = ["kind", "sort"],
            MainOptions = ["referenceLabel", "offsets", "scales", "minScale", "headline", "sorted"],
            MainColumns = ["quantity", "label"],
            Examples =
            [
                ("One long table", "eop.csv --quantity mjd --label centre"),
                ("One file for each source", "north.csv south.csv --quantity mjd --label @file --sorted --format csv"),
                ("Each source's offset and factor", "eop.csv --quantity mjd --label centre --csv-rows sources"),
            ],
            Tag = Manual.SeveralQuantities,
            Sample = new(
                "Pole x",
                "mas",
                "quantity,label,value,uncertainty",
                "60000,A,41.32,0.05",
                "60000,B,41.55,0.08",
                "60001,A,39.87,0.05",
                "60001,B,40.18,0.07",
                "60002,A,38.61,0.06",
                "60002,B,38.79,0.08"
            ),
        };

    public override RowLayout MeasurementRows => SeriesRows.OfMeasurements;

    public override RowLayout SourceRows => SeriesRows.OfSources;

    public override RowLayout Rows(bool expands) => SeriesRows.OfQuantities(expands);

    public override IEnumerable<string> MethodsSentences(Answered answered, Audience audience) =>
        new SeriesWording(Typed(answered)).Method(audience);

    protected override IEnumerable<Block> Blocks(AnsweredSeries answered, Audience audience)
    {
        var (answer, wording) = (answered.Answer, new SeriesWording(answered));
        return
        [
            SourceTable(answer, wording) with
            {
                Topic = "sources",
            },
            new SeriesVerdict(answer, audience).ToBlock(),
            Block.Paragraph([wording.Counts(), .. wording.Method(audience)]),
            .. audience.Warnings(answer.Warnings, answered.Places),
            Block.Note(wording.Limits()),
            .. FigureBlock(answered, audience),
            .. QuantityTable(answer),
        ];
    }

    protected override string Figure(AnsweredSeries answered, PlotQuery plot) =>
        new SourcePanels(answered, PlotOptions.Of(plot)).ToSvg();

    private static Block SourceTable(SeriesResponse answer, SeriesWording wording) =>
        Block.Table(
            answer.Sources,
            ("Source", source => source.Label),
            (Phrases.InUnit("Offset", answer.Unit), wording.Offset),
            ("Factor", wording.Factor),
            (Phrases.InUnit("wrms", answer.Unit), source => source.Wrms is { } wrms ? Numbers.Significant(wrms) : null),
            ("Count", source => Invariant($"{source.Count}"))
        );

    private static IEnumerable<Block> QuantityTable(SeriesResponse answer)
    {
        // A reader expects epochs in their order, also where the first source misses some.
        var all = answer.Report().QuantityKind == QuantityKind.Name ? answer.Quantities : answer.SortedQuantities();
        var first = all[0].Result;
        yield return Block.Table(
            all.Take(MaxListed),
            one => one.UsedInFit ? null : BlockRow.Alert,
            ("Quantity", one => one.Name),
            (Phrases.InUnit("Result", answer.Unit), one => one.Result.Text()),
            (first.IntervalName(), one => one.Result.Ends()),
            ("Sources", one => Invariant($"{one.Count}")),
            ("χ²", one => one.Consistency is { } test ? Numbers.Fixed(test.ChiSquare, 2) : null),
            ("Note", one => one.UsedInFit ? null : "left the fit")
        ) with
        {
            Topic = "quantities",
        };
        yield return Block.Note(
            $"Each result has its {first.UncertaintyKind()}.",
            all.Count > MaxListed
                ? Invariant($"These are the first {MaxListed} of {all.Count}. The CSV has all.")
                : null
        );
    }
}
