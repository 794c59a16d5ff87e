using CommonMean.Application;
using CommonMean.Application.Problems;

namespace CommonMean.Api.Http;

/// <summary>A whole batch, as an array or with one set a line.</summary>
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

        var limit = new BodyLimit(http.Service<InputLimits>().BatchBytes, "Split the batch.", IsStreamed: true);
        return new(await RequestBody.ReceiveAsync(http, limit), isLines);
    }
}
