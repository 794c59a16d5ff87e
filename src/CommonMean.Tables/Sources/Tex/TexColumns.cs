using System.Text.RegularExpressions;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Tex;

/// <summary>What the specification of a table says about one column.</summary>
/// <param name="Type">Its letter.</param>
internal sealed record TexColumn(char Type)
{
    public static readonly TexColumn Plain = new('c');

    /// <summary>The LaTeX that stands before each of its cells.</summary>
    public string Before { get; init; } = "";

    public string After { get; init; } = "";

    /// <summary>The text that @{…} or !{…} puts between it and the next column, or null for the usual room.</summary>
    public string? Link { get; init; }

    /// <summary>Whether that text ends in blank room.</summary>
    public bool LinkEndsInGap { get; init; }

    /// <summary>With dcolumn's D{,}{\pm}{2}, the sign that is typed and what is printed in its place.</summary>
    public (string Typed, string Printed)? Separator { get; init; }

    /// <summary>
    /// How many columns \multicolumn counts for it. AASTeX's D is two, with the decimal point between them.
    /// </summary>
    public int Width => Type == 'D' && Separator is null ? 2 : 1;

    /// <summary>The LaTeX of one of its cells, with all that the column adds.</summary>
    public string Dress(string latex)
    {
        // AASTeX does not print a column h.
        if (Type == 'h')
            return "";
        if (Type == 'S')
            latex = Siunitx.Number(latex);
        if (
            Separator is ({ Length: > 0 } typed, var printed)
            && latex.IndexOf(typed, StringComparison.Ordinal) is >= 0 and var at
        )
            latex = $"{latex[..at]}{{{printed}}}{latex[(at + typed.Length)..]}";
        return Before.Length + After.Length == 0 ? latex : $"{Before}{{{latex.Trim()}}}{After}";
    }
}

/// <summary>Reads a specification of columns, such as l r@{.}l *{3}{S[table-format=1.2]}.</summary>
internal sealed partial class TexColumns(IReadOnlyDictionary<char, TexMacro> ownTypes, Expansion expansion)
{
    public List<TexColumn> Parse(string specification)
    {
        // The package tabularray has it among other settings.
        if (ColumnSetting().Match(specification) is { Success: true } setting)
            specification = new TexScanner(specification) { Position = setting.Index + setting.Length }.TakeArgument();
        List<TexColumn> columns = [];
        var before = "";
        Add(specification, columns, ref before, depth: 0);
        return columns;
    }

    private static void AddLink(string latex, List<TexColumn> columns, ref string before)
    {
        if (columns.Count == 0)
        {
            before = $"{before}{{{latex}}}";
            return;
        }

        // Digits on both sides show whether there is room next to the text.
        var framed = Latex.ToText($"0{{}}{latex}{{}}0");
        var text = framed.Length >= 2 ? framed[1..^1] : framed;
        var isThin = latex.Trim() is @"\,";
        columns[^1] = columns[^1] with
        {
            Link = columns[^1].Link + (isThin ? " " : text.Trim()),
            LinkEndsInGap = !isThin && (text.EndsWith(' ') || Room().IsMatch(latex)),
        };
    }

    [GeneratedRegex(@"colspec\s*=")]
    private static partial Regex ColumnSetting();

    [GeneratedRegex(@"\\(hspace|hskip|extracolsep)")]
    private static partial Regex Room();

    private void Add(string specification, List<TexColumn> columns, ref string before, int depth)
    {
        if (depth > Latex.MaxNesting)
            throw LatexTables.TooDeep();
        expansion.Add(specification.Length + 1);
        var scanner = new TexScanner(specification);
        while (!scanner.AtEnd)
        {
            expansion.Add(
                before.Length + (columns is [.., var last] ? last.After.Length + (last.Link?.Length ?? 0) : 0)
            );
            var type = scanner.Next is '\\' or '{' ? ' ' : scanner.TakeCharacter();
            if (ownTypes.TryGetValue(type, out var own))
                Add(own.Expand(() => scanner, expansion), columns, ref before, depth + 1);
            else if (type == '*')
                AddRepeated(scanner.TakeArgument(), scanner.TakeArgument(), columns, ref before, depth);
            else if (type == '>')
                before = $"{before}{scanner.TakeArgument()}{{}}";
            else if (type == '<' && columns.Count > 0)
                columns[^1] = columns[^1] with { After = scanner.TakeArgument() + columns[^1].After };
            else if (type is '@' or '!')
                AddLink(scanner.TakeArgument(), columns, ref before);
            // AASTeX's B breaks a wide table in two.
            else if (char.IsAsciiLetter(type) && type != 'B')
            {
                columns.Add(TakeColumn(type, scanner) with { Before = before });
                before = "";
            }
            else if (scanner.Next is '\\' or '{')
                scanner.TakeArgument();

            if (columns.Count > RowLimits.MaxColumns)
                throw RowLimits.TooWide(1);
        }
    }

    private void AddRepeated(string times, string part, List<TexColumn> columns, ref string before, int depth)
    {
        for (var left = int.TryParse(times, out var count) ? count : 1; left > 0; left--)
            Add(part, columns, ref before, depth + 1);
    }

    private static TexColumn TakeColumn(char type, TexScanner scanner)
    {
        scanner.TakeOption();
        var column = new TexColumn(type);
        if (type == 'D' && scanner.Next == '{')
            column = column with { Separator = (scanner.TakeArgument(), scanner.TakeArgument()) };
        while (scanner.Next == '{')
            scanner.TakeArgument();
        return column;
    }
}
