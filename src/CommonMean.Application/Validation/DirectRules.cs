using System.Reflection;
using FluentValidation;
using FluentValidation.Validators;

namespace CommonMean.Application.Validation;

/// <summary>Calls the checks of one rule, without its conditions. A check that cannot be called does not hold.</summary>
internal abstract class DirectRule<T>
{
    /// <param name="request">What is checked.</param>
    /// <param name="context">Is made by the first check that needs one.</param>
    public abstract bool Holds(T request, ref ValidationContext<T>? context);
}

/// <inheritdoc/>
internal abstract class DirectRule<T, TValue>(IValidationRule rule) : DirectRule<T>
{
    private bool? takesAbsent;

    // A rule gets its checks after it has been added.
    private IPropertyValidator<T, TValue>?[] Checks =>
        field ??= [.. rule.Components.Select(one => Direct(one.Validator))];

    /// <summary>Whether every check lets an absent value pass, so that none need be called for one.</summary>
    protected bool TakesAbsent => takesAbsent ??= rule.Components.All(one => LetsNullPass(one.Validator));

    protected static Func<T, TMember> GetterOf<TMember>(IValidationRule rule) =>
        ((PropertyInfo)rule.Member).GetMethod!.CreateDelegate<Func<T, TMember>>();

    protected bool HoldsFor(T request, TValue value, ref ValidationContext<T>? context)
    {
        foreach (var check in Checks)
        {
            var holds = check is PlainCheck<T, TValue> plain
                ? plain.Holds(request, value)
                : check?.IsValid(context ??= new(request), value) == true;
            if (!holds)
                return false;
        }

        return true;
    }

    private static bool LetsNullPass(IPropertyValidator check) =>
        check is PlainCheck<T, TValue> or IChoiceValidator or IBetweenValidator;

    private static IPropertyValidator<T, TValue>? Direct(IPropertyValidator check)
    {
        if (check is IChildValidatorAdaptor)
            return null;
        if (check is IPropertyValidator<T, TValue> exact)
            return exact;
        if (Nullable.GetUnderlyingType(typeof(TValue)) is not { } number)
            return null;
        var adapter = typeof(IfGiven<,>).MakeGenericType(typeof(T), number);
        return (IPropertyValidator<T, TValue>?)Activator.CreateInstance(adapter, check);
    }
}

internal sealed class DirectMemberRule<T, TValue>(IValidationRule rule) : DirectRule<T, TValue>(rule)
{
    private readonly Func<T, TValue> valueOf = GetterOf<TValue>(rule);

    public override bool Holds(T request, ref ValidationContext<T>? context)
    {
        var value = valueOf(request);
        return (value is null && TakesAbsent) || HoldsFor(request, value, ref context);
    }
}

internal sealed class DirectListRule<T, TItem>(IValidationRule rule) : DirectRule<T, TItem>(rule)
{
    private readonly Func<T, List<TItem>?> itemsOf = GetterOf<List<TItem>?>(rule);

    public override bool Holds(T request, ref ValidationContext<T>? context)
    {
        var items = itemsOf(request);
        for (var index = 0; index < items?.Count; index++)
        {
            if (!HoldsFor(request, items[index], ref context))
                return false;
        }

        return true;
    }
}

/// <summary>A check of a number, on a member that may be null. FluentValidation also lets null pass it.</summary>
internal sealed class IfGiven<T, TNumber>(IPropertyValidator<T, TNumber> check) : PropertyValidator<T, TNumber?>
    where TNumber : struct
{
    public override string Name => check.Name;

    public override bool IsValid(ValidationContext<T> context, TNumber? value) =>
        value is not { } given || check.IsValid(context, given);
}

/// <summary>
/// What Must does, but without a context, which takes longer to make than a small set to check. Null always passes.
/// </summary>
internal sealed class PlainCheck<T, TValue>(Func<T, TValue, bool> holds) : PropertyValidator<T, TValue>
{
    public override string Name => nameof(PlainCheck<,>);

    public bool Holds(T request, TValue value) => value is null || holds(request, value);

    public override bool IsValid(ValidationContext<T> context, TValue value) =>
        Holds(context.InstanceToValidate, value);
}
