using CommonMean.Application;
using CommonMean.Application.Answers;
using Microsoft.Net.Http.Headers;

namespace CommonMean.Api.Http;

/// <summary>What a request says that it sends and accepts.</summary>
internal static class ContentNegotiation
{
    /// <summary>A body with no content type is taken for JSON.</summary>
    public static bool SendsJson(this HttpRequest request) =>
        request.ContentType is null or "" or MediaTypes.Json || request.HasJsonContentType();

    public static bool SendsNdjson(this HttpRequest request) =>
        request.GetTypedHeaders().ContentType?.MediaType.Value?.ToLowerInvariant()
            is MediaTypes.Ndjson
                or "application/ndjson"
                or "application/jsonl";

    public static bool PrefersCsv(this HttpRequest request) =>
        request
            .GetTypedHeaders()
            .Accept.Where(type => type.Quality != 0)
            .OrderByDescending(type => type, MediaTypeHeaderValueComparer.QualityComparer)
            .FirstOrDefault()
            ?.MediaType.Equals(MediaTypes.Csv, StringComparison.OrdinalIgnoreCase)
        ?? false;

    public static ProblemException Unsupported(string accepted) =>
        new(
            HttpProblems.Of(
                StatusCodes.Status415UnsupportedMediaType,
                $"Set Content-Type to {accepted}. A CSV or Excel file goes to /v1/common-mean/table."
            )
        );
}
