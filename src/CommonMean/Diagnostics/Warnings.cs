using static System.FormattableString;

namespace CommonMean.Diagnostics;

/// <summary>The cautions that go with a result.</summary>
internal static class Warnings
{
    public static List<Warning> ForAnalysis(MeasurementSet set, Consistency? consistency, MeasurementResult[] residuals, List<Estimate> estimates)
    {
        List<Warning> warnings = [];
        if (consistency is null)
            warnings.Add(new("single-measurement", "Only one measurement is included, so the result is that measurement and nothing checks it."));
        else if (!consistency.IsConsistent)
            warnings.Add(Inconsistent(set, consistency, residuals, "Check it, or use a method that allows for the extra scatter."));

        // The allowance keeps a share of exactly a half from passing it by rounding.
        var dominant = set.Count >= 3 ? Array.FindIndex(residuals, result => result.Weight > 0.5 + 1e-12) : -1;
        if (dominant >= 0)
        {
            warnings.Add(new("dominant-measurement", Invariant(
                $"{Name(set, dominant)} holds {100 * residuals[dominant].Weight:F1}% of the weight, so the weighted mean rests mostly on its stated uncertainty.")));
        }

        if (estimates.Exists(estimate => estimate.Uncertainty == 0))
        {
            var methods = string.Join(", ", estimates.Where(estimate => estimate.Uncertainty == 0).Select(estimate => estimate.Method.Id));
            warnings.Add(new("zero-uncertainty", $"The uncertainty is 0 for {methods}, which saw no scatter. Quote a method that uses the stated uncertainties."));
        }

        AddInputWarnings(warnings, set, averagesSides: estimates.Exists(estimate => !estimate.Method.TakesAsymmetry));
        return warnings;
    }

    public static Warning Inconsistent(MeasurementSet set, Consistency test, MeasurementResult[] residuals, string advice)
    {
        var worst = Enumerable.Range(0, residuals.Length).Where(i => set.All[i].Included).MaxBy(i => Math.Abs(residuals[i].NormalizedResidual ?? 0));
        return new("inconsistent", Invariant(
            $"The values scatter more than their uncertainties allow: chi-square is {test.ChiSquare:G4}, and the test at level {test.Level} passes up to {test.CriticalValue:G4}. The worst is {Name(set, worst)}, with a normalised residual of {residuals[worst].NormalizedResidual:G3}. {advice}"));
    }

    /// <summary>Adds the cautions that depend on the input alone.</summary>
    public static List<Warning> AddInputWarnings(List<Warning> warnings, MeasurementSet set, bool averagesSides = true)
    {
        var coarse = Array.FindIndex(set.All, m => Math.BitIncrement(Math.Abs(m.Value)) - Math.Abs(m.Value) > 0.01 * m.Uncertainty);
        if (coarse >= 0)
        {
            warnings.Add(new("precision-limit",
                $"A double cannot hold the value of {Name(set, coarse)} to 1% of its uncertainty. Subtract a common offset from all values, and add it to the result."));
        }

        if (averagesSides && Array.Exists(set.All, m => m.Included && m.IsAsymmetric))
            warnings.Add(new("asymmetric-averaged", "The two sides of each asymmetric uncertainty were averaged. Only the method pdg uses both."));
        if (RepeatedLabel(set.All) is { } label)
            warnings.Add(new("duplicate-label", $"More than one measurement has the label '{label}'. Check that none was entered twice."));
        return warnings;
    }

    private static string? RepeatedLabel(Measurement[] measurements)
    {
        HashSet<string>? seen = null;
        foreach (var measurement in measurements)
        {
            if (measurement.Label is { Length: > 0 } label && !(seen ??= new(measurements.Length)).Add(label))
                return label;
        }

        return null;
    }

    private static string Name(MeasurementSet set, int index) =>
        set.All[index].Label is { Length: > 0 } label ? Invariant($"'{label}' (measurements[{index}])") : Invariant($"measurements[{index}]");
}
