using System.Globalization;
using CommonMean.Tables.Cells;
using CsvHelper;
using CsvHelper.Configuration;

namespace CommonMean.Tables.Sources.Text;

/// <summary>Text whose cells are separated by one character, quoted as in RFC 4180.</summary>
internal static class DelimitedText
{
    public static IEnumerable<Row> Rows(TextFile text, char separator) =>
        text.MayHaveQuotes ? QuotedRows(text, separator) : PlainRows(text, separator);

    // Without quotes each line is a row. CsvHelper's parser was the largest cost of reading a long table.
    private static IEnumerable<Row> PlainRows(TextFile text, char separator)
    {
        using var reader = text.OpenReader();
        Cell[] above = [];
        for (var number = 1; reader.TryReadLine(out var line); number++)
        {
            reader.EndRow();
            above = Cut(line, separator, above);
            yield return new Row(number, above);
        }
    }

    private static Cell[] Cut(ReadOnlySpan<char> line, char separator, Cell[] above)
    {
        var cells = new Cell[line.Count(separator) + 1];
        var start = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            var end = start;
            while (end < line.Length && line[end] != separator)
                end++;
            var text = line[start..end];
            var isDitto = i < above.Length && text.SequenceEqual(above[i].Text);
            cells[i] = isDitto ? above[i] : Cell.Of(text.ToString());
            start = end + 1;
        }

        return cells;
    }

    private static IEnumerable<Row> QuotedRows(TextFile text, char separator)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = separator == ' ' ? [] : [' '],
        };
        using var reader = text.OpenReader();
        using var parser = new CsvParser(reader, configuration);
        for (var number = 1; parser.Read(); number++)
        {
            reader.EndRow();
            var cells = new Cell[parser.Count];
            for (var i = 0; i < cells.Length; i++)
            {
                var field = parser[i];
                if (field.AsSpan().ContainsAny('\n', '\r') && HidesRows(field, separator, cells.Length - 1, i))
                {
                    throw new TableRefusedException(
                        TableFault.InRow(
                            number,
                            Invariant($"Row {number}, column {i + 1}: ")
                                + "a quote opens here and takes in the rows below it. "
                                + "Close the quote or remove it."
                        )
                    );
                }

                cells[i] = Cell.Of(field);
            }

            yield return new Row(number, cells);
        }
    }

    // A note may run over several lines, but a line with a row's separators and numbers is a row.
    private static bool HidesRows(string field, char separator, int separators, int column) =>
        field
            .Split('\n', '\r')
            .Skip(1)
            .Any(line =>
                line.Split(separator) is var parts
                && parts.Length > Math.Max(column, Math.Min(separators, 1))
                && parts.Any(part => Cell.Of(part.Trim('"')).Guess() is not null)
            );
}
