using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>
/// A sample in ascending order of value, then uncertainty, so that random draws and ties do not depend on the order of
/// input.
/// It is centred on the median, which a precise blunder cannot drag away from the other values.
/// </summary>
internal sealed class SortedSample
{
    private readonly double scale;

    public SortedSample(Sample sample)
    {
        var keys = Array.ConvertAll(sample.Measurements, one => (one.Value, one.Uncertainty, one.DegreesOfFreedom));
        Order = [.. Enumerable.Range(0, sample.Count)];
        Array.Sort(keys, Order);

        scale = sample.Scale;
        Centre = sample.Middle.Median;
        Measured = Array.ConvertAll(keys, key => key.Value);
        Values = Array.ConvertAll(keys, key => (key.Value - Centre) * sample.InverseScale);
        Uncertainties = Array.ConvertAll(keys, key => key.Uncertainty * sample.InverseScale);
        DegreesOfFreedom = Array.ConvertAll(keys, key => key.DegreesOfFreedom);
    }

    /// <summary>The position in the sample of each sorted measurement.</summary>
    public int[] Order { get; }

    public double Centre { get; }

    /// <summary>The values in the user's unit.</summary>
    public double[] Measured { get; }

    public double[] Values { get; }

    public double[] Uncertainties { get; }

    public double[] DegreesOfFreedom { get; }

    /// <summary>Draws each true variance, as s²/(χ²_ν/ν).</summary>
    public void DrawVariances(Random random, double[] variances)
    {
        for (var i = 0; i < variances.Length; i++)
            variances[i] =
                Uncertainties[i] * Uncertainties[i] / RandomStreams.VarianceRatio(random, DegreesOfFreedom[i]);
    }

    public double Restore(double value) => Centre + value * scale;
}
