using CommonMean.Numerics;

namespace CommonMean.Samples;

/// <summary>
/// The included measurements, centred and scaled, with what several methods share. One thread uses a sample at a time.
/// </summary>
/// <remarks>
/// The centre is the most precise value, so a dominant measurement's residual does not cancel. The scale is the power
/// of two at or below the smallest uncertainty, so scaling is exact, every weight is at most 1, and within the limits
/// nothing overflows.
/// </remarks>
internal sealed class Sample
{
    private const int Columns = 5;

    private readonly double[] columns;
    private (double Mean, double Variance)? plain;
    private (double Median, double Mad)? middle;

    /// <summary>Takes uncorrelated or correlated measurements, all of them included.</summary>
    public Sample(Measurement[] measurements, CorrelationMatrix? correlations = null)
    {
        Measurements = measurements;
        var n = Count = measurements.Length;
        var best = measurements[0];
        foreach (var measurement in measurements)
        {
            if (
                measurement.Uncertainty < best.Uncertainty
                || (measurement.Uncertainty == best.Uncertainty && measurement.Value < best.Value)
            )
                best = measurement;
            HasDegreesOfFreedom |= measurement.DegreesOfFreedom < double.PositiveInfinity;
        }

        Centre = best.Value;
        Scale = BitConverter.Int64BitsToDouble(
            BitConverter.DoubleToInt64Bits(best.Uncertainty) & 0x7FF0_0000_0000_0000
        );
        InverseScale = 1 / Scale;

        columns = new double[Columns * n];
        for (var i = 0; i < n; i++)
        {
            var s = measurements[i].Uncertainty * InverseScale;
            columns[i] = Standardize(measurements[i].Value);
            columns[n + i] = s;
            columns[2 * n + i] = s * s;
            columns[3 * n + i] = 1 / (s * s);
        }

        WeightedSums.OtherWeights(Weights, columns.AsSpan(4 * n, n));
        Correlated = correlations is null ? null : new CorrelatedMean(correlations, Values, Uncertainties);
        Sums = Correlated?.Sums ?? WeightedSums.Of(Values, Weights);
    }

    /// <summary>The included measurements, in the user's unit.</summary>
    public Measurement[] Measurements { get; }

    public int Count { get; }

    public double Centre { get; }

    public double Scale { get; }

    public double InverseScale { get; }

    public bool HasDegreesOfFreedom { get; }

    /// <summary>Whether the uncertainties are only nominal.</summary>
    public bool IsUnweighted { get; private init; }

    public ReadOnlySpan<double> Values => Column(0);

    public ReadOnlySpan<double> Uncertainties => Column(1);

    public ReadOnlySpan<double> Variances => Column(2);

    public ReadOnlySpan<double> Weights => Column(3);

    /// <summary>W_i, the sum of the other weights.</summary>
    public ReadOnlySpan<double> OtherWeights => Column(4);

    /// <summary>W, m and H; with correlations, those of the best linear unbiased estimate.</summary>
    public WeightedSums Sums { get; }

    public CorrelatedMean? Correlated { get; }

    /// <summary>The plain mean a and the sample variance sd².</summary>
    public (double Mean, double Variance) Plain => plain ??= Spans.Moments(Values);

    /// <summary>sd/√n.</summary>
    public double StandardError => Math.Sqrt(Plain.Variance / Count);

    /// <summary>
    /// The median and the median absolute deviation, in the user's unit, where the median is exactly a measured value.
    /// </summary>
    public (double Median, double Mad) Middle => middle ??= FindMiddle();

    public SortedSample Sorted => field ??= new SortedSample(this);

    public RandomEffectsModel RandomEffects =>
        field ??= Correlated is null ? new IndependentEffects(this) : new CorrelatedEffects(this, Correlated.Matrix);

    public static Sample Of(MeasurementSet set) =>
        new(
            set.Count == set.All.Length ? set.All : Array.FindAll(set.All, measurement => measurement.Included),
            set.Correlations
        )
        {
            IsUnweighted = set.IsUnweighted,
        };

    /// <summary>A measurement's weight divided by W.</summary>
    public double ShareOf(int row) => Correlated?.Shares[row] ?? Weights[row] / Sums.Weight;

    /// <summary>The figures of some members, in the sample's order. The other members get 0.</summary>
    public double[] Spread(int[] members, double[] figures)
    {
        var all = new double[Count];
        for (var i = 0; i < members.Length; i++)
            all[members[i]] = figures[i];
        return all;
    }

    public double Standardize(double value) => (value - Centre) * InverseScale;

    /// <summary>A standardised value in the user's unit.</summary>
    public double Restore(double value) => Centre + value * Scale;

    private ReadOnlySpan<double> Column(int index) => columns.AsSpan(index * Count, Count);

    private (double Median, double Mad) FindMiddle()
    {
        Span<double> work = Count <= 16 ? stackalloc double[16] : new double[Count];
        work = work[..Count];
        for (var i = 0; i < work.Length; i++)
            work[i] = Measurements[i].Value;
        var median = Selection.Median(work);

        // The midpoint of two values is rounded; deviations from the unrounded one keep a large offset out of the MAD.
        foreach (ref var value in work)
            value -= median;
        var remainder = Count % 2 == 0 ? Selection.Median(work) : 0;
        foreach (ref var value in work)
            value = Math.Abs(value - remainder);
        return (median, Selection.Median(work));
    }
}
