using static System.FormattableString;

namespace CommonMean.Forms;

/// <summary>How a measurement's uncertainty was given, where that was not as a number.</summary>
internal abstract class Form
{
    /// <summary>The member of a measurement that holds it.</summary>
    public abstract string Member { get; }

    /// <summary>The measurement with the sides that this form gives, if those are 0 or within the limits.</summary>
    protected Outcome<Measurement> Apply(Measurement measurement, double plus, double minus)
    {
        foreach (var side in (ReadOnlySpan<double>)[plus, minus])
        {
            if (side is 0 or (>= Limits.MinUncertainty and <= Limits.MaxMagnitude))
                continue;
            var message = Invariant($"Gives a standard uncertainty of {side}, which is outside 1e-300 to 1e300.");
            return new(Fault.At(new Place(Member), $"{message} Use another unit."));
        }

        return new(measurement with { UncertaintyPlus = plus, UncertaintyMinus = minus, Form = this });
    }
}
