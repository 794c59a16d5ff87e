using CommonMean.Application;
using CommonMean.Application.Problems;
using CommonMean.Application.Reading;

namespace CommonMean.Api.Http;

/// <summary>
/// Reads a JSON request. The framework's binding would stop at the first fault, and not say where it is.
/// </summary>
internal static class JsonBody
{
    public static async ValueTask<(object? Request, Faults Faults)> ReadAsync(
        HttpContext http,
        Type type,
        string remedyForSize
    )
    {
        if (!http.Request.SendsJson())
            throw ContentNegotiation.Unsupported(MediaTypes.Json);

        var reader = http.Service<RequestReader>();
        var limit = new BodyLimit(http.Service<InputLimits>().SetBytes, remedyForSize, IsStreamed: false);
        var faults = new Faults();
        if (await RequestBody.TryReadSmallAsync(http, limit) is { } small)
            return (reader.ReadDocument(type, small, faults), faults);

        var large = await RequestBody.ReceiveAsync(http, limit);
        return (await Admission.RunAsync(() => Task.FromResult(reader.ReadDocument(type, large, faults))), faults);
    }
}
