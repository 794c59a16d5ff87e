using CommonMean.Numerics;
using CommonMean.Samples;

namespace CommonMean.Estimators.Robust;

/// <summary>The mean and deviation of the medians of samples x + s·N(0, 1), without resampling.</summary>
internal sealed class ExtendedBootstrap()
    : Method(
        "extendedBootstrap",
        "Extended bootstrap",
        MethodFamily.Robust,
        "The mean and deviation of the median when each value is redrawn within its uncertainty.",
        "MacMahon, Pearce and Harris (2004); Cox's procedure B"
    )
{
    private const int MaxDraws = 100_000_000;

    public override string Citation => Citations.MacMahon;

    public override int? MaxCount => 1_000;

    private protected override Fit Compute(Sample sample, FitContext context)
    {
        if ((long)sample.Count * context.Options.Replicates > MaxDraws)
            return Fit.Skip(
                FormattableString.Invariant(
                    $"Would cost too much: for {sample.Count} measurements, set replicates to at most "
                ) + FormattableString.Invariant($"{MaxDraws / sample.Count}.")
            );

        var sorted = sample.Sorted;
        var drawn = new double[sample.Count];
        return Bootstrap.Run(sample, context, random =>
        {
            RandomStreams.FillNormal(random, drawn);
            for (var i = 0; i < drawn.Length; i++)
                drawn[i] = sorted.Values[i] + sorted.Uncertainties[i] * drawn[i];
            return Selection.Median(drawn);
        });
    }

    private protected override double Nanoseconds(double count, double replicates) => (60 + 35 * count) * replicates;
}
