using CommonMean.Estimators.Tree;
using CommonMean.Numerics;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>Against the weighted median m, the error of a difference is s·Z − (m* − m). There is no τ.</summary>
internal sealed class MedianComparison : Comparison
{
    private readonly Referenced input;
    private readonly double[] medianErrors;
    private readonly double[] normals;

    public MedianComparison(Referenced input)
    {
        this.input = input;
        medianErrors = BootstrapWeightedMedian.Simulate(input.Sample, input.Context).Errors;
        normals = new double[medianErrors.Length];
        RandomStreams.FillNormal(input.Context.SpareStream(), normals);
    }

    public double[] ErrorsOf(int index)
    {
        input.Context.Work.Reserve(30.0 * normals.Length);
        var s = input.UncertaintyOf(index);
        return [.. normals.Zip(medianErrors, (normal, ofMedian) => s * normal - ofMedian)];
    }

    public override Difference FromReference(int index) =>
        Difference.OfDraws(input.Less(index, input.Fit.Value), ErrorsOf(index), input.Level);

    public override Difference Between(int first, int second) =>
        Difference.OfVariance(
            input.Less(first, input.Set.All[second].Value),
            Math.Pow(input.UncertaintyOf(first), 2) + Math.Pow(input.UncertaintyOf(second), 2),
            input.Context.Factors.Normal
        );
}
