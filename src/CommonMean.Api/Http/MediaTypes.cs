using System.Text;
using Microsoft.Net.Http.Headers;

namespace CommonMean.Api.Http;

/// <summary>What a request says that it sends and accepts.</summary>
internal static class MediaTypes
{
    public const string Json = "application/json";
    public const string Ndjson = "application/x-ndjson";
    public const string Csv = "text/csv";
    public const string Svg = "image/svg+xml";

    /// <summary>A body with no content type is taken for JSON.</summary>
    public static bool SendsJson(this HttpRequest request) =>
        request.ContentType is null or "" or Json || request.HasJsonContentType();

    public static bool SendsNdjson(this HttpRequest request) =>
        request.GetTypedHeaders().ContentType?.MediaType.Value?.ToLowerInvariant()
            is Ndjson
                or "application/ndjson"
                or "application/jsonl";

    public static bool PrefersCsv(this HttpRequest request) =>
        request
            .GetTypedHeaders()
            .Accept.Where(type => type.Quality != 0)
            .OrderByDescending(type => type, MediaTypeHeaderValueComparer.QualityComparer)
            .FirstOrDefault()
            ?.MediaType.Equals(Csv, StringComparison.OrdinalIgnoreCase)
        ?? false;

    public static ProblemException Unsupported(string accepted) =>
        new(
            Problem.Of(
                StatusCodes.Status415UnsupportedMediaType,
                $"Set Content-Type to {accepted}. A CSV or Excel file goes to /v1/common-mean/table."
            )
        );

    /// <summary>UTF-16, if the JSON starts with its byte-order mark or with an ASCII character in it; null for UTF-8.</summary>
    public static Encoding? WideEncodingOf(ReadOnlySpan<byte> json) =>
        json switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
}
