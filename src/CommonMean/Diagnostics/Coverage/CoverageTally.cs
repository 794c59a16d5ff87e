using CommonMean.Estimators;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Coverage;

/// <summary>
/// One method's trials in one scenario. Each block of trials has its own slot, so threads share nothing and sums keep
/// their order.
/// </summary>
internal sealed class CoverageTally(Method method, CoverageOptions options, int blocks, double allowance)
{
    private readonly int trials = options.Trials;
    private readonly double[] halfWidths = new double[options.Trials];
    private readonly Block[] sums = new Block[blocks];
    private long spent;

    public Method Method => method;

    /// <summary>Why the method gave no estimate in its first failed trial, if any failed.</summary>
    public string? Failure => sums.Select(block => block.Failure).FirstOrDefault(reason => reason is not null);

    /// <summary>Whether the counted work passed the allowance. The order of the blocks cannot change that.</summary>
    public bool IsOverAllowance => Volatile.Read(ref spent) > allowance;

    /// <summary>Runs the method on a trial, unless it has failed in this block or used up its allowance.</summary>
    public void Try(int block, int trial, Sample drawn, FitContext context)
    {
        ref var sum = ref sums[block];
        if (sum.Failure is not null || IsOverAllowance)
            return;
        var before = context.Work.Spent;
        var fit = method.Apply(drawn, context);
        Interlocked.Add(ref spent, (long)(context.Work.Spent - before));

        sum.Failure = fit.SkipReason;
        sum.Hits += fit.Value - fit.Below <= 0 && fit.Value + fit.Above >= 0 ? 1 : 0;
        sum.ExpandedHits += Math.Abs(fit.Value) <= options.Expand * fit.Uncertainty ? 1 : 0;
        sum.SquaredErrors += fit.Value * fit.Value;
        sum.Variances += fit.Uncertainty * fit.Uncertainty;
        halfWidths[trial] = (fit.Below + fit.Above) / 2;
    }

    public MethodCoverage Summarize(double scale)
    {
        var coverage = (double)sums.Sum(block => block.Hits) / trials;
        return new MethodCoverage(method)
        {
            Coverage = coverage,
            ExpandedCoverage = options.Expand is null ? null : (double)sums.Sum(block => block.ExpandedHits) / trials,
            StandardError = Math.Sqrt(coverage * (1 - coverage) / trials),
            MedianHalfWidth = Math.Min(Selection.Median(halfWidths) * scale, double.MaxValue),
            RmsError = Math.Sqrt(sums.Sum(block => block.SquaredErrors) / trials) * scale,
            RmsUncertainty = Math.Sqrt(sums.Sum(block => block.Variances) / trials) * scale,
        };
    }

    private record struct Block(int Hits, int ExpandedHits, double SquaredErrors, double Variances, string? Failure);
}
