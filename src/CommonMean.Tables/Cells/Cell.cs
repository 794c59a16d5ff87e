using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace CommonMean.Tables.Cells;

/// <summary>A cell as the file has it.</summary>
/// <param name="Text">Its trimmed text.</param>
/// <param name="Native">Whether it is a workbook's own number, which has a point whatever the decimal mark.</param>
/// <param name="IsStruck">Whether it is struck through.</param>
internal readonly partial record struct Cell(string Text, bool Native = false, bool IsStruck = false)
{
    private const string Invisible = "\uFEFF\u200B\u200E\u200F";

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
        ".",
        "..",
        "...",
        "…",
        "⋯"
    );

    /// <summary>Whether it lies under a cell that spans several, and so is not shown by itself.</summary>
    public bool IsRepeated { get; init; }

    public bool IsEmpty => Text.Length == 0;

    public bool IsUncalculated => Text == Uncalculated.Text;

    /// <summary>Whether it is empty, or says that there is nothing.</summary>
    public bool IsMissing => SaysNothing(Text);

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
            || Text.AsSpan().TrimStart("~∼≈+-−.'") is [>= '0' and <= '9', ..]
            || Text[0] is '<' or '>' or '≤' or '≥'
            || Guess() is not null
        );

    /// <summary>Whether it has the characters of a number and no others. This is quicker than reading it.</summary>
    public bool IsPlainNumber => HasNumberCharactersOnly(Text);

    /// <summary>Whether it is like 12 34: degrees and minutes, a slip in typing, or nuclear data's 12 ± 34.</summary>
    public bool IsTwoWholeNumbers => TwoWholeNumbers().IsMatch(Text);

    /// <summary>The text, cut short.</summary>
    public string Short => Text.Length <= 40 ? Text : $"{Text[..(char.IsHighSurrogate(Text[39]) ? 39 : 40)]}…";

    /// <summary>What to say after <see cref="Quoted"/> of a cell that cannot be read as a number.</summary>
    public string WhyNoNumber =>
        Sexagesimal().IsMatch(Short)
            ? "is sexagesimal. Convert it to one decimal number, such as degrees, hours or seconds."
        : PlusAlone().IsMatch(Short) ? "is not a number. If the + stands for ±, write ± or +/-."
        : "is not a number.";

    /// <summary>The text for a message.</summary>
    public string Quoted => $"'{Short}'";

    public static Cell Of(string text)
    {
        var trimmed = Trim(text);
        return new(trimmed.Length == text.Length ? text : trimmed.ToString());
    }

    /// <summary>Invisible marks come along with a paste from a web page, or from joining two files.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) => text.Trim().Trim(Invisible).Trim();

    /// <inheritdoc cref="IsMissing"/>
    public static bool SaysNothing(ReadOnlySpan<char> text) =>
        text.IsEmpty || (text.Length <= 4 && !char.IsAsciiDigit(text[^1]) && Placeholders.Contains(text.ToString()));

    /// <inheritdoc cref="IsPlainNumber"/>
    public static bool HasNumberCharactersOnly(ReadOnlySpan<char> text)
    {
        var hasDigit = false;
        foreach (var sign in text)
        {
            if (char.IsAsciiDigit(sign))
                hasDigit = true;
            else if (sign is not ('.' or ',' or '+' or '-' or '±' or '(' or ')' or ' '))
                return false;
        }

        return hasDigit;
    }

    public Quantity? Read(DecimalMark mark) => QuantityParser.Parse(Text, Native ? DecimalMark.Point : mark);

    /// <summary>Its content under whichever decimal mark reads it.</summary>
    public Quantity? Guess() => Read(DecimalMark.Point) ?? Read(DecimalMark.Comma);

    [GeneratedRegex(@"^[-+−]?[0-9]+\s+[0-9]+(?![0-9.,])")]
    private static partial Regex TwoWholeNumbers();

    [GeneratedRegex(@"^[-−]?[0-9.,]+ ?\+ ?[0-9.,]+$")]
    private static partial Regex PlusAlone();

    // As in 12:34:56.7, 12h34m56s, -5° 12′ 30″, 12 34 56 and 18:30.
    [GeneratedRegex(@"^[-+−]?[0-9]{1,3}((\^?[:hdʰ°º] ?[0-5]?[0-9]|( [0-5][0-9]){2})(?![0-9]))")]
    private static partial Regex Sexagesimal();

    [GeneratedRegex(@"^#(N/[ABD]|NV|Н/Д|[¡¿]?\p{Lu}[\p{Lu}/0._]{1,16}[!?])$", RegexOptions.ExplicitCapture)]
    private static partial Regex ErrorValue();
}
