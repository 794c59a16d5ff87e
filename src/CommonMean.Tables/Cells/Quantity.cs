using System.Buffers;

namespace CommonMean.Tables.Cells;

/// <summary>What a numeric cell holds: a number, perhaps with its uncertainty, each perhaps followed by %.</summary>
internal readonly record struct Quantity(
    ExactNumber Exact,
    bool ValueInPercent = false,
    double? Uncertainty = null,
    bool UncertaintyInPercent = false
)
{
    private const int MaxLength = 400;

    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789.+-eE");

    public double Value => Exact.ToDouble();

    /// <summary>
    /// Reads 15.0, ±0.8, 5%, 15.0 ± 0.8, (6.674 ± 0.002)e-11, 15.0(8) or 6.67430(15)e-11. Null for anything else.
    /// </summary>
    public static Quantity? Parse(string text, DecimalMark mark)
    {
        if (text.Length is 0 or > MaxLength || char.IsLetter(text[0]))
            return null;
        if (
            mark == DecimalMark.Point
            && !text.AsSpan().ContainsAnyExcept(PlainCharacters)
            && ExactNumber.TryParse(text, out var plain)
        )
            return new Quantity(plain);

        // East Asian keyboards type full-width forms of the ASCII characters.
        if (text.AsSpan().ContainsAnyInRange('！', '～'))
            text = string.Concat(text.Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c));
        var scanner = new NumberScanner(text, mark);
        var quantity = scanner.Take("(") ? Bracketed(ref scanner) : Unbracketed(ref scanner);
        return scanner.AtEnd ? quantity : null;
    }

    private static Quantity? Bracketed(ref NumberScanner scanner)
    {
        if (
            scanner.TakeNumber() is not { } value
            || !scanner.TakePlusMinus()
            || scanner.TakeNumber() is not { } uncertainty
            || !scanner.Take(")")
        )
            return null;
        var exponent = scanner.TakeExponent() ?? 0;
        return new Quantity(value.ToExact(exponent), Uncertainty: uncertainty.ToDouble(exponent));
    }

    private static Quantity? Unbracketed(ref NumberScanner scanner)
    {
        scanner.TakePlusMinus();
        if (scanner.TakeNumber() is not { } value)
            return null;
        var inPercent = scanner.Take("%");
        if (scanner.TakePlusMinus())
        {
            // In 6.674 ± 0.002e-11 the exponent is probably meant for both, and in 15 ± 8e-1 it is not.
            if (
                scanner.TakeNumber() is not { } stated
                || (value.Exponent is null && stated is { Exponent: not null, Digits: ['0', ..] })
            )
                return null;
            return new Quantity(value.ToExact(), inPercent, stated.ToDouble(), scanner.Take("%"));
        }

        if (!scanner.Take("("))
            return new Quantity(value.ToExact(), inPercent);
        if (scanner.TakeNumber() is not { Exponent: null } bracketed || !scanner.Take(")"))
            return null;

        // Bare digits in brackets count in the value's last place; 14.4(1.2) is written out.
        var exponent = scanner.TakeExponent() ?? 0;
        var shift = exponent + (value.Exponent ?? 0) - (bracketed.Decimals == 0 ? value.Decimals : 0);
        return new Quantity(value.ToExact(exponent), inPercent, bracketed.ToDouble(shift));
    }
}
