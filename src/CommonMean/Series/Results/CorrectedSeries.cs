using CommonMean.Reporting;
using CommonMean.Series.Fitting;
using CommonMean.Series.Input;

namespace CommonMean.Series.Results;

/// <summary>A series with its final offsets and factors: x − b ± f·s, in the user's unit.</summary>
internal sealed class CorrectedSeries
{
    private readonly Grouping grouping;
    private readonly SeriesColumns columns;

    public CorrectedSeries(MeasurementSeries series, FitRound last)
    {
        (Series, Fit, LeftOut) = (series, last.Fit, last.Model.LeftOut);
        (grouping, columns) = (series.Grouping, series.Columns);
        Sources = [.. series.Sources.Labels.Select((label, source) => Describe(label, source, last.Factors))];
    }

    public MeasurementSeries Series { get; }

    public SourceFit Fit { get; }

    /// <inheritdoc cref="SeriesModel.LeftOut"/>
    public bool[] LeftOut { get; }

    public SeriesSource[] Sources { get; }

    public WeightedQuantity NewWeightedQuantity() => new(grouping, Fit.Offsets.Values, Fit.Variances);

    public SeriesSource? SourceOf(int index) => Series.Sources.Of(index) is >= 0 and var j ? Sources[j] : null;

    /// <inheritdoc cref="SeriesQuantity.FarthestSource"/>
    public SeriesSource? FarthestSourceOf(int quantity)
    {
        var weighted = NewWeightedQuantity();
        weighted.Load(quantity);
        return weighted.FarthestSource() is { } source ? Sources[source] : null;
    }

    /// <inheritdoc cref="SeriesMeasurement.ExactValue"/>
    public ExactNumber? StatedDigitsOf(int index) =>
        NeedsDigits(index) && columns.ExactValue(index) is var stated && stated.HasMoreDigitsThanDouble()
            ? stated
            : (ExactNumber?)null;

    /// <inheritdoc cref="SeriesMeasurement.CorrectedValue"/>
    public ExactNumber? ValueOf(int index)
    {
        if (SourceOf(index) is not { } source)
            return null;
        var (value, uncertainty) = (columns.Values[index] - source.Offset, columns.Uncertainties[index]);
        if (Restored.IsHeld(value, uncertainty) || !NeedsDigits(index))
            return value;
        var corrected = FrameAt(index).Restore(-source.Offset);
        return corrected.ExactBeside(uncertainty) ?? corrected.Value;
    }

    /// <summary>The way back from the values of <see cref="MeasurementsOf"/> to the user's.</summary>
    public Frame FrameOf(int quantity) =>
        grouping.NeedsDigits(quantity) ? FrameAt(grouping[quantity][0].Index) : Frame.Of(null, isLogarithmic: false);

    /// <summary>The stated value from which a quantity's distances count, in its frame.</summary>
    public double AnchorOf(int quantity) =>
        grouping.NeedsDigits(quantity) ? 0 : columns.Values[grouping[quantity][0].Index];

    /// <summary>The corrected measurements of a quantity, as a method sees them.</summary>
    public Measurement[] MeasurementsOf(int quantity)
    {
        var members = grouping[quantity];
        var needsDigits = grouping.NeedsDigits(quantity);
        var measurements = new Measurement[members.Length];
        for (var i = 0; i < members.Length; i++)
        {
            var (distance, _, index, source) = members[i];
            var value = (needsDigits ? distance * grouping.Unit : columns.Values[index]) - Sources[source].Offset;
            var scale = Sources[source].Scale;
            measurements[i] = columns.Whole?[index] is { } whole
                ? whole with
                {
                    ExactValue = value,
                    UncertaintyPlus = scale * whole.UncertaintyPlus,
                    UncertaintyMinus = scale * whole.UncertaintyMinus,
                }
                : new(value, scale * columns.Uncertainties[index]);
        }

        return measurements;
    }

    private bool NeedsDigits(int index) =>
        Series.Quantities.Of(index) is >= 0 and var quantity && grouping.NeedsDigits(quantity);

    private Frame FrameAt(int index) => Frame.Of(columns.ExactValue(index).ToDecimal(), isLogarithmic: false);

    private SeriesSource Describe(string label, int source, Factors? factors)
    {
        var sums = Fit.Sums[source];
        return new(label)
        {
            Count = Series.Sources.Counts[source],
            Offset = Fit.Offsets.Values[source] * grouping.Unit,
            OffsetUncertainty = Math.Sqrt(Fit.Offsets.Covariance[source][source]) * grouping.Unit,
            Scale = Math.Sqrt(Fit.Variances[source]),
            IsScaleFitted = factors is not null && !factors.WithoutFactor.Contains(source),
            Wrms = sums.Count == 0 ? null : Math.Sqrt(sums.Squares / sums.Weight) * grouping.Unit,
        };
    }
}
