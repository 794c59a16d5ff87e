using System.Runtime.Intrinsics;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Hierarchical;

/// <summary>
/// A sorted sample with its priors, about its median and in units of its median uncertainty, so that no prior depends
/// on the user's unit.
/// </summary>
internal sealed class HierarchicalData
{
    private const double MadToDeviation = 1.4826;

    private readonly bool hasFlatPrior;

    /// <param name="sample">The measurements.</param>
    /// <param name="whole">The sample that sets the priors of τ and σ: this one, or one that holds it.</param>
    /// <param name="effects">The shape of the laboratory effects.</param>
    /// <param name="hasFlatPrior">Whether the prior of μ is flat, or Student's t₃ like the values.</param>
    public HierarchicalData(Sample sample, Sample whole, LaboratoryEffects effects, bool hasFlatPrior)
    {
        this.hasFlatPrior = hasFlatPrior;
        var sorted = sample.Sorted;
        Centre = sorted.Centre;
        Unit = Selection.Median(whole.Uncertainties.ToArray()) * whole.Scale;
        TauScale = whole.Middle.Mad > 0 ? MadToDeviation * whole.Middle.Mad / Unit : 1;

        var toUnit = sample.Scale / Unit;
        var values = Array.ConvertAll(sorted.Values, value => value * toUnit);
        (Mean, Variance) = Spans.Moments(values);
        Range = Math.Max(values[^1] - values[0], 1);
        WeightedMean = (sample.Sums.Mean - sample.Standardize(Centre)) * toUnit;
        InternalUncertainty = sample.Sums.InternalUncertainty * toUnit;

        var tailPower = effects.TailPower(sample.Count);
        Laboratories =
        [
            .. values.Select(
                (x, i) =>
                    new Laboratory(x, sorted.Uncertainties[i] * toUnit, sorted.DegreesOfFreedom[i], Range, tailPower)
            ),
        ];
    }

    /// <summary>The median, in the user's unit.</summary>
    public double Centre { get; }

    /// <summary>The median uncertainty, in the user's unit.</summary>
    public double Unit { get; }

    /// <summary>The scale A of τ's half-Cauchy prior.</summary>
    public double TauScale { get; }

    public double Mean { get; }

    public double Variance { get; }

    /// <summary>The range of the values, but at least 1.</summary>
    public double Range { get; }

    public double WeightedMean { get; }

    public double InternalUncertainty { get; }

    public Laboratory[] Laboratories { get; }

    public int SigmaNodes => Laboratories.Sum(laboratory => laboratory.Nodes.Length);

    public double NarrowestPrior => hasFlatPrior ? TauScale : Math.Min(TauScale, Math.Sqrt(Variance));

    /// <summary>The prior density of ln τ, less a constant factor.</summary>
    public double PriorOfLogTau(double tau) => tau / (1 + Math.Pow(tau / TauScale, 2));

    /// <summary>The prior density of μ, less a constant factor.</summary>
    public Vector256<double> PriorOfMean(Vector256<double> mean)
    {
        if (hasFlatPrior)
            return Vector256<double>.One;
        var distance = mean - Vector256.Create(Mean);
        var root = Vector256<double>.One / (Vector256<double>.One + distance * distance / Variance);
        return root * root;
    }
}
