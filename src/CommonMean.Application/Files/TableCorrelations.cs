using CommonMean.Application.Reading;
using CommonMean.Application.Sets;
using CommonMean.Tables;
using CommonMean.Tables.Plans;
using CommonMean.Tables.Rows;

namespace CommonMean.Application.Files;

/// <summary>Gives a request the correlations that the parameters correlated, correlatedWithin and rowCorrelation state.</summary>
internal static class TableCorrelations
{
    /// <param name="request">Takes them.</param>
    /// <param name="set">Its rows.</param>
    /// <param name="plans">The plans that read the rows: several if the columns of a wide table form one set.</param>
    public static void Fill(SetRequest request, TableSet set, Plan[] plans)
    {
        if (plans[0][Role.RowCorrelation] is not null)
            request.CorrelationPairs = [.. CorrelatedRows.FirstsIn(set.Rows).Select(first => PairAt(set.Rows, first))];
        if (Array.TrueForAll(plans, plan => plan.Correlated.Length == 0))
            return;

        // In one group, a component may be empty in every row.
        var present = set.AllRows.SelectMany(row => row.Form?.Components ?? []).Select(component => component.Name);
        var correlated = plans.SelectMany(plan => plan.Correlated).IntersectBy(present, one => one.Key);
        if (plans[0].Options.CorrelatedWithin is not { } scope)
        {
            request.ComponentCorrelations = correlated.ToDictionary(
                one => one.Key,
                one => new CorrelationRequest(one.Value)
            );
            return;
        }

        // A rule that matches no pair is a mistake in a whole file, but not in one of its groups.
        var matching = correlated.Where(one => set.Name is null || IsShared(one.Key, scope, set));
        request.CorrelationRules =
        [
            .. matching.Select(one => new CorrelationRuleRequest
            {
                Component = one.Key,
                Correlation = one.Value,
                Within = WireJson.NameOf(scope),
            }),
        ];
    }

    private static CorrelationPairRequest PairAt(TableRow[] rows, int first) =>
        new()
        {
            First = rows[first].Id,
            Second = rows[first + 1].Id,
            Correlation = rows[first].Roles!.Correlation,
        };

    private static bool IsShared(string component, CorrelationScope scope, TableSet set)
    {
        var having = set.AllRows.Where(row => row.Form?.Components.Any(one => one.Name == component) ?? false);
        var keys = having.Select(row =>
            scope switch
            {
                CorrelationScope.Label => (Name: row.Label, From: null),
                CorrelationScope.Subgroup => (Name: row.Roles!.Subgroup, From: null),
                _ => (Name: row.Roles!.Quantity, row.Roles.From),
            }
        );
        return keys.Where(key => key.Name is not null).CountBy(key => key).Any(count => count.Value > 1);
    }
}
