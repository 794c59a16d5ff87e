using FluentValidation;
using FluentValidation.Validators;

namespace CommonMean.Application.Validation;

/// <summary>A rule that knows its names, so that the OpenAPI document can list them.</summary>
internal interface IChoiceValidator
{
    IReadOnlyList<string> Names { get; }
}

/// <summary>Takes one of the names, in any letter case, or nothing.</summary>
internal sealed class ChoiceValidator<T>(string[] names) : PropertyValidator<T, string?>, IChoiceValidator
{
    public override string Name => "ChoiceValidator";

    public IReadOnlyList<string> Names => names;

    public override bool IsValid(ValidationContext<T> context, string? value) =>
        value is null || names.Contains(value, StringComparer.OrdinalIgnoreCase);
}
