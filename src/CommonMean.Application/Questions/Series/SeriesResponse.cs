using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Series;

/// <summary>A combined series, with each source's offset and factor.</summary>
/// <remarks>Its lists make each entry as it is written.</remarks>
internal sealed record SeriesResponse : ILongAnswer
{
    private readonly CheckedSeries input;
    private readonly SeriesReport report;

    public SeriesResponse(CheckedSeries input, SeriesReport report, bool isSorted, bool listsMeasurements)
    {
        (this.input, this.report) = (input, report);
        Sources = [.. report.Sources.Select(SeriesSourceResponse.Of)];
        Warnings = input.Places.WarningsWith(report.Warnings);
        Quantities = isSorted ? SortedQuantities() : report.Quantities.SelectLazily(Describe);
        Measurements = listsMeasurements ? EachMeasurement() : null;
    }

    /// <summary>The set's name, as sent.</summary>
    public string? Name => input.Request.Name;

    /// <summary>The set's unit, as sent.</summary>
    public string? Unit => input.Request.Unit;

    /// <summary>The number of included measurements.</summary>
    public int Count => input.Series.Count;

    /// <summary>The sources that have an included measurement, in order of first appearance.</summary>
    public SeriesSourceResponse[] Sources { get; }

    /// <summary>What a reader should know before quoting the results.</summary>
    public IReadOnlyList<WarningResponse> Warnings { get; }

    /// <summary>The quantities that have an included measurement, in order of first appearance unless sorted.</summary>
    public IReadOnlyList<SeriesQuantityResponse> Quantities { get; private init; }

    /// <summary>Each measurement in request order, excluded ones too. Absent without perMeasurement.</summary>
    public IReadOnlyList<SeriesMeasurementResponse>? Measurements { get; private init; }

    bool ILongAnswer.IsLong => input.Measurements.Count > ILongAnswer.PieceLength;

    bool ILongAnswer.MayHaveDigits => input.Series.Grouping.AnyNeedsDigits;

    IEnumerable<(string Name, IReadOnlyList<object> Entries)> ILongAnswer.Lists =>
        Measurements is null
            ? [("quantities", Quantities)]
            : [("quantities", Quantities), ("measurements", Measurements)];

    object ILongAnswer.WithoutLists() => this with { Quantities = null!, Measurements = null };

    /// <summary>The library's figures, for a figure that needs a few of each of a million measurements.</summary>
    public SeriesReport Report() => report;

    /// <summary>The measurements, also where only an output has asked for them.</summary>
    public IReadOnlyList<SeriesMeasurementResponse> EachMeasurement() =>
        report.Measurements.SelectLazily((one, index) => new SeriesMeasurementResponse(one, index, input));

    /// <summary>The quantities by their number or date, or else by name.</summary>
    public IReadOnlyList<SeriesQuantityResponse> SortedQuantities()
    {
        var sorted =
            report.QuantityKind == QuantityKind.Name
                ? report.Quantities.OrderBy(one => one.Name, StringComparer.Ordinal)
                : report.Quantities.OrderBy(one => one.Position);
        return sorted.ToArray().SelectLazily(Describe);
    }

    private SeriesQuantityResponse Describe(SeriesQuantity quantity, int _) => new(quantity, input.Places);
}

/// <summary>One source of a series, such as an analysis centre.</summary>
/// <param name="Label">Its label.</param>
/// <param name="Count">The number of its included measurements.</param>
/// <param name="Offset">What is subtracted from its values.</param>
/// <param name="OffsetUncertainty">The standard uncertainty of the offset.</param>
/// <param name="Scale">The factor on its uncertainties.</param>
/// <param name="Wrms">
/// The weighted RMS of its residuals, over the quantities in the fit that have two sources or more. Absent if there
/// are none.
/// </param>
internal sealed record SeriesSourceResponse(
    string Label,
    int Count,
    double Offset,
    double OffsetUncertainty,
    double Scale,
    double? Wrms
)
{
    public static SeriesSourceResponse Of(SeriesSource source) =>
        new(source.Label, source.Count, source.Offset, source.OffsetUncertainty, source.Scale, source.Wrms);
}

/// <summary>One quantity of a series, such as an epoch.</summary>
internal sealed class SeriesQuantityResponse(SeriesQuantity quantity, Places places)
{
    /// <summary>Its name, as it was first spelt.</summary>
    public string Name => quantity.Name;

    /// <summary>The number of sources that have it.</summary>
    public int Count => quantity.Count;

    /// <summary>The common mean of the corrected values, with the uncertainty of the offsets.</summary>
    public EstimateResponse Result { get; } = EstimateResponse.Of(quantity.Result, places);

    /// <summary>The chi-square test of the corrected values. Absent with one source.</summary>
    public ConsistencyResponse? Consistency { get; } =
        quantity.Consistency is { } test ? ConsistencyResponse.Of(test) : null;

    /// <summary>False if it disagrees too much to count for the offsets and factors. It is still combined.</summary>
    public bool UsedInFit => quantity.UsedInFit;
}
