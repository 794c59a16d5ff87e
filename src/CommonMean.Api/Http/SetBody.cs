using CommonMean.Application;
using CommonMean.Application.Reading;
using CommonMean.Application.Requests;
using CommonMean.Application.Services;

namespace CommonMean.Api.Http;

/// <summary>
/// One set as JSON. The framework's binding would stop at the first fault, and would not say where it is.
/// </summary>
internal sealed class SetBody<TRequest>(TRequest? request, Faults faults) : Body
    where TRequest : SetRequest
{
    private const int QuickToPrepare = 40;
    private const string Remedy = "Send fewer measurements, or many sets to /v1/common-mean/batch.";

    /// <summary>The request as it was read, before validation.</summary>
    public TRequest? Unchecked => request;

    public int Count => request?.Measurements?.Count ?? 0;

    /// <summary>Correlations and rejection cost up to n³ before any method runs.</summary>
    public bool IsCostlyToPrepare =>
        Count > QuickToPrepare && (request!.HasCorrelations() || request.CommonOptions()?.Reject is not null);

    public Faults Faults => faults;

    /// <summary>The request and its set. <see cref="ValidationFilter{TRequest}"/> sets it.</summary>
    public CheckedSet<TRequest> Input { get; set; } = null!;

    public static async ValueTask<SetBody<TRequest>> BindAsync(HttpContext http)
    {
        if (!http.Request.SendsJson())
            throw ContentNegotiation.Unsupported(MediaTypes.Json);
        var intake = http.Service<BodyIntake>();
        var limit = new BodyLimit(intake.Limits.SetBytes, Remedy);
        if (await RequestBody.TryReadSmallAsync(http, limit) is { } small)
            return Read(intake.Reader, small);

        await intake.Admission.AdmitAsync(http);
        var large = await RequestBody.ReadAsync(http, limit);
        return await Admission.RunAsync(() => Task.FromResult(Read(intake.Reader, large)));
    }

    private static SetBody<TRequest> Read(RequestReader reader, ArraySegment<byte> json)
    {
        var faults = new Faults();
        return new(reader.ReadDocument<TRequest>(json, faults), faults);
    }
}
