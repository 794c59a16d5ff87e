using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Proficiency;

/// <summary>The results of a proficiency test. Their uncertainties are optional.</summary>
internal sealed class ProficiencyRequest : SetRequest
{
    /// <summary>What the results are scored against.</summary>
    public ProficiencyOptionsRequest? Options { get; set; }

    public override SetOptionsRequest? CommonOptions() => Options;

    public override SetOptionsRequest OwnOptions() => Options ??= new();

    public override bool MayLackUncertainties() => true;

    public ProficiencyOptions ToOptions() => (Options ?? new()).ToOptions();
}

/// <summary>
/// What the results are scored against. What is left out comes from Algorithm A of the included values.
/// </summary>
internal sealed record ProficiencyOptionsRequest : SetOptionsRequest
{
    /// <summary>The assigned value X.</summary>
    public ExactNumber? AssignedValue { get; set; }

    /// <summary>The standard uncertainty of X, which may be 0. Required beside assignedValue.</summary>
    public double? AssignedUncertainty { get; set; }

    /// <summary>
    /// The standard deviation for proficiency assessment. With transform log, that of the natural logarithms.
    /// </summary>
    public double? Sigma { get; set; }

    /// <summary>The level of the test that reject makes.</summary>
    public override double ConsistencyLevel { get; set; } = SetOptions.Default.ConsistencyLevel;

    public ProficiencyOptions ToOptions() =>
        new()
        {
            AssignedValue = AssignedValue,
            AssignedUncertainty = AssignedUncertainty,
            Sigma = Sigma,
        };
}
