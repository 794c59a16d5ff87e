using CommonMean.Application.Validation;

namespace CommonMean.Application.Questions.Adjustment;

/// <summary>Fixed and derived quantities as one line of text, for a query or a flag.</summary>
internal static class QuantityText
{
    public const string Separator = ";;";

    private const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    /// <summary>Reads A=437.596,B=12. Null if it is written otherwise, or repeats a name.</summary>
    public static Dictionary<string, ExactNumber>? Numbers(string text)
    {
        Dictionary<string, ExactNumber> numbers = [];
        foreach (var entry in text.Split(',', Trimmed))
        {
            var sign = entry.LastIndexOf('=');
            if (sign < 1 || !ExactNumber.TryParse(entry[(sign + 1)..].Trim(), out var number))
                return null;
            if (!numbers.TryAdd(entry[..sign].Trim(), number))
                return null;
        }

        return numbers;
    }

    /// <summary>Reads rise:B=1,A=-1;;sum:A=1,B=1. Null if it is written otherwise.</summary>
    public static List<DerivedQuantity>? Derived(string text)
    {
        List<DerivedQuantity> derived = [];
        foreach (var entry in text.Split(Separator, Trimmed))
        {
            if (entry.Split(':', 2, Trimmed) is not [var name, var list] || Numbers(list) is not { } terms)
                return null;
            derived.Add(new(name, terms.ToDictionary(term => term.Key, term => term.Value.ToDouble())));
        }

        return derived;
    }

    public static string? FaultOfFixed(string text, InputLimits limits) =>
        Numbers(text) is { } numbers
            ? Bounds.ShortNames(numbers.Keys, limits)
            : $"Must name each quantity once, with a decimal point, as A=437.596,B=12, but is '{Rules.Quote(text)}'.";

    public static string? FaultOfDerived(string text, InputLimits limits) =>
        Derived(text) is { } derived
            ? Bounds.ShortNames(derived.SelectMany(one => one.Terms.Keys.Append(one.Name)), limits)
            : $"Must be a name and its factors, as rise:B=1,A=-1 for B − A, but is '{Rules.Quote(text)}'.";
}
