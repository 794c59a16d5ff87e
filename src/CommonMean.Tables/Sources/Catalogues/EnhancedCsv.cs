using System.Text;
using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Sources.Text;

namespace CommonMean.Tables.Sources.Catalogues;

/// <summary>Astropy's ECSV (APE 6): CSV under a commented YAML header.</summary>
internal static partial class EnhancedCsv
{
    private const int MaxHeaderLength = 1 << 20;

    public static RowSource? TryOpen(TextFile text)
    {
        if (!text.Start().StartsWith("# %ECSV", StringComparison.Ordinal))
            return null;
        var header = EcsvHeader.Parse(YamlOf(text), text.Cancellation);
        return new RowSource(new FileFormat("ecsv", text.EncodingName), () =>
            UnderHeader(header.Delimiter == ' ' ? SpacedRows(text) : DelimitedText.Rows(text, header.Delimiter), header)
        );
    }

    // The first line, the line ---, and those that start with ## become empty, so that the others keep their numbers.
    private static string YamlOf(TextFile text)
    {
        var yaml = new StringBuilder("\n");
        foreach (
            var line in text.Lines().Skip(1).TakeWhile(line => line.StartsWith('#') || string.IsNullOrWhiteSpace(line))
        )
        {
            yaml.Append(line is ['#', not '#', ..] && line[1..].Trim() != "---" ? line[1..] : "").Append('\n');
            if (yaml.Length > MaxHeaderLength)
                throw TableRefusedException.TooLarge(
                    Invariant($"An ECSV header may have {MaxHeaderLength} characters. Remove its meta.")
                );
        }

        return yaml.ToString();
    }

    // A run of spaces is one delimiter, and an empty cell is written "". A quoted cell may go on in the next line.
    private static IEnumerable<Row> SpacedRows(TextFile text)
    {
        var record = new StringBuilder();
        var (number, isInQuotes) = (1, false);
        foreach (var line in text.Lines())
        {
            if (!isInQuotes && line.StartsWith('#'))
            {
                yield return Row.Note(number++, line);
                continue;
            }

            record.Append(line).Append('\n');
            isInQuotes = !EndsOutsideQuotes().IsMatch(isInQuotes ? $"\"{line}" : line);
            if (record.Length > RowLimits.MaxCharacters)
                throw RowLimits.TooLong(number);
            if (isInQuotes)
                continue;
            yield return new Row(number++, [.. SpacedCell().Matches(record.ToString()).Select(CellOf)]);
            record.Clear();
        }

        if (isInQuotes)
            throw Fault(number, "a quote opens here, and is never closed. Close it or remove it.");

        static Cell CellOf(Match cell) =>
            Cell.Of(cell.Value is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"") : cell.Value);
    }

    private static IEnumerable<Row> UnderHeader(IEnumerable<Row> rows, EcsvHeader header)
    {
        int? width = null;
        foreach (var row in rows)
        {
            if (row.IsComment)
                yield return Row.Note(row.Number, row.Text);
            else if (row.IsBlank || row.Cells.Length == width)
                yield return row;
            else if (width is null)
            {
                width = row.Cells.Length;
                yield return row with
                {
                    Cells = Array.ConvertAll(row.Cells, WithUnit),
                };
            }
            else
                throw Fault(
                    row.Number,
                    Invariant($"it has {row.Cells.Length} cells, but the table has {width} columns. ")
                        + "Give every cell, an empty one as \"\"."
                );
        }

        Cell WithUnit(Cell name) => new(FixedField.WithUnit(name.Text, header.Units.GetValueOrDefault(name.Text)));
    }

    private static TableRefusedException Fault(int row, string what) =>
        new(TableFault.InRow(row, Invariant($"Row {row}: {what}")));

    [GeneratedRegex("""^(?>\s+|"(?>[^"]+|"")*"|[^\s"]\S*)*$""")]
    private static partial Regex EndsOutsideQuotes();

    [GeneratedRegex(
        """
            "(?>[^"]+|"")*"|\S+
            """
    )]
    private static partial Regex SpacedCell();
}
