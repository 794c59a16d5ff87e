using CommonMean.Linear.Solver;
using CommonMean.Samples;

namespace CommonMean.Estimators.Nuclear;

/// <summary>
/// The weighted mean with σ1·f, where f is the least multiple of 0.1, and at least 1, with every |x − m| ≤ 2f·s.
/// </summary>
internal sealed class ExpansionFactor()
    : Method(
        "expansionFactor",
        "Expansion factor",
        MethodFamily.Nuclear,
        "The weighted mean with every uncertainty enlarged by one factor, until no value is more than two of them away.",
        "CODATA"
    ),
        IScalingMethod
{
    private const string Detail = "scaleFactor";
    private const double LargestAllowed = 2;
    private const double StepsPerUnit = 10;

    // A residual that needs exactly 1.5 in decimals must not get 1.6 in binary.
    private const double Slack = 1e-9;

    public override string Citation => Citations.Codata;

    internal override bool TakesCorrelations => true;

    internal override bool ReportsWeightedMean => true;

    public Scaling Scale(LinearModel model, FitContext context)
    {
        var factor = FactorFor(model.LargestResidual);
        return new Scaling(factor * factor) { Detail = (Detail, factor) };
    }

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var sums = sample.Sums;
        double largest = 0;
        for (var i = 0; i < sample.Count; i++)
            largest = Math.Max(largest, Math.Abs(sample.Values[i] - sums.Mean) / sample.Uncertainties[i]);
        var factor = FactorFor(largest);
        return context.Symmetric(sample, sums.Mean, factor * sums.InternalUncertainty).With((Detail, factor));
    }

    private static double FactorFor(double largestResidual) =>
        Math.Max(1, Math.Ceiling(StepsPerUnit * largestResidual / LargestAllowed - Slack) / StepsPerUnit);
}
