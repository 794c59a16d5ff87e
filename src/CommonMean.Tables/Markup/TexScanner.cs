using System.Text.RegularExpressions;

namespace CommonMean.Tables.Markup;

/// <summary>Takes commands and their arguments off the front of a piece of TeX.</summary>
internal sealed partial class TexScanner(string text)
{
    // A bracket that is never closed must not be searched to the end of the file, again and again.
    private const int MaxOptionLength = 500;

    public int Position { get; set; }

    public bool AtEnd => Position >= text.Length;

    /// <summary>The next character, or NUL at the end.</summary>
    public char Next => AtEnd ? '\0' : text[Position];

    public ReadOnlySpan<char> Rest => text.AsSpan(Position);

    /// <summary>Whether an argument's brace was never closed, so that it took the rest of the text.</summary>
    public bool RanOut { get; private set; }

    /// <summary>Whether the last character that was taken is white space.</summary>
    public bool IsAfterSpace => Position > 0 && char.IsWhiteSpace(text[Position - 1]);

    public char TakeCharacter() => text[Position++];

    public bool Take(char sign)
    {
        var isNext = Next == sign;
        Position += isNext ? 1 : 0;
        return isNext;
    }

    public void SkipSpaces() => Position = text.Length - Rest.TrimStart().Length;

    /// <summary>
    /// The name after the backslash that is next. As in TeX, a name of letters takes the spaces after it.
    /// </summary>
    public string TakeCommand()
    {
        var start = ++Position;
        while (char.IsAsciiLetter(Next))
            Position++;
        if (Position == start)
            return AtEnd ? "" : text[Position++].ToString();
        var name = text[start..Position];
        SkipSpaces();
        return name;
    }

    /// <summary>A group without its braces, or else one command or character. It is empty at the end.</summary>
    public string TakeArgument()
    {
        SkipSpaces();
        var start = Position;
        if (Next == '{')
            return TakeGroup();
        if (Next == '\\')
            TakeCommand();
        else if (!AtEnd && Next != '}')
            Position++;
        return text[start..Position];
    }

    /// <summary>What stands in the brackets that are next, or null if there are none.</summary>
    public string? TakeOption(char open = '[', char close = ']')
    {
        var ahead = Rest[..Math.Min(Rest.Length, MaxOptionLength)];
        var start = ahead.Length - ahead.TrimStart().Length;
        if (start == ahead.Length || ahead[start] != open)
            return null;
        var depth = 0;
        for (var i = start + 1; i < ahead.Length; i++)
        {
            depth += ChangeOfDepth(ahead[i]);
            if (depth > 0 || ahead[i] != close)
                continue;
            Position += i + 1;
            return ahead[(start + 1)..i].ToString();
        }

        return null;
    }

    /// <summary>
    /// Passes over arguments: m for one that is needed, o for one in square brackets, p for one in parentheses, * for a
    /// star and d for a length such as -2pt. All but m may be missing.
    /// </summary>
    public void Skip(string arguments)
    {
        foreach (var kind in arguments)
        {
            if (kind == 'm')
                TakeArgument();
            else if (kind == 'o')
                TakeOption();
            else if (kind == 'p')
                TakeOption('(', ')');
            else if (kind == '*')
                Take('*');
            else
                Position += Dimension().Match(text, Position).Length;
        }
    }

    public static int ChangeOfDepth(char sign) =>
        sign switch
        {
            '{' => 1,
            '}' => -1,
            _ => 0,
        };

    [GeneratedRegex(@"\G[-+]?[0-9.]{1,12} ?(pt|em|ex|mm|cm|in|mu|bp|sp) ?")]
    private static partial Regex Dimension();

    private string TakeGroup()
    {
        var start = ++Position;
        for (var depth = 1; !AtEnd; )
        {
            var sign = text[Position++];
            if (sign == '\\' && !AtEnd)
                Position++;
            else if ((depth += ChangeOfDepth(sign)) == 0)
                return text[start..(Position - 1)];
        }

        RanOut = true;
        return text[start..];
    }
}
