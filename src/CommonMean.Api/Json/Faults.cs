namespace CommonMean.Api.Json;

/// <summary>The faults found in a request: one for each place, and only the first hundred.</summary>
internal sealed class Faults
{
    public const int Max = 100;

    private readonly List<Fault> found = [];

    public IReadOnlyList<Fault> All => found;

    public bool IsFull => found.Count >= Max;

    /// <summary>Users' text for a message, cut short.</summary>
    public static string Shorten(string text) =>
        text.Length <= 60 ? text : $"{text[..(char.IsHighSurrogate(text[59]) ? 59 : 60)]}…";

    /// <summary>A member of the wrong type is not also reported as missing.</summary>
    public void Add(string path, string message)
    {
        if (!IsFull && !found.Exists(fault => fault.Path == path))
            found.Add(new Fault(path, message));
    }
}
