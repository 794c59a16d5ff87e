using CommonMean.Estimators;
using CommonMean.Estimators.RandomEffects;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>
/// d = x − reference, with u(d)² = s² + τ² ∓ u_r²: less for a measurement that is part of the reference, plus for one
/// that is not.
/// </summary>
internal static class DegreesOfEquivalence
{
    public static Outcome<EquivalenceReport> Run(
        MeasurementSet set,
        EquivalenceOptions options,
        CancellationToken cancellation
    )
    {
        if (options.Bilateral && set.All.Length > EquivalenceOptions.MaxBilateralCount)
        {
            return new(
                Fault.At(
                    Place.OfOption("bilateral"),
                    FormattableString.Invariant(
                        $"Pairs are compared for at most {EquivalenceOptions.MaxBilateralCount} "
                    )
                        + FormattableString.Invariant($"measurements, but the set has {set.All.Length}. ")
                        + "Set it to false, or send fewer."
                )
            );
        }

        var sample = Sample.Of(set);
        var context = new FitContext(AnalysisOptions.Default with { WorkLimit = options.WorkLimit }, cancellation);
        var fit = options.Reference.Apply(sample, context);
        var randomEffects = options.Reference as RandomEffectsMean;
        var tauSquared = fit.BetweenVariance;
        if (fit.SkipReason is not null)
            return new(
                Fault.At(
                    Place.OfOption("reference"),
                    $"'{options.Reference.Id}' did not converge on this set. Choose another reference."
                )
            );

        var consistency = new Consistency(sample.Sums.ChiSquare, sample.Count - 1, options.ConsistencyLevel);
        List<Warning> warnings = [];
        if (randomEffects is null && !consistency.IsConsistent)
        {
            warnings.Add(
                Warnings.Inconsistent(
                    set,
                    consistency,
                    Residuals.Of(set, sample, options.ConsistencyLevel),
                    "The classical reference assumes consistency: "
                        + "exclude what is discrepant, or choose a random-effects reference."
                )
            );
        }

        var variances = Array.ConvertAll(set.All, measurement =>
            Math.Pow(measurement.Uncertainty * sample.InverseScale, 2) + tauSquared
        );
        return new(
            new EquivalenceReport(new Estimate(options.Reference, fit, AnalysisOptions.Default), consistency)
            {
                Unilateral = Unilateral(set, sample, tauSquared, variances, options.CoverageFactor),
                Bilateral = options.Bilateral ? Bilateral(set, sample, variances, options.CoverageFactor) : [],
                Warnings = InputWarnings.Add(warnings, set),
            }
        );
    }

    private static DegreeOfEquivalence[] Unilateral(
        MeasurementSet set,
        Sample sample,
        double tauSquared,
        double[] variances,
        double k
    )
    {
        var sums = sample.RandomEffects.At(tauSquared);
        var others = new double[sample.Count];
        var weights = new double[sample.Count];
        Spans.Reciprocals(sample.Variances, tauSquared, weights);
        WeightedSums.OtherWeights(weights, others);
        var degrees = new DegreeOfEquivalence[set.All.Length];
        for (int i = 0, row = 0; i < degrees.Length; i++)
        {
            // v − u_r² is v·W_i/W, which does not cancel when one laboratory holds nearly all the weight.
            var variance = set.All[i].Included
                ? variances[i] * others[row++] / sums.Weight
                : variances[i] + 1 / sums.Weight;
            degrees[i] = new DegreeOfEquivalence(
                sample.Standardize(set.All[i].Value) - sums.Mean,
                variance,
                sample.Scale,
                k
            );
        }

        return degrees;
    }

    private static List<(int, int, DegreeOfEquivalence)> Bilateral(
        MeasurementSet set,
        Sample sample,
        double[] variances,
        double k
    )
    {
        var n = set.All.Length;
        var pairs = new List<(int, int, DegreeOfEquivalence)>(n * (n - 1) / 2);
        for (var first = 0; first < n; first++)
        {
            for (var second = first + 1; second < n; second++)
            {
                var difference = (set.All[first].Value - set.All[second].Value) * sample.InverseScale;
                pairs.Add(
                    (
                        first,
                        second,
                        new DegreeOfEquivalence(difference, variances[first] + variances[second], sample.Scale, k)
                    )
                );
            }
        }

        return pairs;
    }
}
