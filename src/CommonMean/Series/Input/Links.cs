namespace CommonMean.Series.Input;

/// <summary>Which sources can be compared, directly or through others.</summary>
internal static class Links
{
    /// <summary>The sources that no chain of shared quantities links to the largest group of sources.</summary>
    /// <param name="grouping">The measurements.</param>
    /// <param name="sources">Their sources.</param>
    /// <param name="leftOut">The quantities that do not count, if there are any.</param>
    public static int[] Unlinked(Grouping grouping, Sources sources, bool[]? leftOut = null)
    {
        int[] groupOf = [.. Enumerable.Range(0, sources.Count)];
        var groups = sources.Count;
        for (var quantity = 0; quantity < grouping.QuantityCount && groups > 1; quantity++)
        {
            if (leftOut is not null && leftOut[quantity])
                continue;
            var members = grouping[quantity];
            var group = groupOf[members[0].Source];
            foreach (var member in members)
            {
                if (groupOf[member.Source] == group)
                    continue;
                groupOf.AsSpan().Replace(groupOf[member.Source], group);
                groups--;
            }
        }

        var largest = groupOf.CountBy(group => group).MaxBy(group => group.Value).Key;
        return [.. Enumerable.Range(0, sources.Count).Where(source => groupOf[source] != largest)];
    }
}
