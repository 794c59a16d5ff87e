using CommonMean.Numerics;
using MathNet.Numerics;

namespace CommonMean.Reporting;

/// <summary>A number in the user's unit, with all its digits if a double may not hold them.</summary>
internal readonly record struct Restored(double Value, BigDecimal? Digits = null)
{
    private const double HeldShare = 1e-3;
    private const int DigitsPastUncertainty = 6;

    /// <summary>Whether a double holds a number of this size to a thousandth of the uncertainty.</summary>
    public static bool IsHeld(double value, double uncertainty) =>
        DoublePrecision.Spacing(value) <= HeldShare * uncertainty;

    /// <summary>The number, if a double cannot hold it to a thousandth of the uncertainty.</summary>
    public ExactNumber? ExactBeside(double uncertainty)
    {
        if (Digits is null || IsHeld(Value, uncertainty))
            return null;
        if (uncertainty > 0)
            return ExactNumber.Of(
                Digits.Round(DecimalNumber.Of(uncertainty).Magnitude - DigitsPastUncertainty).Trimmed()
            );
        var exact = ExactNumber.Of(Digits.Trimmed());
        return exact.HasMoreDigitsThanDouble() ? exact : (ExactNumber?)null;
    }
}

/// <summary>
/// The way back from the numbers that the methods see to the user's: an exact origin, logarithms, a period.
/// </summary>
internal sealed class Frame
{
    private static readonly Frame Plain = new(null, isLogarithmic: false);

    private readonly BigDecimal? origin;
    private readonly bool isLogarithmic;

    private Frame(BigDecimal? origin, bool isLogarithmic) =>
        (this.origin, this.isLogarithmic) = (origin, isLogarithmic);

    public bool HasOrigin => origin is not null;

    public Period? Period { get; private init; }

    public static Frame Of(BigDecimal? origin, bool isLogarithmic, Period? period = null) =>
        origin is null && !isLogarithmic && period is null ? Plain : new(origin, isLogarithmic) { Period = period };

    /// <summary>The frame that moves this value into the period, and the ends of its interval with it.</summary>
    public Frame Around(double working, double uncertainty) =>
        Period is null ? this : Of(Period.OriginFor(origin, working, uncertainty), isLogarithmic: false);

    public Restored Restore(double working)
    {
        if (Period is not null)
            return Around(working, uncertainty: 0).Restore(working);
        if (origin is null)
            return new(isLogarithmic ? Math.Exp(working) : working);
        if (!isLogarithmic)
            return Beside(origin, working);
        var start = origin.ToDouble();
        var isNear = Math.Abs(working) < 0.5;
        return isNear
            ? Beside(origin, start * SpecialFunctions.Expm1(working))
            : new(Math.Exp(Math.Log(start) + working));
    }

    /// <summary>The size in the user's unit of a small step of 1, near a restored value.</summary>
    public double SlopeAt(Restored value) => isLogarithmic ? value.Value : 1;

    private static Restored Beside(BigDecimal origin, double distance)
    {
        if (!double.IsFinite(distance))
            return new(distance);
        var digits = origin.Plus(BigDecimal.Of(distance));
        return new(digits.ToDouble(), digits);
    }
}
