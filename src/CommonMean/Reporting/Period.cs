using CommonMean.Numerics;

namespace CommonMean.Reporting;

/// <summary>The period of angles or phases, and the range in which results are given.</summary>
/// <param name="Length">The period.</param>
/// <param name="IsCentred">Whether the range is (−period/2, period/2], and not [0, period).</param>
internal sealed record Period(double Length, bool IsCentred)
{
    // A result that is this share of its uncertainty from the end of the range is on it, but for rounding.
    private const double Rounding = 1e-9;

    /// <summary>The value, moved by whole periods to within half a period of another.</summary>
    public ExactNumber Moved(ExactNumber value, double near)
    {
        var turns = Math.Round((value.ToDouble() - near) / Length);
        if (turns == 0 || !double.IsFinite(turns))
            return value;
        var moved = value.ToDecimal().Minus(Times(turns));
        return value.IsWritten ? ExactNumber.Of(moved) : moved.ToDouble();
    }

    /// <summary>The origin, moved by whole periods so that origin + working lies in the range.</summary>
    public BigDecimal? OriginFor(BigDecimal? origin, double working, double uncertainty)
    {
        var turns = ((origin?.ToDouble() ?? 0) + working) / Length;
        if (!double.IsFinite(turns))
            return origin;

        // The nearest place where the range starts anew decides, by an exact difference.
        var half = IsCentred ? 0.5 : 0;
        var nearestEnd = Math.Round(turns - half);
        var start = origin ?? BigDecimal.Zero;
        var beyond = start.Plus(BigDecimal.Of(working)).Minus(Times(nearestEnd + half)).ToDouble();
        if (Math.Abs(beyond) <= Rounding * Math.Min(uncertainty, Length))
            return Times(half).Minus(BigDecimal.Of(working));

        var whole = nearestEnd + (IsCentred ? 1 : 0) - (beyond < 0 ? 1 : 0);
        return whole == 0 ? origin : start.Minus(Times(whole));
    }

    private BigDecimal Times(double turns) => BigDecimal.Of(Length).Times(BigDecimal.Of(turns));
}
