using CommonMean.Series.Fitting;
using CommonMean.Series.Input;
using static System.FormattableString;

namespace CommonMean.Series.Results;

/// <summary>What makes the offsets or the factors of a series doubtful.</summary>
internal sealed class FitWarnings(CorrectedSeries corrected, double minScale, BlunderHarm? harm)
{
    private const double ManyLeftOut = 0.1;
    private const double MuchLess = 2.0 / 3;

    // Chance takes a score this many standard deviations below 0 once in a hundred times.
    private const double SignificantScore = 2.33;

    // A factor is confounded if others make its variance this many times larger, and ln f is then this uncertain.
    private const double ConfoundingInflation = 10;
    private const double PoorLogFactor = 0.5;

    private readonly Sources sources = corrected.Series.Sources;
    private readonly Grouping grouping = corrected.Series.Grouping;
    private readonly SourceFit fit = corrected.Fit;

    /// <param name="factors">Null if none were asked for.</param>
    public IEnumerable<Warning> Of(Factors? factors)
    {
        Warning?[] ofFactors = factors is null ? [] : [TooFew(factors), AtLeast(factors), Confounded(factors)];
        Warning?[] all = [harm?.AsWarning(), .. ofFactors, LeftOut()];
        return all.OfType<Warning>();
    }

    private Warning? TooFew(Factors factors) =>
        factors.WithoutFactor is []
            ? null
            : new(
                "too-few-for-scale",
                $"The factor stays 1 for {sources.Quoted(factors.WithoutFactor)}: too few quantities are shared with "
                    + Invariant($"sources of like weight (the redundancy is under {Factors.LeastRedundancy}). ")
                    + "These uncertainties are taken as stated, and are not checked."
            );

    private Warning? AtLeast(Factors factors)
    {
        var (scores, information) = (factors.Scores(fit), factors.Information(fit));
        int[] held = [.. factors.SourcesOf.Where((_, factor) => AsksForMuchLess(factor)).SelectMany(own => own)];
        if (held is [])
            return null;
        return new(
            "scale-at-minimum",
            Invariant($"The factor is held at {minScale} for {sources.Quoted(held)}, although the data ask for much ")
                + "less. Sources agree too well if they share errors, as when they use the same raw data, and the "
                + "combined uncertainties may then be too small. Lower minScale only if the sources are independent."
        );

        // Above the least factor a score is 0. Its variance is twice the information.
        bool AsksForMuchLess(int factor)
        {
            var (score, own) = (scores[factor], information[factor][factor]);
            var askedVariance = 1 + score / own;
            return askedVariance < MuchLess * MuchLess && score < -SignificantScore * Math.Sqrt(2 * own);
        }
    }

    private Warning? Confounded(Factors factors)
    {
        var information = factors.Information(fit);
        var inverse = new Cholesky(information).Inverse();
        int[] confounded = [.. factors.SourcesOf.Where((_, factor) => IsConfounded(factor)).SelectMany(own => own)];
        if (confounded is [])
            return null;
        return new(
            "scales-confounded",
            $"The data hardly tell the factors of {sources.Quoted(confounded)} apart, so their weights may be wrong. "
                + "That needs quantities which three sources of like weight share. Add some, or set scales to false."
        );

        // The variance of ln f² is twice the inverse information.
        bool IsConfounded(int factor) =>
            inverse[factor][factor] * information[factor][factor] > ConfoundingInflation
            && Math.Sqrt(inverse[factor][factor] / 2) > PoorLogFactor;
    }

    private Warning? LeftOut()
    {
        var count = corrected.LeftOut.AsSpan().Count(true);
        if (count <= ManyLeftOut * grouping.SharedCount)
            return null;
        var cause = harm is { Expelled: > 0 } ? "Exclude what is named as a gross blunder first." : LikelySources();
        return new(
            "many-left-out",
            Invariant($"{count} of the {grouping.SharedCount} shared quantities disagree so much that they left the ")
                + $"fit. {cause}"
        );
    }

    private string LikelySources()
    {
        var farthest = TimesFarthest();
        int[] suspects = [.. Enumerable.Range(0, sources.Count).Where(source => farthest[source] == farthest.Max())];
        return Invariant($"In {farthest.Max()} of them the largest residual is of {sources.Quoted(suspects)}. ")
            + "One offset and one factor may not describe such a source: look for a drift, a jump or a wrong unit.";
    }

    /// <summary>
    /// For each source, in how many of the quantities left out it has the largest normalised residual.
    /// </summary>
    private int[] TimesFarthest()
    {
        var times = new int[sources.Count];
        var weighted = corrected.NewWeightedQuantity();
        for (var quantity = 0; quantity < grouping.QuantityCount; quantity++)
        {
            if (!corrected.LeftOut[quantity])
                continue;
            weighted.Load(quantity);
            foreach (var source in weighted.FarthestSource() is { } farthest ? [farthest] : weighted.Sources)
                times[source]++;
        }

        return times;
    }
}
