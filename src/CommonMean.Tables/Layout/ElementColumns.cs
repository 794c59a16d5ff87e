using CommonMean.Tables.Headers;

namespace CommonMean.Tables.Layout;

/// <summary>
/// Tells potassium, nitrogen, tungsten and iodine from a coverage factor, a size, a weight and an index.
/// </summary>
internal sealed class ElementColumns(Column[] columns)
{
    private readonly bool hasElements = columns.Any(column => Vocabulary.Elements.Contains(column.Heading.Symbol));
    private readonly bool hasExpanded = columns.Any(column => column.Heading.IsExpanded);

    // What the uncertainties are named after, as in u(K) and K_err.
    private readonly HashSet<string?> named =
    [
        .. columns
            .Select(column => column.Heading)
            .Where(heading => heading.Role == Role.Uncertainty)
            .SelectMany(heading => new[] { heading.Unit?.ToLowerInvariant(), string.Concat(heading.Stem) }),
    ];

    public bool IsElement(Column column)
    {
        if (!hasElements || column.Heading.Symbol is not ("K" or "N" or "W" or "I"))
            return false;
        var suitsRole =
            column.Heading.Role == Role.Factor
                ? hasExpanded && column.Numbers.Any(k => k is 2 or 1.96)
                : column.IsWhole;
        return named.Contains(column.Heading.Name) || !suitsRole;
    }
}
