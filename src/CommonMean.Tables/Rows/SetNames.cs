namespace CommonMean.Tables.Rows;

/// <summary>The name under which a set is stored, which keeps apart the texts that it is made of.</summary>
/// <remarks>The name that is shown cannot serve: "a / b" with "c" and "a" with "b / c" are different sets.</remarks>
internal static class SetNames
{
    private const char Separator = '\0';

    public static string Join(IEnumerable<string?> texts) =>
        string.Join(Separator, texts.OfType<string>().Select(WithoutSeparator));

    /// <summary>One more text after those that are joined already, if there are any.</summary>
    public static string Append(string? joined, string text) => Concat(joined, WithoutSeparator(text));

    /// <summary>Both are joined already.</summary>
    public static string Concat(string? first, string second) => first is null ? second : $"{first}{Separator}{second}";

    /// <summary>The set with its name as it is shown, and with the last of its texts as its keys.</summary>
    public static TableSet Show(TableSet set, IReadOnlyList<string> keyColumns, TableLayout layout)
    {
        var isWide = layout.Plans[0].OwnSet is not null;
        if (set.Name is null || !(isWide || set.Name.Contains(Separator)))
            return set;
        var texts = set.Name.Split(Separator);
        return set with
        {
            Plan = isWide ? layout.PlanOf(texts[0], set.Rows.FirstOrDefault().Number) : null,
            Name = string.Join(" / ", texts),
            Keys = [.. keyColumns.Zip(texts.TakeLast(keyColumns.Count), KeyValuePair.Create)],
        };
    }

    private static string WithoutSeparator(string text) => text.Replace(Separator, '\uFFFD');
}
