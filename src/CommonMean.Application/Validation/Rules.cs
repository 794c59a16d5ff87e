using CommonMean.Application.Methods;
using CommonMean.Application.Problems;
using FluentValidation;

namespace CommonMean.Application.Validation;

/// <summary>Rules that several requests share, with messages that say what to send instead.</summary>
internal static class Rules
{
    public static IRuleBuilderOptions<T, TNumber?> Within<T, TNumber>(
        this IRuleBuilder<T, TNumber?> rule,
        TNumber min,
        TNumber max
    )
        where TNumber : struct, IComparable<TNumber>, IComparable =>
        rule.InclusiveBetween(min, max)
            .WithMessage((_, given) => Invariant($"Must be from {min} to {max}, but is {given}."));

    public static IRuleBuilderOptions<T, ExactNumber?> Magnitude<T>(this IRuleBuilder<T, ExactNumber?> rule) =>
        rule.Keeps(Bounds.Magnitude);

    public static IRuleBuilderOptions<T, double?> Magnitude<T>(this IRuleBuilder<T, double?> rule) =>
        rule.Within(-Limits.MaxMagnitude, Limits.MaxMagnitude);

    public static IRuleBuilderOptions<T, string?> IsoDate<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Keeps(Bounds.Date);

    public static IRuleBuilderOptions<T, TValue?> Required<T, TValue>(
        this IRuleBuilder<T, TValue?> rule,
        string remedy
    ) => rule.NotNull().WithErrorCode(FaultCodes.Missing).WithMessage($"Is required. {remedy}");

    public static IRuleBuilderOptions<T, double?> NotNegative<T>(this IRuleBuilder<T, double?> rule) =>
        rule.Keeps(Bounds.NotNegative);

    public static IRuleBuilderOptions<T, double?> Positive<T>(this IRuleBuilder<T, double?> rule) =>
        rule.Keeps(Bounds.Positive);

    public static IRuleBuilderOptions<T, string?> ShortText<T>(
        this IRuleBuilder<T, string?> rule,
        InputLimits limits
    ) => rule.Keeps(text => Bounds.ShortText(text, limits)).WithErrorCode(FaultCodes.OverLimit);

    public static IRuleBuilderOptions<T, double?> Level<T>(this IRuleBuilder<T, double?> rule) =>
        rule.InclusiveBetween(Limits.MinLevel, Limits.MaxLevel).WithMessage((_, given) => Bounds.Level(given));

    public static IRuleBuilderOptions<T, int?> Replicates<T>(this IRuleBuilder<T, int?> rule) =>
        rule.Within(Limits.MinReplicates, Limits.MaxReplicates);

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

    /// <inheritdoc cref="PlainCheck{T, TValue}"/>
    public static IRuleBuilderOptions<T, TValue> Satisfies<T, TValue>(
        this IRuleBuilder<T, TValue> rule,
        Func<T, TValue, bool> holds
    ) => rule.SetValidator(new PlainCheck<T, TValue>(holds));

    public static string Quote(string? text) => Faults.Shorten(text ?? "");

    /// <param name="rule">The member's rule.</param>
    /// <param name="bound">Gives what is wrong with a value, or null.</param>
    public static IRuleBuilderOptions<T, TValue> Keeps<T, TValue>(
        this IRuleBuilder<T, TValue> rule,
        Func<TValue, string?> bound
    ) => rule.Satisfies((_, given) => bound(given) is null).WithMessage((_, given) => bound(given));
}
