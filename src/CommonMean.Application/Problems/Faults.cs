namespace CommonMean.Application.Problems;

/// <summary>A fault, and which of <see cref="FaultCodes"/> it is.</summary>
internal sealed record CodedFault(string Code, Fault Fault);

/// <summary>The faults found in a request: one for each place, and only the first hundred.</summary>
internal sealed class Faults
{
    public const int Max = 100;

    private const int MaxQuotedLength = 60;

    // Most sets have none.
    private List<CodedFault>? found;

    /// <summary>The request as a whole.</summary>
    public static Place Root { get; } = new("$");

    public IReadOnlyList<CodedFault> All => found ?? [];

    public bool Any => found is not null;

    public bool IsFull => found?.Count >= Max;

    /// <summary>Users' text for a message, cut short.</summary>
    public static string Shorten(string text)
    {
        if (text.Length <= MaxQuotedLength)
            return text;
        var splitsPair = char.IsHighSurrogate(text[MaxQuotedLength - 1]);
        return $"{text[..(splitsPair ? MaxQuotedLength - 1 : MaxQuotedLength)]}…";
    }

    public void Add(string code, Place place, string message) => Add(new(code, Fault.At(place, message)));

    /// <summary>A member of the wrong type is not also reported as missing.</summary>
    public void Add(CodedFault fault)
    {
        found ??= [];
        if (!IsFull && !found.Exists(known => known.Fault.Path == fault.Fault.Path))
            found.Add(fault);
    }

    /// <summary>The library's result; or null, with its faults added.</summary>
    public T? Take<T>(Outcome<T> outcome)
        where T : class
    {
        if (outcome.Succeeded)
            return outcome.Value;
        foreach (var fault in outcome.Faults)
            Add(new(FaultCodes.UnsuitableSet, fault));
        return null;
    }
}
