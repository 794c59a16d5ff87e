using CommonMean.Numerics;
using CommonMean.Samples;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace CommonMean.Estimators.RandomEffects;

/// <summary>
/// At the true τ, H(τ) is chi-square on n − 1 degrees of freedom. So G(τ) = Pr(χ² ≥ H(τ)) is a distribution for τ,
/// and F(z) = ∫Φ((z − μ(τ))·√W(τ)) dG(τ) is one for the mean. The value is F's median, and u is half the width of its
/// central 68.27%.
/// </summary>
internal sealed class Fiducial()
    : Method(
        "fiducial",
        "Fiducial interval",
        MethodFamily.RandomEffects,
        "An interval that allows for hidden scatter of any size, with no prior, seed or tuning constant.",
        "Iyer, Wang and Mathew (2004), with the uncertainties taken as known"
    )
{
    // Tails of G below e^−30 are left out.
    private const double NegligibleLog = 30;
    private const double WidestPanel = 2;
    private const int MaxPanels = 2_000;
    private const double MassTolerance = 1e-6;

    private static readonly GaussLegendreRule Panel = new(0, 1, 8);

    public override string Citation => Citations.GeneralizedInterval;

    internal override bool FitsHiddenScatter => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var variance = sample.RandomEffects.VarianceAt(ChiSquare.Quantile(0.5, sample.Count - 1), context.Work);
        if (Integrate(sample, sample.RandomEffects.At(variance), context.Work) is not { } mixture)
            return Fit.NotConverged;

        var median = mixture.Median(context.Work);
        var oneSigma = mixture.Interval(CoverageFactors.At(Gaussian.OneSigmaLevel), context.Work);
        var (lower, upper) = mixture.Interval(context.Factors, context.Work);
        var uncertainty = (oneSigma.Upper - oneSigma.Lower) / 2;

        var fit = Fit.WithInterval(sample.Centre, sample.Scale, median, uncertainty, lower, upper);
        return (fit with { BetweenVariance = variance }).With(("tau", Math.Sqrt(variance) * sample.Scale));
    }

    private protected override double Nanoseconds(double count, double replicates) => 120_000 + 1_000 * count;

    /// <summary>
    /// F as a mixture, by Gauss–Legendre panels in y = ln(1 + τ²/least variance), where G's density is smooth down to
    /// τ = 0. Null unless the masses and the atom at 0 sum to 1.
    /// </summary>
    private static NormalMixture? Integrate(Sample sample, WeightedSums typical, WorkMeter work)
    {
        var model = sample.RandomEffects;
        var degrees = sample.Count - 1;
        var unit = model.VarianceRange.Min;
        var logNormalizer = SpecialFunctions.GammaLn(degrees / 2.0);
        List<(double Mass, WeightedSums Sums)> nodes = [];
        var atom = ChiSquare.Tail(sample.Sums.ChiSquare, degrees).P;
        if (atom > Math.Exp(-NegligibleLog))
            nodes.Add((atom, sample.Sums));

        // Laurent and Massart's bound on the upper tail.
        var largest = degrees + 2 * Math.Sqrt(degrees * NegligibleLog) + 2 * NegligibleLog;
        var start = Math.Log(1 + model.VarianceAt(largest, work) / unit);
        var (sums, fall) = Look(start);
        for (var panel = 0; panel < MaxPanels && !IsBelowAllMass(sums.ChiSquare, degrees); panel++)
        {
            var width = PanelWidth(fall, degrees);
            for (var k = 0; k < Panel.Order; k++)
            {
                (sums, fall) = Look(start + width * Panel.GetAbscissa(k));
                var half = sums.ChiSquare / 2;
                var densityOfLog = Math.Exp(degrees / 2.0 * Math.Log(half) - half - logNormalizer);
                nodes.Add((width * Panel.GetWeight(k) * densityOfLog * fall, sums));
            }

            start += width;
        }

        double[] masses = [.. nodes.Select(node => node.Mass)];
        if (!(Math.Abs(Spans.Sum(masses) - 1) < MassTolerance))
            return null;
        return new NormalMixture(
            masses,
            [.. nodes.Select(node => node.Sums.Mean)],
            [.. nodes.Select(node => node.Sums.InternalUncertainty)],
            (typical.Mean, typical.InternalUncertainty)
        );

        // The fall is −d ln H/dy, which lies between 0 and 1.
        (WeightedSums Sums, double Fall) Look(double y)
        {
            work.Count(60 + model.NanosecondsPerLook);
            var (found, pull) = model.WithPull(unit * SpecialFunctions.Expm1(y));
            return (found, unit * Math.Exp(y) * pull / found.ChiSquare);
        }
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
