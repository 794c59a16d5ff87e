using System.Text;
using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Text;

/// <summary>The tabular, longtable and deluxetable environments of a LaTeX file, one below the other.</summary>
internal sealed partial class LatexTables(string source, Expansion expansion, CancellationToken cancellation)
{
    private const int MaxNesting = 32;
    private const string Environments = @"(tabular[x*y]?|longtable|(split)?deluxetable\*?|supertabular|tblr)";

    private readonly List<Row> rows = [];
    private int number;

    public static RowSource? TryOpen(TextFile file)
    {
        var start = file.Start();
        var isWhole = Begin().IsMatch(start) || start.Contains(@"\documentclass", StringComparison.Ordinal);
        var mayHaveRows = start.Contains(@"\\", StringComparison.Ordinal);
        if (!isWhole && !(mayHaveRows && BareRow().Count(start) >= 2))
            return null;

        var source = Comment().Replace(file.Whole("A LaTeX file"), "");
        var tables = new LatexTables(source, file.NewExpansionInMemory(), file.Cancellation);
        if (isWhole)
            tables.ReadDocument();
        else
            tables.ReadRows(source);
        if (tables.number == 0)
            throw TableRefusedException.Unreadable("The LaTeX file holds no tabular or deluxetable. Send the table.");
        return new RowSource(new FileFormat("latex", file.EncodingName), () => tables.rows);
    }

    // The group in braces that starts at the position, which then moves past it.
    private static string TakeGroup(string text, ref int position)
    {
        position += Optional().Match(text, position).Length;
        if (position == text.Length || text[position] != '{')
            return "";
        var start = position + 1;
        var depth = 0;
        do
        {
            depth += Step(text, ref position, depth);
        } while (depth > 0 && position < text.Length);
        return depth == 0 ? text[start..(position - 1)] : throw Unclosed("a brace");
    }

    // Moves past one character or escape, and gives the change in the depth of braces.
    private static int Step(string text, ref int position, int depth)
    {
        var sign = text[position];
        position = Math.Min(position + (sign == '\\' ? 2 : 1), text.Length);
        if (sign == '{' && depth == MaxNesting)
            throw TableRefusedException.Unreadable(
                Invariant($"The LaTeX file has braces more than {MaxNesting} deep. Check that they are closed.")
            );
        return sign switch
        {
            '{' => 1,
            '}' when depth > 0 => -1,
            _ => 0,
        };
    }

    private static IEnumerable<string> Split(string text, string separator)
    {
        var (start, position, depth) = (0, 0, 0);
        while (position < text.Length)
        {
            if (depth == 0 && text.AsSpan(position).StartsWith(separator))
            {
                yield return text[start..position];
                start = position += separator.Length;
            }
            else
            {
                depth += Step(text, ref position, depth);
            }
        }

        yield return depth == 0 ? text[start..] : throw Unclosed("a brace");
    }

    private static TableRefusedException Unclosed(string what) =>
        TableRefusedException.Unreadable($"In the LaTeX file {what} is never closed. Send the whole table.");

    private static IEnumerable<Cell> CellsOf(string latex)
    {
        var span = Spanning().Match(latex);
        var columns = int.TryParse(span.Groups["columns"].Value, out var count) ? Math.Max(count, 1) : 1;
        var text = Latex.ToText(span.Success ? latex.Remove(span.Index, span.Length) : latex);
        var cell = Cell.Of(text) with { IsStruck = Strike().IsMatch(latex) };
        return Enumerable.Repeat(Cell.Empty, columns - 1).Prepend(cell);
    }

    [GeneratedRegex($@"\\begin\{{(?<name>{Environments})\}}", RegexOptions.ExplicitCapture)]
    private static partial Regex Begin();

