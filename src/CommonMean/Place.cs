using static System.FormattableString;

namespace CommonMean;

/// <summary>A place in the input. A caller can word it as a JSON path, a row of a file or a field of a form.</summary>
/// <param name="Member">The part of the input, such as <c>measurements</c> or <c>options</c>.</param>
/// <param name="Index">The position in that part, if it is a list.</param>
/// <param name="Part">The place within it, such as <c>uncertainty</c> or <c>headline</c>.</param>
public sealed record Place(string Member, int? Index = null, string? Part = null)
{
    private const string MeasurementsMember = "measurements";
    private const string OptionsMember = "options";

    /// <summary>The list of measurements as a whole.</summary>
    public static Place Measurements { get; } = new(MeasurementsMember);

    /// <summary>The position of the measurement that it lies in, or null.</summary>
    public int? Measurement => Member == MeasurementsMember ? Index : null;

    /// <summary>The option that it lies in, or null.</summary>
    public string? Option => Member == OptionsMember ? Part : null;

    /// <summary>A measurement, or one of its members.</summary>
    public static Place OfMeasurement(int index, string? part = null) => new(MeasurementsMember, index, part);

    /// <summary>An option.</summary>
    public static Place OfOption(string name) => new(OptionsMember, Part: name);

    /// <summary>The place as a JSON path, such as <c>measurements[1].uncertainty</c>.</summary>
    public override string ToString()
    {
        var item = Index is null ? Member : Invariant($"{Member}[{Index}]");
        return Part is null or ['[', ..] ? item + Part : $"{item}.{Part}";
    }
}
