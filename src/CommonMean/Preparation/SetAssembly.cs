using CommonMean.Forms;
using CommonMean.Numerics;
using CommonMean.Reporting;
using static System.FormattableString;

namespace CommonMean.Preparation;

/// <summary>Turns measurements as they were stated into the set that the methods see.</summary>
internal static class SetAssembly
{
    public const int MaxFaults = 100;

    public static readonly Warning UncertaintiesUnused = new(
        "uncertainties-unused",
        "Some measurements have uncertainties, but unweighted is set, so none of them was used."
    );

    public static Outcome<MeasurementSet> Assemble(Measurement[] stated, SetOptions options, Warning? warning = null)
    {
        if (InputFaults(stated, options) is { Length: > 0 } faults)
            return new(faults);
        var angles = Angles.Of(stated, options);
        if (angles.Fault is not null)
            return new(angles.Fault);
        var (working, frame) = IntoFrame(angles.Unwrapped, options, angles.Period);
        if (!options.SeveralQuantities && SpreadFault(working) is { } tooWide)
            return new(tooWide);

        var correlation = Correlating.Of(stated, options);
        if (correlation.Faults.Length > 0)
            return new(correlation.Faults);
        return new(
            new MeasurementSet(stated, working, frame, options)
            {
                Correlations = correlation.Matrix,
                SharedComponents = correlation.Components,
                Unwrapped = angles.Unwrapped,
                Warnings = Warnings(stated, options, warning, angles.Warning),
            }
        );
    }

    /// <summary>Some included measurements of a set, as a set of their own.</summary>
    /// <exception cref="NoRootException">Their correlations are singular to rounding.</exception>
    public static MeasurementSet Part(MeasurementSet whole, int[] members)
    {
        var unwrapped = Array.ConvertAll(members, i => whole.Unwrapped[i]);
        var (working, frame) = IntoFrame(unwrapped, whole.Options, whole.Frame.Period);
        return new MeasurementSet(unwrapped, working, frame, whole.Options)
        {
            Correlations = whole.Correlations?.Among(members, whole.All),
        };
    }

    private static Fault[] InputFaults(Measurement[] stated, SetOptions options)
    {
        if (!Array.Exists(stated, measurement => measurement.Included))
            return [Fault.At(Place.Measurements, "No measurement is included. Include at least one.")];
        if (options is { SeveralQuantities: true, Reject: not null })
            return [Rejection.NeedsOneQuantity];
        if (!options.Unweighted && !Array.TrueForAll(stated, measurement => measurement.HasUncertainty))
            return [.. MissingUncertainties(stated).Take(MaxFaults)];
        return options.Transform == Transform.Log ? [.. Logarithms.Faults(stated, options).Take(MaxFaults)] : [];
    }

    private static IEnumerable<Fault> MissingUncertainties(Measurement[] stated) =>
        stated
            .Index()
            .Where(entry => !entry.Item.HasUncertainty)
            .Select(entry =>
                Fault.At(Place.OfMeasurement(entry.Index, MemberOf(entry.Item)), WhyNoUncertainty(entry.Item.Form))
            );

    private static string WhyNoUncertainty(Form? form) =>
        form switch
        {
            ComponentForm { IsReadingsAlone: true } => "The readings are all equal, so their scatter is 0. "
                + "Add a component, such as the resolution of the instrument; or leave the measurement out; or set "
                + "unweighted to get the methods that need no uncertainty, such as the median.",
            ComponentForm => "The components add up to 0 on at least one side. Give one that is greater than 0.",
            _ => "There is no uncertainty. Give one, or set unweighted to use the values alone.",
        };

    private static string MemberOf(Measurement measurement) => measurement.Form?.Member ?? "uncertainty";

    private static (Measurement[] Working, Frame Frame) IntoFrame(
        Measurement[] stated,
        SetOptions options,
        Period? period
    )
    {
        var origin = options.SeveralQuantities ? null : Offsets.Choose(stated, options);
        var isLogarithmic = options.Transform == Transform.Log;
        var working = isLogarithmic || origin is not null ? Moved(stated, origin, options) : stated;
        return (
            options.Unweighted ? WithNominalUncertainty(working) : working,
            Frame.Of(origin, isLogarithmic, period)
        );
    }

    private static Measurement[] Moved(Measurement[] stated, BigDecimal? origin, SetOptions options) =>
        options.Transform == Transform.Log
            ? Array.ConvertAll(stated, measurement => Logarithms.Of(measurement, origin, options))
            : Array.ConvertAll(stated, measurement => Offsets.Subtract(measurement, origin!));

    // A sample takes its scale from the uncertainties. This one is too small to count beside any scatter.
    private static Measurement[] WithNominalUncertainty(Measurement[] measurements)
    {
        var range = measurements.Max(one => one.Value) - measurements.Min(one => one.Value);
        var nominal = Math.Max(100 * range / Limits.MaxSpread, Limits.MinUncertainty);
        return Array.ConvertAll(measurements, one =>
            one with
            {
                UncertaintyPlus = nominal,
                UncertaintyMinus = nominal,
            }
        );
    }

    private static Warning[] Warnings(Measurement[] stated, SetOptions options, Warning? first, Warning? second)
    {
        Warning[] warnings = first is null ? [] : [first];
        if (second is not null)
            warnings = [.. warnings, second];
        var leavesUnused = options.Unweighted && Array.Exists(stated, measurement => measurement.HasUncertainty);
        return leavesUnused ? [.. warnings, UncertaintiesUnused] : warnings;
    }

    private static Fault? SpreadFault(Measurement[] all)
    {
        var lowest = all[0].Value;
        var highest = lowest;
        double largest = 0;
        var smallest = double.PositiveInfinity;
        var mostPrecise = 0;
        for (var i = 0; i < all.Length; i++)
        {
            var measurement = all[i];
            var wideSide = double.MaxNative(measurement.UncertaintyPlus, measurement.UncertaintyMinus);
            var narrowSide = double.MinNative(measurement.UncertaintyPlus, measurement.UncertaintyMinus);
            lowest = double.MinNative(lowest, measurement.Value);
            highest = double.MaxNative(highest, measurement.Value);
            largest = double.MaxNative(largest, wideSide);
            if (narrowSide < smallest)
                (smallest, mostPrecise) = (narrowSide, i);
        }

        // The allowance keeps a ratio of exactly 1e30 in decimal inside the limit in binary.
        var widest = Math.Max(highest - lowest, largest);
        if (widest <= smallest * (Limits.MaxSpread * (1 + 1e-15)))
            return null;
        var what = widest == largest ? "largest uncertainty" : "range of the values";
        return Fault.At(
            Place.OfMeasurement(mostPrecise, MemberOf(all[mostPrecise])),
            Invariant($"The {what}, {widest}, is more than 1e30 times this uncertainty, {smallest}. ")
                + "Check that all measurements are in one unit."
        );
    }
}