    [GeneratedRegex(@"&[^&\r\n]*\\\\[ \t]*(\\hline)?\r?$", RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex BareRow();

    [GeneratedRegex(@"(?<!(?<!\\)\\)%[^\r\n]*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\G\s*(\[[^\]]{0,40}\]\s*)?")]
    private static partial Regex Optional();

    [GeneratedRegex(@"\\((table)?caption|tablecomments|tablefoot|tablenotetext)(?![a-z])")]
    private static partial Regex NoteCommand();

    [GeneratedRegex(
        @"\\(hline|(top|mid|bottom)rule|tableline|colrule|addlinespace|end(first)?head|"
            + @"end(last)?foot)(\[[^\]]{0,20}\])?"
            + @"|\\(cline|cmidrule(\(\w*\))?|noalign|(cutin|side)head(?=\{\}))\{[^{}]{0,80}\}|"
            + @"^\s*\*?\[-?[0-9.]+ ?[a-z]{2}\]"
    )]
    private static partial Regex Rule();

    [GeneratedRegex(@"\\(cutinhead|sidehead)\{([^{}]|\{[^{}]{0,99}\}){0,200}\}")]
    private static partial Regex Subheading();

    [GeneratedRegex(
        @"\\multicolumn\{(?<columns>[0-9]{1,2})\}\{([^{}]|\{[^{}]{0,40}\}){0,40}\}|"
            + @"\\multirow\{[^{}]{0,9}\}\{[^{}]{0,20}\}"
    )]
    private static partial Regex Spanning();

    [GeneratedRegex(@"\\(sout|st|cancel|xout)\{")]
    private static partial Regex Strike();

    private void ReadDocument()
    {
        var position = 0;
        while (Begin().Match(source, position) is { Success: true } begin)
        {
            cancellation.ThrowIfCancellationRequested();
            var name = begin.Groups["name"].Value;
            var end = source.IndexOf($@"\end{{{name}}}", begin.Index, StringComparison.Ordinal);
            if (end < 0)
                throw Unclosed($"a {name}");
            if (number > 0)
                rows.Add(new Row(++number, []));
            WithoutNotes(source[position..begin.Index]);
            ReadEnvironment(name, WithoutNotes(source[(begin.Index + begin.Length)..end]));
            position = end;
        }

        WithoutNotes(source[position..]);
    }

    private void ReadEnvironment(string name, string body)
    {
        var position = 0;
        if (name is "tabular*" or "tabularx" or "tabulary")
            TakeGroup(body, ref position);
        TakeGroup(body, ref position);
        if (Begin().IsMatch(body))
            throw TableRefusedException.Unreadable("The LaTeX file has a table within a table. Remove the inner one.");

        var data = body.IndexOf(@"\startdata", position, StringComparison.Ordinal);
        var head = body.IndexOf(@"\tablehead", position, StringComparison.Ordinal);
        if (data >= 0 && head >= 0)
        {
            head += @"\tablehead".Length;
            ReadRows(TakeGroup(body, ref head));
        }

        ReadRows(data < 0 ? body[position..] : body[data..].Split(@"\enddata")[0]);
    }

    // Captions and footnotes become notes, and the rest is given back.
    private string WithoutNotes(string text)
    {
        var rest = new StringBuilder();
        var position = 0;
        while (NoteCommand().Match(text, position) is { Success: true } command)
        {
            cancellation.ThrowIfCancellationRequested();
            rest.Append(text, position, command.Index - position);
            position = command.Index + command.Length;
            var note = TakeGroup(text, ref position);
            if (command.Value == @"\tablenotetext")
                note += " " + TakeGroup(text, ref position);
            rows.Add(Row.Note(0, Latex.ToText(note)));
        }

        return rest.Append(text, position, text.Length - position).ToString();
    }

    private Cell[] CellsOfRow(string line)
    {
        List<Cell> cells = [];
        foreach (var cell in Split(Rule().Replace(line, ""), "&").SelectMany(CellsOf))
        {
            cancellation.ThrowIfCancellationRequested();
            if (cells.Count < RowLimits.MaxColumns)
                cells.Add(cell);
            else if (!cell.IsEmpty)
                throw RowLimits.TooWide(number + 1);
        }

        return [.. cells];
    }

    private void ReadRows(string body)
    {
        body = Subheading().Replace(body.Replace(@"\tabularnewline", @"\\"), @"$0\\");
        foreach (var line in Split(body, @"\\"))
        {
            cancellation.ThrowIfCancellationRequested();
            var cells = CellsOfRow(line);
            expansion.Add(new Row(number + 1, cells));
            if (!Array.Exists(cells, cell => !cell.IsEmpty))
                continue;

            // A rule divides a table as an empty row does, but is not counted.
            if (
                line.Contains(@"\hline", StringComparison.Ordinal)
                || line.Contains(@"\midrule", StringComparison.Ordinal)
            )
                rows.Add(new Row(0, []));
            rows.Add(new Row(++number, cells));
        }
    }
}
