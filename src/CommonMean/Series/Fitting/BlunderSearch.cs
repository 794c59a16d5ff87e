using CommonMean.Series.Input;
using MathNet.Numerics.Distributions;

namespace CommonMean.Series.Fitting;

/// <summary>A quantity with a value that is far from a fit without that quantity.</summary>
/// <param name="Quantity">Its number.</param>
/// <param name="Measurements">The position of the wrong one, or of several if the data cannot tell which it is.</param>
internal sealed record GrossBlunder(int Quantity, int[] Measurements);

/// <summary>
/// Finds the few measurements that supply most of their source's Σw·r². Such a one drags the offset and the factor
/// towards itself, so it is judged by a trial fit without it. No figure of the answer depends on this.
/// </summary>
internal sealed class BlunderSearch(MeasurementSeries series, SeriesFitter fitter)
{
    private const int Few = 3;
    private const int MaxSuspects = 6;

    // (r/s)², with the stated s. Less than this is no reason for a trial fit.
    private const double LeastSquare = 16;

    // How often chance may give one source such a residual. With very few quantities, the ratio alone decides.
    private const double FalseAlarm = 1e-5;
    private const double SureRatio = 20;

    // A measurement is a rival to the farthest one if its squared normalised residual is within this of that one's.
    private const double RivalMargin = 9;

    private readonly Grouping grouping = series.Grouping;

    public GrossBlunder[] From(FitRound first)
    {
        // One blunder hides another, so all suspects are set aside before any is judged.
        List<int> suspects = [];
        var trial = first;
        var most = Math.Min(MaxSuspects, grouping.SharedCount / 3);
        while (suspects.Count < most && NextSuspect(trial, suspects) is { } next)
        {
            if (fitter.Start(without: [.. suspects, next]) is not { } cleaner)
                break;
            suspects.Add(next);
            trial = cleaner;
        }

        return Confirmed([.. suspects.Order()], trial);
    }

    private static bool StandsOut(double normalized, SourceSums others)
    {
        if (others.Count < 2)
            return false;
        var scatter = others.Redundancy > 0 ? Math.Sqrt(Math.Max(1, others.Squares / others.Redundancy)) : 1;
        var ratio = normalized / scatter;
        var chance = 2 * StudentT.CDF(0, 1, others.Count - 1, -ratio);
        return ratio > SureRatio || chance * others.Count < FalseAlarm;
    }

    // Without its largest residuals a source looks better than it is. So the acquitted return, and the rest are retried.
    private GrossBlunder[] Confirmed(int[] suspects, FitRound without)
    {
        GrossBlunder[] found = [.. suspects.Select(quantity => Judge(quantity, without.Fit)).OfType<GrossBlunder>()];
        if (found.Length == 0 || found.Length == suspects.Length)
            return found;
        var rest = Array.ConvertAll(found, blunder => blunder.Quantity);
        return fitter.Start(without: rest) is { } trial ? Confirmed(rest, trial) : [];
    }

    private int? NextSuspect(FitRound trial, List<int> setAside)
    {
        var fit = trial.Fit;
        trial.Model.CountPass();
        var ofBlocks = grouping.InBlocks(trial.Model.Work.Cores, (first, end) => LargeSquares(fit, first, end));
        var dominant = ofBlocks
            .SelectMany(squares => squares)
            .Where(square => !setAside.Contains(square.Quantity))
            .GroupBy(square => square.Source)
            .Select(own => own.OrderByDescending(square => square.Size).Take(Few).ToArray())
            .Where(largest => largest.Sum(square => square.Size) > fit.Sums[largest[0].Source].Squares / 2);
        return dominant.Select(largest => largest[0]).MaxBy(square => square.Size)?.Quantity;
    }

    private List<Square> LargeSquares(SourceFit fit, int first, int end)
    {
        // Several that are each below this share cannot matter beside those that supply half of the sum.
        const double LeastShare = 0.01;
        double[] least =
        [
            .. fit.Variances.Select(
                (variance, j) => Math.Max(LeastSquare / variance, LeastShare * fit.Sums[j].Squares)
            ),
        ];
        var weighted = new WeightedQuantity(grouping, fit.Offsets.Values, fit.Variances);
        List<Square> large = [];
        for (var quantity = first; quantity < end; quantity++)
        {
            weighted.Load(quantity);
            for (var i = 0; i < weighted.Count; i++)
            {
                var size = weighted.Weights[i] * weighted.Residuals[i] * weighted.Residuals[i];
                if (size > least[weighted.Sources[i]])
                    large.Add(new(quantity, weighted.Sources[i], size));
            }
        }

        return large;
    }

    private GrossBlunder? Judge(int quantity, SourceFit without)
    {
        var weighted = new WeightedQuantity(grouping, without.Offsets.Values, without.Variances);
        weighted.Load(quantity);
        if (!SeriesModel.IsBlunder(weighted.ChiSquare, weighted.Count - 1))
            return null;
        var squares = NormalizedSquares(weighted, without.Offsets.Covariance);
        var largest = squares.Max();
        int[] rivals =
        [
            .. Enumerable
                .Range(0, weighted.Count)
                .Where(i => weighted.Count == 2 || squares[i] >= largest - RivalMargin),
        ];
        var members = grouping[quantity].ToArray();
        if (!rivals.All(i => StandsOut(Math.Sqrt(squares[i]), without.Sums[members[i].Source])))
            return null;
        return new(quantity, [.. rivals.Select(i => members[i].Index).Order()]);
    }

    // The quantity is outside the fit, so the offsets add to the variance: (1 − p)/w + (e − p)ᵀQ(e − p).
    private static double[] NormalizedSquares(WeightedQuantity weighted, SquareMatrix covariance)
    {
        var (projected, squares) = (new double[weighted.Count], new double[weighted.Count]);
        var ofMean = weighted.Project(covariance, projected);
        for (var i = 0; i < squares.Length; i++)
        {
            var source = weighted.Sources[i];
            var ofOffsets = Math.Max(0, covariance[source][source] - 2 * projected[i] + ofMean);
            var variance = weighted.ShareOfOthers(i) / weighted.Weights[i] + ofOffsets;
            squares[i] = weighted.Residuals[i] * weighted.Residuals[i] / variance;
        }

        return squares;
    }

    /// <summary>w·r² of one measurement.</summary>
    private sealed record Square(int Quantity, int Source, double Size);
}
