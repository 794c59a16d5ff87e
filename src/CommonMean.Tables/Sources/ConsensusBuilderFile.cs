using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources;

/// <summary>
/// The NIST Consensus Builder's key=value file, turned on its side: the n-th entry of each list makes row n.
/// </summary>
internal static class ConsensusBuilderFile
{
    public const string FormatName = "ncb";

    private const int MaxLineLength = 1 << 23;

    private static readonly string[] Lists = ["lablabels", "mean", "se", "df"];

    public static RowSource? TryOpen(TextFile text, TableLimits limits)
    {
        if (!IsOne(text))
            return null;
        Dictionary<string, string> entries = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in text.Lines(MaxLineLength).Select(Entry))
        {
            if ((Lists.Contains(key) || key == "units") && !entries.TryAdd(key, value))
                throw TableRefusedException.Unreadable($"The Consensus Builder file has two '{key}=' lines. Keep one.");
        }

        if (!entries.ContainsKey("mean"))
            return null;
        if (entries.Values.Any(list => list.AsSpan().Count(',') >= limits.Measurements))
            throw TableRefusedException.Unreadable(
                Invariant($"The file lists more than {limits.Measurements} measurements, which is the limit for a set.")
            );

        var columns = Array.ConvertAll(Lists, key =>
            entries.GetValueOrDefault(key, "").TrimEnd(',', ' ') is { Length: > 0 } list
                ? Array.ConvertAll(list.Split(','), Cell.Of)
                : []
        );
        var count = columns[1].Length;
        foreach (var (key, column) in Lists.Zip(columns))
        {
            if (column.Length != count && (column.Length > 0 || key == "se"))
                throw TableRefusedException.Unreadable(
                    Invariant($"'{key}=' lists {column.Length} entries, but 'mean=' lists {count}. ")
                        + "Give one for each laboratory, with decimal points."
                );
        }

        var unit = Cell.Of(entries.GetValueOrDefault("units", ""));
        var header = new Row(0, [new("lablabels"), new("mean"), new("se"), new("df"), new("units")]);
        return new RowSource(new FileFormat(FormatName, text.EncodingName, ','), () =>
            Enumerable
                .Range(0, count)
                .Select(i => new Row(
                    i + 1,
                    [.. columns.Select(column => i < column.Length ? column[i] : Cell.Empty), unit]
                ))
                .Prepend(header)
        );
    }

    private static bool IsOne(TextFile text) =>
        text.Lines(MaxLineLength).Take(50).Any(line => Entry(line).Key is "nicob version" or "lablabels" or "se");

    private static (string Key, string Value) Entry(string line) =>
        line.IndexOf('=') is > 0 and < 40 and var sign
            ? (line[..sign].Trim().ToLowerInvariant(), line[(sign + 1)..].Trim())
            : ("", "");
}
