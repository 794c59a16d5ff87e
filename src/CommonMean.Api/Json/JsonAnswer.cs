using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;
using CommonMean.Api.Analyses;
using CommonMean.Api.Batches;
using CommonMean.Api.Coverage;
using CommonMean.Api.Equivalence;
using CommonMean.Api.Http;
using CommonMean.Api.Outliers;

namespace CommonMean.Api.Json;

/// <summary>
/// An answer written out in full before any of it is sent. It goes with its length, a small one in a single packet,
/// so a proxy sees all of it or none and can retry elsewhere.
/// </summary>
internal sealed class JsonAnswer : IResult
{
    private static readonly JsonWriterOptions WriterOptions = new()
    {
        Encoder = WireJson.Options.Encoder,
        SkipValidation = true,
    };

    private readonly SegmentBuffer body = new();
    private readonly string contentType;

    private JsonAnswer(string contentType) => this.contentType = contentType;

    public static JsonAnswer Of<T>(T value, string contentType = MediaTypes.Json + "; charset=utf-8")
    {
        var answer = new JsonAnswer(contentType);
        Write(value, answer.body.Writer);
        return answer;
    }

    public static void Write<T>(T value, IBufferWriter<byte> output)
    {
        using var writer = new Utf8JsonWriter(output, WriterOptions);
        JsonSerializer.Serialize(writer, value, AnswerTypes.Default.Options);
    }

    public Task ExecuteAsync(HttpContext httpContext)
    {
        (httpContext.Response.ContentType, httpContext.Response.ContentLength) = (contentType, body.Length);
        return body.SendAsync(httpContext);
    }
}

/// <summary>Generated code that writes these types as <see cref="WireJson"/> would, only faster.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
)]
[JsonSerializable(typeof(AnalysisResponse))]
[JsonSerializable(typeof(BatchItem))]
[JsonSerializable(typeof(CoverageResponse))]
[JsonSerializable(typeof(EquivalenceResponse))]
[JsonSerializable(typeof(OutliersResponse))]
internal sealed partial class AnswerTypes : JsonSerializerContext;
