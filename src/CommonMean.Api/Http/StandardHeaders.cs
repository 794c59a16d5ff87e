using CommonMean.Application;

namespace CommonMean.Api.Http;

/// <summary>The headers of every answer.</summary>
internal static class StandardHeaders
{
    public const string Version = "CommonMean-Version";

    public static void AddTo(HttpResponse response)
    {
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers[Version] = Product.Version;
    }
}
