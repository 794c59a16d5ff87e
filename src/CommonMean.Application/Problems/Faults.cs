namespace CommonMean.Application.Problems;

/// <summary>The faults found in a request: one for each place, and only the first hundred.</summary>
internal sealed class Faults
{
    public const int Max = 100;

    private const int MaxQuotedLength = 60;

    private readonly List<Fault> found = [];

    /// <summary>The request as a whole.</summary>
    public static Place Root { get; } = new("$");

    public IReadOnlyList<Fault> All => found;

    public bool Any => found.Count > 0;

    public bool IsFull => found.Count >= Max;

    /// <summary>Users' text for a message, cut short.</summary>
    public static string Shorten(string text)
    {
        if (text.Length <= MaxQuotedLength)
            return text;
        var splitsPair = char.IsHighSurrogate(text[MaxQuotedLength - 1]);
        return $"{text[..(splitsPair ? MaxQuotedLength - 1 : MaxQuotedLength)]}…";
    }

    public void Add(Place place, string message) => Add(Fault.At(place, message));

    /// <summary>A member of the wrong type is not also reported as missing.</summary>
    public void Add(Fault fault)
    {
        if (!IsFull && !found.Exists(known => known.Path == fault.Path))
            found.Add(fault);
    }
}
