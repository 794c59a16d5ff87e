using System.Buffers;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Writing;

namespace CommonMean.Api.Http;

/// <summary>
/// An answer written out in full before any of it is sent. It goes with its length, a small one in a single packet,
/// so a proxy sees all of it or none and can retry elsewhere.
/// </summary>
internal sealed class BufferedAnswer : ISendsItself
{
    private readonly string mediaType;
    private readonly SegmentBuffer body = new();

    public BufferedAnswer(string mediaType, Action<IBufferWriter<byte>> write)
    {
        this.mediaType = mediaType;
        write(body.Writer);
    }

    /// <summary>Whether a browser would show it.</summary>
    public bool IsDocument { get; init; }

    public static BufferedAnswer Of(Item item, ItemFormat format) => new(format.MediaType, output =>
        {
            format.WriteStart(output);
            format.Write([item], output);
            format.WriteEnd(output);
        });

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        response.ContentType = MediaTypes.ContentTypeOf(mediaType);
        response.ContentLength = body.Length;
        if (IsDocument)
            response.Headers.ContentSecurityPolicy = DocumentAnswer.Policy;
        return ResponseBody.SendAsync(httpContext, body, heldBytes: body.Length);
    }
}
