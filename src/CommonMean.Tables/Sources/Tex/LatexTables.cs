using System.Text;
using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;
using CommonMean.Tables.Sources.Text;

namespace CommonMean.Tables.Sources.Tex;

/// <summary>The tabular, longtable and deluxetable environments of a LaTeX file, one below the other.</summary>
internal sealed partial class LatexTables(
    TexColumns specifications,
    Expansion expansion,
    CancellationToken cancellation
)
{
    public const string Format = "latex";

    private const string TooManyMacros =
        "The LaTeX file's own commands expand to more text than the limit for a file of its size. "
        + "Send the table alone.";

    private const string Environments = @"(tabular[x*y]?|longtable\*?|(split)?deluxetable\*?|supertabular|tblr)";

    private readonly List<Row> rows = [];
    private int number;
    private int footnotes;

    public static RowSource? TryOpen(TextFile file)
    {
        var start = file.Start();
        var isWhole = Begin().IsMatch(start) || start.Contains(@"\documentclass", StringComparison.Ordinal);
        var hasEnds = isWhole || BareRows.HaveEnds(start);
        if (!hasEnds && !BareRows.AreLines(start))
            return null;

        var written = file.Whole("A LaTeX file");
        var expander = new TexExpander(file.NewExpansionInMemory(TooManyMacros), file.Cancellation);
        var source = expander.Expand(hasEnds ? written : BareRows.WithEnds(written));
        var expansion = file.NewExpansionInMemory();
        var tables = new LatexTables(new TexColumns(expander.ColumnTypes, expansion), expansion, file.Cancellation);
        if (isWhole)
            tables.ReadDocument(source);
        else
            tables.ReadBody(tables.WithoutNotes(source), []);
        if (tables.number == 0)
            throw TableRefusedException.Unreadable("The LaTeX file holds no tabular or deluxetable. Send the table.");
        return new RowSource(new FileFormat(Format, file.EncodingName), () => tables.rows);
    }

    public static TableRefusedException Unclosed(string what) =>
        TableRefusedException.Unreadable($"In the LaTeX file {what} is never closed. Send the whole table.");

    public static TableRefusedException TooDeep() =>
        TableRefusedException.Unreadable(
            Invariant($"The LaTeX file has braces more than {Latex.MaxNesting} deep. Check that they are closed.")
        );

    private static string TakeWholeArgument(TexScanner scanner)
    {
        scanner.TakeOption();
        var argument = scanner.TakeArgument();
        return scanner.RanOut ? throw Unclosed("a brace") : argument;
    }

    // Each cell, with whether it ends its row.
    private static IEnumerable<(string Latex, bool EndsRow)> Cells(string body)
    {
        var scanner = new TexScanner(body);
        var (start, depth) = (0, 0);
        while (!scanner.AtEnd)
        {
            var end = scanner.Position;
            var command = scanner.Next == '\\' ? scanner.TakeCommand() : null;
            var sign = command is null ? scanner.TakeCharacter() : '\\';
            depth = Math.Max(depth + TexScanner.ChangeOfDepth(sign), 0);
            if (depth > Latex.MaxNesting)
                throw TooDeep();
            if (depth > 0)
                continue;

            if (command is "cutinhead" or "sidehead")
            {
                TakeWholeArgument(scanner);
                yield return (body[start..scanner.Position], true);
            }
            else if (command is @"\" or "tabularnewline" or "cr" or "nl")
            {
                scanner.Position += RoomBelow().Match(body, scanner.Position).Length;
                yield return (body[start..end], true);
            }
            else if (sign == '&')
                yield return (body[start..end], false);
            else
                continue;
            start = scanner.Position;
        }

        yield return depth == 0 ? (body[start..], true) : throw Unclosed("a brace");
    }

    [GeneratedRegex($@"\\begin\{{(?<name>{Environments})\}}", RegexOptions.ExplicitCapture)]
    private static partial Regex Begin();

    [GeneratedRegex(@"\\end\{(sideways)?table\*?\}|\\end\{threeparttable\}")]
    private static partial Regex EndOfFloat();

    [GeneratedRegex(
        @"\\((table)?caption|tablecomments|tablefoot(text|note)?|tablenotetext|footnote(text)?)(?![a-zA-Z])"
    )]
    private static partial Regex NoteCommand();

    // The bracket of \\ [Fe/H] is the start of the next row.
    [GeneratedRegex(@"\G\s*\*?(\[ ?(-?[0-9.]+ ?[a-z]{2}|-?[0-9.]*\\[a-z]+ ?)\])?")]
    private static partial Regex RoomBelow();

    [GeneratedRegex(@"\\(hline|midrule)")]
    private static partial Regex DividingRule();

    [GeneratedRegex(@"\\item(?![a-z])|\\\\|\\(begin|end)\{[a-z*]{1,40}\}", RegexOptions.ExplicitCapture)]
    private static partial Regex BetweenRemarks();

    private void ReadDocument(string source)
    {
        var position = 0;
        while (Begin().Match(source, position) is { Success: true } begin)
        {
            cancellation.ThrowIfCancellationRequested();
            var name = begin.Groups["name"].Value;
            var ending = $@"\end{{{name}}}";
            var end = source.IndexOf(ending, begin.Index, StringComparison.Ordinal);
            if (end < 0)
                throw Unclosed($"a {name}");
            var between = source[position..begin.Index];
            var rest = position > 0 ? WithoutRemarks(between) : between;
            if (number > 0)
                rows.Add(new Row(++number, []));
            WithoutNotes(rest, isProse: true);
            ReadEnvironment(name, WithoutNotes(source[(begin.Index + begin.Length)..end]));
            position = end + ending.Length;
        }

        WithoutNotes(WithoutRemarks(source[position..]), isProse: true);
    }

    private void ReadEnvironment(string name, string body)
    {
        if (Begin().IsMatch(body))
            throw TableRefusedException.Unreadable("The LaTeX file has a table within a table. Remove the inner one.");
        var scanner = new TexScanner(body);
        if (name is "tabular*" or "tabularx" or "tabulary")
            TakeWholeArgument(scanner);
        scanner.TakeOption();
        var columns = scanner.Rest.TrimStart() is ['{', ..] ? specifications.Parse(TakeWholeArgument(scanner)) : [];
        ReadBody(body[scanner.Position..], columns);
    }

    private void ReadBody(string body, List<TexColumn> columns)
    {
        var data = body.Split(@"\startdata", 2);
        if (data is [var preamble, _] && preamble.Split(@"\tablehead", 2) is [_, var head])
            ReadRows(TakeWholeArgument(new TexScanner(head)), columns);
        ReadRows(data[^1].Split(@"\enddata", 2)[0], columns);
    }

    // What stands below a table in the same float are its remarks. The text after the float is given back.
    private string WithoutRemarks(string text)
    {
        if (EndOfFloat().Match(text) is not { Success: true } end)
            return text;
        foreach (var remark in BetweenRemarks().Split(WithoutNotes(text[..end.Index])))
            AddNote(remark);
        return text[end.Index..];
    }

    // Captions and footnotes become notes, and the rest is given back.
    private string WithoutNotes(string text, bool isProse = false)
    {
        var rest = new StringBuilder();
        var scanner = new TexScanner(text);
        while (NoteCommand().Match(text, scanner.Position) is { Success: true } command)
        {
            rest.Append(text, scanner.Position, command.Index - scanner.Position);
            scanner.Position = command.Index + command.Length;
            scanner.SkipSpaces();
            scanner.Take('*');
            var note = TakeWholeArgument(scanner);
            if (command.Value is @"\tablenotetext" or @"\tablefoottext")
                note += " " + TakeWholeArgument(scanner);
            if (command.Value is @"\footnote" or @"\tablefootnote")
            {
                rest.Append(Invariant($@"\tablenotemark{{{++footnotes}}}"));
                note = Invariant($"{footnotes} {note}");
            }

            // A footnote to the running text says nothing about a table.
            if (command.Value != @"\footnote" || !isProse)
                AddNote(note);
        }

        return rest.Append(scanner.Rest).ToString();
    }

    private void AddNote(string latex)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Latex.ToText(latex) is { Length: > 0 } note)
            rows.Add(Row.Note(0, note));
    }

    private void ReadRows(string body, List<TexColumn> columns)
    {
        TexRow? open = null;
        var followsRule = false;
        foreach (var (latex, endsRow) in Cells(body))
        {
            cancellation.ThrowIfCancellationRequested();
            followsRule |= open is null && DividingRule().IsMatch(latex);

            // A row that holds nothing but a rule or a heading is not set in the columns.
            var isAlone = open is null && endsRow && (columns.Count > 1 || Latex.ToText(latex).Length == 0);
            open ??= new TexRow(number + 1, isAlone ? [] : columns, specifications, expansion);
            open.Add(latex);
            if (!endsRow)
                continue;

            var row = expansion.Add(open.Finish());
            open = null;
            if (row.FilledCount == 0)
                continue;

            // A rule divides a table as an empty row does, but is not counted.
            if (followsRule)
                rows.Add(new Row(0, []));
            rows.Add(row);
            (number, followsRule) = (row.Number, false);
        }
    }
}
