using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Text;

/// <summary>
/// The NIST Consensus Builder's key=value file, turned on its side: the n-th entry of each list makes row n.
/// </summary>
internal static class ConsensusBuilderFile
{
    private const int MaxLineLength = 1 << 23;

    private static readonly string[] Lists = ["lablabels", "mean", "se", "df"];

    public static RowSource? TryOpen(TextFile text)
    {
        if (!IsOne(text))
            return null;
        Dictionary<string, string> entries = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in text.Lines(MaxLineLength).Select(Entry))
        {
            if ((Lists.Contains(key) || key is "units" or "coverage") && !entries.TryAdd(key, value))
                throw TableRefusedException.Unreadable($"The Consensus Builder file has two '{key}=' lines. Keep one.");
        }

        if (!entries.ContainsKey("mean"))
            return null;
        if (entries.Values.Any(list => list.AsSpan().Count(',') >= text.Limits.Measurements))
            throw TableRefusedException.Unreadable(
                Invariant(
                    $"The file lists more than {text.Limits.Measurements} measurements, which is the limit for a set."
                )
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
        var format = new FileFormat("ncb", text.EncodingName, ',')
        {
            MinusExcludes = true,
            ConfidenceLevel = LevelOf(entries.GetValueOrDefault("coverage", "")),
        };
        return new RowSource(format, () => Rows(text.NewExpansion()).Prepend(header));

        IEnumerable<Row> Rows(Expansion expansion) => Enumerable.Range(0, count).Select(i => expansion.Add(RowAt(i)));

        Row RowAt(int i)
        {
            var cells = columns.Select(column => i < column.Length ? column[i] : Cell.Empty);
            return new Row(i + 1, [.. cells, unit]) { Kind = DeclaredKind.Measurement };
        }
    }

    private static double? LevelOf(string coverage)
    {
        if (coverage.Length == 0)
            return null;
        if (Cell.Of(coverage).Read(DecimalMark.Point) is { Value: >= Limits.MinLevel and <= Limits.MaxLevel } level)
            return level.Value;
        throw TableRefusedException.Unreadable(
            $"'coverage=' is {new Cell(coverage).Quoted}, which is no confidence level. Give one such as 0.95."
        );
    }

    private static bool IsOne(TextFile text) =>
        text.Lines(MaxLineLength).Take(50).Any(line => Entry(line).Key is "nicob version" or "lablabels" or "se");

    private static (string Key, string Value) Entry(string line) =>
        line.IndexOf('=') is > 0 and < 40 and var sign
            ? (line[..sign].Trim().ToLowerInvariant(), line[(sign + 1)..].Trim())
            : ("", "");
}
