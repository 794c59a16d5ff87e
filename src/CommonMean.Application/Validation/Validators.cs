using System.Collections.Concurrent;
using CommonMean.Application.Problems;
using FluentValidation;
using FluentValidation.Results;

namespace CommonMean.Application.Validation;

/// <summary>Runs the validator that is registered for an object's type, and places its failures among the faults.</summary>
internal sealed class Validators(IServiceProvider services)
{
    private readonly ConcurrentDictionary<Type, IRequestValidator> byType = new();

    /// <param name="request">What to check.</param>
    /// <param name="faults">Takes the failures.</param>
    /// <param name="placeOf">The place of each member, if that is more than its name.</param>
    public void Check(object request, Faults faults, Func<string, Place>? placeOf = null)
    {
        var validator = byType.GetOrAdd(request.GetType(), Find, services);
        if (validator.Passes(request))
            return;
        foreach (var failure in validator.Validate(new ValidationContext<object>(request)).Errors)
            faults.Add(
                CodeOf(failure),
                placeOf?.Invoke(failure.PropertyName) ?? new(failure.PropertyName),
                failure.ErrorMessage
            );
    }

    // The requests of all questions have the validator of their base class.
    private static IRequestValidator Find(Type type, IServiceProvider services) =>
        services.GetService(typeof(IValidator<>).MakeGenericType(type)) as IRequestValidator
        ?? Find(type.BaseType ?? throw new InvalidOperationException("A request has no validator."), services);

    private static string CodeOf(ValidationFailure failure) =>
        failure.ErrorCode is FaultCodes.Missing or FaultCodes.OverLimit ? failure.ErrorCode : FaultCodes.InvalidValue;
}
