using CommonMean.Series.Results;

namespace CommonMean;

/// <summary>What the quantities of a series are.</summary>
public enum QuantityKind
{
    /// <summary>Names, or a mixture of kinds.</summary>
    Name,

    /// <summary>Numbers, all of them.</summary>
    Number,

    /// <summary>ISO 8601 dates or times, all of them.</summary>
    Date,
}

/// <summary>A combined series, with each source's offset and factor.</summary>
public sealed class SeriesReport
{
    internal SeriesReport() { }

    /// <summary>The sources that have an included measurement, in order of first appearance.</summary>
    public IReadOnlyList<SeriesSource> Sources { get; internal init; } = [];

    /// <summary>The quantities that have an included measurement, in order of first appearance.</summary>
    public IReadOnlyList<SeriesQuantity> Quantities { get; internal init; } = [];

    /// <summary>What they are.</summary>
    public QuantityKind QuantityKind { get; internal init; }

    /// <summary>
    /// Every measurement, in the order given. Empty without <see cref="AnalysisOptions.PerMeasurement"/>.
    /// </summary>
    public IReadOnlyList<SeriesMeasurement> Measurements { get; internal init; } = [];

    /// <summary>What a reader should know before quoting the results.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init; } = [];
}

/// <summary>One source of a series, such as an analysis centre.</summary>
public sealed class SeriesSource
{
    internal SeriesSource(string label) => Label = label;

    /// <summary>Its label.</summary>
    public string Label { get; }

    /// <summary>The number of its included measurements.</summary>
    public int Count { get; internal init; }

    /// <summary>What is subtracted from its values.</summary>
    public double Offset { get; internal init; }

    /// <summary>The standard uncertainty of the offset.</summary>
    public double OffsetUncertainty { get; internal init; }

    /// <summary>The factor on its uncertainties.</summary>
    public double Scale { get; internal init; }

    /// <summary>False if the factor is 1 because none was asked for, or because too few quantities are shared.</summary>
    public bool IsScaleFitted { get; internal init; }

    /// <summary>
    /// The weighted RMS of its residuals, over the quantities in the fit that have two sources or more. Null if there
    /// are none.
    /// </summary>
    public double? Wrms { get; internal init; }
}

/// <summary>
/// One quantity of a series. The report holds numbers only, and makes each object when it is asked for.
/// </summary>
public readonly struct SeriesQuantity
{
    private readonly QuantityMeans means;
    private readonly int index;

    internal SeriesQuantity(QuantityMeans means, int index) => (this.means, this.index) = (means, index);

    /// <summary>Its name, as it was first spelt.</summary>
    public string Name => Series.Quantities.NameOf(index);

    /// <summary>
    /// Its place on an axis, by <see cref="SeriesReport.QuantityKind"/>: its number, its
    /// <see cref="ModifiedJulianDate"/>, or for names its place in the list, from 1.
    /// </summary>
    public double Position => Series.Quantities.PositionOf(index);

    /// <summary>The number of sources that have it.</summary>
    public int Count => Series.Grouping[index].Length;

    /// <summary>
    /// The common mean of the corrected values, with the uncertainty of the offsets. With one source it is classical.
    /// </summary>
    public Estimate Result => means.ResultOf(index);

    /// <summary>The chi-square test of the corrected values. Null with one source.</summary>
    public Consistency? Consistency => means.ConsistencyOf(index);

    /// <summary>False if it disagrees too much to count for the offsets and factors. It is still combined.</summary>
    public bool UsedInFit => !means.Corrected.LeftOut[index];

    /// <summary>The source with the largest normalised residual. Null unless there are three sources or more.</summary>
    public SeriesSource? FarthestSource => means.Corrected.FarthestSourceOf(index);

    private MeasurementSeries Series => means.Corrected.Series;
}

/// <summary>How one measurement of a series stands to the weighted mean of its quantity.</summary>
/// <remarks>A member is null where all measurements of its source, or of its quantity, are excluded.</remarks>
public readonly struct SeriesMeasurement
{
    private readonly SeriesResiduals residuals;
    private readonly int index;

    internal SeriesMeasurement(SeriesResiduals residuals, int index) =>
        (this.residuals, this.index) = (residuals, index);

    /// <summary>Its source.</summary>
    public SeriesSource? Source => Corrected.SourceOf(index);

    /// <summary>Its quantity.</summary>
    public SeriesQuantity? Quantity =>
        Corrected.Series.Quantities.Of(index) is >= 0 and var quantity ? new(residuals.Means, quantity) : null;

    /// <summary>Its stated value, if its quantity needs digits of it that a double does not have.</summary>
    public ExactNumber? ExactValue => Corrected.StatedDigitsOf(index);

    /// <summary>Its value less its source's offset, with further digits where a double cannot hold them.</summary>
    public ExactNumber? CorrectedValue => Corrected.ValueOf(index);

    /// <summary>Its uncertainty times its source's factor.</summary>
    public double? ScaledUncertainty => Corrected.Series.Columns.Uncertainties[index] * Source?.Scale;

    /// <summary>Its share of its quantity's weight: 0 if excluded.</summary>
    public double Weight => residuals[index].Share;

    /// <summary>Its corrected value less the weighted mean.</summary>
    public double? Residual => Known(residuals[index].Residual);

    /// <summary>The residual in its own standard deviations. Null where it alone fixes the mean.</summary>
    public double? NormalizedResidual => Known(residuals[index].Normalized);

    /// <summary>Whether that is too large at the consistency level, as for its quantity alone.</summary>
    public bool IsOutlier => residuals.IsOutlier(index);

    private CorrectedSeries Corrected => residuals.Means.Corrected;

    private static double? Known(double figure) => double.IsNaN(figure) ? null : figure;
}
