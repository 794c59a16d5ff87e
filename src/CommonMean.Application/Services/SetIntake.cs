using CommonMean.Application.Requests;
using CommonMean.Application.Validation;
using FluentValidation;

namespace CommonMean.Application.Services;

/// <summary>A request that passed every check, with the set that it stands for.</summary>
internal sealed record CheckedSet<TRequest>(TRequest Request, MeasurementSet Set)
    where TRequest : SetRequest;

/// <summary>The one way from a request to a measurement set. Every route, batch item and table takes it.</summary>
internal sealed class SetIntake<TRequest>(IValidator<TRequest> validator)
    where TRequest : SetRequest
{
    /// <summary>Null if there are faults, found here or by the reader before.</summary>
    public CheckedSet<TRequest>? Check(TRequest? request, Faults faults, CancellationToken cancellation)
    {
        if (request is null)
            return null;
        validator.Check(request, faults);

        // Faults elsewhere do not keep the set as a whole from being checked, so the caller learns of all at once.
        if (faults.IsFull || (faults.Any && faults.All.Any(IsInSet)))
            return null;
        if (Measure(request.Measurements!, faults) is not { } measurements)
            return null;
        var options = request.ToSetOptions(hasFaults: faults.Any);
        var needsNone = request.MayLackUncertainties() || request.AsksForValuesAlone();
        if (needsNone && !Array.TrueForAll(measurements, one => one.HasUncertainty))
            options = options with { Unweighted = true };

        var set = MeasurementSet.Prepare(measurements, options, cancellation);
        foreach (var fault in set.Faults)
            faults.Add(fault);
        return faults.Any ? null : new(request, set.Value);
    }

    private static Measurement[]? Measure(List<MeasurementRequest?> requests, Faults faults)
    {
        var measurements = new Measurement[requests.Count];
        var isWhole = true;
        for (var i = 0; i < measurements.Length && !faults.IsFull; i++)
        {
            if (requests[i]!.ToMeasurement(out var found) is { } measurement)
            {
                measurements[i] = measurement;
                continue;
            }

            isWhole = false;
            foreach (var fault in found)
                faults.Add(Place.OfMeasurement(i, fault.Path), fault.Message);
        }

        return isWhole ? measurements : null;
    }

    private static bool IsInSet(Fault fault) =>
        fault.Place.Member is "measurements" or "correlations" or "componentCorrelations";
}
