using CommonMean.Numerics;
using MathNet.Numerics;

namespace CommonMean.Forms;

/// <summary>An uncertainty that was given as a confidence interval.</summary>
internal sealed class IntervalForm(double lower, double below, double above, double factor) : Form
{
    private const string Name = "interval";

    // Limits are published rounded, so sides this close are taken to have been equal.
    private const double SameSides = 0.1 + 1e-9;

    public override string Member => Name;

    public double Lower => lower;

    public static Outcome<Measurement> Measure(Measurement bare, ExactNumber lower, ExactNumber upper, double level)
    {
        var factor = CoverageFactors.At(Require.Level(level, nameof(level))).For(bare.DegreesOfFreedom);
        var below = bare.ExactValue.Minus(lower);
        var above = upper.Minus(bare.ExactValue);
        if (!(below > 0 && above > 0))
        {
            var message =
                $"The limits {lower} to {upper} do not hold the value {bare.ExactValue} between them. "
                + "Give the two ends of the interval, the lower first, and not their distances from the value.";
            return new(Fault.At(new Place(Name), message));
        }

        var (plus, minus) = Sides(above, below, factor);
        return new IntervalForm(lower.ToDouble(), below, above, factor).Apply(bare, plus, minus);
    }

    /// <summary>
    /// The standard uncertainties of ln x, from the logarithms of the limits, which must be positive.
    /// </summary>
    public (double Plus, double Minus) LogarithmicSides(double value)
    {
        var down = below < value / 2 ? -SpecialFunctions.Log1p(-below / value) : Math.Log(value) - Math.Log(lower);
        return Sides(SpecialFunctions.Log1p(above / value), down, factor);
    }

    private static (double Plus, double Minus) Sides(double above, double below, double factor)
    {
        if (Math.Abs(above - below) > SameSides * Math.Max(above, below))
            return (above / factor, below / factor);
        var mean = (above + below) / 2 / factor;
        return (mean, mean);
    }
}
