using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Markup;

/// <summary>What a font of a workbook does to its text.</summary>
/// <param name="IsStruck">Whether it is struck through.</param>
/// <param name="Script">It is ^ for raised text and _ for lowered.</param>
internal readonly record struct Lettering(bool IsStruck, char? Script = null)
{
    /// <summary>From a font of xls or xlsb, whose fields grbit and sss are the same.</summary>
    public static Lettering OfBinary(byte flags, byte position)
    {
        const int StrikeBit = 8;
        return new(
            (flags & StrikeBit) != 0,
            position switch
            {
                1 => '^',
                2 => '_',
                _ => null,
            }
        );
    }
}

/// <summary>The text of a workbook's cell, in runs that each have their own font.</summary>
internal sealed class RichText
{
    private readonly List<(string Text, Lettering Lettering)> runs = [];
    private bool followsLineOfDigits;

    public int Length { get; private set; }

    /// <summary>Whether it says no more than its bare text does.</summary>
    public bool IsPlain => runs.TrueForAll(run => run.Lettering == default);

    public void Add(string text, Lettering lettering)
    {
        if (text.Length == 0)
            return;

        // Digits on two lines must not pass for one number with a digit group, or for one with its uncertainty.
        if (followsLineOfDigits && text.TrimStart() is [>= '0' and <= '9', ..])
            runs.Add(("| ", default));

        // A struck 9 before a 10 is a correction, and not 910.
        if (
            char.IsAsciiDigit(text[0])
            && runs is [.., ([.., >= '0' and <= '9'], var before)]
            && before.IsStruck != lettering.IsStruck
        )
            runs.Add((" | ", default));
        followsLineOfDigits &= string.IsNullOrWhiteSpace(text);
        runs.Add((text, lettering));
        Length += text.Length;
    }

    public void BreakLine()
    {
        followsLineOfDigits |= runs is [.., var last] && last.Text.TrimEnd() is [.., >= '0' and <= '9'];
        Add(" ", default);
    }

    /// <summary>
    /// A raised or lowered run is marked only beside a number, so that CO2 and 206Pb keep their names.
    /// </summary>
    public Cell ToCell()
    {
        if (runs is [(var only, { Script: null } lettering)])
            return Cell.Of(only) with { IsStruck = lettering.IsStruck };
        var text = new System.Text.StringBuilder();
        var lastSign = ' ';
        for (var start = 0; start < runs.Count; )
        {
            var script = runs[start].Lettering.Script;
            var end = runs.FindIndex(start, run => run.Lettering.Script != script) is >= 0 and var other
                ? other
                : runs.Count;
            var piece = string.Concat(runs[start..end].Select(run => run.Text));
            var bare = piece.Trim();
            var beforeNumber =
                end < runs.Count && runs[end].Text.AsSpan().TrimStart() is [(>= '0' and <= '9') or '.' or ',', ..];
            var afterNumber = lastSign is (>= '0' and <= '9') or '.' or ',';
            var isNumberAlone = start == 0 && end == runs.Count && new Cell(bare).IsMeantAsNumber;
            var isNumeric = afterNumber || (beforeNumber && !char.IsLetter(lastSign)) || isNumberAlone;
            var isMarked = script is not null && bare.Length > 0 && isNumeric;
            text.Append(isMarked ? piece.Replace(bare, $"{script}{{{bare}}}") : piece);
            (start, lastSign) = (end, bare.LastOrDefault(lastSign));
        }

        var isStruck = runs.Exists(run => run.Lettering.IsStruck && !string.IsNullOrWhiteSpace(run.Text));
        return Cell.Of(text.ToString()) with { IsStruck = isStruck };
    }
}
