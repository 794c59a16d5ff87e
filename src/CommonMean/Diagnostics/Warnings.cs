using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Diagnostics;

/// <summary>The cautions that go with a result.</summary>
internal static class Warnings
{
    // The allowance keeps a share of exactly a half from passing it by rounding.
    private const double DominantShare = 0.5 + 1e-12;

    private static readonly Warning SingleMeasurement = new(
        "single-measurement",
        "Only one measurement is included, so the result is that measurement and nothing checks it."
    );

    /// <summary>Whether <see cref="ForAnalysis"/> needs the residuals, because it may name a measurement.</summary>
    public static bool MayNameOne(Sample sample, Consistency? consistency)
    {
        for (var row = 0; row < sample.Count; row++)
        {
            if (sample.ShareOf(row) > DominantShare)
                return true;
        }

        return consistency is { IsConsistent: false };
    }

    public static List<Warning> ForAnalysis(
        MeasurementSet set,
        Consistency? consistency,
        MeasurementResult[] residuals,
        List<Estimate> estimates
    )
    {
        List<Warning> warnings = [];
        if (set.Count == 1)
            warnings.Add(SingleMeasurement);
        if (consistency is { IsConsistent: false })
        {
            const string Advice = "Check it, or use a method that allows for the extra scatter.";
            warnings.Add(Inconsistent(set, consistency, residuals, Advice));
        }

        var dominant = set.Count >= 3 ? Array.FindIndex(residuals, result => result.Weight > DominantShare) : -1;
        if (dominant >= 0)
            warnings.Add(Dominant(set, dominant, residuals[dominant].Weight));
        if (estimates.Exists(estimate => estimate.SawNoScatter))
            warnings.Add(ZeroUncertainty(set, estimates.Where(one => one.SawNoScatter).Select(one => one.Method)));

        InputWarnings.Add(warnings, set, averagesSides: estimates.Exists(estimate => !estimate.Method.TakesAsymmetry));
        return warnings;
    }

    public static Warning Inconsistent(
        MeasurementSet set,
        Consistency test,
        MeasurementResult[] residuals,
        string advice
    ) => Inconsistent(set, test, i => residuals[i].NormalizedResidual, advice);

    public static Warning Inconsistent(
        MeasurementSet set,
        Consistency test,
        Func<int, double?> residualOf,
        string advice
    )
    {
        var worst = set.IncludedIndices().MaxBy(i => Math.Abs(residualOf(i) ?? 0));
        var residual = residualOf(worst);
        return Warning.About([worst], "inconsistent", place =>
            Invariant($"The values scatter more than their uncertainties allow: chi-square is {test.ChiSquare:G4}, ")
            + Invariant($"and the test at level {test.Level} passes up to {test.CriticalValue:G4}. ")
            + Invariant($"The worst is {place.Name(set, worst)}, with a normalised residual of {residual:G3}. {advice}")
        );
    }

    private static Warning Dominant(MeasurementSet set, int index, double share) =>
        Warning.About([index], "dominant-measurement", place =>
            Invariant($"{place.Name(set, index)} holds {100 * share:F1}% of the weight, ")
            + "so the weighted mean rests mostly on its stated uncertainty."
        );

    public static Warning ZeroUncertainty(MeasurementSet set, IEnumerable<Method> methods)
    {
        var remedy = set.IsUnweighted
            ? "Quote another method, or give the values with more digits."
            : "Quote a method that uses the stated uncertainties.";
        return new Warning(
            "zero-uncertainty",
            $"The uncertainty is 0 for {string.Join(", ", methods)}, which saw no scatter. {remedy}"
        );
    }
}
