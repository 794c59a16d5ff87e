using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Text;

/// <summary>
/// The input of V.AveLib, the averaging program of nuclear data evaluators. A line has an optional name and colon, a
/// value with its uncertainty in last digits, and an optional # remark. Title= names a set, and *new starts another.
/// </summary>
internal static partial class EvaluatorList
{
    private const string TitleKey = "Title=";
    private const int LinesLookedAt = 200;

    public static RowSource? TryOpen(TextFile text)
    {
        if (!IsOne(text))
            return null;
        var hasSets = text.Lines().Any(StartsSet);
        return new RowSource(new FileFormat("avelib", text.EncodingName), () => Rows(text, hasSets));
    }

    // Lines such as "A: 15.0 1" are also a plain table, so something else must show that 1 counts in the last place.
    private static bool IsOne(TextFile text)
    {
        var start = text.Start();
        if (!start.AsSpan().ContainsAny(":=*"))
            return false;
        var lines = start.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(LinesLookedAt).ToList();
        var entries = lines
            .Where(line => !StartsSet(line) && TitleIn(line) is null)
            .Select(Entry.Of)
            .Where(entry => entry.Measurement.Length > 0)
            .ToList();
        var readable = entries.FindAll(entry => entry.Cell.Guess() is { HasUncertainty: true });
        var named = readable.Count(entry => entry.Name.Length > 0);
        var spaced = readable.Count(entry => entry.Cell.Text != entry.Measurement);
        var hasTitle = lines.Exists(line => TitleIn(line) is not null);
        if (lines.Exists(StartsSet) || (hasTitle && (named > 0 || spaced < readable.Count)))
            return 2 * readable.Count > entries.Count;
        var isMixed = named < readable.Count || (spaced > 0 && spaced < readable.Count);
        return readable.Count == entries.Count && named > 0 && isMixed;
    }

    private static bool StartsSet(string line) =>
        line.AsSpan().Trim().Equals("*new", StringComparison.OrdinalIgnoreCase);

    private static string? TitleIn(string line) =>
        line.TrimStart() is var trimmed && trimmed.StartsWith(TitleKey, StringComparison.OrdinalIgnoreCase)
            ? trimmed[TitleKey.Length..].Trim()
            : null;

    private static IEnumerable<Row> Rows(TextFile text, bool hasSets)
    {
        yield return RowOf(0, new("label"), new("value"), new("remark"), new("set"));
        var expansion = text.NewExpansion();
        HashSet<string> titles = [];
        var (sets, set, hasRows) = (1, new Cell("Set 1"), false);
        foreach (var (index, line) in text.Lines().Index())
        {
            if (StartsSet(line))
                (set, hasRows) = (new Cell(Invariant($"Set {++sets}")), false);
            else if (TitleIn(line) is { } title)
            {
                // Two sets with one title must not be pooled.
                if (title.Length > 0 && !hasRows && titles.Count < text.Limits.Groups)
                    set = new Cell(titles.Add(title) ? title : Invariant($"{title} (set {sets})"));
                yield return Row.Note(index + 1, title);
            }
            else if (Entry.Of(line) is var entry && entry.Name.Length + entry.Measurement.Length > 0)
            {
                hasRows = true;
                var row = RowOf(index + 1, Cell.Of(entry.Name), entry.Cell, Cell.Of(entry.Remark), set);
                yield return expansion.Add(row with { Kind = DeclaredKind.Measurement });
            }
            else if (entry.Remark.Length > 0)
                yield return Row.Note(index + 1, entry.Remark);
        }

        Row RowOf(int number, Cell name, Cell value, Cell remark, Cell set) =>
            new(number, hasSets ? [name, value, remark, set] : [name, value, remark]);
    }

    [GeneratedRegex(@"^(?<value>[-+]?(?>[0-9.]+)([eE][-+]?[0-9]+)?)(?>\s+)(?<size>[0-9]+|[-+][0-9]+ ?[-+][0-9]+)$")]
    private static partial Regex SpacedDigits();

    private sealed record Entry(string Name, string Measurement, string Remark)
    {
        /// <summary>With brackets, 1.234 56 cannot be taken for one number whose digits are grouped.</summary>
        public Cell Cell => new(SpacedDigits().Replace(Measurement, "${value}(${size})"));

        public static Entry Of(string line)
        {
            var parts = line.Split('#', 2, StringSplitOptions.TrimEntries);
            var colon = parts[0].LastIndexOf(':');
            return new(
                parts[0][..Math.Max(colon, 0)].Trim(),
                parts[0][(colon + 1)..].Trim(),
                parts.ElementAtOrDefault(1) ?? ""
            );
        }
    }
}
