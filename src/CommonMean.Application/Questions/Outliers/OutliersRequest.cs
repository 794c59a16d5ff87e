using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Outliers;

/// <summary>Measurements to search for outliers.</summary>
internal sealed class OutliersRequest : SetRequest
{
    /// <summary>The level of the tests.</summary>
    public OutliersOptionsRequest? Options { get; set; }

    public override SetOptionsRequest? CommonOptions() => Options;

    public override SetOptionsRequest OwnOptions() => Options ??= new();

    public OutlierOptions ToOptions() => (Options ?? new()).ToOptions();
}

/// <summary>The level of the tests.</summary>
internal sealed record OutliersOptionsRequest : SetOptionsRequest
{
    private static readonly OutlierOptions Defaults = new();

    /// <summary>The level of the chi-square tests and of the residual criterion.</summary>
    public override double ConsistencyLevel { get; set; } = Defaults.ConsistencyLevel;

    public OutlierOptions ToOptions() => new() { ConsistencyLevel = ConsistencyLevel, Expand = Expand };
}
