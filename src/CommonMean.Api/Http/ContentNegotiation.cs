using CommonMean.Application;
using CommonMean.Application.Problems;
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

    /// <summary>Ends the request with 415 if its Content-Encoding is one that we do not read.</summary>
    public static bool SendsGzip(this HttpRequest request)
    {
        if (request.Headers.ContentEncoding.Count == 0)
            return false;
        var stated = request.Headers.GetCommaSeparatedValues(HeaderNames.ContentEncoding);
        string[] codings = [.. stated.Select(name => name.ToLowerInvariant()).Where(name => name != "identity")];
        if (codings is [] or ["gzip" or "x-gzip"])
            return codings.Length > 0;

        request.HttpContext.Response.Headers.AcceptEncoding = "gzip";
        throw new ProblemException(HttpProblems.UnknownEncoding);
    }

    /// <summary>
    /// Whether Accept ranks a format above the route's usual one. Of equal qualities, the more exact and then the
    /// earlier entry wins.
    /// </summary>
    public static bool Prefers(this HttpRequest request, string other, string usual)
    {
        if (request.Headers.Accept.Count == 0)
            return false;
        var accepted = request.GetTypedHeaders().Accept;
        var rank = RankOf(other, accepted);
        return rank.Quality > 0 && rank.CompareTo(RankOf(usual, accepted)) > 0;
    }

    public static ProblemException Unsupported(string accepted) => new(HttpProblems.Unsupported(accepted));

    // RFC 9110, section 12.5.1: the most exact entry that matches sets a format's quality.
    private static (double Quality, int Exactness, int Earliness) RankOf(
        string format,
        IList<MediaTypeHeaderValue> accepted
    )
    {
        string[] patterns = ["*/*", $"{format.Split('/')[0]}/*", format];
        return accepted
            .Select(
                (entry, position) =>
                    (
                        Quality: entry.Quality ?? 1,
                        Exactness: Array.IndexOf(patterns, entry.MediaType.Value!.ToLowerInvariant()),
                        Earliness: -position
                    )
            )
            .Where(rank => rank.Exactness >= 0)
            .DefaultIfEmpty()
            .MaxBy(rank => rank.Exactness);
    }
}
