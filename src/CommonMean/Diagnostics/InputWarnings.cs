namespace CommonMean.Diagnostics;

/// <summary>The cautions that depend on the input alone.</summary>
internal static class InputWarnings
{
    // Up to here, comparing every pair of labels is quicker than hashing them.
    private const int FewMeasurements = 10;

    private static readonly Warning AsymmetricAveraged = new(
        "asymmetric-averaged",
        "The two sides of each asymmetric uncertainty were averaged. Only the methods pdg, barlowLinearVariance and "
            + "barlowLinearSigma use both."
    );

    // No method of a linear fit uses both sides.
    private static readonly Warning AlwaysAveraged = new(
        AsymmetricAveraged.Code,
        "The two sides of each asymmetric uncertainty were averaged."
    );

    // A linear fit keeps the digits of every value, and in it one laboratory often measures several times.
    public static List<Warning> Add(
        List<Warning> warnings,
        MeasurementSet set,
        bool averagesSides = true,
        bool isLinear = false
    )
    {
        warnings.AddRange(set.Warnings);
        if (PrecisionWarning.Of(set, keepsDigits: isLinear) is { } coarse)
            warnings.Add(coarse);
        if (averagesSides && Array.Exists(set.All, measurement => measurement.Included && measurement.IsAsymmetric))
            warnings.Add(isLinear ? AlwaysAveraged : AsymmetricAveraged);
        if (!isLinear && SeveralQuantities(set) is { } mixed)
            warnings.Add(mixed);
        var expectsRepeats =
            isLinear || set.Options.CorrelationRules?.Any(rule => rule.Within == CorrelationScope.Label) == true;
        if (!expectsRepeats && RepeatedLabel(set.All) is { } label)
            warnings.Add(DuplicateLabel(set, label));
        return warnings;
    }

    /// <summary>For a question about one quantity, whose measurements name several.</summary>
    public static Warning? SeveralQuantities(MeasurementSet set)
    {
        string? first = null;
        foreach (var measurement in set.Stated)
        {
            if (measurement.Quantity?.Trim() is not { Length: > 0 } name || !measurement.Included)
                continue;
            if (name == (first ??= name))
                continue;
            return new(
                "several-quantities",
                $"The measurements are of different quantities, such as '{first}' and '{name}', but were taken as "
                    + "one. Ask for an adjustment, or send each quantity by itself."
            );
        }

        return null;
    }

    private static Warning DuplicateLabel(MeasurementSet set, string label) =>
        new("duplicate-label", $"More than one measurement has the label '{label}'. Check that none was entered twice.")
        {
            Measurements = [.. Enumerable.Range(0, set.All.Length).Where(i => set.All[i].Label == label).Take(2)],
        };

    private static string? RepeatedAmongFew(Measurement[] measurements)
    {
        for (var later = 1; later < measurements.Length; later++)
        {
            if (measurements[later].Label is not { Length: > 0 } label)
                continue;
            for (var earlier = 0; earlier < later; earlier++)
            {
                if (measurements[earlier].Label == label)
                    return label;
            }
        }

        return null;
    }

    private static string? RepeatedLabel(Measurement[] measurements)
    {
        if (measurements.Length <= FewMeasurements)
            return RepeatedAmongFew(measurements);
        HashSet<string>? seen = null;
        foreach (var measurement in measurements)
        {
            if (string.IsNullOrEmpty(measurement.Label))
                continue;
            seen ??= new HashSet<string>(measurements.Length);
            if (!seen.Add(measurement.Label))
                return measurement.Label;
        }

        return null;
    }
}
