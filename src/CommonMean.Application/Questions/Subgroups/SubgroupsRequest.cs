using CommonMean.Application.Fits;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Subgroups;

/// <summary>Measurements of one quantity, each with its subgroup. There may be from 2 to 1,000 subgroups.</summary>
internal sealed class SubgroupsRequest : SetRequest<SubgroupsOptionsRequest>;

/// <summary>What to compute. Every option has a default.</summary>
internal sealed record SubgroupsOptionsRequest : FitOptionsRequest
{
    protected override object LibraryDefaults() => new SubgroupOptions();
}

internal sealed class SubgroupsOptionsValidator : FitOptionsValidator<SubgroupsOptionsRequest>;
