using System.Numerics;

namespace CommonMean.Numerics;

/// <summary>exp and ln to about 40 digits, so that products and ratios keep the 34 digits of their factors.</summary>
internal static class DecimalFunctions
{
    /// <summary>The nominal cost of one call, for a <see cref="WorkMeter"/>.</summary>
    public const double Nanoseconds = 30_000;

    private const int WorkingDigits = 56;

    // exp x = exp(x/2²⁰)^(2²⁰). The series is then short, and the squarings cost six digits.
    private const int Halvings = 20;

    private static readonly BigInteger Unit = BigInteger.Pow(10, WorkingDigits);
    private static readonly BigDecimal One = new(1, 0);
    private static readonly BigDecimal Half = new(5, -1);

    /// <summary>For a power whose result is within the range of a double.</summary>
    public static BigDecimal Exp(BigDecimal power)
    {
        var small = power.Round(-WorkingDigits).InUnitsOf(-WorkingDigits) >> Halvings;
        var sum = Unit;
        var term = Unit;
        for (var k = 1; !term.IsZero; k++)
        {
            term = term * small / (Unit * k);
            sum += term;
        }

        var result = new BigDecimal(sum, -WorkingDigits);
        for (var i = 0; i < Halvings; i++)
            result = Shortened(result.Times(result));
        return result;
    }

    /// <summary>With y the logarithm in doubles and z = x·exp(−y) − 1, it is y + z − z²/2 to within z³.</summary>
    public static BigDecimal Log(BigDecimal number)
    {
        var guess = BigDecimal.Of(Math.Log(number.ToDouble()));
        var excess = number.Times(Exp(BigDecimal.Zero.Minus(guess))).Minus(One);
        return guess.Plus(excess).Minus(excess.Times(excess).Times(Half)).Round(-WorkingDigits);
    }

    private static BigDecimal Shortened(BigDecimal number) =>
        number.Round(number.Exponent + (int)BigInteger.Log10(number.Digits) - WorkingDigits);
}
