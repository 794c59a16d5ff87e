using System.Buffers;
using System.Text.RegularExpressions;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Cells;

/// <summary>Takes the dress off a cell's text: LaTeX, full-width letters and footnote marks.</summary>
internal static partial class CellText
{
    private const int MaxMarkedLength = 4_000;
    private const string Letters = "[a-z*†‡§¶](,[a-z])*";
    private const string InBraces = $@"{Letters}|\[[^\]{{}}]{{1,80}}\]|\(?[a-z0-9]\)|\*{{2,3}}";
    private const string Raised = $@"\^(\{{({InBraces})\}}(?!\p{{L}})|{Letters}(?![\p{{L}}0-9]))";
    private const string Symbols = $@"[†‡§¶ᵃᵇᶜᵈᵉᶠᵍʰ]+|\*+(?!\s?10)|{Raised}";
    private const string AtEnd = @"(\s?[(\[][a-z][)\]]|\s\[[0-9]{1,2}\])$";
    private const string AfterDecimals = @"[a-c¹²³⁴⁵⁶⁷⁸⁹](?=$|\s?±)(?<=[0-9][.,][0-9]+\)?.)";

    private static readonly SearchValues<char> Undressed = SearchValues.Create("0123456789.,+-−±eE()% ");

    public static string Plain(string text)
    {
        if (!text.AsSpan().ContainsAnyExcept(Undressed))
            return text;
        if (text.AsSpan().ContainsAnyInRange('！', '～'))
            text = string.Concat(text.Select(ToAscii));
        if (text.AsSpan().ContainsAny('\\', '$', '{'))
            text = text is ['~', ..] ? text : Latex.ToText(text);

        // Without its marks 12^{h}30 would be 1230, and 2*3 would be 23.
        return MarksBetweenDigits().IsMatch(text) ? text : FootnoteMark().Replace(text, "").Trim();
    }

    /// <summary>The footnote mark in a cell, such as * or a; or null.</summary>
    public static string? MarkIn(string text)
    {
        if (text.Length > MaxMarkedLength || !text.AsSpan().ContainsAnyExcept(Undressed))
            return null;
        return FootnoteMark().Match(text) is { Success: true } mark ? Bare(mark.Value) : null;
    }

    /// <summary>A mark without its brackets, and on the line.</summary>
    public static string Bare(string mark)
    {
        const string Above = "ᵃᵇᶜᵈᵉᶠᵍʰ¹²³⁴⁵⁶⁷⁸⁹";
        const string Lowered = "abcdefgh123456789";
        var letters = mark.Where(sign => !"^{}()[]: ".Contains(sign));
        return string.Concat(letters.Select(sign => Above.IndexOf(sign) is >= 0 and var at ? Lowered[at] : sign));
    }

    // East Asian keyboards type full-width forms of the ASCII characters.
    private static char ToAscii(char sign) => sign is >= '！' and <= '～' ? (char)(sign - '！' + '!') : sign;

    [GeneratedRegex($"{Symbols}|{AtEnd}|{AfterDecimals}", RegexOptions.ExplicitCapture)]
    private static partial Regex FootnoteMark();

    [GeneratedRegex($@"[0-9]\s?(?>({Symbols})\s?)+[0-9]", RegexOptions.ExplicitCapture)]
    private static partial Regex MarksBetweenDigits();
}
