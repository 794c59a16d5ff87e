using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Likelihood;

/// <summary>
/// Minimises X(μ) = Σd²/V, where d = μ − x and V changes with d so that X rises by 1 at each side of a measurement.
/// The sides of the result are where the sum has risen by 1, and its interval is where it has risen by k².
/// </summary>
internal abstract class Barlow(string id, string name, string summary)
    : Method(id, name, MethodFamily.Nuclear, summary, "Barlow (2004)")
{
    private const int StepsEachSide = 20;
    private const int EvenSteps = 200;
    private const double FarAway = 1e6;

    // Beside a larger X, rounding would hide a rise of 1.
    private const double MaxChiSquare = 1e10;

    public override string Citation => Citations.Barlow;

    public override MethodQuestion Question => MethodQuestion.Asymmetry;

    public override int MinCount => 1;

    public override int? MaxCount => 2_000;

    internal override bool TakesAsymmetry => true;

    /// <summary>The line a + b·d that must stay positive, for an upper side h and a lower side l.</summary>
    private protected abstract (double Start, double Slope) Bracket(double h, double l);

    /// <summary>One measurement's part of X and of dX/dμ.</summary>
    private protected abstract (double Term, double Slope) Part(double d, double start, double bracket);

    private protected sealed override Fit Compute(Sample sample, FitContext context)
    {
        if (!Array.Exists(sample.Measurements, measurement => measurement.IsAsymmetric))
            return Classical(sample, context);

        var curves = Array.ConvertAll(sample.Measurements, measurement => CurveOf(measurement, sample));
        var points = ScanPoints(curves);
        if (points.Length < 2)
            return Fit.Skip("The measurements exclude each other: no value is possible for all of them.");

        var scan = Array.ConvertAll(points, At);
        var minima = Enumerable
            .Range(1, points.Length - 1)
            .Where(i => scan[i - 1].Slope < 0 && scan[i].Slope >= 0)
            .Select(i => Roots.Find(mean => At(mean).Slope, points[i - 1], points[i], scale: 1))
            .Select(mean => (Mean: mean, At(mean).ChiSquare))
            .OrderBy(minimum => minimum.ChiSquare)
            .ToArray();
        if (minima is not [var (best, least), ..] || least > MaxChiSquare)
            return Fit.Skip("The values lie too far apart for their uncertainties.");

        var intervalRise = Math.Pow(context.Factors.For(DegreesOfFreedom(sample)), 2);
        var sides = (Plus: Reach(1, side: 1), Minus: Reach(1, side: -1));
        var reaches = (Above: Reach(intervalRise, side: 1), Below: Reach(intervalRise, side: -1));
        if (double.IsNaN(sides.Plus + sides.Minus + reaches.Above + reaches.Below))
            return Fit.Skip("The likelihood levels off on one side, so there is no interval at this level.");

        var rivals = minima.Count(minimum => minimum.ChiSquare - least <= 2 * Fragility.RivalLogHeight);
        var fit = new Fit(sample.Restore(best), (sides.Plus + sides.Minus) / 2, reaches.Below, reaches.Above)
        {
            Sides = sides,
            Fragility = rivals > 1 ? Fragility.SeveralPeaks : null,
        };
        return WithDetails(fit, least);

        (double ChiSquare, double Slope) At(double mean)
        {
            context.Work.Count(10 + 5 * curves.Length);
            return Sum(curves, mean);
        }

        // The distance in the user's unit at which X has first risen so far, or NaN if it never does.
        double Reach(double rise, int side)
        {
            var passed = best;
            for (var i = side > 0 ? 0 : points.Length - 1; i >= 0 && i < points.Length; i += side)
            {
                if (side * (points[i] - best) <= 0)
                    continue;
                if (scan[i].ChiSquare >= least + rise)
                {
                    var end = Roots.Find(mean => At(mean).ChiSquare - least - rise, passed, points[i], scale: 1);
                    return Math.Abs(end - best) * sample.Scale;
                }

                passed = points[i];
            }

            return double.NaN;
        }
    }

    private protected override double Nanoseconds(double count, double replicates) =>
        (400 + 45 * count) * (20 + 5 * count);

    // One measurement takes Student's factor, under every method.
    private static double DegreesOfFreedom(Sample sample) =>
        sample.Measurements is [var only] ? only.DegreesOfFreedom : double.PositiveInfinity;

    private static Fit Classical(Sample sample, FitContext context)
    {
        var fit = context.Symmetric(
            sample,
            sample.Sums.Mean,
            sample.Sums.InternalUncertainty,
            DegreesOfFreedom(sample)
        );
        var weighted = fit.WeightedBy(() => sample.Weights.ToArray());
        return WithDetails(weighted with { Sides = (fit.Uncertainty, fit.Uncertainty) }, sample.Sums.ChiSquare);
    }

    private static Fit WithDetails(Fit fit, double chiSquare) =>
        fit.With(("uncertaintyPlus", fit.Sides.Plus), ("uncertaintyMinus", fit.Sides.Minus), ("chiSquare", chiSquare));

    /// <summary>In ascending order, and all where every bracket is positive.</summary>
    private static double[] ScanPoints(Curve[] curves)
    {
        var lowest = curves.Min(curve => curve.Value);
        var highest = curves.Max(curve => curve.Value);
        var far = FarAway * (highest - lowest + curves.Max(curve => curve.WideSide));
        var start = curves.Where(curve => curve.Slope > 0).Select(JustInside).Append(lowest - far).Max();
        var end = curves.Where(curve => curve.Slope < 0).Select(JustInside).Append(highest + far).Min();

        var even = Enumerable.Range(0, EvenSteps + 1).Select(j => lowest + (highest - lowest) * j / EvenSteps);
        var near =
            from curve in curves
            from j in Enumerable.Range(-StepsEachSide, 2 * StepsEachSide + 1)
            select curve.Value + curve.NarrowSide * Math.Sinh(j / 4.0);
        var all = even.Concat(near).Append(start).Append(end);
        return [.. all.Where(point => point >= start && point <= end).Distinct().Order()];

        static double JustInside(Curve curve) => curve.Value - curve.Start / curve.Slope * (1 - 1e-9);
    }

    private Curve CurveOf(Measurement measurement, Sample sample)
    {
        var h = measurement.UncertaintyPlus * sample.InverseScale;
        var l = measurement.UncertaintyMinus * sample.InverseScale;
        var (start, slope) = Bracket(h, l);
        return new(sample.Standardize(measurement.Value), start, slope, Math.Min(h, l), Math.Max(h, l));
    }

    private (double ChiSquare, double Slope) Sum(Curve[] curves, double mean)
    {
        (double ChiSquare, double Slope) sum = default;
        foreach (var curve in curves)
        {
            var d = mean - curve.Value;

            // The floor keeps rounding from carrying a point just inside the support to just outside it.
            var bracket = Math.Max(curve.Start + curve.Slope * d, 1e-12 * curve.Start);
            var (term, slope) = Part(d, curve.Start, bracket);
            sum = (sum.ChiSquare + term, sum.Slope + slope);
        }

        return sum;
    }

    private readonly record struct Curve(double Value, double Start, double Slope, double NarrowSide, double WideSide);
}

