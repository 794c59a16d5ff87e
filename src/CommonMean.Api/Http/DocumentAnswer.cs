using CommonMean.Application;
using CommonMean.Application.Writing;
using CommonMean.Tables;

namespace CommonMean.Api.Http;

/// <summary>
/// A report that has been written. A large one waits on the disk, and is sent piece by piece as the client reads.
/// </summary>
internal sealed class DocumentAnswer(string mediaType, SpillStream document) : ISendsItself
{
    /// <summary>Opened in a browser, a figure or a report can load and run nothing.</summary>
    public const string Policy = "default-src 'none'; style-src 'unsafe-inline'";

    private const int PieceBytes = 1 << 18;

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        response.ContentType = mediaType + MediaTypes.InUtf8;
        response.ContentLength = document.Length;
        response.Headers.ContentSecurityPolicy = Policy;

        var heldBytes = PieceBytes + (document.InMemory?.Count ?? 0);
        document.Position = 0;
        while (document.Position < document.Length)
        {
            httpContext.RequestAborted.ThrowIfCancellationRequested();
            var piece = new SegmentBuffer();
            piece.Writer.Advance(document.Read(piece.Writer.GetSpan(PieceBytes)));
            await ResponseBody.SendAsync(httpContext, piece, heldBytes);
        }
    }
}
