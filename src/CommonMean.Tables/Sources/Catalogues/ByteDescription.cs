using System.Globalization;
using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;
using CommonMean.Tables.Sources.Text;

namespace CommonMean.Tables.Sources.Catalogues;

/// <summary>A column of a byte-by-byte description.</summary>
internal sealed record DescribedField(int Start, int End, string Label, string Header, bool IsNumeric)
    : FixedField(Start, End);

/// <summary>
/// What stands above the rows of a CDS table (the CDS's Standards for Astronomical Catalogues, section 3).
/// </summary>
internal sealed partial class ByteDescription
{
    public const string Title = "Byte-by-byte Description";

    private const int MaxLines = 5_000;
    private const int MaxCharacters = 1 << 20;

    // The labels of the columns whose explanation refers to each numbered note.
    private readonly Dictionary<string, List<string>> noted = [];

    public List<DescribedField> Fields { get; } = [];

    /// <summary>Each paragraph as one note. One about a column starts with its label.</summary>
    public List<Row> Notes { get; } = [];

    /// <summary>Its number of lines.</summary>
    public int Length { get; private set; }

    public static bool IsRule(string line) =>
        line.StartsWith("----------", StringComparison.Ordinal) && !line.AsSpan().TrimEnd().ContainsAnyExcept('-');

    public static ByteDescription Read(TextFile text)
    {
        var description = new ByteDescription();
        List<string> section = [];
        var (lines, characters, titles) = (0, 0, 0);
        var mayBeRows = false;
        foreach (var line in text.Lines())
        {
            // The rows begin after a rule. So do notes, which do not fit the columns.
            var isBlank = string.IsNullOrWhiteSpace(line);
            if (mayBeRows && !isBlank && description.Fits(line))
                break;
            mayBeRows &= isBlank;
            (lines, characters) = (lines + 1, characters + line.Length);
            if (lines > MaxLines || characters > MaxCharacters)
                return text.Lines().Skip(lines - 1).Any(IsRule) ? throw TooLong() : description;
            if (line.TrimStart().StartsWith(Title, StringComparison.OrdinalIgnoreCase) && ++titles > 1)
                throw TableRefusedException.Unreadable(
                    "The file describes several tables byte by byte. Keep one description, and put its rows below it."
                );

            section.Add(line);
            if (!IsRule(line))
                continue;
            description.AddSection(section[..^1], mayListFields: titles > 0 && description.Fields.Count == 0);
            section.Clear();
            mayBeRows = description.Fields.Count > 0;
        }

        return description;
    }

    private static TableRefusedException TooLong() =>
        TableRefusedException.TooLarge(
            Invariant($"The description above the table may have {MaxLines} lines and {MaxCharacters} characters. ")
                + "Shorten its notes."
        );

    // As in 2{sigma}, 10^-3^ and +/-.
    private static string Plain(string text)
    {
        text = NamedSign()
            .Replace(text, sign =>
                LatexCommands.Named(sign.Groups[1].Value) is { Effect: LatexEffect.Text, Text.Length: > 0 } known
                    ? known.Text
                    : sign.Value
            );
        return Power().Replace(text, "^{$1}").Replace("+/-", "±");
    }

    [GeneratedRegex(
        @"^(?>\s*)(?<first>[1-9][0-9]{0,3})(\s*-\s*(?<last>[0-9]{1,4}))?"
            + @"\s+(?<count>[0-9]*)(?<type>[AIFED])[0-9.]+\s+(?<unit>\S+)\s+(?<label>\S+)"
    )]
    private static partial Regex FieldLine();

    // Before it may stand * for a note, and the limits in brackets.
    [GeneratedRegex(@"^\S{0,60}?\?=(?<code>\S+)")]
    private static partial Regex NullCode();

    [GeneratedRegex(@"^\s*(Note|Notes?\s+on)\b\s*(?<number>\(G?[0-9]+\))?", RegexOptions.NonBacktracking)]
    private static partial Regex NoteStart();

    [GeneratedRegex(@"\(G?[0-9]+\)")]
    private static partial Regex NoteNumber();

    [GeneratedRegex(@"\{([A-Za-z]+)\}")]
    private static partial Regex NamedSign();

    [GeneratedRegex(@"\^([^\^\s]{1,9})\^")]
    private static partial Regex Power();

    private bool Fits(string line)
    {
        List<Cell> numbers =
        [
            .. Fields.Where(field => field.IsNumeric).Select(field => field.In(line)).Where(cell => !cell.IsMissing),
        ];
        return numbers.Count > 0 && !NoteStart().IsMatch(line) && numbers.TrueForAll(cell => cell.Guess() is not null);
    }

    // A paragraph goes on in the lines that are indented.
    private void AddSection(List<string> lines, bool mayListFields)
    {
        for (var start = 0; start < lines.Count; )
        {
            var end = lines.FindIndex(start + 1, StartsParagraph) is >= 0 and var next ? next : lines.Count;
            var paragraph = string.Join(' ', lines[start..end].Select(line => line.Trim()));
            var field = mayListFields ? FieldLine().Match(paragraph) : Match.Empty;
            if (field.Success)
                paragraph = AddField(field, paragraph[field.Length..].Trim());
            else if (noted.Remove(NoteStart().Match(paragraph).Groups["number"].Value, out var labels))
                paragraph = $"{string.Join(' ', labels)} {paragraph}";
            Notes.Add(Row.Note(Length + start + 1, Plain(paragraph)));
            start = end;
        }

        Length += lines.Count + 1;

        bool StartsParagraph(string line) =>
            line is not [' ' or '\t', ..] || NoteStart().IsMatch(line) || (mayListFields && FieldLine().IsMatch(line));
    }

    // Gives the note about it.
    private string AddField(Match line, string explanation)
    {
        if (Fields.Count == RowLimits.MaxColumns)
            throw RowLimits.TooWide(Length + 1);
        var first = int.Parse(line.Groups["first"].Value, CultureInfo.InvariantCulture);
        var last = int.TryParse(line.Groups["last"].Value, out var stated) ? stated : first;
        var (label, unit) = (line.Groups["label"].Value, line.Groups["unit"].Value);
        var isNumeric = line.Groups["type"].Value != "A" && line.Groups["count"].Length == 0;
        var code = NullCode().Match(explanation);
        Fields.Add(
            new(first - 1, last, label, FixedField.WithUnit(label, unit == "---" ? null : unit), isNumeric)
            {
                NullCode = code.Success ? code.Groups["code"].Value : null,
            }
        );
        foreach (var number in NoteNumber().Matches(explanation).Select(match => match.Value).Distinct())
        {
            noted.TryAdd(number, []);
            noted[number].Add(label);
        }

        return $"{label} {explanation[code.Length..].Trim()}";
    }
}
