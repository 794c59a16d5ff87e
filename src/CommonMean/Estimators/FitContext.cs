using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators;

/// <summary>What a method needs beside the sample.</summary>
internal sealed class FitContext(AnalysisOptions options, CancellationToken cancellation)
{
    public AnalysisOptions Options => options;

    public WorkMeter Work { get; } = new(options.WorkLimit, cancellation);

    public CoverageFactors Factors { get; } = CoverageFactors.At(options.ConfidenceLevel);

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
