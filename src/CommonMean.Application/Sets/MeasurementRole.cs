namespace CommonMean.Application.Sets;

/// <summary>What a question needs of every measurement beside its value. A table is searched for such a column.</summary>
internal enum MeasurementRole
{
    None,
    Subgroup,

    /// <summary>A covariate or a date.</summary>
    Covariate,

    /// <summary>A quantity or terms.</summary>
    Quantity,

    /// <summary>A label that names its source, and a quantity.</summary>
    SourceAndQuantity,
}
