using CommonMean.Series.Input;

namespace CommonMean;

/// <summary>
/// Independent measurements of many quantities, such as epochs or objects, by several sources. They are held as
/// columns. A quantity that is a number or an ISO 8601 date matches by its value, and any other by its text.
/// </summary>
public sealed class MeasurementSeries
{
    internal MeasurementSeries(SeriesColumns columns, Sources sources, Quantities quantities, Grouping grouping) =>
        (Columns, Sources, Quantities, Grouping) = (columns, sources, quantities, grouping);

    /// <summary>The number of included measurements.</summary>
    public int Count => Grouping.Count;

    internal SeriesColumns Columns { get; }

    internal Sources Sources { get; }

    internal Quantities Quantities { get; }

    internal Grouping Grouping { get; }

    /// <summary>
    /// Checks the measurements as a whole. Each needs a <see cref="Measurement.Quantity"/>, and its source as its
    /// <see cref="Measurement.Label"/>.
    /// </summary>
    public static Outcome<MeasurementSeries> Create(
        IEnumerable<Measurement> measurements,
        CancellationToken cancellation = default
    ) => SeriesAssembly.Assemble(SeriesColumns.Of([.. measurements]), cancellation);

    /// <summary>The same from four columns, with no object for each measurement. The columns are copied.</summary>
    /// <exception cref="ArgumentException">The columns differ in length.</exception>
    public static Outcome<MeasurementSeries> FromColumns(
        ReadOnlySpan<string> quantities,
        ReadOnlySpan<string> labels,
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> uncertainties,
        CancellationToken cancellation = default
    )
    {
        if (quantities.Length != values.Length || labels.Length != values.Length)
            throw new ArgumentException("Give a quantity and a label for each value.", nameof(values));
        if (uncertainties.Length != values.Length)
            throw new ArgumentException("Give an uncertainty for each value.", nameof(uncertainties));
        var columns = new SeriesColumns(
            NumberedTexts.Of(quantities),
            NumberedTexts.Of(labels),
            values.ToArray(),
            uncertainties.ToArray()
        );
        return SeriesAssembly.Assemble(columns, cancellation);
    }
}
