using CommonMean.Estimators;
using CommonMean.Numerics;
using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>Fits the reference value, and compares the measurements with it and with each other.</summary>
internal static class DegreesOfEquivalence
{
    private const string InconsistencyAdvice =
        "The classical reference assumes consistency: "
        + "exclude what is discrepant, or choose a random-effects reference.";

    private static readonly Warning FactorUnused = new(
        "coverage-factor-unused",
        "With this reference, U is not a multiple of u: the confidence level is the probability that it holds the "
            + "error. Set that in place of the coverage factor."
    );

    public static Outcome<EquivalenceReport> Run(
        MeasurementSet set,
        EquivalenceOptions options,
        CancellationToken cancellation
    )
    {
        if ((PairFault(set, options) ?? GivenFault(set, options)) is { } fault)
            return new(fault);
        if (options.Drift)
            return DriftingReference.Run(set, options, cancellation);

        var sample = Sample.Of(set);
        var context = new FitContext(options.ToAnalysisOptions(), cancellation);
        var consistency = new Consistency(sample.Sums.ChiSquare, sample.Count - 1, options.ConsistencyLevel);
        var input = new Referenced(set, sample, GivenValue.Instance, default, options, context);
        if (options.ReferenceValue is { } value)
        {
            return GivenValue.EstimateOf(value, options.ReferenceUncertainty!.Value, set, context) is { } given
                ? Report(input, given, consistency)
                : new(Fault.At(Place.OfOption("referenceUncertainty"), "Is too large for logarithms. Check its unit."));
        }

        var fit = options.Reference.Apply(sample, context);
        var cautions = new Cautions(set, sample, consistency, context.Options).Of(options.Reference, fit);
        if (Estimate.Of(options.Reference, fit, context.Options, set.Frame, cautions, out var why) is not { } reference)
        {
            var message = $"'{options.Reference.Id}' gives no result for this set. {why} Choose another reference.";
            return new(Fault.At(Place.OfOption("reference"), message));
        }

        input = input with { Procedure = fit.Decision?.Choice ?? options.Reference, Fit = fit };
        if (options.LeaveOneOut && set.Count < LeaveOneOutComparison.MinCount(input.Procedure))
            return new(TooFewToLeaveOut(input));
        return Report(input, reference, consistency);
    }

    /// <summary>Adds the degrees of equivalence to a report that has its reference.</summary>
    public static Outcome<EquivalenceReport> Complete(EquivalenceReport report, Referenced input, Comparison comparison)
    {
        var count = input.Set.All.Length;
        var pairs = Pairs(input.Options.Bilateral ? count : 0);
        report.Unilateral = [.. Enumerable.Range(0, count).Select(index => Degree(comparison.FromReference(index)))];
        report.Bilateral = [.. pairs.Select(p => (p.First, p.Second, Degree(comparison.Between(p.First, p.Second))))];

        var degrees = report.Unilateral.Concat(report.Bilateral.Select(pair => pair.Degree));
        if (!degrees.All(degree => double.IsFinite(degree.ExpandedUncertainty) && double.IsFinite(degree.Difference)))
            return new(Failed(input.Options, "An uncertainty is too large for a number. Use a larger unit."));
        return new(report);

        DegreeOfEquivalence Degree(Difference difference) => new(difference, input.Sample.Scale);
    }

    private static Outcome<EquivalenceReport> Report(Referenced input, Estimate reference, Consistency consistency)
    {
        var report = new EquivalenceReport(reference, consistency)
        {
            Warnings = [.. WarningsOf(input, consistency), .. reference.Cautions],
        };
        try
        {
            return Complete(report, input, Comparison.For(input));
        }
        catch (Exception failure) when (failure is TooCostlyException or NoRootException)
        {
            return new(Failed(input.Options, failure.Message));
        }
    }

    private static Fault? GivenFault(MeasurementSet set, EquivalenceOptions options)
    {
        if (options.ReferenceValue is not { } value)
            return options.ReferenceUncertainty is null
                ? null
                : At("referenceValue", "Is required beside referenceUncertainty.");
        if (options.ReferenceUncertainty is null)
            return At("referenceUncertainty", "Is required beside referenceValue. Give 0 if it is negligible.");
        if (set.Transform == Transform.Log && value.ToDouble() <= 0)
            return At("referenceValue", "Must be greater than 0, because transform is log.");
        if (options.Reference != MethodCatalogue.Classical)
            return At("reference", "Give a method as reference, or a referenceValue, but not both.");
        if (options.Drift)
            return At("drift", "A given referenceValue does not drift. Leave out one of the two.");
        return options.LeaveOneOut
            ? At("leaveOneOut", "No measurement has a part in a given referenceValue. Set it to false.")
            : null;

        static Fault At(string option, string message) => Fault.At(Place.OfOption(option), message);
    }

    private static List<Warning> WarningsOf(Referenced input, Consistency consistency)
    {
        List<Warning> warnings = [];
        if (input.Procedure == MethodCatalogue.Classical && !consistency.IsConsistent)
        {
            var residuals = Residuals.Of(input.Set, input.Sample, input.Options.ConsistencyLevel);
            warnings.Add(Warnings.Inconsistent(input.Set, consistency, residuals, InconsistencyAdvice));
        }

        if (input.Options.UsesQuantiles && input.Options.CoverageFactor != EquivalenceOptions.UsualFactor)
            warnings.Add(FactorUnused);
        return InputWarnings.Add(warnings, input.Set);
    }

    private static IEnumerable<(int First, int Second)> Pairs(int count)
    {
        for (var first = 0; first < count; first++)
        {
            for (var second = first + 1; second < count; second++)
                yield return (first, second);
        }
    }

    private static Fault? PairFault(MeasurementSet set, EquivalenceOptions options)
    {
        if (!options.Bilateral)
            return null;
        var place = Place.OfOption("bilateral");
        if (options.LeaveOneOut && set.Correlations is not null)
            return Fault.At(
                place,
                "With leaveOneOut, pairs assume independent measurements. Set one of the two to false."
            );
        if (set.All.Length <= EquivalenceOptions.MaxBilateralCount)
            return null;
        return Fault.At(
            place,
            Invariant($"Pairs are compared for at most {EquivalenceOptions.MaxBilateralCount} measurements, ")
                + Invariant($"but the set has {set.All.Length}. Set it to false, or send fewer.")
        );
    }

    private static Fault TooFewToLeaveOut(Referenced input) =>
        Fault.At(
            Place.OfOption("leaveOneOut"),
            Invariant($"With {input.Procedure.Name} it needs {LeaveOneOutComparison.MinCount(input.Procedure)} ")
                + Invariant($"included measurements, but the set has {input.Set.Count}. Set it to false.")
        );

    private static Fault Failed(EquivalenceOptions options, string reason)
    {
        var option = options switch
        {
            { Bilateral: true } => "bilateral",
            { LeaveOneOut: true } => "leaveOneOut",
            _ => "reference",
        };
        var remedy = option == "reference" ? "Or choose another reference." : $"Or set {option} to false.";
        return Fault.At(Place.OfOption(option), $"The comparison cannot be made. {reason} {remedy}");
    }
}
