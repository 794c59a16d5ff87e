using CommonMean.Estimators;
using CommonMean.Estimators.Paper;
using CommonMean.Numerics;
using CommonMean.Samples;
using CommonMean.Series.Fitting;
using CommonMean.Series.Input;
using static System.FormattableString;

namespace CommonMean.Series.Results;

/// <summary>The headline's common mean of each quantity.</summary>
internal sealed class QuantityMeans
{
    private readonly Grouping grouping;
    private readonly Method headline;
    private readonly Mean[] means;

    // Only a headline with details or two sides needs more than a Mean holds.
    private readonly Fit[]? wholeFits;
    private readonly Refusals refusals;

    public QuantityMeans(CorrectedSeries corrected, AnalysisOptions options, WorkMeter work)
    {
        (Corrected, Options, grouping) = (corrected, options, corrected.Series.Grouping);
        headline = options.Headline ?? MethodCatalogue.Combined;
        means = new Mean[grouping.QuantityCount];
        wholeFits = headline == MethodCatalogue.Combined ? null : new Fit[means.Length];

        work.Count(ExpectedNanoseconds());
        var ofBlocks = grouping.InBlocks(work.Cores, (first, end) => Combine(first, end, work.Cancellation));
        refusals = ofBlocks.Aggregate((earlier, later) => earlier.And(later));
    }

    public CorrectedSeries Corrected { get; }

    public AnalysisOptions Options { get; }

    /// <summary>Null unless the headline gave no result at all.</summary>
    public Fault? Fault =>
        refusals.Count < grouping.SharedCount
            ? null
            : Fault.At(
                Place.OfOption("headline"),
                $"'{headline.Id}' gives no result for any quantity. {refusals.First} Choose another headline."
            );

    public IEnumerable<Warning> Warnings()
    {
        if (refusals.Count > 0)
            yield return new(
                "headline-skipped",
                Invariant($"{headline.Name} gives no result for {refusals.Count} of the quantities, which have ")
                    + $"{MethodCatalogue.Combined.Name} instead. {refusals.First}"
            );
    }

    public Estimate ResultOf(int quantity)
    {
        var mean = means[quantity];
        var fit = wholeFits?[quantity] ?? new Fit(mean.Value, mean.Uncertainty, mean.HalfWidth, mean.HalfWidth);
        var options = Options with { SharedUncertainty = mean.SharedUncertainty };
        return Estimate.Of(mean.Method, fit, options, Corrected.FrameOf(quantity), cautions: [], out var reason)
            ?? throw new InvalidOperationException(reason);
    }

    public Consistency? ConsistencyOf(int quantity) =>
        grouping[quantity].Length is > 1 and var count
            ? new(means[quantity].ChiSquare, count - 1, Options.ConsistencyLevel)
            : null;

    private double ExpectedNanoseconds()
    {
        var withCount = new int[Corrected.Sources.Length + 1];
        for (var quantity = 0; quantity < means.Length; quantity++)
            withCount[grouping[quantity].Length]++;
        var ofMethod = withCount.Select(
            (quantities, count) =>
                count < 2 ? 0 : quantities * headline.ExpectedTime(count, Options.Replicates).TotalNanoseconds
        );
        return ofMethod.Sum() + 100.0 * grouping.Count + grouping.PairCount;
    }

    private Refusals Combine(int first, int end, CancellationToken cancellation)
    {
        var context = new FitContext(Options, cancellation);
        var weighted = Corrected.NewWeightedQuantity();
        var projected = new double[Corrected.Sources.Length];
        Refusals found = default;
        for (var quantity = first; quantity < end; quantity++)
        {
            cancellation.ThrowIfCancellationRequested();
            weighted.Load(quantity);
            var method = weighted.Count == 1 ? MethodCatalogue.Classical : headline;
            var fit = FitBy(method, quantity, weighted, context);
            if (fit.SkipReason is { } reason)
            {
                found = found.And(new(1, $"For '{Corrected.Series.Quantities.NameOf(quantity)}': {reason}"));
                method = MethodCatalogue.Combined;
                fit = FitBy(method, quantity, weighted, context);
            }

            var ofOffsets = Math.Sqrt(Math.Max(0, weighted.Project(Corrected.Fit.Offsets.Covariance, projected)));
            var shared = double.Hypot(ofOffsets * grouping.Unit, Options.SharedUncertainty);
            means[quantity] = new(method, fit.Value, fit.Uncertainty, fit.Above, shared, weighted.ChiSquare);
            wholeFits?[quantity] = fit.WithoutWeights();
        }

        return found;
    }

    // The default needs only the sums that are at hand, and so no object for each measurement.
    private Fit FitBy(Method method, int quantity, WeightedQuantity weighted, FitContext context)
    {
        if (method != MethodCatalogue.Combined)
            return method.Apply(new Sample(Corrected.MeasurementsOf(quantity)), context);
        var sums = new WeightedSums(weighted.Weight, weighted.Mean, weighted.ChiSquare);
        var total = Combined.Uncertainty(sums.Weight, sums.ChiSquare, weighted.Count);
        var degrees = Combined.DegreesOfFreedom(total, sums.ExternalUncertainty(weighted.Count), weighted.Count);
        return context.Symmetric(
            Corrected.AnchorOf(quantity) + sums.Mean * grouping.Unit,
            total * grouping.Unit,
            degrees
        );
    }

    private readonly record struct Mean(
        Method Method,
        double Value,
        double Uncertainty,
        double HalfWidth,
        double SharedUncertainty,
        double ChiSquare
    );

    /// <summary>For how many quantities the headline gave no result, and the first reason.</summary>
    private readonly record struct Refusals(int Count, string? First)
    {
        public Refusals And(Refusals later) => new(Count + later.Count, First ?? later.First);
    }
}
