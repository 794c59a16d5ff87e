namespace CommonMean.Application.Questions.Series;

/// <summary>
/// How one measurement stands to the weighted mean of its quantity. A figure is absent where all measurements of its
/// source, or of its quantity, are excluded.
/// </summary>
internal sealed class SeriesMeasurementResponse(SeriesMeasurement result, int index, CheckedInput input)
{
    private readonly ExactNumber? corrected = result.CorrectedValue;

    /// <summary>Its quantity, as the list of quantities names it.</summary>
    public string Quantity => result.Quantity?.Name ?? Stated.Quantity!.Trim();

    /// <summary>Its source.</summary>
    public string Label => Stated.Label!.Trim();

    /// <summary>Its value.</summary>
    public double Value => Stated.Value;

    /// <summary>Its value as written, where its quantity needs digits that a double does not have.</summary>
    public string? ExactValue => result.ExactValue?.ToString();

    /// <summary>Its standard uncertainty, or the mean of two different sides.</summary>
    public double Uncertainty => Stated.Uncertainty;

    /// <summary>Whether it entered the fit and the results.</summary>
    public bool Included => Stated.Included;

    /// <summary>Its value less its source's offset.</summary>
    public double? CorrectedValue => corrected?.ToDouble();

    /// <summary>The same with more digits, where a double cannot hold it to 1e-3 of its uncertainty.</summary>
    public string? ExactCorrectedValue => corrected is { IsWritten: true } digits ? digits.ToString() : null;

    /// <summary>Its uncertainty times its source's factor.</summary>
    public double? ScaledUncertainty => result.ScaledUncertainty;

    /// <summary>Its share of its quantity's weight: 0 if excluded.</summary>
    public double Weight => result.Weight;

    /// <summary>Its corrected value less the weighted mean.</summary>
    public double? Residual => result.Residual;

    /// <summary>The residual in its own standard deviations. Absent where it alone fixes the mean.</summary>
    public double? NormalizedResidual => result.NormalizedResidual;

    /// <summary>
    /// Whether that is too large at the consistency level, for its quantity. Flagging removes nothing.
    /// </summary>
    public bool Outlier => result.IsOutlier;

    /// <summary>Its id, as sent.</summary>
    public string? Id => input.Places.IdOf(index);

    /// <summary>Its row in the file, from 1.</summary>
    public int? Row => input.Places.RowOf(index);

    /// <summary>The name of that file, if the set came from several.</summary>
    public string? File => input.Places.FileOf(index);

    private Measurement Stated => field ??= input.Measurements[index];

    /// <summary>Its quantity's figures.</summary>
    public SeriesQuantity? Combined() => result.Quantity;
}
