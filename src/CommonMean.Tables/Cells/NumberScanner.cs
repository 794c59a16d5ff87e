using System.Globalization;

namespace CommonMean.Tables.Cells;

/// <summary>
/// A decimal as written: its digits without any mark, how many of them follow the mark, and its exponent if it has one.
/// </summary>
internal readonly record struct WrittenNumber(bool Negative, string Digits, int Decimals, int? Exponent)
{
    /// <summary>The power of ten of its last digit.</summary>
    public int LastPlace => (Exponent ?? 0) - Decimals;

    public bool IsDigitsAlone => Decimals == 0 && Exponent is null;

    /// <summary>The number times 10^shift. Parsing, unlike multiplying, loses no digit.</summary>
    public ExactNumber ToExact(int shift = 0)
    {
        var power = LastPlace + shift;
        var text = string.Create(CultureInfo.InvariantCulture, $"{(Negative ? "-" : "")}{Digits}e{power}");
        var overflow = Negative ? double.NegativeInfinity : double.PositiveInfinity;
        return ExactNumber.TryParse(text, out var number) ? number : overflow;
    }

    public double ToDouble(int shift = 0) => ToExact(shift).ToDouble();
}

/// <summary>Takes numbers and signs off the front of a cell's text.</summary>
/// <param name="text">The text.</param>
/// <param name="decimalMark">Its decimal mark.</param>
/// <param name="spacesGroup">Whether a space may stand between groups of digits.</param>
internal ref struct NumberScanner(ReadOnlySpan<char> text, DecimalMark decimalMark, bool spacesGroup = true)
{
    private const int MaxExponentDigits = 4;
    private const string Spaces = " \u00A0\u2009\u202F";
    private const string MinusSigns = "-−–‐‑⁻";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private readonly char mark = decimalMark == DecimalMark.Point ? '.' : ',';
    private ReadOnlySpan<char> rest = text;

    public readonly bool AtEnd => rest.IsEmpty;

    public readonly ReadOnlySpan<char> Rest => rest;

    public readonly bool AtSpace => !rest.IsEmpty && Spaces.Contains(rest[0]);

    public void Skip(int count) => rest = rest[count..];

    public bool TakeMinus() => Take("-") || Take("−") || Take("–");

    public bool Take(string sign)
    {
        var ahead = rest.TrimStart(Spaces);
        if (!ahead.StartsWith(sign, StringComparison.Ordinal))
            return false;
        rest = ahead[sign.Length..];
        return true;
    }

    public bool TakePlusMinus() => Take("±") || Take("+/-") || Take("+/−") || Take("+-");

    public WrittenNumber? TakeNumber()
    {
        rest = rest.TrimStart(Spaces);
        var negative = TakeSign();
        var digits = TakeDigits().ToString();

        // Groups have three digits, after a first of one to three, and all have the same separator.
        var separator = digits.Length is >= 1 and <= 3 && digits[0] != '0' && !rest.IsEmpty ? rest[0] : mark;
        if (separator == ',' && mark == '.' && digits.Length <= 2)
            digits += TakeIndianGroups();
        var grouped = false;
        var canGroup = separator != mark && IsGroupSeparator(separator);
        while (canGroup && rest.StartsWith(separator) && DigitCount(rest[1..]) == 3)
        {
            rest = rest[1..];
            digits += TakeDigits().ToString();
            grouped = true;
        }

        var whole = digits.Length;
        if (rest.StartsWith(mark))
        {
            // A fraction may be spaced in threes, as in 6.674 30.
            do
            {
                rest = rest[1..];
                digits += TakeDigits().ToString();
            } while (FractionGoesOn(digits.Length - whole));
        }

        // Nobody groups the digits of a mantissa, so 1,234E-05 has a decimal comma.
        var exponent = TakeExponent();
        return digits.Length == 0 || (grouped && exponent is not null)
            ? null
            : new WrittenNumber(negative, digits, digits.Length - whole, exponent);
    }

    /// <summary>Takes e-11, Fortran's D+01, ×10^-11 or ×10⁻¹¹.</summary>
    public int? TakeExponent()
    {
        var start = rest;
        if (!TakeExponentMark())
        {
            rest = start;
            return null;
        }

        var isBraced = Take("{");
        var negative = TakeSign();
        var exponent = 0;
        var count = 0;
        while (count < MaxExponentDigits && !rest.IsEmpty && ExponentDigit(rest[0]) is >= 0 and var digit)
        {
            exponent = exponent * 10 + digit;
            rest = rest[1..];
            count++;
        }

        if (count > 0 && (!isBraced || Take("}")))
            return negative ? -exponent : exponent;
        rest = start;
        return null;
    }

    private static int DigitCount(ReadOnlySpan<char> span) =>
        span.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : span.Length;

    private static int ExponentDigit(char sign) => char.IsAsciiDigit(sign) ? sign - '0' : Superscripts.IndexOf(sign);

    private readonly bool IsGroupSeparator(char sign) =>
        sign is '.' or ',' or '\'' or '’' || (spacesGroup && Spaces.Contains(sign));

    private readonly bool FractionGoesOn(int decimals)
    {
        var endsGroup = decimals > 0 && decimals % 3 == 0;
        var spaceFollows = spacesGroup && AtSpace;
        return endsGroup && spaceFollows && DigitCount(rest[1..]) is >= 1 and <= 3;
    }

    private bool TakeExponentMark()
    {
        if (rest is ['e' or 'E' or 'd' or 'D', ..])
        {
            rest = rest[1..];
            return true;
        }

        var isProduct = Take("×") || Take("x") || Take("·") || Take("*");
        if (!isProduct || !Take("10"))
            return false;

        // A plain digit would make it ×100 or the like.
        return Take("^") || (!rest.IsEmpty && !char.IsAsciiDigit(rest[0]));
    }

    // In India the groups before the last have two digits: 1,23,45,678.
    private string TakeIndianGroups()
    {
        var ahead = rest;
        while (ahead.StartsWith(',') && DigitCount(ahead[1..]) == 2)
            ahead = ahead[3..];
        if (!ahead.StartsWith(',') || DigitCount(ahead[1..]) != 3 || ahead[4..].StartsWith(','))
            return "";
        var groups = rest[..^ahead.Length].ToString().Replace(",", "");
        rest = ahead;
        return groups;
    }

    private bool TakeSign()
    {
        var negative = !rest.IsEmpty && MinusSigns.Contains(rest[0]);
        if (negative || rest.StartsWith('+'))
            rest = rest[1..];
        return negative;
    }

    private ReadOnlySpan<char> TakeDigits()
    {
        var digits = rest[..DigitCount(rest)];
        rest = rest[digits.Length..];
        return digits;
    }
}
