using CommonMean.Estimators;
using CommonMean.Estimators.Hierarchical;
using CommonMean.Estimators.Tree;
using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Equivalence;

/// <summary>
/// Compares each measurement with the reference of the others. For an excluded one, those are all that are included.
/// A pair is the difference of two such differences, whose errors are taken as independent.
/// </summary>
internal sealed class LeaveOneOutComparison : Comparison
{
    private readonly Referenced whole;
    private readonly LeftOut[] results;

    public LeaveOneOutComparison(Referenced whole)
    {
        this.whole = whole;
        var all = whole.Set.All;
        results = new LeftOut[all.Length];
        whole.Context.Work.Reserve(all.Length * NanosecondsToRefit());

        // Seeds go by rank, so that the order of the input cannot matter.
        var ranked = Enumerable
            .Range(0, all.Length)
            .OrderBy(i => (all[i].Value, all[i].Uncertainty, all[i].DegreesOfFreedom));
        foreach (var (rank, index) in ranked.Index())
            results[index] = Compare(index, whole.Context.WithSeed(unchecked(whole.Options.Seed + rank)));
    }

    /// <summary>The fewest included measurements that leave the procedure enough.</summary>
    public static int MinCount(Method procedure) => Math.Max(procedure.MinCount, 2) + 1;

    public override Difference FromReference(int index) => results[index].Difference;

    public override Difference Between(int first, int second)
    {
        var (one, other) = (results[first], results[second]);
        var difference = one.Difference.Value - other.Difference.Value;
        if (one.Errors is null || other.Errors is null)
        {
            var deviation = double.Hypot(one.Difference.Deviation!.Value, other.Difference.Deviation!.Value);
            return Difference.OfVariance(difference, deviation * deviation, whole.Options.CoverageFactor);
        }

        whole.Context.Work.Reserve(30.0 * one.Errors.Length);
        double[] errors = [.. one.Errors.Zip(other.Errors, (mine, theirs) => mine - theirs)];
        return new(difference, Deviation: null, Selection.SizeQuantile(errors, whole.Level));
    }

    private static LeftOut FromFormula(int index, Referenced others) =>
        new(ByFormula(others).FromReference(index), Errors: null);

    private static LeftOut FromMedian(int index, Referenced others)
    {
        var errors = new MedianComparison(others).ErrorsOf(index);
        return new(Difference.OfDraws(others.Less(index, others.Fit.Value), errors, others.Level), errors);
    }

    private double NanosecondsToRefit()
    {
        double n = whole.Set.All.Length;
        var ofMatrix = whole.Set.Correlations is null ? 0 : n * n * (50 + n);
        var ofKeptErrors =
            whole.Options.Bilateral && whole.Options.UsesQuantiles ? 300.0 * whole.Options.Replicates : 0;

        // The other procedures are quick, or reserve their own work.
        var isUnplanned = !whole.Options.UsesQuantiles && !HasOwnFormula(whole.Procedure);
        var ofMethod = isUnplanned
            ? whole.Procedure.ExpectedTime(whole.Set.Count, whole.Options.Replicates).TotalNanoseconds
            : 0;
        return 2_000 + 400 * n + ofMatrix + ofKeptErrors + ofMethod;
    }

    private LeftOut Compare(int index, FitContext context)
    {
        var set = whole.Set.Excluding(index);
        var others = whole with { Set = set, Sample = Sample.Of(set), Context = context };
        var (difference, errors) = whole.Procedure switch
        {
            HierarchicalModel model => FromPosterior(index, others, model),
            AdaptiveWeightedAverage => FromBootstrap(index, others),
            BootstrapWeightedMedian => FromMedian(index, Refitted(others)),
            _ => FromFormula(index, Refitted(others)),
        };

        var toWhole = others.Sample.Scale * whole.Sample.InverseScale;
        var kept = whole.Options.Bilateral ? errors?.Select(error => error * toWhole).ToArray() : null;
        return new(difference.Times(toWhole), kept);
    }

    private Referenced Refitted(Referenced others)
    {
        var fit = whole.Procedure.ApplyWithinPlan(others.Sample, others.Context);
        return fit.SkipReason is { } reason ? throw new NoRootException(reason) : others with { Fit = fit };
    }

    // T_ν·√(s² + τ*²) − u′·T_(n′−1), where u′ is Hartung–Knapp's uncertainty of the n′ others.
    private LeftOut FromBootstrap(int index, Referenced others)
    {
        var sample = others.Sample;
        others.Context.Work.Reserve(400.0 * whole.Options.Replicates);
        var sums = sample.RandomEffects.At(sample.RandomEffects.DerSimonianLairdVariance);
        var ofReference = whole.Options.IgnoreTau ? StatedErrorOfMean(sample) : sums.LargerUncertainty(sample.Count);
        var referenceError = new StudentError(whole.Options.IgnoreTau ? double.PositiveInfinity : sample.Count - 1);
        var ownError = new StudentError(whole.Set.All[index].DegreesOfFreedom);
        var scatter = new ScatterDraws(sample);
        var stated = Math.Pow(others.UncertaintyOf(index), 2);

        var errors = new double[whole.Options.Replicates];
        others.Context.Replicate(random =>
            replicate =>
            {
                var deviation = Math.Sqrt(stated + (whole.Options.IgnoreTau ? 0 : scatter.Next(random)));
                errors[replicate] = ownError.Draw(random) * deviation - referenceError.Draw(random) * ofReference;
            }
        );
        var difference = others.Less(index, sample.Centre) - sums.Mean;
        return new(new(difference, Deviation: null, Selection.SizeQuantile(errors, whole.Level)), errors);
    }

    /// <summary>The deviation of DerSimonian–Laird's mean from the stated uncertainties alone.</summary>
    private static double StatedErrorOfMean(Sample sample)
    {
        var weights = sample.RandomEffects.Weights(sample.RandomEffects.DerSimonianLairdVariance);
        var squares = Array.ConvertAll(weights, weight => weight * weight);
        return Math.Sqrt(Spans.Dot(squares, sample.Variances)) / Spans.Sum(weights);
    }

    // (μ̂ − μ) + T_ν·√(τ² + s²), over the posterior of the others.
    private LeftOut FromPosterior(int index, Referenced others, HierarchicalModel model)
    {
        if (model.Obstacle(others.Sample) is { } obstacle)
            throw new NoRootException(obstacle);

        var posterior = model.Solve(others.Sample, whole.Sample, others.Context);
        var toScale = posterior.Data.Unit * others.Sample.InverseScale;
        var mean = posterior.Moments().Mean;
        var mixture = new ErrorMixture(others.Context.Work);
        foreach (var row in posterior.Rows)
        {
            var deviation = double.Hypot(whole.Options.IgnoreTau ? 0 : row.Tau * toScale, others.UncertaintyOf(index));
            foreach (var (mass, location) in row.Masses.Zip(posterior.Grid.Locations))
                mixture.Add(mass, (mean - location - row.Shift) * toScale, deviation);
        }

        var ownError = new StudentError(whole.Set.All[index].DegreesOfFreedom);
        var difference = others.Less(index, posterior.Data.Centre) - mean * toScale;
        var errors = whole.Options.Bilateral
            ? mixture.Draw(others.Context.SpareStream(), whole.Options.Replicates, ownError)
            : null;
        return new(new(difference, Deviation: null, mixture.SizeQuantile(whole.Level, ownError)), errors);
    }

    /// <summary>A difference, with draws of its error where U is a quantile.</summary>
    private sealed record LeftOut(Difference Difference, double[]? Errors);
}
