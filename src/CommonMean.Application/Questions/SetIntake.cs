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
        validators.Check(request, faults);
        CheckMeasurements(request, faults);
        if (request.GivenOptions() is { } options)
            validators.Check(options, faults, Place.OfOption);

        // Faults elsewhere do not keep the set as a whole from being checked, so the caller learns of all at once.
        return Measure(request, new Places(request), faults) is { } measured
            ? question.Check(measured, faults, cancellation)
            : null;
    }

    /// <summary>
    /// For a set of a file, which the question must then check as a whole. Its options are those of the query, which
    /// was checked before the file.
    /// </summary>
    public CheckedInput? MeasureRows(
        SetRequest request,
        TableSet rows,
        Places places,
        Faults faults,
        CancellationToken cancellation
    )
    {
        validators.Check(request, faults);
        if (rows.Columns is { } columns)
            return CheckedColumns.Of(request, columns, places, limits, faults, cancellation);
        if (!faults.Any && RowMeasurements.Of(rows.Rows, limits) is { } measurements)
            return new(request, measurements, places);
        CheckMeasurements(request, faults);
        return Measure(request, places, faults);
    }

    /// <summary>The measurement of a request that has passed its rules, or null with faults.</summary>
    public static Measurement? Measure(MeasurementRequest request, int index, Faults faults)
    {
        var measurement = request.ToMeasurement(out var found);
        for (var i = 0; i < found.Count; i++)
            faults.Add(FaultCodes.InvalidValue, Place.OfMeasurement(index, found[i].Path), found[i].Message);
        return measurement;
    }

    private void CheckMeasurements(SetRequest request, Faults faults) =>
        new MeasurementRules(limits, request.MayLackUncertainties(), faults).CheckEach(request.Measurements ?? []);

    private static CheckedInput? Measure(SetRequest request, Places places, Faults faults)
    {
        if (faults.IsFull || (faults.Any && faults.All.Any(IsInSet)))
            return null;
        var requests = request.Measurements!;
        var measurements = new Measurement[requests.Count];
        var isWhole = true;
        for (var i = 0; i < measurements.Length && !faults.IsFull; i++)
        {
            if (Measure(requests[i]!, i, faults) is { } measurement)
                measurements[i] = measurement;
            else
                isWhole = false;
        }

        return isWhole ? new(request, measurements, places) : null;
    }

    private static bool IsInSet(CodedFault found) =>
        found.Fault.Place.Member is "measurements" or "componentCorrelations"
        || found.Fault.Path.StartsWith("correlation", StringComparison.Ordinal);
}
