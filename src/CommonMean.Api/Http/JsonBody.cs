using CommonMean.Application;

namespace CommonMean.Api.Http;

/// <summary>
/// Reads a JSON request. The framework's binding would stop at the first fault, and not say where it is.
/// </summary>
internal static class JsonBody
{
    public static async ValueTask<(T? Request, Faults Faults)> ReadAsync<T>(HttpContext http, string remedyForSize)
        where T : class
    {
        if (!http.Request.SendsJson())
            throw ContentNegotiation.Unsupported(MediaTypes.Json);

        var intake = http.Service<BodyIntake>();
        var limit = new BodyLimit(intake.Limits.SetBytes, remedyForSize);
        var faults = new Faults();
        if (await RequestBody.TryReadSmallAsync(http, limit) is { } small)
            return (intake.Reader.ReadDocument<T>(small, faults), faults);

        await intake.Admission.AdmitAsync(http);
        var large = await RequestBody.ReadAsync(http, limit);
        return (await Admission.RunAsync(() => Task.FromResult(intake.Reader.ReadDocument<T>(large, faults))), faults);
    }
}
