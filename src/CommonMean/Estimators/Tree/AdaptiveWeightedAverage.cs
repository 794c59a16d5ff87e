using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Tree;

/// <summary>
/// DerSimonian–Laird's mean, with the uncertainty of a parametric bootstrap that redraws τ, the values and their
/// uncertainties.
/// </summary>
internal sealed class AdaptiveWeightedAverage()
    : Method(
        "adaptiveWeightedAverage",
        "Adaptive weighted average",
        MethodFamily.RandomEffects,
        "DerSimonian–Laird's mean with a bootstrap uncertainty, as in NIST's Decision Tree and Consensus Builder.",
        "Koepke, Lafarge, Possolo and Toman (2017)"
    )
{
    public override string Citation => Citations.ConsensusBuilder;

    public override int? MaxCount => 500;

    public override bool IsSlow => true;

    internal override bool TakesDegreesOfFreedom => true;

    /// <summary>The error of the mean in each replicate, in the sample's scale.</summary>
    /// <param name="sample">The measurements.</param>
    /// <param name="context">The replicates and the seed.</param>
    /// <param name="ignoresTau">Whether to draw no hidden scatter.</param>
    /// <param name="errors">If given, receives each sorted measurement's error in each replicate.</param>
    public static double[] Simulate(Sample sample, FitContext context, bool ignoresTau, double[][]? errors = null)
    {
        var n = sample.Count;
        context.Work.Reserve(Cost(n, context.Options.Replicates));
        var sorted = sample.Sorted;
        var scatter = new ScatterDraws(sample);
        var means = new double[context.Options.Replicates];
        context.Replicate(random =>
        {
            var drawn = new double[n];
            var variances = new double[n];
            var weights = new double[n];
            return replicate =>
            {
                var tauSquared = ignoresTau ? 0 : scatter.Next(random);
                RandomStreams.FillNormal(random, drawn);
                for (var i = 0; i < n; i++)
                {
                    drawn[i] *= Math.Sqrt(sorted.Uncertainties[i] * sorted.Uncertainties[i] + tauSquared);
                    errors?[i][replicate] = drawn[i];
                }

                sorted.DrawVariances(random, variances);
                means[replicate] = DerSimonianLairdMean(drawn, variances, weights);
            };
        });
        return means;
    }

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var variance = sample.RandomEffects.DerSimonianLairdVariance;
        var value = sample.Restore(sample.RandomEffects.At(variance).Mean);
        var errors = Simulate(sample, context, ignoresTau: false);
        var uncertainty = Math.Sqrt(Spans.Moments(errors).Variance) * sample.Scale;
        var halfWidth = Selection.SizeQuantile(errors, context.Factors.Level) * sample.Scale;

        var fit = new Fit(value, uncertainty, halfWidth, halfWidth) { Fragility = Fragility.OfDeviation(errors) };
        return fit.WeightedBy(() => sample.RandomEffects.Weights(variance))
            .With(("tau", Math.Sqrt(variance) * sample.Scale));
    }

    private protected override double Nanoseconds(double count, double replicates) => Cost(count, replicates);

    private static double Cost(double count, double replicates) => (200 + 90 * count) * replicates;

    private static double DerSimonianLairdMean(double[] values, double[] variances, double[] weights)
    {
        Spans.Reciprocals(variances, 0, weights);
        var sums = WeightedSums.Of(values, weights);
        var excess = sums.ChiSquare - (values.Length - 1);
        if (excess <= 0)
            return sums.Mean;

        Spans.Reciprocals(variances, excess / WeightedSums.CrossWeight(weights), weights);
        return Spans.Dot(values, weights) / Spans.Sum(weights);
    }
}
