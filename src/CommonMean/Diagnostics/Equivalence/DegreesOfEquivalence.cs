using CommonMean.Estimators;
using CommonMean.Estimators.RandomEffects;
using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>Fits the reference value, and compares the measurements with it and with each other.</summary>
internal static class DegreesOfEquivalence
{
    private const string InconsistencyAdvice =
        "The classical reference assumes consistency: "
        + "exclude what is discrepant, or choose a random-effects reference.";

    public static Outcome<EquivalenceReport> Run(
        MeasurementSet set,
        EquivalenceOptions options,
        CancellationToken cancellation
    )
    {
        if (options.Bilateral && set.All.Length > EquivalenceOptions.MaxBilateralCount)
            return new(TooManyPairs(set));

        var sample = Sample.Of(set);
        var analysis = AnalysisOptions.Default with { WorkLimit = options.WorkLimit, Expand = options.Expand };
        var fit = options.Reference.Apply(sample, new FitContext(analysis, cancellation));
        if (Estimate.Of(options.Reference, fit, analysis, set.Frame, out var obstacle) is not { } reference)
        {
            var message =
                $"'{options.Reference.Id}' gives no result for this set. {obstacle} Choose another reference.";
            return new(Fault.At(Place.OfOption("reference"), message));
        }

        var consistency = new Consistency(sample.Sums.ChiSquare, sample.Count - 1, options.ConsistencyLevel);
        List<Warning> warnings = [];
        if (options.Reference is not RandomEffectsMean && !consistency.IsConsistent)
        {
            var residuals = Residuals.Of(set, sample, options.ConsistencyLevel);
            warnings.Add(Warnings.Inconsistent(set, consistency, residuals, InconsistencyAdvice));
        }

        var differences = new Differences(set, sample, fit.BetweenVariance);
        var pairs = Pairs(options.Bilateral ? set.All.Length : 0);
        return new(
            new EquivalenceReport(reference, consistency)
            {
                Unilateral = [.. differences.FromReference().Select(Degree)],
                Bilateral = [.. pairs.Select(p => (p.First, p.Second, Degree(differences.Between(p.First, p.Second))))],
                Warnings = InputWarnings.Add(warnings, set),
            }
        );

        DegreeOfEquivalence Degree((double Difference, double Variance) d) =>
            new(d.Difference, d.Variance, sample.Scale, options.CoverageFactor);
    }

    private static IEnumerable<(int First, int Second)> Pairs(int count)
    {
        for (var first = 0; first < count; first++)
        {
            for (var second = first + 1; second < count; second++)
                yield return (first, second);
        }
    }

    private static Fault TooManyPairs(MeasurementSet set) =>
        Fault.At(
            Place.OfOption("bilateral"),
            Invariant($"Pairs are compared for at most {EquivalenceOptions.MaxBilateralCount} measurements, ")
                + Invariant($"but the set has {set.All.Length}. Set it to false, or send fewer.")
        );
}
