using CommonMean.Diagnostics;
using CommonMean.Diagnostics.Coverage;
using CommonMean.Diagnostics.Equivalence;
using CommonMean.Diagnostics.Outliers;
using CommonMean.Estimators;
using CommonMean.Samples;

namespace CommonMean;

/// <summary>
/// The library's entry point. Every call is thread-safe and gives the same answer for the same input.
/// A cancelled call throws <see cref="OperationCanceledException"/>.
/// </summary>
public static class EstimatorService
{
    /// <summary>
    /// Computes the estimates and diagnostics of a set. It fails only if the headline does not apply.
    /// </summary>
    public static Outcome<Analysis> Analyze(
        MeasurementSet set,
        AnalysisOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(set);
        options ??= AnalysisOptions.Default;
        var sample = Sample.Of(set);
        var context = new FitContext(options, cancellation);

        var headline = options.Headline ?? (set.Count == 1 ? MethodCatalogue.Classical : MethodCatalogue.Combined);
        var headlineFit = headline.Apply(sample, context);
        if (headlineFit.SkipReason is { } obstacle)
            return new(
                Fault.At(
                    Place.OfOption("headline"),
                    $"'{headline.Id}' gives no result for this set. {obstacle} Choose another headline."
                )
            );

        var result = new Estimate(headline, headlineFit, options);
        var estimates = new List<Estimate>(options.Methods.Count + 1);
        List<SkippedMethod>? skipped = null;
        var headlineListed = false;
        for (var i = 0; i < options.Methods.Count; i++)
        {
            var method = options.Methods[i];
            if (method == headline)
            {
                estimates.Add(result);
                headlineListed = true;
                continue;
            }

            var fit = method.Apply(sample, context);
            if (fit.SkipReason is { } reason)
                (skipped ??= []).Add(new SkippedMethod(method.Id, reason));
            else
                estimates.Add(new Estimate(method, fit, options));
        }

        if (!headlineListed)
            estimates.Insert(0, result);

        var consistency =
            set.Count > 1 ? new Consistency(sample.Sums.ChiSquare, set.Count - 1, options.ConsistencyLevel) : null;
        var residuals = Residuals.Of(set, sample, options.ConsistencyLevel);
        return new(
            new Analysis
            {
                Result = result,
                Estimates = estimates,
                Consistency = consistency,
                Measurements = options.PerMeasurement ? residuals : [],
                Skipped = skipped ?? (IReadOnlyList<SkippedMethod>)[],
                Warnings = Warnings.ForAnalysis(set, consistency, residuals, estimates),
            }
        );
    }

    /// <summary>
    /// Finds which measurements disagree and what each does to the result. Needs three included and no correlations.
    /// </summary>
    public static Outcome<OutlierReport> FindOutliers(
        MeasurementSet set,
        OutlierOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        IndependenceFault(set, 3) is { } fault
            ? new(fault)
            : new(OutlierSearch.Run(set, options ?? new(), cancellation));

    /// <summary>Computes the degrees of equivalence of a comparison. Needs two included and no correlations.</summary>
    public static Outcome<EquivalenceReport> CompareToReference(
        MeasurementSet set,
        EquivalenceOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        IndependenceFault(set, 2) is { } fault
            ? new(fault)
            : DegreesOfEquivalence.Run(set, options ?? new(), cancellation);

    /// <summary>
    /// Simulates how often each method's interval holds the truth, for the included uncertainties. Needs no
    /// correlations.
    /// It runs in parallel on the current <see cref="TaskScheduler"/>.
    /// </summary>
    public static Outcome<CoverageReport> SimulateCoverage(
        MeasurementSet set,
        CoverageOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        IndependenceFault(set, 1) is { } fault
            ? new(fault)
            : new CoverageSimulation(Sample.Of(set), options ?? new(), cancellation).Run();

    private static Fault? IndependenceFault(MeasurementSet set, int minCount)
    {
        ArgumentNullException.ThrowIfNull(set);
        if (set.Correlations is not null)
        {
            const string message = "This diagnostic assumes independent measurements. Leave the correlations out.";
            return Fault.At(CorrelationMatrix.Place, message);
        }

        if (set.Count >= minCount)
            return null;
        return Fault.At(
            Place.Measurements,
            FormattableString.Invariant($"Include at least {minCount} measurements; the set has {set.Count}.")
        );
    }
}
