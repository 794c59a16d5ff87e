using CommonMean.Application;
using CommonMean.Application.Problems;
using CommonMean.Application.Reading;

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

        var reader = http.Service<RequestReader>();
        var limit = new BodyLimit(http.Service<InputLimits>().SetBytes, remedyForSize, IsStreamed: false);
        var faults = new Faults();
        if (await RequestBody.TryReadSmallAsync(http, limit) is { } small)
            return (reader.ReadDocument<T>(small, faults), faults);

        var large = await RequestBody.ReceiveAsync(http, limit);
        return (await Admission.RunAsync(() => Task.FromResult(reader.ReadDocument<T>(large, faults))), faults);
    }
}
