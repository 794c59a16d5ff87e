using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using CommonMean.Api.Hosting;
using CommonMean.Api.Sets;
using FluentValidation;

namespace CommonMean.Api.Outliers;

/// <summary>Measurements to search for outliers.</summary>
internal sealed class OutliersRequest : SetRequest
{
    /// <summary>The level of the tests.</summary>
    public OutliersOptionsRequest? Options { get; set; }

    public OutlierOptions ToOptions() =>
        Options?.ConsistencyLevel is { } level ? new() { ConsistencyLevel = level } : new();
}

/// <summary>The level of the tests.</summary>
internal sealed class OutliersOptionsRequest
{
    /// <summary>The level of the chi-square tests and of the residual criterion.</summary>
    [Range(Limits.MinLevel, Limits.MaxLevel)]
    [DefaultValue(0.99)]
    public double? ConsistencyLevel { get; set; }
}

internal sealed class OutliersValidator : SetValidator<OutliersRequest>
{
    public OutliersValidator(LimitSettings limits)
        : base(limits)
    {
        var rules = new InlineValidator<OutliersOptionsRequest>();
        rules.Check(options => options.ConsistencyLevel, Rules.LevelFault);
        this.CheckOptions(request => request.Options, rules);
    }
}
