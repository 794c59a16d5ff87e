using CommonMean.Preparation;
using CommonMean.Reporting;
using CommonMean.Samples;

namespace CommonMean;

/// <summary>
/// Measurements of one quantity. At least one is included, and their spread is within <see cref="Limits"/>.
/// </summary>
public sealed class MeasurementSet
{
    internal MeasurementSet(Measurement[] stated, Measurement[] working, Frame frame, SetOptions options)
    {
        Stated = stated;
        All = working;
        Unwrapped = stated;
        Options = options;
        Frame = frame;
        IsUnweighted = options.Unweighted;
        Transform = options.Transform;
        foreach (var measurement in stated)
            Count += measurement.Included ? 1 : 0;
    }

    /// <summary>Every measurement, included or not, in the order given.</summary>
    public IReadOnlyList<Measurement> Measurements => Stated;

    /// <summary>The number of included measurements.</summary>
    public int Count { get; }

    /// <summary>Whether the values are used without uncertainties.</summary>
    public bool IsUnweighted { get; }

    /// <summary>What is pooled in place of the values.</summary>
    public Transform Transform { get; }

    internal Measurement[] Stated { get; }

    /// <summary>The same, but with angles moved by whole periods to lie together.</summary>
    internal Measurement[] Unwrapped { get; init; }

    internal SetOptions Options { get; }

    /// <summary>Every measurement as the methods see it: moved into the <see cref="Frame"/>.</summary>
    internal Measurement[] All { get; }

    internal Frame Frame { get; }

    internal CorrelationMatrix? Correlations { get; init; }

    /// <summary>The components that <see cref="Correlations"/> came from, if it came from components.</summary>
    internal SharedComponent[]? SharedComponents { get; init; }

    /// <summary>What was noticed or done while the set was prepared.</summary>
    internal Warning[] Warnings { get; init; } = [];

    /// <summary>Checks independent measurements as a whole.</summary>
    public static Outcome<MeasurementSet> Create(IEnumerable<Measurement> measurements) =>
        Prepare(measurements, SetOptions.Default);

    /// <summary>Checks the measurements as a whole, with their correlations.</summary>
    /// <param name="measurements">The measurements.</param>
    /// <param name="correlations">
    /// A symmetric, positive definite matrix with a unit diagonal and a row for every measurement, or null.
    /// </param>
    public static Outcome<MeasurementSet> Create(
        IEnumerable<Measurement> measurements,
        IReadOnlyList<IReadOnlyList<double>>? correlations
    ) => Prepare(measurements, new SetOptions { Correlations = correlations });

    /// <summary>
    /// Checks the measurements as a whole, and transforms, correlates and rejects as the options say.
    /// </summary>
    public static Outcome<MeasurementSet> Prepare(
        IEnumerable<Measurement> measurements,
        SetOptions options,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        var set = SetAssembly.Assemble([.. measurements], options);
        var rejects = set.Succeeded && options.Reject is not null;
        return rejects ? Rejection.Apply(set.Value, options, cancellation) : set;
    }

    /// <summary>The set with one more measurement excluded.</summary>
    internal MeasurementSet Excluding(int index)
    {
        var working = Without(All);
        var stated = Without(Stated);
        return new MeasurementSet(stated, working, Frame, Options)
        {
            Unwrapped = Unwrapped == Stated ? stated : Without(Unwrapped),
            Correlations = Correlations?.Reordered(All, working),
        };

        Measurement[] Without(Measurement[] all) =>
            [.. all[..index], all[index] with { Included = false }, .. all[(index + 1)..]];
    }

    /// <summary>A measurement less a given value: the logarithm of their ratio, or the shorter way round.</summary>
    internal double Less(int index, ExactNumber given)
    {
        var stated = Stated[index];
        if (Frame.Period is { } period)
            return period.Moved(stated.ExactValue, given.ToDouble()).Minus(given);
        var difference = stated.ExactValue.Minus(given);
        if (Transform != Transform.Log)
            return difference;
        var relative = difference / given.ToDouble();
        var isNear = Math.Abs(relative) < 0.5;
        return isNear
            ? MathNet.Numerics.SpecialFunctions.Log1p(relative)
            : Math.Log(stated.Value) - Math.Log(given.ToDouble());
    }

    /// <summary>The positions of the included measurements.</summary>
    internal int[] IncludedIndices() => [.. Enumerable.Range(0, All.Length).Where(i => All[i].Included)];
}
