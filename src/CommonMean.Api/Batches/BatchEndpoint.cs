using System.Text;
using System.Text.Json;
using CommonMean.Api.Analyses;
using CommonMean.Api.Hosting;
using CommonMean.Api.Http;
using CommonMean.Api.Json;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;

namespace CommonMean.Api.Batches;

internal static class BatchEndpoint
{
    public static void MapBatch(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/common-mean/batch", AnalyzeBatch)
            .WithName("analyzeBatch")
            .WithTags("Common mean")
            .WithSummary("Analyse many sets")
            .WithDescription(
                "Takes a JSON array of sets, or NDJSON with one set a line, and streams one item per set, in order and in the request's format. "
                    + "A bad set costs only its own item. With `Accept: text/csv` the answer has a row per set and method. "
                    + "By default the body may have 256 MB, each set 32 MB, and the work may take 10 minutes."
            )
            .TakesBatch()
            .Produces<BatchItem[]>()
            .WithRequestTimeout(ServiceHost.LongTimeLimit);

    private static async Task<IResult> AnalyzeBatch(
        HttpContext http,
        SetIntake<AnalysisRequest> intake,
        CostlyWork costly,
        LimitSettings limits
    )
    {
        var lines = http.Request.SendsNdjson();
        if (!lines && !http.Request.SendsJson())
            throw MediaTypes.Unsupported(
                $"{MediaTypes.Json} for an array of sets, or to {MediaTypes.Ndjson} for one set a line"
            );
        if (http.Request.Query.Keys.FirstOrDefault() is { } parameter)
            return Problem.BadInput(
                Faults.Shorten(parameter),
                "A batch takes no query parameters. Put options in each set."
            );
        var limit = new BodyLimit(limits.BatchBytes, "Split the batch.");
        limit.Check(http.Request.ContentLength);
        await costly.AdmitAsync(http);

        var body = await AsUtf8Async(http, await RequestBody.SpoolAsync(http, http.Request.Body, limit), limit);
        if (body.Length == 0)
            return Problem.BadInput("$", "The body is empty. Send an array of sets, or one set a line.");
        var splitter = new BatchSplitter(body, limits.SetBytes, http.RequestAborted);
        if (!lines && await CostlyWork.Run(() => SyntaxProblem(splitter)) is { } broken)
            return broken;

        ItemFormat format =
            http.Request.PrefersCsv() ? new CsvItems()
            : lines ? JsonItems.Lines()
            : JsonItems.Array();
        return new ItemStream((lines ? splitter.Lines() : splitter.Elements()).Select(Pending), format);

        PendingSet Pending(SetText text) =>
            new(text.Json?.Length ?? 0, (index, cancellation) =>
                text.Json is null
                    ? new BatchItem(
                        index,
                        null,
                        null,
                        Problem.TooLarge("The set", limits.SetBytes, "Send fewer measurements in it.")
                    )
                    : BatchItem.Of(index, intake.Read(text.Json.Value.Span, text.Line), cancellation)
            );
    }

    // Past a break in an array no set can be told from the next, so that is found before anything is answered.
    private static Problem? SyntaxProblem(BatchSplitter splitter)
    {
        try
        {
            _ = splitter.Elements().Count();
            return null;
        }
        catch (JsonException broken)
        {
            return Problem.BadInput("$", RequestReader.Describe(broken));
        }
    }

    private static async Task<Stream> AsUtf8Async(HttpContext http, Stream body, BodyLimit limit)
    {
        var head = new byte[2];
        var length = body.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        body.Position = 0;
        if (MediaTypes.WideEncodingOf(head.AsSpan(0, length)) is not { } wide)
            return body;
        await using var transcoded = Encoding.CreateTranscodingStream(body, wide, Encoding.UTF8, leaveOpen: true);
        return await RequestBody.SpoolAsync(http, transcoded, limit with { Bytes = 2 * limit.Bytes });
    }
}
