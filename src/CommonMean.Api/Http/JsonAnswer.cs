using CommonMean.Application;
using CommonMean.Application.Writing;

namespace CommonMean.Api.Http;

/// <summary>
/// An answer written out in full before any of it is sent. It goes with its length, a small one in a single packet,
/// so a proxy sees all of it or none and can retry elsewhere.
/// </summary>
internal sealed class JsonAnswer<T> : ISendsItself
{
    private readonly SegmentBuffer body = new();

    public JsonAnswer(T value) => AnswerJson.Write(value, body.Writer);

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.ContentType = MediaTypes.Json + MediaTypes.InUtf8;
        httpContext.Response.ContentLength = body.Length;
        return ResponseBody.SendAsync(httpContext, body, heldBytes: body.Length);
    }
}
