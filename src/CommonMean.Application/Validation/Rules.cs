using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using FluentValidation;

namespace CommonMean.Application.Validation;

/// <summary>Rules that several requests share, with messages that say what to send instead.</summary>
internal static class Rules
{
    public static IRuleBuilderOptions<T, TNumber> Within<T, TNumber>(
        this IRuleBuilder<T, TNumber> rule,
        TNumber min,
        TNumber max
    )
        where TNumber : IComparable<TNumber>, IComparable =>
        rule.InclusiveBetween(min, max)
            .WithMessage((_, given) => Invariant($"Must be from {min} to {max}, but is {given}."));

    public static IRuleBuilderOptions<T, double?> Within<T>(
        this IRuleBuilder<T, double?> rule,
        double min,
        double max
    ) =>
        rule.InclusiveBetween(min, max)
            .WithMessage((_, given) => Invariant($"Must be from {min} to {max}, but is {given}."));

    public static IRuleBuilderOptions<T, ExactNumber?> Magnitude<T>(this IRuleBuilder<T, ExactNumber?> rule) =>
        rule.Must(number => Math.Abs(number?.ToDouble() ?? 0) <= Limits.MaxMagnitude)
            .WithMessage(
                (_, given) =>
                    Invariant($"Must be at most 1e300 in magnitude, but is {given?.ToDouble()}. Use another unit.")
            );

    public static IRuleBuilderOptions<T, double?> NotNegative<T>(this IRuleBuilder<T, double?> rule) =>
        rule.GreaterThanOrEqualTo(0)
            .WithMessage((_, given) => Invariant($"Must be at least 0, but is {given}. Give its size without a sign."));

    public static IRuleBuilderOptions<T, double> Level<T>(this IRuleBuilder<T, double> rule) =>
        rule.InclusiveBetween(Limits.MinLevel, Limits.MaxLevel).WithMessage((_, given) => LevelMessage(given));

    public static IRuleBuilderOptions<T, int> Replicates<T>(this IRuleBuilder<T, int> rule) =>
        rule.Within(Limits.MinReplicates, Limits.MaxReplicates);

    public static IRuleBuilderOptions<T, double?> Positive<T>(this IRuleBuilder<T, double?> rule) =>
        rule.GreaterThan(0).WithMessage((_, given) => Invariant($"Must be greater than 0, but is {given}."));

    public static IRuleBuilderOptions<T, string?> OneOf<T>(this IRuleBuilder<T, string?> rule, string[] names) =>
        rule.SetValidator(new ChoiceValidator<T>(names))
            .WithMessage((_, given) => $"Must be one of {string.Join(", ", names)}, but is '{Quote(given)}'.");

    public static IRuleBuilderOptions<T, string?> MethodId<T>(this IRuleBuilder<T, string?> rule) =>
        rule.SetValidator(new ChoiceValidator<T>(MethodIds.All))
            .WithMessage(
                (_, given) => $"'{Quote(given)}' is not a method. Use one of {string.Join(", ", MethodIds.All)}."
            );

    public static IRuleBuilderOptions<T, string?> MethodIdOrAll<T>(
        this IRuleBuilderInitialCollection<T, string?> rule
    ) => rule.Where(id => !MethodIds.IsEvery(id)).MethodId();

    // MaximumLength would count a character outside the basic plane twice.
    public static IRuleBuilderOptions<T, string?> ShortText<T>(
        this IRuleBuilder<T, string?> rule,
        InputLimits limits
    ) =>
        rule.Must(text => text is null || text.Length <= limits.TextLength || Length(text) <= limits.TextLength)
            .WithMessage(
                (_, text) =>
                    Invariant($"Must be at most {limits.TextLength} characters, but has {Length(text!)}. Shorten it.")
            );

    public static string Quote(string? text) => Faults.Shorten(text ?? "");

    private static int Length(string text) => text.EnumerateRunes().Count();

    private static string LevelMessage(double given)
    {
        var rule = Invariant($"Must be from {Limits.MinLevel} to {Limits.MaxLevel}, but is {given}.");
        if (IsLevel(given / 100))
            return Invariant($"{rule} For {given}%, send {given / 100:G10}.");
        if (IsLevel(1 - given))
            return Invariant($"{rule} For a significance level of {given}, send {1 - given:G10}.");
        return $"{rule} Send a probability such as 0.95.";

        static bool IsLevel(double value) => value is >= Limits.MinLevel and <= Limits.MaxLevel;
    }
}
