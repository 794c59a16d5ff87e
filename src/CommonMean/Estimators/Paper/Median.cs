using CommonMean.Samples;

namespace CommonMean.Estimators.Paper;

/// <summary>The median with Müller's uncertainty, 1.8582·MAD/√(n − 1).</summary>
internal sealed class Median()
    : Method(
        "median",
        "Median",
        MethodFamily.Paper,
        "The median with Müller's uncertainty. It resists outliers and ignores the stated uncertainties.",
        "Müller, as given by Malkin, On computation of a common mean"
    )
{
    public override string Citation => Citations.Median;

    public override MethodQuestion Question => MethodQuestion.Blunders;

    public static Fit WithMuellerUncertainty(double median, double mad, int count, FitContext context) =>
        context.Symmetric(median, 1.8582 * mad / Math.Sqrt(count - 1), count - 1);

    internal override bool UsesValuesAlone => true;

    private protected override Fit Compute(Sample sample, FitContext context) =>
        WithMuellerUncertainty(sample.Middle.Median, sample.Middle.Mad, sample.Count, context);

    private protected override double Nanoseconds(double count, double replicates) => 200 + 30 * count;
}
