using System.Buffers;
using System.Globalization;
using System.Text;
using CommonMean.Reports.Blocks;

namespace CommonMean.Reports.Printing;

/// <summary>Writes blocks for a terminal.</summary>
/// <remarks>
/// A console library would fit the text to the window and add to the start-up time. This text is the same in a file.
/// </remarks>
internal static class PlainText
{
    private const int LineLength = 100;
    private const string Gap = "  ";

    private static readonly SearchValues<char> OfNumbers = SearchValues.Create("0123456789.-%*");

    /// <summary>An empty line follows each block.</summary>
    public static string Of(IEnumerable<Block> blocks)
    {
        var text = new StringBuilder();
        foreach (var lines in blocks.Select(LinesOf).Where(lines => lines.Count > 0))
            text.AppendJoin('\n', lines).Append("\n\n");
        return text.ToString();
    }

    /// <summary>Users' text must not move the cursor, change colours or turn the direction of the line.</summary>
    public static string Harmless(string text) => string.Concat(text.Select(sign => Commands(sign) ? ' ' : sign));

    /// <summary>Lines of whole words. All but the first have the indent.</summary>
    public static List<string> Wrapped(string text, int lineLength, string indent = "")
    {
        List<string> lines = [];
        foreach (var word in Printable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < lineLength)
                lines[^1] += $" {word}";
            else
                lines.Add(lines.Count > 0 ? indent + word : word);
        }

        return lines;
    }

    private static bool Commands(char sign) =>
        char.IsControl(sign) || sign is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static List<string> LinesOf(Block block) =>
        block.Kind switch
        {
            "chapter" => Underlined(block.Text),
            "table" => Table(block),
            "list" => [.. block.Items!.Select(item => Gap + Harmless(item))],
            "warning" => Wrapped($"Warning: {block.Text}", LineLength, indent: Gap),
            "result" => [Harmless($"{block.Label}: {block.Text}")],
            "heading" => [],
            _ => Wrapped(block.Text, LineLength),
        };

    // Other programs read a hyphen as a minus sign, and not the sign of a typesetter.
    private static string Printable(string text) => Harmless(text).Replace('−', '-');

    private static List<string> Underlined(string title) => [Harmless(title), new string('=', WidthOf(title))];

    private static List<string> Table(Block table)
    {
        var rows = table
            .Rows!.Select(MarkedCells)
            .Prepend(table.Items!)
            .Select(row => Array.ConvertAll(row, Printable))
            .ToList();
        var columns = Enumerable.Range(0, rows[0].Length).ToArray();
        var widths = Array.ConvertAll(columns, column => rows.Max(row => WidthOf(row[column])));
        var holdsNumbers = Array.ConvertAll(columns, column =>
            column > 0 && rows.Skip(1).All(row => IsNumber(row[column]))
        );
        rows.Insert(1, Array.ConvertAll(widths, width => new string('-', width)));
        return rows.ConvertAll(row => string.Join(Gap, row.Select(Padded)).TrimEnd());

        string Padded(string cell, int column)
        {
            var padding = new string(' ', widths[column] - WidthOf(cell));
            return holdsNumbers[column] ? padding + cell : cell + padding;
        }
    }

    private static string[] MarkedCells(BlockRow row)
    {
        var cells = row.Cells;
        return row.Emphasis == BlockRow.Alert ? [$"! {cells[0]}", .. cells[1..]] : cells;
    }

    private static bool IsNumber(string cell) => !cell.AsSpan().ContainsAnyExcept(OfNumbers);

    private static int WidthOf(string text)
    {
        var width = 0;
        foreach (var letter in text.EnumerateRunes())
        {
            if (Rune.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark)
                width += IsWide(letter) ? 2 : 1;
        }

        return width;
    }

    // Chinese, Japanese and Korean letters fill two cells of a terminal.
    private static bool IsWide(Rune letter) =>
        letter.Value is (>= 0x2E80 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) or (>= 0xFF01 and <= 0xFF60);
}
