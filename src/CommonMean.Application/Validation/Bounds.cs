using CommonMean.Application.Problems;

namespace CommonMean.Application.Validation;

/// <summary>Each gives what is wrong with a value and what to send instead, or null if the value is good.</summary>
internal static class Bounds
{
    public static string? Magnitude(ExactNumber? number) =>
        number?.ToDouble() is { } given && Math.Abs(given) > Limits.MaxMagnitude
            ? Invariant($"Must be at most 1e300 in magnitude, but is {given}. Use another unit.")
            : null;

    public static string? Date(string? text) =>
        text is not null && IsoDates.Parse(text) is null
            ? $"Must be an ISO 8601 date, such as 2024-07-01 or 2024-07-01T12:30:00Z, but is '{Faults.Shorten(text)}'."
            : null;

    public static string? Positive(double? given) =>
        given <= 0 ? Invariant($"Must be greater than 0, but is {given}.") : null;

    public static string? NotNegative(double? given) =>
        given < 0 ? Invariant($"Must be at least 0, but is {given}. Give its size without a sign.") : null;

    public static string? ShortText(string? text, InputLimits limits)
    {
        if (text is null || text.Length <= limits.TextLength)
            return null;

        // A character outside the basic plane counts once.
        var length = text.EnumerateRunes().Count();
        return length > limits.TextLength
            ? Invariant($"Must be at most {limits.TextLength} characters, but has {length}. Shorten it.")
            : null;
    }

    public static string? ShortNames(IEnumerable<string>? names, InputLimits limits) =>
        names?.FirstOrDefault(name => ShortText(name, limits) is not null) is { } tooLong
            ? Invariant(
                $"The name '{Faults.Shorten(tooLong)}' has more than {limits.TextLength} characters. Shorten it."
            )
            : null;

    public static string? Level(double? level)
    {
        if (level is not { } given || IsLevel(given))
            return null;
        var rule = Invariant($"Must be from {Limits.MinLevel} to {Limits.MaxLevel}, but is {given}.");
        if (IsLevel(given / 100))
            return Invariant($"{rule} For {given}%, send {given / 100:G10}.");
        if (IsLevel(1 - given))
            return Invariant($"{rule} For a significance level of {given}, send {1 - given:G10}.");
        return $"{rule} Send a probability such as 0.95.";
    }

    private static bool IsLevel(double value) => value is >= Limits.MinLevel and <= Limits.MaxLevel;
}
