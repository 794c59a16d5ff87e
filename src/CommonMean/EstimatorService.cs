using CommonMean.Diagnostics;
using CommonMean.Diagnostics.Coverage;
using CommonMean.Diagnostics.Equivalence;
using CommonMean.Diagnostics.Outliers;
using CommonMean.Diagnostics.Proficiency;
using CommonMean.Estimators;
using CommonMean.Linear;
using CommonMean.Linear.Adjustment;
using CommonMean.Linear.Subgroups;
using CommonMean.Linear.Trend;
using CommonMean.Series;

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
        if (OneQuantityFault(set) is { } fault)
            return new(fault);
        return new Analyzer(set, options ?? AnalysisOptions.Default, cancellation).Run();
    }

    /// <summary>Finds which measurements disagree and what each does to the result. Needs three included.</summary>
    public static Outcome<OutlierReport> FindOutliers(
        MeasurementSet set,
        OutlierOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        if (CountFault(set, OutlierSearch.MinCount) is { } fault)
            return new(fault);
        options ??= new();
        return new(new OutlierSearch(set, options.ConsistencyLevel, cancellation).Report(options.Expand));
    }

    /// <summary>Computes the degrees of equivalence of a comparison. Needs two included, with uncertainties.</summary>
    public static Outcome<EquivalenceReport> CompareToReference(
        MeasurementSet set,
        EquivalenceOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        (CountFault(set, 2) ?? UnweightedFault(set, "Degrees of equivalence need")) is { } fault
            ? new(fault)
            : DegreesOfEquivalence.Run(set, options ?? new(), cancellation);

    /// <summary>Scores each measurement of a proficiency test. The set may be unweighted.</summary>
    public static Outcome<ProficiencyReport> ScoreProficiency(
        MeasurementSet set,
        ProficiencyOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        if (OneQuantityFault(set) is { } fault)
            return new(fault);
        return new ProficiencyScoring(set, options ?? new(), cancellation).Run();
    }

    /// <summary>
    /// Simulates how often each method's interval holds the truth, for the included uncertainties and correlations.
    /// It runs in parallel on the current <see cref="TaskScheduler"/>.
    /// </summary>
    public static Outcome<CoverageReport> SimulateCoverage(
        MeasurementSet set,
        CoverageOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        (CountFault(set, 1) ?? UnweightedFault(set, "A simulation needs")) is { } fault
            ? new(fault)
            : new CoverageSimulation(set, options ?? new(), cancellation).Run();

    /// <summary>Compares the subgroups of a set. Needs two subgroups, and uncertainties.</summary>
    public static Outcome<SubgroupReport> CompareSubgroups(
        MeasurementSet set,
        SubgroupOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        if (OneQuantityFault(set) is { } fault)
            return new(fault);
        var analysis = options?.Analysis ?? AnalysisOptions.Default;
        return LinearAnalyzer.Ask(set, analysis, SubgroupOptions.DefaultMethods, Question, cancellation);

        Outcome<SubgroupReport> Question(FitContext context) => new SubgroupAnalysis(set, context).Run();
    }

    /// <summary>Fits a polynomial in the measurements' covariate or date. Needs uncertainties.</summary>
    public static Outcome<TrendReport> FitTrend(
        MeasurementSet set,
        TrendOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        if (OneQuantityFault(set) is { } fault)
            return new(fault);
        options ??= new();
        return LinearAnalyzer.Ask(set, options.Analysis, TrendOptions.DefaultMethods, Question, cancellation);

        Outcome<TrendReport> Question(FitContext context) => TrendAnalysis.Run(set, options, context);
    }

    /// <summary>
    /// Finds several quantities from measurements of them, or of their sums, differences or ratios. Prepare the set
    /// with <see cref="SetOptions.SeveralQuantities"/> if they have different units.
    /// </summary>
    public static Outcome<AdjustmentReport> Adjust(
        MeasurementSet set,
        AdjustmentOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(set);
        options ??= new();
        return LinearAnalyzer.Ask(set, options.Analysis, AdjustmentOptions.DefaultMethods, Question, cancellation);

        Outcome<AdjustmentReport> Question(FitContext context) => new AdjustmentAnalysis(set, options, context).Run();
    }

    /// <summary>
    /// Combines the series or catalogues of several sources, each with an offset and a factor on its uncertainties.
    /// It runs in parallel on the current <see cref="TaskScheduler"/>.
    /// </summary>
    public static Outcome<SeriesReport> CombineSeries(
        MeasurementSeries series,
        SeriesOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(series);
        return new SeriesAnalysis(series, options ?? new(), cancellation).Run();
    }

    private static Fault? OneQuantityFault(MeasurementSet set)
    {
        ArgumentNullException.ThrowIfNull(set);
        return set.Options.SeveralQuantities
            ? Fault.At(Place.Measurements, "Only an adjustment takes a set that is prepared with SeveralQuantities.")
            : null;
    }

    private static Fault? UnweightedFault(MeasurementSet set, string whatNeeds) =>
        set.IsUnweighted
            ? Fault.At(Place.OfOption("unweighted"), $"{whatNeeds} uncertainties. Give them, and leave unweighted out.")
            : null;

    private static Fault? CountFault(MeasurementSet set, int minCount)
    {
        if (OneQuantityFault(set) is { } fault)
            return fault;
        if (set.Count >= minCount)
            return null;
        return Fault.At(
            Place.Measurements,
            FormattableString.Invariant($"Include at least {minCount} measurements; the set has {set.Count}.")
        );
    }
}
