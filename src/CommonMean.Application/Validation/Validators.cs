using System.Collections.Concurrent;
using CommonMean.Application.Problems;
using FluentValidation;
using FluentValidation.Results;

namespace CommonMean.Application.Validation;

/// <summary>Runs the validator that is registered for an object's type, and places its failures among the faults.</summary>
internal sealed class Validators(IServiceProvider services)
{
    private readonly ConcurrentDictionary<Type, IValidator> byType = new();

    public static void AddFailures(ValidationResult result, Faults faults, Func<string, Place>? placeOf = null)
    {
        foreach (var failure in result.Errors)
            faults.Add(failure.CustomState as CodedFault ?? FaultOf(failure, placeOf));
    }

    /// <param name="request">What to check.</param>
    /// <param name="faults">Takes the failures.</param>
    /// <param name="placeOf">The place of each member, if that is more than its name.</param>
    public void Check(object request, Faults faults, Func<string, Place>? placeOf = null)
    {
        var validator = byType.GetOrAdd(request.GetType(), Find, services);
        AddFailures(validator.Validate(new ValidationContext<object>(request)), faults, placeOf);
    }

    private static IValidator Find(Type type, IServiceProvider services) =>
        services.GetService(typeof(IValidator<>).MakeGenericType(type)) as IValidator
        ?? throw new InvalidOperationException($"{type.Name} has no validator.");

    private static CodedFault FaultOf(ValidationFailure failure, Func<string, Place>? placeOf)
    {
        var code = failure.ErrorCode is FaultCodes.Missing or FaultCodes.OverLimit
            ? failure.ErrorCode
            : FaultCodes.InvalidValue;
        var place = placeOf?.Invoke(failure.PropertyName) ?? new Place(failure.PropertyName);
        return new(code, Fault.At(place, failure.ErrorMessage));
    }
}
