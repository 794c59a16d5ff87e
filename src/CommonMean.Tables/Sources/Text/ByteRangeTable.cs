using System.Globalization;
using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Text;

/// <summary>
/// The machine-readable tables of VizieR and the AAS journals, whose columns are ranges of characters that a
/// byte-by-byte description lists.
/// </summary>
internal static partial class ByteRangeTable
{
    private const int MaxDescriptionLines = 5_000;

    public static RowSource? TryOpen(TextFile text)
    {
        if (!text.Start().Contains("Byte-by-byte Description", StringComparison.OrdinalIgnoreCase))
            return null;
        var lines = text.Lines().Take(MaxDescriptionLines).Select(line => line[..Math.Min(line.Length, 200)]).ToList();
        var lastRule = lines.FindLastIndex(IsRule);
        if (lines.Count == MaxDescriptionLines && text.Lines().Skip(MaxDescriptionLines).Any(IsRule))
            throw TableRefusedException.TooLarge(
                Invariant($"The description above the table may have {MaxDescriptionLines} lines. Shorten its notes.")
            );
        var descriptions = lines.Take(lastRule).Select(line => Description().Match(line)).Where(match => match.Success);
        Field[] fields = [.. descriptions.Select(FieldOf)];
        if (fields.Length == 0)
            return null;
        if (fields.Length > RowLimits.MaxColumns)
            throw RowLimits.TooWide(lastRule + 2);

        var header = new Row(lastRule + 1, Array.ConvertAll(fields, field => new Cell(field.Header)));
        var notes = lines.Take(lastRule).Select((line, index) => Row.Note(index + 1, line));
        return new RowSource(new FileFormat("cds", text.EncodingName), () =>
            notes.Append(header).Concat(Body(text.NewExpansion()))
        );

        IEnumerable<Row> Body(Expansion expansion) =>
            text.Lines().Index().Skip(lastRule + 1).Select(line => expansion.Add(Cut(line.Item, line.Index)));

        Row Cut(string line, int index) => new(index + 1, Array.ConvertAll(fields, field => field.In(line)));
    }

    private static bool IsRule(string line) => line.StartsWith("----------", StringComparison.Ordinal);

    private static Field FieldOf(Match description)
    {
        var first = int.Parse(description.Groups["first"].Value, CultureInfo.InvariantCulture);
        var last = int.TryParse(description.Groups["last"].Value, out var stated) ? stated : first;
        var label = description.Groups["label"].Value;
        var unit = description.Groups["unit"].Value;
        return new Field(first, last, unit == "---" ? label : $"{label} ({unit})");
    }

    [GeneratedRegex(
        @"^\s*(?<first>[1-9][0-9]{0,3})(\s*-\s*(?<last>[0-9]{1,4}))?\s+[AIFE][0-9.]+\s+(?<unit>\S+)\s+(?<label>\S+)"
    )]
    private static partial Regex Description();

    private sealed record Field(int First, int Last, string Header)
    {
        public Cell In(string line)
        {
            var end = Math.Min(Last, line.Length);
            return First > end ? Cell.Empty : Cell.Of(line[(First - 1)..end]);
        }
    }
}
