using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean;

/// <summary>
/// Measurements of one quantity. At least one is included, and their spread is within <see cref="Limits"/>.
/// </summary>
public sealed class MeasurementSet
{
    private MeasurementSet(Measurement[] measurements, int count, CorrelationMatrix? correlations)
    {
        All = measurements;
        Count = count;
        Correlations = correlations;
    }

    /// <summary>Every measurement, included or not, in the order given.</summary>
    public IReadOnlyList<Measurement> Measurements => All;

    /// <summary>The number of included measurements.</summary>
    public int Count { get; }

    internal Measurement[] All { get; }

    internal CorrelationMatrix? Correlations { get; }

    /// <summary>Checks independent measurements as a whole.</summary>
    public static Outcome<MeasurementSet> Create(IEnumerable<Measurement> measurements) => Create(measurements, null);

    /// <summary>Checks the measurements as a whole, with their correlations.</summary>
    /// <param name="measurements">The measurements.</param>
    /// <param name="correlations">
    /// A symmetric, positive definite matrix with a unit diagonal and a row for every measurement, or null.
    /// </param>
    public static Outcome<MeasurementSet> Create(
        IEnumerable<Measurement> measurements,
        IReadOnlyList<IReadOnlyList<double>>? correlations
    )
    {
        Measurement[] all = [.. measurements];
        var count = 0;
        foreach (var measurement in all)
            count += measurement.Included ? 1 : 0;
        if (count == 0)
            return new(Fault.At(Place.Measurements, "No measurement is included. Include at least one."));
        if (SpreadFault(all) is { } fault)
            return new(fault);
        if (correlations is null)
            return new(new MeasurementSet(all, count, null));

        var matrix = CorrelationMatrix.Create(correlations, all);
        return matrix.Succeeded ? new(new MeasurementSet(all, count, matrix.Value)) : new([.. matrix.Faults]);
    }

    /// <summary>The positions of the included measurements.</summary>
    internal int[] IncludedIndices() => [.. Enumerable.Range(0, All.Length).Where(i => All[i].Included)];

    private static Fault? SpreadFault(Measurement[] all)
    {
        double lowest = all[0].Value,
            highest = lowest,
            largest = 0,
            smallest = double.PositiveInfinity;
        var mostPrecise = 0;
        for (var i = 0; i < all.Length; i++)
        {
            var measurement = all[i];
            lowest = double.MinNative(lowest, measurement.Value);
            highest = double.MaxNative(highest, measurement.Value);
            largest = double.MaxNative(
                largest,
                double.MaxNative(measurement.UncertaintyPlus, measurement.UncertaintyMinus)
            );
            var narrowSide = double.MinNative(measurement.UncertaintyPlus, measurement.UncertaintyMinus);
            if (narrowSide < smallest)
                (smallest, mostPrecise) = (narrowSide, i);
        }

        // The allowance keeps a ratio of exactly 1e30 in decimal inside the limit in binary.
        var widest = Math.Max(highest - lowest, largest);
        if (widest <= smallest * (Limits.MaxSpread * (1 + 1e-15)))
            return null;
        var what = widest == largest ? "largest uncertainty" : "range of the values";
        return Fault.At(
            Place.OfMeasurement(mostPrecise, "uncertainty"),
            Invariant($"The {what}, {widest}, is more than 1e30 times this uncertainty, {smallest}. ")
                + "Check that all measurements are in one unit."
        );
    }
}
