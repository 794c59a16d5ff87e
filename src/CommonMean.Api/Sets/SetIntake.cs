using System.Diagnostics.CodeAnalysis;
using CommonMean.Api.Http;
using CommonMean.Api.Json;
using FluentValidation;

namespace CommonMean.Api.Sets;

/// <summary>A request with its valid set, or its faults. The request is there whenever it could be read.</summary>
internal readonly record struct Intake<TRequest>(TRequest? Request, MeasurementSet? Set, Faults Faults)
    where TRequest : SetRequest
{
    [MemberNotNullWhen(true, nameof(Request), nameof(Set))]
    public bool IsValid => Faults.All.Count == 0;

    public Problem Problem => Problem.BadInput(Faults.All);
}

/// <summary>The one way from bytes to a measurement set: read, validate, build. Every route and every batch item takes it.</summary>
internal sealed class SetIntake<TRequest>(RequestReader reader, IValidator<TRequest> validator)
    where TRequest : SetRequest
{
    public Intake<TRequest> Read(ReadOnlySpan<byte> json, long firstLine = 1)
    {
        var faults = new Faults();
        return reader.Read<TRequest>(json, faults, firstLine) is { } request
            ? Check(request, faults)
            : new(null, null, faults);
    }

    public Intake<TRequest> Check(TRequest request, Faults faults)
    {
        foreach (var failure in validator.Validate(request).Errors)
            faults.Add(failure.PropertyName, failure.ErrorMessage);

        // Faults elsewhere do not keep the set as a whole from being checked, so the caller learns of all at once.
        if (faults.IsFull || (faults.All.Count > 0 && faults.All.Any(IsInSet)))
            return new(request, null, faults);
        var set = MeasurementSet.Create(
            request.Measurements!.ConvertAll(measurement => measurement!.ToMeasurement()),
            request.Correlations
        );
        foreach (var fault in set.Faults)
            faults.Add(fault.Path, fault.Message);
        return new(request, set.Succeeded ? set.Value : null, faults);
    }

    private static bool IsInSet(Fault fault) =>
        fault.Path.StartsWith("measurements", StringComparison.Ordinal)
        || fault.Path.StartsWith("correlations", StringComparison.Ordinal);
}
