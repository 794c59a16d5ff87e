using CommonMean.Estimators.Hierarchical;
using CommonMean.Numerics;
using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Estimators.Tree;

/// <summary>
/// Tests homogeneity, symmetry and Gaussian shape, and gives the estimate of the procedure they choose.
/// </summary>
internal sealed class DecisionTree()
    : Method(
        "decisionTree",
        "NIST Decision Tree",
        MethodFamily.RandomEffects,
        "Three tests choose one of five procedures, as NIST recommends for key comparisons.",
        "Possolo, Koepke, Newton and Winchester (2021)"
    )
{
    private const double HomogeneitySize = 0.10;
    private const double ShapeSize = 0.05;

    public override string Citation => Citations.DecisionTree;

    public override MethodQuestion Question => MethodQuestion.Procedure;

    public override int MinCount => 3;

    public override int? MaxCount => 200;

    public override bool IsSlow => true;

    internal override bool TakesDegreesOfFreedom => true;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        var decision = Decide(sample, context);
        var fit = decision.Choice.ApplyWithinPlan(sample, context);
        if (fit.SkipReason is { } reason)
            return Fit.Skip($"The tree chose {decision.Choice.Name}. {reason}");
        return fit with { Decision = decision };
    }

    // The choice is not known beforehand. This covers the common ones; the skew-Student model costs more.
    private protected override double Nanoseconds(double count, double replicates) =>
        SymmetryTest.Nanoseconds(count, replicates) + count * Math.Max(4e6, 120 * replicates);

    private static Decision Decide(Sample sample, FitContext context)
    {
        var sorted = sample.Sorted;
        var homogeneity = ChiSquare.Tail(sample.Sums.ChiSquare, sample.Count - 1).P;
        var normality = ShapiroWilk.PValue([.. sorted.Values.Zip(sorted.Uncertainties, (x, s) => x / s).Order()]);
        var symmetry = SymmetryTest.PValue(sorted.Values, context);

        var isHomogeneous = homogeneity >= HomogeneitySize;
        var isGaussian = normality >= ShapeSize;
        var isSymmetric = symmetry >= ShapeSize;
        var choice = (isHomogeneous, isSymmetric, isGaussian) switch
        {
            (true, _, true) => MethodCatalogue.Of<AdaptiveWeightedAverage>(),
            (true, _, false) => MethodCatalogue.Of<BootstrapWeightedMedian>(),
            (false, true, true) => MethodCatalogue.Of<HierarchicalGauss>(),
            (false, true, false) => MethodCatalogue.Of<HierarchicalLaplace>(),
            (false, false, _) => MethodCatalogue.Of<HierarchicalSkewStudent>(),
        };

        var agreement = isHomogeneous
            ? "agree within their uncertainties"
            : "scatter more than their uncertainties allow";
        List<string> steps = [$"The values {agreement} {Evidence("chi-square test", homogeneity, HomogeneitySize)}."];
        var balance = isSymmetric ? "look symmetric" : "look skewed";
        var shape = isGaussian ? "look Gaussian" : "do not look Gaussian";
        if (!isHomogeneous)
            steps.Add($"They {balance} {Evidence("symmetry test", symmetry, ShapeSize)}.");
        if (isHomogeneous || isSymmetric)
            steps.Add($"They {shape} {Evidence("Shapiro–Wilk test", normality, ShapeSize)}.");
        steps.Add($"So the tree chooses the procedure {choice.Name}.");

        return new Decision(choice, string.Join(' ', steps))
        {
            HomogeneityPValue = homogeneity,
            NormalityPValue = normality,
            SymmetryPValue = symmetry,
        };
    }

    private static string Evidence(string test, double p, double size)
    {
        if (p < 0.001)
            return $"({test}, p < 0.001)";
        return Invariant($"({test}, p = {p:G3}, {(p < size ? "below" : "not below")} {size:F2})");
    }
}
