namespace CommonMean;

/// <summary>A fault in the input: where it is, and what to change.</summary>
/// <param name="Path">The place, such as <c>measurements[1].uncertainty</c> or <c>options.headline</c>.</param>
/// <param name="Message">What is wrong, and the remedy.</param>
public sealed record Fault(string Path, string Message)
{
    private Wording? wording;

    /// <summary>The place that <see cref="Path"/> spells out.</summary>
    public Place Place
    {
        get => field ?? new Place(Path);
        private init;
    }

    /// <summary>A fault at a place.</summary>
    public static Fault At(Place place, string message)
    {
        ArgumentNullException.ThrowIfNull(place);
        return new Fault(place.ToString(), message) { Place = place };
    }

    /// <summary>The message, with the caller's own words for the position of each measurement that it names.</summary>
    public string Describe(Func<int, string> placeOfMeasurement) => wording?.Invoke(placeOfMeasurement) ?? Message;

    /// <summary>Two faults are equal if they have the same path and message.</summary>
    public bool Equals(Fault? other) => Path == other?.Path && Message == other.Message;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Path, Message);

    internal static Fault Naming(Place place, Wording wording) =>
        At(place, wording(Wordings.AsPath)) with
        {
            wording = wording,
        };
}
