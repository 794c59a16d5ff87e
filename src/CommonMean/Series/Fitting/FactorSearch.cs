using CommonMean.Numerics;

namespace CommonMean.Series.Fitting;

/// <summary>Finds the factors at which Σw·r² = Σρ for each source above the least factor: the REML estimate.</summary>
/// <remarks>
/// The plain iteration multiplies each f² by Σw·r²/Σρ, and needs hundreds of steps where one source has most of the
/// weight. So it only leads the way, and Fisher's scoring (to geodesists, Helmert's method) ends it in about five.
/// </remarks>
internal sealed class FactorSearch(SeriesModel model, Factors factors, double minScale)
{
    public const int DefaultMaxSteps = 1_000;

    private const int MaxPlainSteps = 20;
    private const double LargePlainStep = 0.2;
    private const int MaxHalvings = 30;
    private const double LargestFall = 0.99;

    // A step's gain is about twice its squared length in standard errors of the factors.
    private const double SettledGain = 1e-12;
    private const double NegligibleGain = 1e-6;
    private const double LargeGain = 1;

    private readonly double least = minScale * minScale;

    public int MaxSteps { get; init; } = DefaultMaxSteps;

    /// <summary>Null if the factors do not settle.</summary>
    /// <param name="asStated">The fit with every f = 1.</param>
    /// <param name="earlier">The estimate from before some blunders left, if there is one.</param>
    public SourceFit? From(SourceFit asStated, SourceFit? earlier)
    {
        var (fit, previousGain) = (Approach(BetterStart(asStated, earlier)), double.PositiveInfinity);
        for (var steps = 0; steps < MaxSteps; steps++)
        {
            var scores = factors.Scores(fit);
            var step = ScoringStep(fit, scores);
            var gain = Spans.Dot(scores, step);

            // Where rounding keeps the gain from falling further, it is far too small to show in any figure.
            if (gain <= SettledGain || (gain <= NegligibleGain && gain >= previousGain))
                return fit;
            if (Advance(fit, step, gain) is not { } next)
                return gain <= NegligibleGain ? fit : null;
            (fit, previousGain) = (next, gain);
        }

        return null;
    }

    // The earlier factors are usually near, but a gross blunder has made them absurd.
    private SourceFit BetterStart(SourceFit asStated, SourceFit? earlier)
    {
        if (earlier is null)
            return asStated;
        var resumed = model.With(factors.OfSources(factors.Variances(earlier)), asStated.Offsets);
        return resumed.Deviance < asStated.Deviance ? resumed : asStated;
    }

    // Among blunders the likelihood may have several maxima, and scoring from afar could leap to another one.
    private SourceFit Approach(SourceFit fit)
    {
        for (var steps = 0; steps < MaxPlainSteps; steps++)
        {
            var variances = factors.Variances(fit);
            double[] moved = [.. variances.Zip(factors.Ratios(fit), (variance, ratio) => Bounded(variance * ratio))];
            if (variances.Zip(moved).All(pair => Math.Abs(Math.Log(pair.Second / pair.First)) < LargePlainStep))
                break;
            fit = model.With(factors.OfSources(moved), fit.Offsets);
        }

        return fit;
    }

    /// <summary>
    /// The relative change of each f² that solves information·step = scores. The way there is followed until a factor
    /// reaches its bound; that one then stays, and the others are solved for again.
    /// </summary>
    private double[] ScoringStep(SourceFit fit, double[] scores)
    {
        var information = factors.Information(fit);
        var bounds = Array.ConvertAll(factors.Variances(fit), variance => Math.Max(least / variance - 1, -LargestFall));
        var step = new double[factors.Count];
        List<int> free = [.. Enumerable.Range(0, factors.Count).Where(i => bounds[i] < 0 || scores[i] > 0)];
        while (free.Count > 0)
        {
            model.Work.Count(Cholesky.Nanoseconds(free.Count));
            var among = SquareMatrix.Of(free.Count, (i, j) => information[free[i]][free[j]]);
            var change = new Cholesky(among).Solve([.. free.Select(i => scores[i] - Spans.Dot(information[i], step))]);
            double[] reach =
            [
                .. free.Select((i, k) => change[k] < 0 ? (bounds[i] - step[i]) / change[k] : double.PositiveInfinity),
            ];
            var length = Math.Min(reach.Min(), 1);
            for (var k = 0; k < free.Count; k++)
                step[free[k]] += length * change[k];
            if (Array.IndexOf(reach, length) is not (>= 0 and var blocked))
                break;
            free.RemoveAt(blocked);
        }

        return step;
    }

    /// <summary>Takes as much of the step as does not overshoot. Null if no part of it is any good.</summary>
    private SourceFit? Advance(SourceFit fit, double[] step, double gain)
    {
        var variances = factors.Variances(fit);
        for (var halvings = 0; halvings < MaxHalvings; halvings++)
        {
            var length = Math.ScaleB(1, -halvings);
            double[] moved = [.. variances.Select((variance, i) => Bounded(variance * (1 + length * step[i])))];
            var next = model.With(factors.OfSources(moved), fit.Offsets);

            // Near the estimate, rounding hides a change of the deviance, but not its slope.
            var slope = factors.Scores(next).Select((score, i) => score * step[i] * variances[i] / moved[i]).Sum();
            if (gain > LargeGain ? next.Deviance < fit.Deviance : slope > -gain / 2)
                return next;
        }

        return null;
    }

    // A factor that was sent to its bound must not stop a rounding error short of it.
    private double Bounded(double variance) => variance < least * (1 + 1e-12) ? least : variance;
}
