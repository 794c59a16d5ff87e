using CommonMean.Application.Sets;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Questions.Proficiency;

/// <summary>The results of a proficiency test. Their uncertainties are optional.</summary>
internal sealed class ProficiencyRequest : SetRequest<ProficiencyOptionsRequest>
{
    public override bool MayLackUncertainties() => true;
}

/// <summary>What the results are scored against. What is left out comes from the included values.</summary>
internal sealed record ProficiencyOptionsRequest : SetOptionsRequest
{
    private static readonly ProficiencyOptions Defaults = new();

    /// <summary>The robust method that gives what is left out. The default is algorithmA.</summary>
    public string? Method { get; set; }

    /// <summary>The assigned value X.</summary>
    public ExactNumber? AssignedValue { get; set; }

    /// <summary>The standard uncertainty of X, which may be 0. Required beside assignedValue.</summary>
    public double? AssignedUncertainty { get; set; }

    /// <summary>
    /// The standard deviation for proficiency assessment. With transform log, that of the natural logarithms.
    /// </summary>
    public double? Sigma { get; set; }

    /// <summary>The level of the test that reject makes.</summary>
    public override double? ConsistencyLevel { get; set; }

    public ProficiencyOptions ToOptions() =>
        new()
        {
            Method = Method is null ? Defaults.Method : MethodCatalogue.Get(Method),
            AssignedValue = AssignedValue,
            AssignedUncertainty = AssignedUncertainty,
            Sigma = Sigma,
        };

    protected override object LibraryDefaults() => Defaults;
}

internal sealed class ProficiencyOptionsValidator : SetOptionsValidator<ProficiencyOptionsRequest>
{
    public ProficiencyOptionsValidator()
    {
        RuleFor(options => options.Method).OneOf([.. ProficiencyOptions.Methods.Select(method => method.Id)]);
        RuleFor(options => options.AssignedValue).Magnitude();
        RuleFor(options => options.AssignedUncertainty).NotNegative().Within(0, Limits.MaxMagnitude);
        RuleFor(options => options.Sigma).Positive().Within(Limits.MinUncertainty, Limits.MaxMagnitude);
    }
}
