namespace CommonMean.Application.Sets;

/// <summary>The options that every route with a set takes.</summary>
internal abstract record SetOptionsRequest
{
    /// <summary>The level of the chi-square test: the paper's Q, up to which a set counts as consistent.</summary>
    public abstract double ConsistencyLevel { get; set; }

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

    /// <summary>Takes the level that a file asks for, if these options have one that the caller has not set.</summary>
    public virtual void DefaultConfidenceLevelTo(double level) { }

    /// <summary>A copy without unweighted, transform and reject.</summary>
    public SetOptionsRequest WithoutChangesToSet() => this with { Unweighted = false, Transform = null, Reject = null };

    /// <summary>The options that a validated request stands for.</summary>
    public SetOptions ToSetOptions() =>
        new()
        {
            Unweighted = Unweighted,
            Transform = WireJson.Parse<Transform>(Transform) ?? SetOptions.Default.Transform,
            Reject = WireJson.Parse<RejectionCriterion>(Reject),
            ConsistencyLevel = ConsistencyLevel,
        };
}
