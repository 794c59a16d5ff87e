using System.Linq.Expressions;
using System.Text.Json;
using CommonMean.Api.Hosting;
using CommonMean.Api.Json;
using FluentValidation;

namespace CommonMean.Api.Sets;

/// <summary>Rules that several requests share. Each gives the message for a bad value, and null for a good or absent one.</summary>
internal static class Rules
{
    public const string AllMethods = "all";

    private static readonly string MethodIds = string.Join(", ", MethodCatalogue.All);

    /// <summary>Adds a rule whose fault is reported under the member's name on the wire.</summary>
    public static void Check<T, TMember>(
        this AbstractValidator<T> validator,
        Expression<Func<T, TMember>> member,
        Func<TMember, string?> fault
    ) =>
        validator
            .WireRuleFor(member)
            .Custom(
                (value, context) =>
                {
                    if (fault(value) is { } message)
                        context.AddFailure(message);
                }
            );

    public static void CheckOptions<T, TOptions>(
        this AbstractValidator<T> validator,
        Expression<Func<T, TOptions?>> member,
        IValidator<TOptions> rules
    ) => validator.WireRuleFor(member).SetValidator(rules!);

    public static void CheckMethods<T>(
        this AbstractValidator<T> validator,
        Expression<Func<T, List<string>?>> member
    ) =>
        validator
            .WireRuleFor(member)
            .Custom(
                (ids, context) =>
                {
                    for (var i = 0; i < ids?.Count; i++)
                    {
                        if (!IsAll(ids[i]) && MethodFault(ids[i]) is { } message)
                            context.AddFailure(
                                new FluentValidation.Results.ValidationFailure(
                                    Invariant($"{context.PropertyPath}[{i}]"),
                                    message
                                )
                            );
                    }
                }
            );

    /// <summary>The methods that validated ids stand for, each once.</summary>
    public static IReadOnlyList<Method> Methods(List<string>? ids) =>
        ids switch
        {
            null => MethodCatalogue.Defaults,
            [] => [],
            _ => ids.Exists(IsAll) ? MethodCatalogue.All : [.. ids.Select(MethodCatalogue.Get).Distinct()],
        };

    public static string? MethodFault(string? id) =>
        id is null || MethodCatalogue.Find(id) is not null
            ? null
            : $"'{Faults.Shorten(id)}' is not a method. Use one of {MethodIds}.";

    public static string? LevelFault(double? level)
    {
        if (level is not { } given || IsLevel(given))
            return null;
        var hint =
            IsLevel(given / 100) ? Invariant($" For {given}%, send {given / 100:G10}.")
            : IsLevel(1 - given) ? Invariant($" For a significance level of {given}, send {1 - given:G10}.")
            : " Send a probability such as 0.95.";
        return Invariant($"Must be from {Limits.MinLevel} to {Limits.MaxLevel}, but is {given}.{hint}");

        static bool IsLevel(double value) => value is >= Limits.MinLevel and <= Limits.MaxLevel;
    }

    public static string? RangeFault(double? value, double min, double max) =>
        value < min || value > max ? Invariant($"Must be from {min} to {max}, but is {value}.") : null;

    public static string? ReplicatesFault(int? replicates) =>
        RangeFault(replicates, Limits.MinReplicates, Limits.MaxReplicates);

    public static string? PositiveFault(double? value) =>
        value <= 0 ? Invariant($"Must be greater than 0, but is {value}.") : null;

    public static string? ChoiceFault(string? name, string[] choices) =>
        name is null || choices.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? null
            : $"Must be one of {string.Join(", ", choices)}, but is '{Faults.Shorten(name)}'.";

    public static string? TextFault(string? text, LimitSettings limits) =>
        text?.Length > limits.TextLength && text.EnumerateRunes().Count() is var length && length > limits.TextLength
            ? Invariant($"Must be at most {limits.TextLength} characters, but has {length}. Shorten it.")
            : null;

    private static IRuleBuilderInitial<T, TMember> WireRuleFor<T, TMember>(
        this AbstractValidator<T> validator,
        Expression<Func<T, TMember>> member
    ) =>
        validator
            .RuleFor(member)
            .Configure(rule => rule.PropertyName = JsonNamingPolicy.CamelCase.ConvertName(rule.Member.Name));

    private static bool IsAll(string? id) => AllMethods.Equals(id, StringComparison.OrdinalIgnoreCase);
}
