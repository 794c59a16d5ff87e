using System.Text;

namespace CommonMean.Tables.Markup;

/// <summary>
/// Builds the text that a reader of a document sees in a cell. Raised and lowered text is written ^{so} and _{so}.
/// </summary>
/// <remarks>
/// What is not understood stays in the text. The cell is then no number, and the fault quotes the reason.
/// </remarks>
internal sealed class ShownText
{
    private readonly StringBuilder text = new();
    private bool owesSpace;
    private bool owesLineBreak;
    private string? betweenDigits;

    public int Length => text.Length;

    /// <summary>The first character, or a space if there is none.</summary>
    public char First => text.Length > 0 ? text[0] : ' ';

    /// <summary>The last character that is no space, or a space if there is none.</summary>
    public char Last => text.Length > 0 ? text[^1] : ' ';

    public bool EndsInDigit => char.IsAsciiDigit(Last);

    private bool IsAtStart => text.Length == 0 || Last == '{';

    /// <summary>Any run of white space becomes one space.</summary>
    public void Append(char sign)
    {
        if (char.IsWhiteSpace(sign))
        {
            owesSpace = true;
            return;
        }

        // Digits on two lines must not pass for one number with a digit group, or for one with its uncertainty.
        var continuesDigits = EndsInDigit && char.IsAsciiDigit(sign);
        if (owesLineBreak && continuesDigits)
            text.Append(" | ");
        else if (owesSpace && !IsAtStart)
            text.Append(' ');
        else if (continuesDigits)
            text.Append(betweenDigits);
        text.Append(sign);
        (owesSpace, owesLineBreak, betweenDigits) = (false, false, null);
    }

    public void Append(ReadOnlySpan<char> more)
    {
        foreach (var sign in more)
            Append(sign);
    }

    public void BreakLine() => (owesSpace, owesLineBreak) = (true, true);

    /// <summary>Writes the text only if this place turns out to lie between two digits, which it keeps apart.</summary>
    public void PartDigits(string with) => betweenDigits ??= with;

    /// <summary>Starts raised text with ^, or lowered text with _.</summary>
    public void OpenScript(char kind)
    {
        Append(kind);
        Append('{');
    }

    public void CloseScript()
    {
        if (text.Length >= 2 && Last == '{' && text[^2] is '^' or '_')
            text.Length -= 2;
        else
            text.Append('}');
    }

    /// <summary>Gives the text, and starts anew.</summary>
    public string Take()
    {
        var taken = text.ToString().TrimEnd();
        text.Clear();
        (owesSpace, owesLineBreak, betweenDigits) = (false, false, null);
        return taken;
    }
}
