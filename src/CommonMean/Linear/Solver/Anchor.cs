using CommonMean.Numerics;
using CommonMean.Reporting;

namespace CommonMean.Linear.Solver;

/// <summary>
/// Exact values near the unknowns. The solver finds only the small corrections to them, from residuals that are taken
/// in decimals wherever a double is too coarse. So values keep all their digits.
/// </summary>
internal sealed class Anchor
{
    private const double NanosecondsPerExactTerm = 1_000;

    // Past this, exp leaves the range of a double.
    private const double LargestLogarithm = 700;

    private readonly Design design;
    private readonly WorkMeter work;
    private readonly BigDecimal[] exact;
    private readonly double[] nearest;

    // Each measured value or its logarithm, once it has been needed.
    private readonly BigDecimal?[] observed;

    /// <summary>Starts from the most precise value where it can, so that equal values leave exactly 0.</summary>
    public Anchor(Design design, WorkMeter work)
    {
        this.design = design;
        this.work = work;
        observed = new BigDecimal?[design.Equations.Length];
        exact = [.. Enumerable.Repeat(BigDecimal.Zero, design.Unknowns)];
        nearest = new double[design.Unknowns];
        if (design.Constant is not { } constant)
            return;

        var best = design.Order.MinBy(design.UncertaintyOf);
        var isCoarse = IsCoarse(Math.Abs(Observed(best)), design.Set.All[best].Uncertainty);
        var start = isCoarse ? ExactlyObserved(best) : BigDecimal.Of(Observed(best));
        foreach (var k in design.AllColumns.Where(k => constant[k] != 0))
            (exact[k], nearest[k]) = (start, start.ToDouble());
    }

    private bool IsLogarithmic => design.Set.Transform == Transform.Log;

    /// <summary>Adds corrections that are given in the design's scale.</summary>
    public void Move(double[] corrections)
    {
        for (var k = 0; k < exact.Length; k++)
        {
            exact[k] = exact[k].Plus(BigDecimal.Of(corrections[k] * design.Scale));
            nearest[k] = exact[k].ToDouble();
        }
    }

    /// <summary>A measurement less its equation's value here, in the design's scale.</summary>
    public double Residual(int index)
    {
        var equation = design.Equations[index]!.Value;
        var value = Observed(index);
        var (fitted, size) = Nearly(equation);
        var isCoarse = IsCoarse(Math.Abs(value) + size, design.Set.All[index].Uncertainty);
        var residual = isCoarse ? ExactlyObserved(index).Minus(Exactly(equation)).ToDouble() : value - fitted;
        return residual / design.Scale;
    }

    /// <summary>How far the unknowns are from the constant that one of them has, in the design's scale.</summary>
    public double[] DepartureFrom(double[] constant, int column) =>
        [
            .. exact.Select(
                (value, k) => (constant[k] == 0 ? value : value.Minus(exact[column])).ToDouble() / design.Scale
            ),
        ];

    /// <summary>A figure is the frame's value of the start plus its correction.</summary>
    /// <param name="figure">The figure.</param>
    /// <param name="uncertainty">Its uncertainty, which says how many digits it needs.</param>
    public (Frame Frame, double Start) Locate(Figure figure, double uncertainty)
    {
        var (start, size) = Nearly(figure.Equation);
        var isLogarithm = figure.IsValue && IsLogarithmic;
        var period = figure.IsValue ? design.Set.Frame.Period : null;
        var isInRange = isLogarithm ? Math.Abs(start) < LargestLogarithm : double.IsFinite(start * figure.Unit);
        if (!isInRange || !IsCoarse(size, uncertainty / figure.Unit))
            return (Frame.Of(null, isLogarithm, period), start * figure.Unit);

        var origin = Exactly(figure.Equation).Times(BigDecimal.Of(figure.Unit));
        if (isLogarithm)
            work.Reserve(DecimalFunctions.Nanoseconds);
        return (Frame.Of(isLogarithm ? DecimalFunctions.Exp(origin) : origin, isLogarithm, period), 0);
    }

    // A logarithm near 0 is no finer than the value near 1 that it came from.
    private bool IsCoarse(double size, double uncertainty) =>
        !double.IsFinite(size) || DoublePrecision.IsCoarse(IsLogarithmic ? 1 + size : size, uncertainty);

    private double Observed(int index)
    {
        var value = design.Set.Unwrapped[index].Value;
        return IsLogarithmic ? Math.Log(value) : value;
    }

    private BigDecimal ExactlyObserved(int index)
    {
        if (observed[index] is { } known)
            return known;
        work.Reserve(IsLogarithmic ? DecimalFunctions.Nanoseconds : NanosecondsPerExactTerm);
        var value = design.Set.Unwrapped[index].ExactValue.ToDecimal();
        return observed[index] = IsLogarithmic ? DecimalFunctions.Log(value) : value;
    }

    private (double Value, double Size) Nearly(Equation equation)
    {
        var known = equation.Known?.ToDouble() ?? 0;
        return (known + equation.Row.Of(nearest), Math.Abs(known) + equation.Row.SizeOf(nearest));
    }

    private BigDecimal Exactly(Equation equation)
    {
        var (columns, factors) = equation.Row;
        work.Reserve(NanosecondsPerExactTerm * columns.Length);
        var sum = equation.Known ?? BigDecimal.Zero;
        for (var k = 0; k < columns.Length; k++)
            sum = sum.Plus(exact[columns[k]].Times(BigDecimal.Of(factors[k])));
        return sum;
    }
}
