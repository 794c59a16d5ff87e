using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators;

/// <summary>What a method needs beside the sample.</summary>
internal sealed class FitContext(AnalysisOptions options, CancellationToken cancellation)
{
    public AnalysisOptions Options => options;

    public WorkMeter Work { get; private init; } = new(options.WorkLimit, cancellation);

    public CoverageFactors Factors { get; } = CoverageFactors.At(options.ConfidenceLevel);

    /// <summary>The same context with other draws. Its work counts on the same meter.</summary>
    public FitContext WithSeed(long seed) => new(options with { Seed = seed }, cancellation) { Work = Work };

    /// <summary>A stream of the caller's seed that <see cref="Replicate"/> does not use.</summary>
    public Random SpareStream() => RandomStreams.Create(options.Seed, stream: -1);

    /// <summary>Runs the caller's number of replicates, from the caller's seed, on every core.</summary>
    public void Replicate(Func<Random, Action<int>> prepare) =>
        Work.Cores.Replicate(options.Replicates, options.Seed, prepare);

    /// <summary>The estimate value ± k·uncertainty, from figures in the user's unit.</summary>
    public Fit Symmetric(double value, double uncertainty, double degreesOfFreedom = double.PositiveInfinity)
    {
        var halfWidth = Factors.For(degreesOfFreedom) * uncertainty;
        return new Fit(value, uncertainty, halfWidth, halfWidth);
    }

    /// <summary>The same, from figures centred and scaled as the sample is.</summary>
    public Fit Symmetric(
        Sample sample,
        double value,
        double uncertainty,
        double degreesOfFreedom = double.PositiveInfinity
    ) => Symmetric(sample.Restore(value), uncertainty * sample.Scale, degreesOfFreedom);
}
