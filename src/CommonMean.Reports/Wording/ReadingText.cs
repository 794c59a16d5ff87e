using CommonMean.Application.Layouts;

namespace CommonMean.Reports.Wording;

/// <summary>Says in a few sentences how a file was read.</summary>
internal static class ReadingText
{
    public static IEnumerable<string> Of(TableLayoutResponse layout)
    {
        var sheet = layout.Sheet is null ? "" : $", sheet “{layout.Sheet}”,";
        yield return $"The file was read as {layout.Format}{sheet} with {string.Join(", ", Roles(layout.Columns))}.";
        var header = layout.HeaderRow is { } row ? Invariant($"its header in row {row}") : "no header";
        yield return $"It has a decimal {layout.Decimal}, and {header}.";
        if (Scale(layout) is { Length: > 0 } scale)
            yield return $"The uncertainties were {string.Join(" and ", scale)}.";
        if (layout.IgnoredColumns.Length > 0)
            yield return $"Not used: {string.Join(", ", layout.IgnoredColumns.Select(NameOf))}.";
    }

    private static string NameOf(ColumnResponse column) =>
        column.Header is { } header ? $"“{header}”" : Invariant($"column {column.Number}");

    private static IEnumerable<string> Roles(ColumnRolesResponse columns) =>
        columns.Meanings.Select(one => $"{NameOf(one.Column)} as {one.Meaning}").Distinct();

    private static string[] Scale(TableLayoutResponse layout)
    {
        var multiplier = layout.Parameters.GetValueOrDefault("uncertaintyMultiplier", "1");
        string?[] steps =
        [
            layout.Variance ? "taken as variances" : null,
            layout.UncertaintyScale == "absolute" ? null : $"read on the scale “{layout.UncertaintyScale}”",
            multiplier == "1" ? null : $"multiplied by {multiplier}",
            layout.CoverageFactor is { } k and not 1 ? $"divided by k = {Numbers.Stated(k, 4)}" : null,
        ];
        return [.. steps.OfType<string>()];
    }
}
