using System.Text.Json;
using FluentValidation;

namespace CommonMean.Application.Validation;

/// <summary>Reports each member's first fault, under the member's name on the wire.</summary>
internal abstract class RequestValidator<T> : AbstractValidator<T>
{
    protected RequestValidator() => RuleLevelCascadeMode = CascadeMode.Stop;

    protected override void OnRuleAdded(IValidationRule<T> rule)
    {
        if (rule.Member is { } member)
            rule.PropertyName = JsonNamingPolicy.CamelCase.ConvertName(member.Name);
    }
}
