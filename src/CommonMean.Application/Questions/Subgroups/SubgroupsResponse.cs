using CommonMean.Application.Fits;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Subgroups;

/// <summary>Whether the subgroups agree, and by how much they differ.</summary>
internal sealed record SubgroupsResponse : FitResponse
{
    public SubgroupsResponse(CheckedSet input, SubgroupReport report)
        : base(input, report)
    {
        Overall = new(report.Overall, input.Places);
        Subgroups = [.. report.Subgroups.Select(subgroup => new SubgroupResponse(subgroup, input.Places))];
        Between = ConsistencyResponse.Of(report.Between);
        Within = report.Within is { } test ? ConsistencyResponse.Of(test) : null;
        Tests = MethodTestResponse.ByMethod(report.Tests);
        Differences = [.. report.Differences.Select(pair => new SubgroupDifferenceResponse(pair, input.Places))];
    }

    /// <summary>The common mean of all included measurements.</summary>
    public EstimatedResponse Overall { get; }

    /// <summary>The subgroups that have included measurements, in order of first appearance.</summary>
    public SubgroupResponse[] Subgroups { get; }

    /// <summary>The chi-square test of the differences between the subgroups.</summary>
    public ConsistencyResponse Between { get; }

    /// <summary>The chi-square test of the scatter within them. Absent if each has one measurement.</summary>
    public ConsistencyResponse? Within { get; }

    /// <summary>The test that all subgroups agree, by method id.</summary>
    public Dictionary<string, MethodTestResponse> Tests { get; }

    /// <summary>Every pair of up to 20 subgroups. They come from the joint fit, so they share one scale or tau.</summary>
    public SubgroupDifferenceResponse[] Differences { get; }

    /// <summary>A result of the joint fit's headline. Without pairs, only the overall mean shows which that is.</summary>
    public EstimateResponse Headline() =>
        Differences.FirstOrDefault()?.Result ?? (Within is null ? Subgroups[0] : Overall).Result;
}

/// <summary>One subgroup, as if it were sent alone.</summary>
internal sealed class SubgroupResponse(Subgroup subgroup, Places places) : EstimatedResponse(subgroup.Mean, places)
{
    /// <summary>Its name.</summary>
    public string Name { get; } = subgroup.Name;

    /// <summary>The number of its included measurements.</summary>
    public int Count { get; } = subgroup.Count;

    /// <summary>Its chi-square test. Absent for a single measurement.</summary>
    public ConsistencyResponse? Consistency { get; } =
        subgroup.Consistency is { } test ? ConsistencyResponse.Of(test) : null;
}

/// <summary>The first subgroup less the second; with transform log, the logarithm of their ratio.</summary>
internal sealed class SubgroupDifferenceResponse(SubgroupDifference pair, Places places)
    : EstimatedResponse(pair.Difference, places)
{
    /// <summary>The name of one subgroup.</summary>
    public string First { get; } = pair.First;

    /// <summary>The name of the other.</summary>
    public string Second { get; } = pair.Second;
}
