using CommonMean.Application.Files;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;
using CommonMean.Tables;

namespace CommonMean.Application.Questions;

/// <summary>The one way from a request to a question's input. Every route, batch item, table and report takes it.</summary>
internal sealed class SetIntake(Validators validators, InputLimits limits)
{
    /// <summary>Null if there are faults, found here or by the reader before.</summary>
    public CheckedInput? Check(Question question, SetRequest? request, Faults faults, CancellationToken cancellation)
    {
        if (request is null)
            return null;
        CheckMembers(request, faults);
        CheckMeasurements(request, faults);
        if (request.GivenOptions() is { } options)
            validators.Check(options, faults, Place.OfOption);
        return CheckWhole(question, request, new Places(request), faults, cancellation);
    }

    /// <summary>For a set of a file. Its options are those of the query, which was checked before the file.</summary>
    public CheckedInput? CheckRows(
        Question question,
        SetRequest request,
        TableRow[] rows,
        Places places,
        Faults faults,
        CancellationToken cancellation
    )
    {
        CheckMembers(request, faults);
        if (!faults.Any && RowMeasurements.Of(rows, limits) is { } measurements)
            return question.Check(new(request, measurements, places), faults, cancellation);
        CheckMeasurements(request, faults);
        return CheckWhole(question, request, places, faults, cancellation);
    }

    private void CheckMembers(SetRequest request, Faults faults)
    {
        validators.Check(request, faults);
    }

    private void CheckMeasurements(SetRequest request, Faults faults) =>
        new MeasurementRules(limits, request.MayLackUncertainties(), faults).CheckEach(request.Measurements ?? []);

    // Faults elsewhere do not keep the set as a whole from being checked, so the caller learns of all at once.
    private static CheckedInput? CheckWhole(
        Question question,
        SetRequest request,
        Places places,
        Faults faults,
        CancellationToken cancellation
    )
    {
        if (faults.IsFull || (faults.Any && faults.All.Any(IsInSet)))
            return null;
        return Measure(request.Measurements!, faults) is { } measurements
            ? question.Check(new(request, measurements, places), faults, cancellation)
            : null;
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
                faults.Add(FaultCodes.InvalidValue, Place.OfMeasurement(i, fault.Path), fault.Message);
        }

        return isWhole ? measurements : null;
    }

    private static bool IsInSet(CodedFault found) =>
        found.Fault.Place.Member is "measurements" or "componentCorrelations"
        || found.Fault.Path.StartsWith("correlation", StringComparison.Ordinal);
}
