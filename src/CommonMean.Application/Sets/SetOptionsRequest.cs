using System.Reflection;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Sets;

/// <summary>The options that every question takes. A member that was not given is null.</summary>
internal abstract record SetOptionsRequest
{
    /// <summary>The level of the chi-square test: the paper's Q, up to which a set counts as consistent.</summary>
    public abstract double? ConsistencyLevel { get; set; }

    /// <summary>
    /// True takes values with no uncertainty. Methods that need one are skipped, and the default headline is median.
    /// </summary>
    public bool Unweighted { get; set; }

    /// <summary>
    /// log pools the logarithms of positive values. Values and intervals are given back as exp, and u as value·u;
    /// differences, tau and other details stay natural logarithms.
    /// </summary>
    public string? Transform { get; set; }

    /// <summary>An outlier criterion. What it flags is excluded, marked rejected, and named in a warning.</summary>
    public string? Reject { get; set; }

    /// <summary>A coverage factor k. Each estimate then also has its uncertainty times k, as expanded.</summary>
    public double? Expand { get; set; }

    /// <summary>
    /// The period of values that are angles or phases, such as 360. Estimates lie from 0 up to it, or within half of it
    /// from 0 if a value is negative.
    /// </summary>
    public double? Period { get; set; }

    /// <summary>Takes the level that a file asks for, if these options have one that the caller has not set.</summary>
    public virtual void DefaultConfidenceLevelTo(double level) { }

    /// <summary>Whether it has an option that changes which set this is.</summary>
    public bool ChangesSet() => Unweighted || Transform is not null || Reject is not null || Period is not null;

    /// <summary>Takes those options from the others. Without others, it has none of them.</summary>
    public void TakeSetFrom(SetOptionsRequest? others) =>
        (Unweighted, Transform, Reject, Period) = (
            others?.Unweighted ?? false,
            others?.Transform,
            others?.Reject,
            others?.Period
        );

    /// <summary>The number or truth that stands for a member that is not given. The library states it.</summary>
    public object? DefaultOf(PropertyInfo member)
    {
        var values = DefaultSources().Select(source => source.GetType().GetProperty(member.Name)?.GetValue(source));
        return values.FirstOrDefault(value => value?.GetType().IsPrimitive == true);
    }

    /// <summary>The options that a validated request stands for.</summary>
    public SetOptions ToSetOptions()
    {
        if (!ChangesSet() && ConsistencyLevel is null)
            return SetOptions.Default;
        return new()
        {
            Unweighted = Unweighted,
            Transform = WireJson.Parse<Transform>(Transform) ?? SetOptions.Default.Transform,
            Reject = WireJson.Parse<RejectionCriterion>(Reject),
            Period = Period,
            ConsistencyLevel = ConsistencyLevel ?? SetOptions.Default.ConsistencyLevel,
        };
    }

    /// <summary>The library's options for this question, with nothing set.</summary>
    protected abstract object LibraryDefaults();

    /// <summary>The objects that state defaults. The first that has a member counts.</summary>
    protected virtual object[] DefaultSources() => [LibraryDefaults(), SetOptions.Default];
}

internal abstract class SetOptionsValidator<TOptions> : RequestValidator<TOptions>
    where TOptions : SetOptionsRequest
{
    protected SetOptionsValidator()
    {
        RuleFor(options => options.ConsistencyLevel).Level();
        RuleFor(options => options.Transform).OneOf(WireJson.NamesOf<Transform>());
        RuleFor(options => options.Reject).OneOf(WireJson.NamesOf<RejectionCriterion>());
        RuleFor(options => options.Period).Positive().Within(Limits.MinUncertainty, Limits.MaxMagnitude);
        RuleFor(options => options.Expand).Within(Limits.MinCoverageFactor, Limits.MaxCoverageFactor);
    }
}
