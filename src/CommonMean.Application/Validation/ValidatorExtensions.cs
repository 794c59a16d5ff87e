using CommonMean.Application.Problems;
using FluentValidation;

namespace CommonMean.Application.Validation;

/// <summary>Knows ordinary requests at a glance. Running the rules on one would cost more than its analysis.</summary>
internal interface IValidatorWithShortcut<T>
{
    bool IsSurelyValid(T request);
}

internal static class ValidatorExtensions
{
    /// <summary>Adds the request's failures to the faults. A failure in a measurement carries its place.</summary>
    public static void Check<T>(this IValidator<T> validator, T request, Faults faults)
    {
        if (validator is IValidatorWithShortcut<T> shortcut && shortcut.IsSurelyValid(request))
            return;
        foreach (var failure in validator.Validate(request).Errors)
            faults.Add(failure.CustomState as Place ?? new Place(failure.PropertyName), failure.ErrorMessage);
    }
}
