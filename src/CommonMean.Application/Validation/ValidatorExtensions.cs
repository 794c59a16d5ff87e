using FluentValidation;

namespace CommonMean.Application.Validation;

internal static class ValidatorExtensions
{
    /// <summary>Adds the request's failures to the faults. A failure in a measurement carries its place.</summary>
    public static void Check<T>(this IValidator<T> validator, T request, Faults faults)
    {
        foreach (var failure in validator.Validate(request).Errors)
            faults.Add(failure.CustomState as Place ?? new Place(failure.PropertyName), failure.ErrorMessage);
    }
}
