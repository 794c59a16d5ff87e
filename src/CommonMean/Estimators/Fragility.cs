using CommonMean.Numerics;

namespace CommonMean.Estimators;

/// <summary>The reasons why an estimate can be fragile, each with its remedy.</summary>
internal static class Fragility
{
    public const string OutsideInterval =
        "Its value lies outside its own interval, because the resamples are very skewed. Quote another method.";

    public const string SeveralPeaks =
        "Its likelihood has several peaks, and its uncertainty describes only the highest. "
        + "Look for groups among the measurements, and compare with other methods.";

    public const string NarrowPrior =
        "Its prior is set from the spread of the values, which here is under a tenth of their median uncertainty. "
        + "So the prior decides the result. Compare with Fiducial interval (fiducial), which has no prior.";

    private const string MovesWithSeed =
        "Another seed could move its uncertainty by more than 5%. Raise replicates, or quote another method.";

    private const double NoticeableShare = 0.05;
    private const double NarrowShare = 0.1;

    // Two standard errors: what one seed in twenty would do.
    private const double Errors = 2;

    /// <summary>A peak counts if it is at least a twentieth as high as the highest.</summary>
    public static double RivalLogHeight { get; } = Math.Log(20);

    public static string? OfPrior(double scale, double medianUncertainty) =>
        scale < NarrowShare * medianUncertainty ? NarrowPrior : null;

    /// <summary>For an uncertainty that is the deviation of the draws.</summary>
    public static string? OfDeviation(double[] draws)
    {
        var mean = Spans.Sum(draws) / draws.Length;
        return OfRootMean(Array.ConvertAll(draws, draw => (draw - mean) * (draw - mean)));
    }

    /// <summary>For an uncertainty that is the root of the mean of the terms.</summary>
    public static string? OfRootMean(double[] terms)
    {
        var (mean, variance) = Spans.Moments(terms);
        var standardError = Math.Sqrt(variance / terms.Length) / 2;
        return Errors * standardError > NoticeableShare * mean ? MovesWithSeed : null;
    }

    /// <summary>For an uncertainty that is a quantile of the sizes. Its binomial bounds show jumps too.</summary>
    public static string? OfQuantile(double[] sizes, double probability)
    {
        var margin = Errors * Math.Sqrt(probability * (1 - probability) / sizes.Length);
        var low = Selection.Quantile(sizes, probability - margin);
        var high = Selection.Quantile(sizes, probability + margin);
        return high - low > NoticeableShare * (high + low) ? MovesWithSeed : null;
    }
}
