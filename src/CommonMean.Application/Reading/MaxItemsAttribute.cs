namespace CommonMean.Application.Reading;

/// <summary>What the items of a list also count towards.</summary>
internal enum Tally
{
    None,

    /// <summary>The measurements of all sets in a request.</summary>
    Measurements,

    /// <summary>The components and readings of all measurements in a request.</summary>
    Parts,
}

/// <summary>
/// The most items of a list. Every list in a request has one, since a body of nothing but {} would otherwise fill memory
/// many times over before any rule could run.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal class MaxItemsAttribute(int count, Tally tally = Tally.None) : Attribute
{
    /// <summary>For a list among the options.</summary>
    public const int OfOption = 100;

    public Tally Tally => tally;

    /// <summary>For a list of sets: the most measurements in all of them, and what to say about more.</summary>
    public virtual (int Count, string Message)? MeasurementsInAll => null;

    public virtual int Under(InputLimits limits) => count;
}

/// <summary>As many items as a set may have measurements.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class MaxMeasurementsAttribute() : MaxItemsAttribute(0, Tally.Measurements)
{
    public override int Under(InputLimits limits) => limits.Measurements;
}

/// <summary>As many rows and columns as a set with correlations may have measurements.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class MaxCorrelatedAttribute() : MaxItemsAttribute(0)
{
    public override int Under(InputLimits limits) => limits.CorrelatedMeasurements;
}
