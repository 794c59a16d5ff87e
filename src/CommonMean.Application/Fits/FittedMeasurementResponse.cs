using CommonMean.Application.Sets;

namespace CommonMean.Application.Fits;

/// <summary>
/// How one measurement stands to the classical fit. An excluded one has no figures if the fit says nothing about it.
/// </summary>
internal sealed class FittedMeasurementResponse(FittedMeasurement fit, int index, Places places)
{
    /// <summary>Its label, as sent.</summary>
    public string? Label => fit.Measurement.Label;

    /// <summary>Its subgroup, as sent.</summary>
    public string? Subgroup => fit.Measurement.Subgroup;

    /// <summary>Its covariate, or the Modified Julian Date of its date.</summary>
    public double? Covariate =>
        fit.Measurement.Date is { } date ? ModifiedJulianDate.Of(date) : fit.Measurement.Covariate;

    /// <summary>Its date, in UTC.</summary>
    public string? Date => IsoDates.TextOf(fit.Measurement.Date);

    /// <summary>Its quantity, as sent.</summary>
    public string? Quantity => fit.Measurement.Quantity;

    /// <summary>Its terms, as sent.</summary>
    public IReadOnlyDictionary<string, double>? Terms => fit.Measurement.Terms;

    /// <summary>Its value.</summary>
    public double Value => fit.Measurement.Value;

    /// <summary>The value with more digits, where the fit needs them.</summary>
    public string? ExactValue => fit.ExactValue?.ToString();

    /// <summary>Its standard uncertainty; the mean of the two sides if they differ.</summary>
    public double Uncertainty => fit.Measurement.Uncertainty;

    /// <summary>Whether it entered the fit.</summary>
    public bool Included => fit.Measurement.Included;

    /// <summary>The value that the fit gives for it.</summary>
    public double? Fitted => fit.Fitted;

    /// <summary>The fitted value with more digits, where a double cannot hold them.</summary>
    public string? ExactFitted => fit.ExactFitted?.ToString();

    /// <summary>The measured less the fitted value; with transform log, the logarithm of their ratio.</summary>
    public double? Residual => fit.Residual;

    /// <summary>The standard uncertainty of the residual. It is 0 where no other measurement checks this one.</summary>
    public double? ResidualUncertainty => fit.ResidualUncertainty;

    /// <summary>The residual over its uncertainty. Absent where that is 0.</summary>
    public double? NormalizedResidual => fit.NormalizedResidual;

    /// <summary>Whether the residual is too large at the consistency level. Flagging removes nothing.</summary>
    public bool Outlier => fit.IsOutlier;

    /// <summary>Its id, as sent.</summary>
    public string? Id => fit.Measurement.Id;

    /// <summary>Its row in the file, from 1.</summary>
    public int? Row { get; } = places.RowOf(index);

    /// <summary>The name of that file, if the set came from several.</summary>
    public string? File { get; } = places.FileOf(index);
}
