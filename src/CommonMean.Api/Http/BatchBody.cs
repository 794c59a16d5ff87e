using System.Text;
using CommonMean.Application;
using CommonMean.Application.Answers;
using CommonMean.Application.Reading;

namespace CommonMean.Api.Http;

/// <summary>A whole batch in UTF-8, as an array or with one set a line.</summary>
internal sealed class BatchBody(Stream content, bool isLines) : Body
{
    private const string Accepted =
        $"{MediaTypes.Json} for an array of sets, or to {MediaTypes.Ndjson} for one set a line";

    public Stream Content => content;

    public bool IsLines => isLines;

    public static async ValueTask<BatchBody> BindAsync(HttpContext http)
    {
        var isLines = http.Request.SendsNdjson();
        if (!isLines && !http.Request.SendsJson())
            throw ContentNegotiation.Unsupported(Accepted);
        if (http.Request.Query.Keys.FirstOrDefault() is { } parameter)
        {
            var place = new Place(Faults.Shorten(parameter));
            throw new ProblemException(
                Problem.BadInput(place, "A batch takes no query parameters. Put options in each set.")
            );
        }

        var intake = http.Service<BodyIntake>();
        var limit = new BodyLimit(intake.Limits.BatchBytes, "Split the batch.");
        limit.Check(http.Request.ContentLength);
        await intake.Admission.AdmitAsync(http);
        var body = await RequestBody.SpoolAsync(http, http.Request.Body, limit);
        return new(await AsUtf8Async(http, body, limit), isLines);
    }

    private static async Task<Stream> AsUtf8Async(HttpContext http, Stream body, BodyLimit limit)
    {
        var head = new byte[2];
        var length = body.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        body.Position = 0;
        if (RequestReader.WideEncodingOf(head.AsSpan(0, length)) is not { } wide)
            return body;
        await using var transcoded = Encoding.CreateTranscodingStream(body, wide, Encoding.UTF8, leaveOpen: true);
        return await RequestBody.SpoolAsync(http, transcoded, limit with { Bytes = 2 * limit.Bytes });
    }
}
