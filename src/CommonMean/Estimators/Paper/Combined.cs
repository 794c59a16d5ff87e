using CommonMean.Linear.Solver;
using CommonMean.Samples;

namespace CommonMean.Estimators.Paper;

/// <summary>The weighted mean with Malkin's σc = √(σ1² + σ2²).</summary>
internal sealed class Combined()
    : Method(
        "combined",
        "Weighted mean, combined σc",
        MethodFamily.Paper,
        "The weighted mean with Malkin's combined uncertainty, which reflects both the stated uncertainties "
            + "and the scatter.",
        "Malkin, On computation of a common mean"
    ),
        IScalingMethod
{
    public override string Citation => Citations.Malkin;

    internal override bool TakesCorrelations => true;

    /// <summary>σc of any n measurements with these sums.</summary>
    public static double Uncertainty(double weight, double chiSquare, int count) =>
        Math.Sqrt((1 + chiSquare / (count - 1)) / weight);

    /// <summary>
    /// Welch–Satterthwaite with σ1 taken as exact: (n − 1)(total/scatter)⁴, which is ∞ without scatter.
    /// </summary>
    public static double DegreesOfFreedom(double total, double scatter, int count)
    {
        var ratio = total / scatter;
        return (count - 1) * (ratio * ratio) * (ratio * ratio);
    }

    internal override bool ReportsWeightedMean => true;

    public Scaling Scale(LinearModel model, FitContext context)
    {
        var ofScatter = model.StatedChiSquare / model.DegreesOfFreedom;
        return new(1 + ofScatter, model.DegreesOfFreedom * Math.Pow(1 + 1 / ofScatter, 2));
    }

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var sums = sample.Sums;
        var total = Uncertainty(sums.Weight, sums.ChiSquare, sample.Count);
        return context.Symmetric(
            sample,
            sums.Mean,
            total,
            DegreesOfFreedom(total, sums.ExternalUncertainty(sample.Count), sample.Count)
        );
    }
}
