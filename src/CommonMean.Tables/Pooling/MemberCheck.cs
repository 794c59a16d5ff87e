using CommonMean.Tables.Audits;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Rows;

namespace CommonMean.Tables.Pooling;

/// <summary>Questions tables that were pooled although they may hold different quantities.</summary>
internal static class MemberCheck
{
    // So many of each table are enough to see clusters.
    private const int MaxSets = 16;

    public static Doubt? Of(List<Member> members, TableOptions options)
    {
        var tellsApart = options.HasQuantities || Roles.OfKind(RoleKind.Model).Any(role => IsOrigin(options[role]));
        if (options.Group is not null || tellsApart || members.Count < 2)
            return null;
        if ((AboutHeaders(members, options) ?? AboutClusters(members, options)) is not { } why)
            return null;

        var plan = members[0].Table.Layout.Plans[0];
        var own = plan.Names.Of(plan.Groups);
        var (noun, origin) = members.TrueForAll(member => member.Origin.File == members[0].Origin.File)
            ? ("sheet", Origin.SheetHeader)
            : ("file", Origin.FileHeader);
        return DoubtRule.DifferentFiles.Raise(
            $"{why}, so the {noun}s may hold different things. They were pooled.",
            Suggestion.To($"Make a set of each {noun}", Role.Group.Name, own.Length > 0 ? $"{origin},{own}" : origin),
            Suggestion.To("Pool them all the same", Role.Group.Name, own.Length > 0 ? own : Parameter.None)
        );
    }

    private static bool IsOrigin(string? column) => column?.Trim() is Origin.FileHeader or Origin.SheetHeader;

    // Headers such as Value and Result mean the same, but Pb and Cd do not.
    private static string? AboutHeaders(List<Member> members, TableOptions options)
    {
        if (options.Value is not null)
            return null;
        var named = members
            .Select(member => (member.Origin, member.Table.Layout.Plans[0].Value.Heading))
            .Where(one => one.Heading is { Role: Role.None, Name.Length: > 0 })
            .DistinctBy(one => one.Heading.Name)
            .Select(one => $"{new Cell(one.Heading.Text).Quoted} in {one.Origin}");
        return named.Take(2).ToList() is [var first, var second] ? $"The values are headed {first} but {second}" : null;
    }

    private static string? AboutClusters(List<Member> members, TableOptions options)
    {
        var clusters = new Clusters();
        var names = new GroupNames();
        foreach (var (index, member) in members.Index())
        {
            foreach (var set in member.Table.Sets().Take(MaxSets))
            {
                options.Cancellation.ThrowIfCancellationRequested();
                var number = names.NumberOf(set.Name ?? "");
                foreach (var row in set.Rows.Where(row => row.Included))
                    clusters.Add((number, "table", index), row.Value, row.Plus);
            }
        }

        return clusters.AreSeparate() ? "The values of each table form a separate cluster" : null;
    }
}
