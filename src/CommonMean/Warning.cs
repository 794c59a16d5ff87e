namespace CommonMean;

/// <summary>A caution about a result.</summary>
/// <param name="Code">A stable code for programs, such as <c>inconsistent</c>.</param>
/// <param name="Message">The explanation for people.</param>
public sealed record Warning(string Code, string Message)
{
    private Wording? wording;

    /// <summary>The explanation for people.</summary>
    /// <remarks>It is worded when first read, since a long table's CSV shows only the codes.</remarks>
    public string Message
    {
        get => field ??= wording?.Invoke(Wordings.AsPath)!;
        init;
    } = Message;

    /// <summary>The positions in the set of the measurements that it is about.</summary>
    public IReadOnlyList<int> Measurements { get; internal init; } = [];

    /// <summary>The message, with the caller's own words for the position of each measurement that it names.</summary>
    public string Describe(Func<int, string> placeOfMeasurement) => wording?.Invoke(placeOfMeasurement) ?? Message;

    /// <summary>Two warnings are equal if they have the same code and message.</summary>
    public bool Equals(Warning? other) => Code == other?.Code && Message == other.Message;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Code, Message);

    internal static Warning About(IReadOnlyList<int> measurements, string code, Wording wording) =>
        new(code, null!) { Measurements = measurements, wording = wording };

    /// <summary>A warning about a part of a set, with the positions in the whole set.</summary>
    internal Warning Within(int[] positions) =>
        wording is { } own
            ? About([.. Measurements.Select(i => positions[i])], Code, place => own(i => place(positions[i])))
            : this;
}
