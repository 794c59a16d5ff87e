using CommonMean.Numerics;
using CommonMean.Samples;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// G(τ) = Pr(χ² ≥ H(τ)) as masses at single values of τ, by Gauss–Legendre panels in y = ln(1 + τ²/least variance),
/// where G's density is smooth down to τ = 0.
/// </summary>
internal static class FiducialQuadrature
{
    // Tails of G below e^−30 are left out.
    private const double NegligibleLog = 30;
    private const double WidestPanel = 2;
    private const int MaxPanels = 2_000;
    private const double MassTolerance = 1e-6;

    private static readonly GaussLegendreRule Panel = new(0, 1, 8);

    /// <summary>The median of G, as τ².</summary>
    public static double MedianVariance(ScatterModel model, WorkMeter work) =>
        model.VarianceAt(ChiSquare.Quantile(0.5, model.DegreesOfFreedom), work);

    /// <summary>Each mass with the fit at its τ. Null unless the masses, with the atom at 0, sum to 1.</summary>
    /// <param name="model">The model.</param>
    /// <param name="stated">The fit at τ = 0.</param>
    /// <param name="fitAt">Gives the fit at a τ², with H(τ) and the rate −dH/dτ².</param>
    /// <param name="work">The meter.</param>
    public static (double[] Masses, List<TFit> Fits)? Nodes<TFit>(
        ScatterModel model,
        TFit stated,
        Func<double, (TFit Fit, double ChiSquare, double Pull)> fitAt,
        WorkMeter work
    )
    {
        var degrees = model.DegreesOfFreedom;
        var unit = model.VarianceRange.Min;
        var nanosecondsPerNode = 60 + model.NanosecondsPerLook;
        var logNormalizer = SpecialFunctions.GammaLn(degrees / 2.0);
        var atom = ChiSquare.Tail(model.StatedChiSquare, degrees).P;
        var hasAtom = atom > Math.Exp(-NegligibleLog);
        List<double> masses = hasAtom ? [atom] : [];
        List<TFit> fits = hasAtom ? [stated] : [];

        // Laurent and Massart's bound on the upper tail.
        var largest = degrees + 2 * Math.Sqrt(degrees * NegligibleLog) + 2 * NegligibleLog;
        var start = Math.Log(1 + model.VarianceAt(largest, work) / unit);
        var (fit, chiSquare, fall) = Look(start);
        for (var panel = 0; panel < MaxPanels && !IsBelowAllMass(chiSquare, degrees); panel++)
        {
            var width = PanelWidth(fall, degrees);
            for (var k = 0; k < Panel.Order; k++)
            {
                (fit, chiSquare, fall) = Look(start + width * Panel.GetAbscissa(k));
                var half = chiSquare / 2;
                var densityOfLog = Math.Exp(degrees / 2.0 * Math.Log(half) - half - logNormalizer);
                masses.Add(width * Panel.GetWeight(k) * densityOfLog * fall);
                fits.Add(fit);
            }

            start += width;
        }

        double[] all = [.. masses];
        return Math.Abs(Spans.Sum(all) - 1) < MassTolerance ? (all, fits) : null;

        // The fall is −d ln H/dy, which lies between 0 and 1.
        (TFit Fit, double ChiSquare, double Fall) Look(double y)
        {
            work.Count(nanosecondsPerNode);
            var found = fitAt(unit * SpecialFunctions.Expm1(y));
            return (found.Fit, found.ChiSquare, unit * Math.Exp(y) * found.Pull / found.ChiSquare);
        }
    }

    /// <summary>A mixture's median, half the width of its central 68.27%, and its equal-tailed interval.</summary>
    public static Fit Summary(NormalMixture mixture, double centre, double scale, FitContext context)
    {
        var median = mixture.Median(context.Work);
        var oneSigma = mixture.Interval(CoverageFactors.At(Gaussian.OneSigmaLevel), context.Work);
        var (lower, upper) = mixture.Interval(context.Factors, context.Work);
        return Fit.WithInterval(centre, scale, median, (oneSigma.Upper - oneSigma.Lower) / 2, lower, upper);
    }

    // A panel spans at most three deviations of ln χ². Within one, the fall can grow about eightfold.
    private static double PanelWidth(double fall, int degrees) =>
        Math.Min(WidestPanel, 3 * Math.Sqrt(2.0 / degrees) / Math.Min(1, 8 * fall));

    // Chernoff's bound on the lower tail.
    private static bool IsBelowAllMass(double chiSquare, int degrees)
    {
        var ratio = chiSquare / degrees;
        return ratio < 1 && degrees / 2.0 * (Math.Log(ratio) + 1 - ratio) < -NegligibleLog;
    }
}
