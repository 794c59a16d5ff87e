namespace CommonMean;

/// <summary>Whether subgroups of measurements agree, and by how much they differ.</summary>
public sealed class SubgroupReport : LinearReport
{
    internal SubgroupReport(EstimatedValue overall, Consistency between) => (Overall, Between) = (overall, between);

    /// <summary>The common mean of all included measurements.</summary>
    public EstimatedValue Overall { get; }

    /// <summary>The subgroups that have included measurements, in order of first appearance.</summary>
    public IReadOnlyList<Subgroup> Subgroups { get; internal init; } = [];

    /// <summary>The chi-square test of the differences between the subgroups.</summary>
    public Consistency Between { get; }

    /// <summary>The chi-square test of the scatter within them. Null if each has one measurement.</summary>
    public Consistency? Within { get; internal init; }

    /// <summary>Each method's test that all subgroups agree.</summary>
    public IReadOnlyList<MethodTest> Tests { get; internal init; } = [];

    /// <summary>Every pair, from the joint fit. Empty past <see cref="Limits.MaxComparedSubgroups"/>.</summary>
    public IReadOnlyList<SubgroupDifference> Differences { get; internal init; } = [];
}

/// <summary>One subgroup, analysed as if it were alone.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Count">The number of its included measurements.</param>
/// <param name="Consistency">Its chi-square test. Null for a single measurement.</param>
/// <param name="Mean">Its common mean. The result is <c>classical</c> where the headline does not apply.</param>
public sealed record Subgroup(string Name, int Count, Consistency? Consistency, EstimatedValue Mean);

/// <summary>One subgroup less another.</summary>
/// <param name="First">The name of the one.</param>
/// <param name="Second">The name of the other.</param>
/// <param name="Difference">The difference; for a set of logarithms, the logarithm of the ratio.</param>
public sealed record SubgroupDifference(string First, string Second, EstimatedValue Difference);
