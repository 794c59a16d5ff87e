using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Outliers;

/// <summary>Measurements to search for outliers.</summary>
internal sealed class OutliersRequest : SetRequest<OutliersOptionsRequest>;

/// <summary>The level of the tests.</summary>
internal sealed record OutliersOptionsRequest : SetOptionsRequest
{
    private static readonly OutlierOptions Defaults = new();

    /// <summary>The level of the chi-square tests and of the residual criterion.</summary>
    public override double? ConsistencyLevel { get; set; }

    public OutlierOptions ToOptions() =>
        new() { ConsistencyLevel = ConsistencyLevel ?? Defaults.ConsistencyLevel, Expand = Expand };

    protected override object LibraryDefaults() => Defaults;
}

internal sealed class OutliersOptionsValidator : SetOptionsValidator<OutliersOptionsRequest>;
