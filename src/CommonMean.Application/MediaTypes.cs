namespace CommonMean.Application;

/// <summary>The formats of requests and answers.</summary>
internal static class MediaTypes
{
    public const string Json = "application/json";
    public const string Ndjson = "application/x-ndjson";
    public const string Problem = "application/problem+json";
    public const string Csv = "text/csv";
    public const string Parquet = "application/vnd.apache.parquet";
    public const string Html = "text/html";
    public const string Latex = "application/x-latex";
    public const string Svg = "image/svg+xml";
    public const string InUtf8 = "; charset=utf-8";

    /// <summary>The Content-Type of an answer. All text is UTF-8.</summary>
    public static string ContentTypeOf(string mediaType) => mediaType == Parquet ? mediaType : mediaType + InUtf8;
}
