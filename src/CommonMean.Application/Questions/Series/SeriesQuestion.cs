using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Series.Input;

namespace CommonMean.Application.Questions.Series;

/// <summary>Measurements that form a series.</summary>
internal sealed record CheckedSeries(
    SetRequest Request,
    IReadOnlyList<Measurement> Measurements,
    Places Places,
    MeasurementSeries Series
) : CheckedInput(Request, Measurements, Places);

/// <summary>What is the combined series of several sources, each with its own offset and its own factor?</summary>
internal sealed class SeriesQuestion() : Question<SeriesRequest, SeriesResponse>("series")
{
    // Sorting by quantity is not counted as work. Up to here it takes well under a millisecond.
    private const int QuickToSort = 1_000;

    public override ReportPlace PlaceInReport => ReportPlace.InsteadOfMean;

    public override IEnumerable<string> SharedWithAnalysis =>
        [
            .. base.SharedWithAnalysis,
            nameof(SeriesOptionsRequest.ConfidenceLevel),
            nameof(SeriesOptionsRequest.SharedUncertainty),
            nameof(SeriesOptionsRequest.Rounding),
        ];

    public override MeasurementRole Needs(SetOptionsRequest options) => MeasurementRole.SourceAndQuantity;

    public override bool IsCostly(SetRequest request) => request.Count() > QuickToSort;

    public override void Follow(SetOptionsRequest section, Method? headline, IEnumerable<Method> methods)
    {
        if (headline is { IsSlow: false })
            ((SeriesOptionsRequest)section).Headline ??= headline.Id;
    }

    public override CheckedInput? Check(CheckedInput measured, Faults faults, CancellationToken cancellation)
    {
        RefuseCorrelations(measured.Request, faults);
        var columns = measured is CheckedColumns ofFile
            ? ColumnsOf(ofFile)
            : SeriesColumns.Of([.. measured.Measurements]);
        var series = faults.Take(SeriesAssembly.Assemble(columns, cancellation));
        return faults.Any ? null : new CheckedSeries(measured.Request, measured.Measurements, measured.Places, series!);
    }

    public override Answered? Answer(CheckedInput input, Detail detail, Faults faults, Work work)
    {
        var (request, series) = ((SeriesRequest)input.Request, (CheckedSeries)input);
        var asked = request.Options ?? new();
        var listsMeasurements = asked.PerMeasurement == true && detail != Detail.Summary;
        var options = asked.ToOptions(
            listsMeasurements || detail is Detail.EachMeasurement or Detail.Figure,
            work.Limit
        );
        if (faults.Take(EstimatorService.CombineSeries(series.Series, options, work.Cancellation)) is not { } report)
            return null;
        var answer = new SeriesResponse(series, report, asked.Sorted == true, listsMeasurements);
        return new Answered<SeriesRequest, SeriesResponse>(this, input, request, answer, work);
    }

    private static void RefuseCorrelations(SetRequest request, Faults faults)
    {
        var member = request switch
        {
            { Correlations: not null } => "correlations",
            { ComponentCorrelations.Count: > 0 } => "componentCorrelations",
            { CorrelationRules.Count: > 0 } => "correlationRules",
            { CorrelationPairs.Count: > 0 } => "correlationPairs",
            _ => null,
        };
        const string Message =
            "The measurements of a series are independent, but for each source's offset. Leave the correlations "
            + "out, or use an adjustment with a term for each offset.";
        if (member is not null)
            faults.Add(FaultCodes.UnsuitableSet, new Place(member), Message);
    }

    private static SeriesColumns ColumnsOf(CheckedColumns ofFile)
    {
        var rows = ofFile.Columns;
        var names = new ComputedList<string>(rows.Quantities.Count, number => rows.Quantities[number].ToString());
        NumberedTexts quantities = new(rows.QuantityNumbers, names);
        NumberedTexts labels = new(rows.LabelNumbers, rows.Labels);
        return rows is { IsPlain: true, Minus: null }
            ? new(quantities, labels, rows.Values, rows.Plus) { WrittenValues = index => rows[index].Exact }
            : SeriesColumns.Of(quantities, labels, ofFile.Measurements);
    }
}
