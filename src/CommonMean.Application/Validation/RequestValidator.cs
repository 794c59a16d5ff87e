using System.Linq.Expressions;
using System.Text.Json;
using FluentValidation;

namespace CommonMean.Application.Validation;

/// <summary>A validator that can run its rules without wording their failures.</summary>
internal interface IRequestValidator : IValidator
{
    /// <summary>True only if every check of every rule holds. If false, validate it to learn why.</summary>
    bool Passes(object request);
}

/// <summary>Reports each member's first fault, under the member's name on the wire.</summary>
/// <remarks>
/// FluentValidation spends more on each rule than the check itself takes, which slows a batch of small sets (the
/// benchmark fast-paths). So <see cref="Passes"/> calls the same checks directly. A check must therefore answer false
/// and not add failures itself, as a custom rule would.
/// </remarks>
internal abstract class RequestValidator<T> : AbstractValidator<T>, IRequestValidator
{
    private readonly List<DirectRule<T>> directRules = [];
    private IValidationRule<T>? newest;
    private int ruleCount;

    protected RequestValidator() => RuleLevelCascadeMode = CascadeMode.Stop;

    public bool Passes(object request)
    {
        var typed = (T)request;
        ValidationContext<T>? context = null;
        foreach (var rule in directRules)
        {
            if (!rule.Holds(typed, ref context))
                return false;
        }

        return directRules.Count == ruleCount;
    }

    protected new IRuleBuilderInitial<T, TValue> RuleFor<TValue>(Expression<Func<T, TValue>> member)
    {
        var builder = base.RuleFor(member);
        directRules.Add(new DirectMemberRule<T, TValue>(newest!));
        return builder;
    }

    protected new IRuleBuilderInitialCollection<T, TItem> RuleForEach<TItem>(
        Expression<Func<T, IEnumerable<TItem>?>> member
    )
    {
        var builder = base.RuleForEach(member);
        directRules.Add(new DirectListRule<T, TItem>(newest!));
        return builder;
    }

    protected override void OnRuleAdded(IValidationRule<T> rule)
    {
        rule.PropertyName = JsonNamingPolicy.CamelCase.ConvertName(rule.Member.Name);
        newest = rule;
        ruleCount++;
    }
}
