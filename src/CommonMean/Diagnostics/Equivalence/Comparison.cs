using CommonMean.Estimators;
using CommonMean.Estimators.Hierarchical;
using CommonMean.Estimators.Paper;
using CommonMean.Estimators.RandomEffects;
using CommonMean.Estimators.Tree;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>A difference with the size of its error, in the sample's scale.</summary>
/// <param name="Value">d.</param>
/// <param name="Deviation">u(d), or null if it may be infinite.</param>
/// <param name="Expanded">U(d).</param>
internal readonly record struct Difference(double Value, double? Deviation, double Expanded)
{
    public static Difference OfVariance(double value, double variance, double coverageFactor) =>
        new(value, Math.Sqrt(variance), coverageFactor * Math.Sqrt(variance));

    /// <summary>From draws of its error.</summary>
    public static Difference OfDraws(double value, double[] errors, double level) =>
        new(value, Math.Sqrt(Spans.Moments(errors).Variance), Selection.SizeQuantile(errors, level));

    public Difference Times(double factor) => new(Value * factor, Deviation * factor, Expanded * factor);
}

/// <summary>A set with its fitted reference.</summary>
/// <param name="Set">All measurements.</param>
/// <param name="Sample">The included ones.</param>
/// <param name="Procedure">The method that gave the reference; for the Decision Tree, the one it chose.</param>
/// <param name="Fit">The reference.</param>
/// <param name="Options">What was asked for.</param>
/// <param name="Context">The level, the replicates and the meter of work.</param>
internal sealed record Referenced(
    MeasurementSet Set,
    Sample Sample,
    Method Procedure,
    Fit Fit,
    EquivalenceOptions Options,
    FitContext Context
)
{
    public double Level => Options.ConfidenceLevel;

    /// <summary>A measurement's standard uncertainty in the sample's scale.</summary>
    public double UncertaintyOf(int index) => Set.All[index].Uncertainty * Sample.InverseScale;

    /// <summary>A measurement less some value, in the sample's scale.</summary>
    public double Less(int index, double value) => (Set.All[index].Value - value) * Sample.InverseScale;

    /// <summary>Each measurement's position in the sorted sample, or null if it is excluded.</summary>
    public int?[] SortedPositions()
    {
        var positions = new int?[Set.All.Length];
        var included = Set.IncludedIndices();
        foreach (var (position, row) in Sample.Sorted.Order.Index())
            positions[included[row]] = position;
        return positions;
    }
}

/// <summary>The errors of differences, under one kind of reference. Indices are positions in the set.</summary>
internal abstract class Comparison
{
    public static Comparison For(Referenced input)
    {
        if (input.Options.LeaveOneOut)
            return new LeaveOneOutComparison(input);
        return input.Procedure switch
        {
            AdaptiveWeightedAverage => new BootstrapComparison(input),
            BootstrapWeightedMedian => new MedianComparison(input),
            HierarchicalModel model => new PosteriorComparison(input, model),
            GivenValue => SharesComparison.OfGiven(input, input.Options.ReferenceValue!.Value),
            _ => ByFormula(input),
        };
    }

    /// <summary>For a method's reference whose U is a multiple of u.</summary>
    public static Comparison ByFormula(Referenced input) =>
        HasOwnFormula(input.Procedure) ? new FormulaComparison(input) : SharesComparison.OfMethod(input);

    public static bool HasOwnFormula(Method method) => method is Classical or RandomEffectsMean or PowerModerated;

    public abstract Difference FromReference(int index);

    public abstract Difference Between(int first, int second);
}
