using System.Buffers;
using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace CommonMean.Tables.Cells;

/// <summary>
/// A cell's trimmed text. A workbook's own number is Native: it is written with a point, whatever the file's decimal
/// mark.
/// </summary>
internal readonly partial record struct Cell(string Text, bool Native = false)
{
    public static readonly Cell Empty = new("");

    /// <summary>Stands for a formula whose result the workbook does not store.</summary>
    public static readonly Cell Uncalculated = new("#UNCALCULATED!");

    private static readonly FrozenSet<string> Placeholders = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "n/a",
        "na",
        "n.a.",
        "#n/a",
        "<na>",
        "nan",
        "null",
        "none",
        "nd",
        "n.d.",
        "n/d",
        "n/r",
        "-",
        "--",
        "–",
        "—",
        "?",
        "."
    );

    public bool IsEmpty => Text.Length == 0;

    /// <summary>Whether it is empty, or says that there is nothing.</summary>
    public bool IsMissing => IsEmpty || (Text.Length <= 4 && Placeholders.Contains(Text));

    /// <summary>Whether it is a spreadsheet's error value in any language: #N/A, #DIV/0!, #WERT!, #¡REF!</summary>
    public bool IsError => Text is ['#', ..] && ErrorValue().IsMatch(Text);

    /// <summary>Its text as a name, or null if it is empty or an error.</summary>
    public string? Name => IsEmpty || IsError ? null : Text;

    /// <summary>Whether it stands where a number should, readable or not: 15.O, ~15, n/a, &lt;0.5.</summary>
    public bool IsMeantAsNumber =>
        !IsEmpty
        && (
            IsMissing
            || IsError
            || Text.AsSpan().TrimStart("~≈+-−.'") is [>= '0' and <= '9', ..]
            || Text[0] is '<' or '>' or '≤' or '≥'
            || Guess() is not null
        );

    /// <summary>The text for a message, cut short.</summary>
    public string Quoted =>
        Text.Length <= 40 ? $"'{Text}'" : $"'{Text[..(char.IsHighSurrogate(Text[39]) ? 39 : 40)]}…'";

    public static Cell Of(string text)
    {
        text = text.Trim();

        // Invisible marks come along with a paste from a web page, or from joining two files.
        return new(
            text.Length > 0 && (text[0] > '\u2000' || text[^1] > '\u2000')
                ? text.Trim('\uFEFF', '\u200B', '\u200E', '\u200F').Trim()
                : text
        );
    }

    public Quantity? Read(DecimalMark mark) => Quantity.Parse(Text, Native ? DecimalMark.Point : mark);

    /// <summary>Its content under whichever decimal mark reads it.</summary>
    public Quantity? Guess() => Read(DecimalMark.Point) ?? Read(DecimalMark.Comma);

    [GeneratedRegex(@"^#(N/[ABD]|NV|Н/Д|[¡¿]?\p{Lu}[\p{Lu}/0._]{1,16}[!?])$", RegexOptions.ExplicitCapture)]
    private static partial Regex ErrorValue();
}

/// <summary>A row, numbered from 1 as a spreadsheet numbers it.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    private static readonly SearchValues<char> Ruling = SearchValues.Create("-=_:+| ");

    /// <summary>The cell, or an empty one past the end of a short row.</summary>
    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;

    /// <summary>Whether it holds nothing, or only a ruled line or a Markdown fence.</summary>
    public bool IsBlank =>
        this[0].Text.StartsWith("```", StringComparison.Ordinal)
        || Array.TrueForAll(Cells, cell =>
            cell.IsEmpty || (cell.Text.Length >= 3 && !cell.Text.AsSpan().ContainsAnyExcept(Ruling))
        );

    /// <summary>
    /// Whether it starts with #. A spreadsheet's error value, such as #N/A or #DIV/0!, is not a comment.
    /// </summary>
    public bool IsComment => this[0] is { Text: ['#', ..], IsError: false };

    /// <summary>Whether it holds two numbers, or one with its uncertainty.</summary>
    public bool LooksLikeMeasurement =>
        Cells.Sum(cell => cell.Guess() is { } quantity ? (quantity.Uncertainty is null ? 1 : 2) : 0) >= 2;

    public string Text => string.Join(' ', Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text));

    /// <summary>The row without any comment sign. In aligned text the sign is a cell of its own.</summary>
    public Row Uncommented(bool aligned)
    {
        if (!IsComment)
            return this;
        var first = Cell.Of(this[0].Text.TrimStart('#'));
        return this with { Cells = first.IsEmpty && aligned ? Cells[1..] : [first, .. Cells[1..]] };
    }
}
