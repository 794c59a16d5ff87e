namespace CommonMean;

/// <summary>How each method's interval fared in simulation.</summary>
public sealed class CoverageReport
{
    internal CoverageReport(CoverageScenario[] scenarios, List<SkippedMethod> skipped, Warning[] warnings) =>
        (Scenarios, Skipped, Warnings) = (scenarios, skipped, warnings);

    /// <summary>One scenario for each τ.</summary>
    public IReadOnlyList<CoverageScenario> Scenarios { get; }

    /// <summary>The methods that were not simulated, and why.</summary>
    public IReadOnlyList<SkippedMethod> Skipped { get; }

    /// <summary>What was done to the set before it was simulated, such as rejection.</summary>
    public IReadOnlyList<Warning> Warnings { get; }
}

/// <summary>The trials at one size of hidden scatter.</summary>
public sealed class CoverageScenario
{
    internal CoverageScenario(double tau, MethodCoverage[] methods) => (Tau, Methods) = (tau, methods);

    /// <summary>The standard deviation of the hidden scatter.</summary>
    public double Tau { get; }

    /// <summary>The methods, in the order asked for.</summary>
    public IReadOnlyList<MethodCoverage> Methods { get; }
}

/// <summary>One method's record over the trials of a scenario.</summary>
public sealed class MethodCoverage
{
    internal MethodCoverage(Method method) => Method = method;

    /// <summary>The method.</summary>
    public Method Method { get; }

    /// <summary>The share of trials whose interval held the true value.</summary>
    public double Coverage { get; internal init; }

    /// <summary>The binomial standard error of that share.</summary>
    public double StandardError { get; internal init; }

    /// <summary>
    /// The share of trials in which value ± k·u held it, if <see cref="CoverageOptions.Expand"/> is set.
    /// </summary>
    public double? ExpandedCoverage { get; internal init; }

    /// <summary>The median half-width of the interval.</summary>
    public double MedianHalfWidth { get; internal init; }

    /// <summary>The root mean square distance of the estimate from the true value.</summary>
    public double RmsError { get; internal init; }

    /// <summary>The root mean square of the standard uncertainty that the method reported.</summary>
    public double RmsUncertainty { get; internal init; }
}
