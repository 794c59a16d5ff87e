using System.Reflection;
using FluentValidation;
using FluentValidation.Validators;

namespace CommonMean.Application.Validation;

/// <summary>Calls the checks of one rule, without its conditions. A check that cannot be called does not hold.</summary>
internal abstract class DirectRule<T>
{
    public abstract bool Holds(ValidationContext<T> context);
}

/// <inheritdoc/>
internal abstract class DirectRule<T, TValue>(IValidationRule rule) : DirectRule<T>
{
    // A rule gets its checks after it has been added.
    private IPropertyValidator<T, TValue>?[] Checks =>
        field ??= [.. rule.Components.Select(one => Direct(one.Validator))];

    protected static Func<T, TMember> GetterOf<TMember>(IValidationRule rule) =>
        ((PropertyInfo)rule.Member).GetMethod!.CreateDelegate<Func<T, TMember>>();

    protected bool HoldsFor(TValue value, ValidationContext<T> context)
    {
        foreach (var check in Checks)
        {
            if (check is null || !check.IsValid(context, value))
                return false;
        }

        return true;
    }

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

    public override bool Holds(ValidationContext<T> context) => HoldsFor(valueOf(context.InstanceToValidate), context);
}

internal sealed class DirectListRule<T, TItem>(IValidationRule rule) : DirectRule<T, TItem>(rule)
{
    private readonly Func<T, List<TItem>?> itemsOf = GetterOf<List<TItem>?>(rule);

    public override bool Holds(ValidationContext<T> context)
    {
        var items = itemsOf(context.InstanceToValidate);
        for (var index = 0; index < items?.Count; index++)
        {
            if (!HoldsFor(items[index], context))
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
