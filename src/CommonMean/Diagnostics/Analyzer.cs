using CommonMean.Estimators;
using CommonMean.Samples;

namespace CommonMean.Diagnostics;

/// <summary>Runs the methods on one set, and gathers the diagnostics that go with their estimates.</summary>
internal sealed class Analyzer(MeasurementSet set, AnalysisOptions options, CancellationToken cancellation)
{
    private readonly Sample sample = Sample.Of(set);
    private readonly FitContext context = new(options, cancellation);
    private List<SkippedMethod>? skipped;

    public Outcome<Analysis> Run()
    {
        if (set.IsUnweighted && set.Count < 2)
            return new(Fault.At(Place.Measurements, "Without uncertainties one value says too little. Include two."));

        var isTestable = set.Count > 1 && !set.IsUnweighted;
        var consistency = isTestable
            ? new Consistency(sample.Sums.ChiSquare, set.Count - 1, options.ConsistencyLevel)
            : null;
        var cautions = new Cautions(set, sample, consistency, options);
        var headline = options.Headline ?? DefaultHeadline();
        var fit = headline.Apply(sample, context);
        if (
            Estimate.Of(headline, fit, options, set.Frame, cautions.Of(headline, fit), out var obstacle)
            is not { } result
        )
        {
            var message = $"'{headline.Id}' gives no result for this set. {obstacle} Choose another headline.";
            return new(Fault.At(Place.OfOption("headline"), message));
        }

        var estimates = Estimates(result, cautions);
        var needsEach = options.PerMeasurement || Budget.Applies(set) || Warnings.MayNameOne(sample, consistency);
        var measurements = needsEach ? Residuals.Of(set, sample, options.ConsistencyLevel) : [];
        if (options.PerMeasurement)
        {
            Residuals.AddResultWeights(measurements, headline, fit);
            Residuals.AddResultResiduals(measurements, set, sample, fit, options.ConsistencyLevel);
        }

        var warnings = Warnings.ForAnalysis(set, consistency, measurements, estimates);
        var budget = BudgetOf(measurements, warnings);
        warnings.AddRange(result.Cautions);
        return new(
            new Analysis
            {
                Result = result,
                Estimates = estimates,
                Consistency = consistency,
                Budget = budget,
                Measurements = options.PerMeasurement ? measurements : [],
                Skipped = skipped ?? (IReadOnlyList<SkippedMethod>)[],
                Warnings = warnings,
                Advice = Adviser.OfMean(set, sample, result, context),
            }
        );
    }

    private Method DefaultHeadline()
    {
        if (set.IsUnweighted)
            return MethodCatalogue.Median;
        return set.Count == 1 ? MethodCatalogue.Classical : MethodCatalogue.Combined;
    }

    private List<Estimate> Estimates(Estimate headline, Cautions cautions)
    {
        var estimates = new List<Estimate>(options.Methods.Count + 1);
        for (var i = 0; i < options.Methods.Count; i++)
        {
            var method = options.Methods[i];
            if (method == headline.Method)
            {
                estimates.Add(headline);
                continue;
            }

            var fit = method.Apply(sample, context);
            if (Estimate.Of(method, fit, options, set.Frame, cautions.Of(method, fit), out var reason) is { } found)
                estimates.Add(found);
            else
                (skipped ??= []).Add(new SkippedMethod(method.Id, reason));
        }

        if (!estimates.Contains(headline))
            estimates.Insert(0, headline);
        return estimates;
    }

    private BudgetEntry[] BudgetOf(MeasurementResult[] measurements, List<Warning> warnings)
    {
        if (!Budget.Applies(set))
            return [];
        if (Budget.Obstacle(set) is not { } obstacle)
            return Budget.Of(set, sample, measurements, warnings);
        (skipped ??= []).Add(obstacle);
        return [];
    }
}