/// <summary>V = hl + (h − l)·d. X is convex, so it has one minimum.</summary>
internal sealed class BarlowLinearVariance()
    : Barlow(
        "barlowLinearVariance",
        "Barlow, linear variance",
        "The likeliest value when each variance changes linearly from one side of a measurement to the other."
    )
{
    private protected override (double Start, double Slope) Bracket(double h, double l) => (h * l, h - l);

    private protected override (double Term, double Slope) Part(double d, double start, double bracket)
    {
        var ratio = d / bracket;
        return (d * ratio, ratio * (start / bracket + 1));
    }
}

/// <summary>V = (σ + σ′d)², with σ = 2hl/(h + l) and σ′ = (h − l)/(h + l). X may have several minima.</summary>
internal sealed class BarlowLinearSigma()
    : Barlow(
        "barlowLinearSigma",
        "Barlow, linear sigma",
        "The likeliest value when each uncertainty changes linearly from one side of a measurement to the other."
    )
{
    private protected override (double Start, double Slope) Bracket(double h, double l) =>
        (2 * h * l / (h + l), (h - l) / (h + l));

    private protected override (double Term, double Slope) Part(double d, double start, double bracket)
    {
        var ratio = d / bracket;
        return (ratio * ratio, 2 * start * ratio / (bracket * bracket));
    }
}
