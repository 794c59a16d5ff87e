using CommonMean.Numerics;
using CommonMean.Samples;
using MathNet.Numerics;

namespace CommonMean.Estimators.Likelihood;

/// <summary>
/// Takes each s as only a lower bound of the true uncertainty. With q = (μ − x)²/2s², a measurement's likelihood is
/// I_α(q) = ∫₀¹ t^(α−1)·e^(−qt) dt. The value is the highest peak of their product, and u = curvature^-½ there.
/// </summary>
internal abstract class ScepticalAverage(string id, string name, string summary, string reference, double alpha)
    : Method(id, name, MethodFamily.Robust, summary, reference)
{
    // Every peak lies within 3s of some value.
    private const int StepsPerUncertainty = 8;
    private const int StepsEachSide = 3 * StepsPerUncertainty;
    private const int SeriesTerms = 20;
    private const double SameHeight = 1e-9;

    // The coefficients 1/(j!·(α + 2 + j)) of I_(α+2) in −q.
    private readonly double[] series =
    [
        .. Enumerable.Range(0, SeriesTerms).Select(j => 1 / (SpecialFunctions.Factorial(j) * (alpha + 2 + j))),
    ];

    public override int? MaxCount => 500;

    /// <summary>I_α(q) for q ≥ 1, given e^−q.</summary>
    private protected abstract double Integral(double q, double decay);

    private protected sealed override Fit Compute(Sample sample, FitContext context)
    {
        var peaks = Distinct(sample.Measurements.SelectMany(anchor => PeaksNear(anchor, sample, context.Work)), sample);
        if (peaks.Count == 0)
            return Fit.NotConverged;

        var highest = peaks.Max(peak => peak.LogHeight);
        var best = peaks.First(peak => peak.LogHeight >= highest - SameHeight);
        var modes = peaks.Count(peak => peak.LogHeight >= highest - Fragility.RivalLogHeight);
        var fit = context.Symmetric(best.Anchor + best.Offset * sample.Scale, best.Width * sample.Scale);
        return (fit with { Fragility = modes > 1 ? Fragility.SeveralPeaks : null }).With(("modes", modes));
    }

    private protected override double Nanoseconds(double count, double replicates) => 70 * count * (50 + 35 * count);

    /// <summary>From left to right. Several measurements may each have found the same peak.</summary>
    private static List<Peak> Distinct(IEnumerable<Peak> found, Sample sample)
    {
        List<Peak> peaks = [];
        foreach (var peak in found.OrderBy(one => sample.Standardize(one.Anchor) + one.Offset))
        {
            if (peaks.Count == 0 || Gap(peaks[^1], peak) > 1e-3 * peak.Width)
                peaks.Add(peak);
        }

        return peaks;

        double Gap(Peak left, Peak right) =>
            Math.Abs((right.Anchor - left.Anchor) * sample.InverseScale + right.Offset - left.Offset);
    }

    // Positions are offsets from the anchor's own value, so that a narrow peak far from the others keeps its digits.
    private IEnumerable<Peak> PeaksNear(Measurement anchor, Sample sample, WorkMeter work)
    {
        var distances = Array.ConvertAll(sample.Measurements, one => (anchor.Value - one.Value) * sample.InverseScale);
        var step = anchor.Uncertainty * sample.InverseScale / StepsPerUncertainty;
        var wasRising = false;
        for (var j = -StepsEachSide; j <= StepsEachSide; j++)
        {
            var isRising = Slope(j * step) < 0;
            if (wasRising && !isRising)
            {
                var offset = Roots.Find(Slope, (j - 1) * step, j * step, scale: 1);
                var (logHeight, curvature) = Shape(distances, sample.Uncertainties, offset);
                if (curvature > 0)
                    yield return new Peak(anchor.Value, offset, logHeight, 1 / Math.Sqrt(curvature));
            }

            wasRising = isRising;
        }

        // Of the negative logarithm: Σz·r/s, with r = I_(α+1)/I_α.
        double Slope(double offset)
        {
            work.Count(50 + 35 * distances.Length);
            var uncertainties = sample.Uncertainties;
            double slope = 0;
            for (var i = 0; i < distances.Length; i++)
            {
                var z = (distances[i] + offset) / uncertainties[i];
                var (first, second, _) = Integrals(z * z / 2);
                slope += z * second / (first * uncertainties[i]);
            }

            return slope;
        }
    }

    private (double LogHeight, double Curvature) Shape(double[] distances, ReadOnlySpan<double> s, double offset)
    {
        double logHeight = 0;
        double curvature = 0;
        for (var i = 0; i < distances.Length; i++)
        {
            var z = (distances[i] + offset) / s[i];
            var (first, second, third) = Integrals(z * z / 2);
            var r = second / first;
            logHeight += Math.Log(first);
            curvature += (r - z * z * (third / first - r * r)) / (s[i] * s[i]);
        }

        return (logHeight, curvature);
    }

    // q·I_(α+1) = α·I_α − e^−q is stable upwards for large q, and downwards for small q.
    private (double First, double Second, double Third) Integrals(double q)
    {
        var decay = Math.Exp(-q);
        if (q >= 1)
        {
            var first = Integral(q, decay);
            var next = (alpha * first - decay) / q;
            return (first, next, ((alpha + 1) * next - decay) / q);
        }

        var third = Polynomial.Evaluate(-q, series);
        var second = (q * third + decay) / (alpha + 1);
        return ((q * second + decay) / alpha, second, third);
    }

    private readonly record struct Peak(double Anchor, double Offset, double LogHeight, double Width);
}

/// <summary>The prior s/σ² for the true uncertainty σ ≥ s, so α = 1.</summary>
internal sealed class ConservativeAverage()
    : ScepticalAverage(
        "conservativeAverage",
        "Conservative average",
        "The likeliest value if each stated uncertainty is only a lower bound. Far values count for little.",
        "Sivia and Skilling (2006)",
        alpha: 1
    )
{
    public override string Citation => Citations.SiviaSkilling;

    private protected override double Integral(double q, double decay) => (1 - decay) / q;
}

/// <summary>The prior 1/σ for the true uncertainty σ ≥ s, so α = ½.</summary>
internal sealed class JeffreysAverage()
    : ScepticalAverage(
        "jeffreysAverage",
        "Jeffreys average",
        "The same as the conservative average, with Jeffreys' prior, which trusts the stated uncertainties less.",
        "Trassinelli and Maxton (2024)",
        alpha: 0.5
    )
{
    public override string Citation => Citations.TrassinelliMaxton;

    private protected override double Integral(double q, double decay) =>
        Math.Sqrt(Math.PI / q) * SpecialFunctions.Erf(Math.Sqrt(q));
}
