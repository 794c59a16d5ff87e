using CommonMean.Api.Hosting;
using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Reading;
using CommonMean.Reports.Csv;
using CommonMean.Tables;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

internal static class BatchEndpoint
{
    public static void MapBatch(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/common-mean/batch", AnalyzeBatch)
            .WithName("analyzeBatch")
            .WithTags("Common mean")
            .WithSummary("Analyse many sets")
            .WithDescription(
                "Takes a JSON array of sets, or NDJSON with one set a line, and streams one item per set, in "
                    + "order and in the request's format. "
                    + "A bad set costs only its own item. With `Accept: "
                    + "text/csv` the answer has a row per set and method. "
                    + "By default the body may have 256 MB, each set 32 MB, and the work may take 10 minutes."
            )
            .WithAdmission<BatchBody>(isCostly: _ => true)
            .TakesBatch()
            .Produces<BatchItem[]>()
            .WithRequestTimeout(ServiceHost.LongTimeLimit);

    private static Results<ItemsAnswer, ProblemHttpResult> AnalyzeBatch(
        BatchBody body,
        BatchService service,
        InputLimits limits,
        HttpContext http
    )
    {
        var file = new JsonFile(body.Content, http.Service<ScratchSpace>());
        http.Response.RegisterForDispose(file);
        var content = file.Open(limits.BatchBytes, body.Work.Cancellation);
        var sets = service.Split(content, body.IsLines, body.Work.Cancellation);
        if (!sets.Succeeded)
            return Problem.BadInput(sets.Faults).ToResult();
        if (http.Request.PrefersCsv(usual: body.IsLines ? MediaTypes.Ndjson : MediaTypes.Json))
            return new ItemsAnswer(sets.Value, new CsvItems());
        return new ItemsAnswer(sets.Value, body.IsLines ? new JsonLineItems() : new JsonArrayItems());
    }
}
