using CommonMean.Estimators;
using CommonMean.Estimators.RandomEffects;
using CommonMean.Numerics;
using CommonMean.Reporting;
using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Diagnostics;

/// <summary>
/// Finds why an estimate may mislead on this set. What depends on the set alone is worked out once, on first use.
/// </summary>
internal sealed class Cautions(MeasurementSet set, Sample sample, Consistency? consistency, AnalysisOptions options)
{
    public const double SuspectPValue = 0.10;

    private const double NoticeableRatio = 1.2;
    private const double FewDegreesOfFreedom = 20;
    private const double NoticeableInflation = 0.2;

    // Rounding must not turn a weight of exactly 0, or a figure exactly on a threshold, into a caution.
    private const double Slack = 1e-9;

    private static readonly Warning DegreesOfFreedomUnused = new(
        "degrees-of-freedom-unused",
        "This method takes the uncertainties as exactly known, but they rest on few degrees of freedom, so its "
            + "interval may be too narrow. These methods allow for that: "
            + $"{string.Join("; ", NamesOfThoseThatUseDegreesOfFreedom())}."
    );

    private readonly bool hasFewDegreesOfFreedom = sample.HasDegreesOfFreedom && HasFewDegreesOfFreedom(sample);
    private double? withScatter;
    private Warning? understated;

    private double WeightedMean => sample.Restore(sample.Sums.Mean);

    private double InternalUncertainty => sample.Sums.InternalUncertainty * sample.Scale;

    private double Slope => set.Frame.SlopeAt(set.Frame.Restore(WeightedMean));

    public IReadOnlyList<Warning> Of(Method method, in Fit fit)
    {
        if (fit.SkipReason is not null)
            return [];

        List<Warning>? cautions = null;
        if (IsUnderstated(method, fit))
            Add(understated ??= Understated());
        if (!sample.IsUnweighted && fit.Uncertainty < InternalUncertainty / 2 * (1 - Slack))
            Add(ImplausiblySmall(method));
        if (hasFewDegreesOfFreedom && TakesUncertaintiesAsKnown(method))
            Add(DegreesOfFreedomUnused);
        if (sample.Correlated is not null && NegativeWeight(method, fit) is { } negative)
            Add(negative);
        var isOutside = fit.Below < 0 || fit.Above < 0;
        if (isOutside || fit.Fragility is not null)
            Add(Fragile(method, isOutside ? Fragility.OutsideInterval : null, fit.Fragility));
        return cautions ?? (IReadOnlyList<Warning>)[];

        void Add(Warning caution) => (cautions ??= []).Add(caution);
    }

    private static IEnumerable<string> NamesOfThoseThatUseDegreesOfFreedom() =>
        MethodCatalogue.All.Where(method => method.TakesDegreesOfFreedom).Select(method => method.Name);

    public static Warning Fragile(Method method, params string?[] reasons) =>
        new(
            "fragile-estimate",
            $"The result of {method.Name} is fragile. {string.Join(' ', reasons.OfType<string>())}"
        );

    // Welch–Satterthwaite's degrees of freedom of σ1, and Meier's inflation of σ1².
    private static bool HasFewDegreesOfFreedom(Sample sample)
    {
        double inverseDegrees = 0;
        double inflation = 0;
        for (var i = 0; i < sample.Count; i++)
        {
            var share = sample.ShareOf(i);
            inverseDegrees += share * share / sample.Measurements[i].DegreesOfFreedom;
            inflation += 4 * share * (1 - share) / sample.Measurements[i].DegreesOfFreedom;
        }

        return AreFewDegreesOfFreedom(inverseDegrees, inflation);
    }

    public static bool AreFewDegreesOfFreedom(double inverseDegrees, double inflation) =>
        FewDegreesOfFreedom * inverseDegrees > 1 + Slack || inflation > NoticeableInflation + Slack;

    // One measurement gets Student's factor, under every method.
    private bool TakesUncertaintiesAsKnown(Method method) =>
        sample.Count > 1 && !method.UsesValuesAlone && !method.TakesDegreesOfFreedom;

    private bool IsUnderstated(Method method, in Fit fit)
    {
        if (consistency is not { PValue: < SuspectPValue } || method.UsesValuesAlone)
            return false;

        // Some procedures, such as the Particle Data Group's, end on the weighted mean for some sets only.
        var isWeightedMean =
            method.ReportsWeightedMean || Math.Abs(fit.Value - WeightedMean) <= Slack * InternalUncertainty;
        if (!isWeightedMean || method is Fiducial)
            return false;
        withScatter ??= WithShared(UncertaintyWithScatter());
        return withScatter > NoticeableRatio * WithShared(fit.Uncertainty);
    }

    private double WithShared(double uncertainty) =>
        options.SharedUncertainty == 0 ? uncertainty : double.Hypot(uncertainty, options.SharedUncertainty / Slope);

    /// <summary>The deviation of the weighted mean under DerSimonian–Laird's τ: √(σ1² + τ²·Σp²).</summary>
    private double UncertaintyWithScatter()
    {
        var trace = sample.Correlated?.ResidualTrace() ?? WeightedSums.CrossWeight(sample.Weights);
        var tauSquared = Math.Max(0, (sample.Sums.ChiSquare - (sample.Count - 1)) / trace);
        double squaredShares = 0;
        for (var i = 0; i < sample.Count; i++)
            squaredShares += sample.ShareOf(i) * sample.ShareOf(i);
        return Math.Sqrt(1 / sample.Sums.Weight + tauSquared * squaredShares) * sample.Scale;
    }

    private Warning Understated() =>
        new(
            "understated-uncertainty",
            "The values scatter more than their uncertainties explain. If the cause is hidden scatter, the weighted "
                + $"mean is uncertain by {RoundedText.Size(withScatter!.Value * Slope)}, which is more than this "
                + "method says. Quote the Fiducial interval instead (the method fiducial): it allows for hidden "
                + "scatter of any size."
        );

    private Warning ImplausiblySmall(Method method) =>
        new(
            "implausibly-small",
            $"The uncertainty of {method.Name} is under half of {RoundedText.Size(InternalUncertainty * Slope)}, the "
                + "least that the stated uncertainties allow. Quote a method that respects them, such as "
                + $"{MethodCatalogue.Combined.Name}."
        );

    private Warning? NegativeWeight(Method method, in Fit fit)
    {
        var weights = method.FitsHiddenScatter
            ? sample.RandomEffects.Weights(fit.BetweenVariance)
            : sample.Correlated!.Shares;
        var indices = set.IncludedIndices();
        int[] negative =
        [
            .. indices
                .Index()
                .Where(one => weights[one.Index] < -Slack)
                .OrderBy(one => weights[one.Index])
                .Select(one => one.Item),
        ];
        if (negative.Length == 0)
            return null;

        var others = negative.Length > 1 ? Invariant($" and {negative.Length - 1} more") : "";
        return Warning.About(negative, "negative-weight", place =>
            $"The correlations give {place.Name(set, negative[0])}{others} a negative weight. The mean can then lie "
            + "outside the values, and depends strongly on the correlations. Check them, and try smaller ones."
        );
    }
}
