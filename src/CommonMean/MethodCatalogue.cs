using System.Collections.Frozen;
using CommonMean.Estimators.Dataplot;
using CommonMean.Estimators.Hierarchical;
using CommonMean.Estimators.Likelihood;
using CommonMean.Estimators.Nuclear;
using CommonMean.Estimators.Paper;
using CommonMean.Estimators.RandomEffects;
using CommonMean.Estimators.Robust;
using CommonMean.Estimators.Tree;
using CommonMean.Linear.Solver;

namespace CommonMean;

/// <summary>Every method the library offers.</summary>
public static class MethodCatalogue
{
    /// <summary>All methods. A new one is added at the end, so each keeps its position.</summary>
    public static IReadOnlyList<Method> All { get; } =
    [
        new Classical(),
        new LeastSquares(),
        new ChiSquareSwitched(),
        new Combined(),
        new CombinedUnitWeights(),
        new Median(),
        new ArithmeticMean(),
        new WeightedMedian(),
        new TotalMedian(),
        new BootstrapMedian(),
        new ExtendedBootstrap(),
        new AlgorithmA(),
        new DerSimonianLaird(),
        new HartungKnapp(),
        new MandelPaule(),
        new Reml(),
        new PowerModerated(),
        new HierarchicalBayes(),
        new LinearPool(),
        new GraybillDeal(),
        new VangelRukhin(),
        new Pdg(),
        new LimitedWeights(),
        new NormalizedResiduals(),
        new Rajeval(),
        new ExpectedValue(),
        new Fiducial(),
        new DecisionTree(),
        new AdaptiveWeightedAverage(),
        new BootstrapWeightedMedian(),
        new HierarchicalGauss(),
        new HierarchicalLaplace(),
        new HierarchicalSkewStudent(),
        new ConsensusBuilderGauss(),
        new ConsensusBuilderLaplace(),
        new BoundOnBias(),
        new SchillerEberhardt(),
        new Fairweather(),
        new GeneralizedInterval(),
        new BarlowLinearVariance(),
        new BarlowLinearSigma(),
        new ConservativeAverage(),
        new JeffreysAverage(),
        new MaximumLikelihood(),
        new ExpansionFactor(),
        new QHampel(),
    ];

    /// <summary>All but the slow ones. Together they take some tens of milliseconds on a small set.</summary>
    public static IReadOnlyList<Method> Quick { get; } = [.. All.Where(method => !method.IsSlow)];

    /// <summary>The paper's six, which are computed unless others are asked for.</summary>
    public static IReadOnlyList<Method> Defaults { get; } =
    [.. All.Where(method => method.Family == MethodFamily.Paper)];

    /// <summary>The methods that also fit subgroups, trends and adjustments.</summary>
    public static IReadOnlyList<Method> Linear { get; } =
    [.. All.Where(method => method is IScalingMethod or Estimators.RandomEffects.Fiducial)];

    internal static Method Fiducial { get; } = Of<Fiducial>();

    internal static Method Classical { get; } = Of<Classical>();

    internal static Method Combined { get; } = Of<Combined>();

    internal static Method Median { get; } = Of<Median>();

    private static FrozenDictionary<string, Method> ById { get; } =
        All.ToFrozenDictionary(method => method.Id, StringComparer.OrdinalIgnoreCase);

    /// <summary>The method with this id in any letter case, or null.</summary>
    public static Method? Find(string id) => ById.GetValueOrDefault(id);

    /// <summary>The method with this id in any letter case.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Method Get(string id) =>
        Find(id) ?? throw new ArgumentException($"No method has the id '{id}'.", nameof(id));

    internal static Method Of<T>()
        where T : Method => All.OfType<T>().Single();
}
