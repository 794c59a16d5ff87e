using CommonMean.Api.Hosting;
using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application.Answers;
using CommonMean.Application.Services;
using CommonMean.Application.Writing;
using CommonMean.Reports.Csv;
using CommonMean.Tables;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

internal static class TableEndpoint
{
    public static void MapTable(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/common-mean/table", AnalyzeTable)
            .WithName("analyzeTable")
            .WithTags("Common mean")
            .WithSummary("Analyse a CSV, text, Excel or Consensus Builder file")
            .WithDescription(
                "Send the file as the body, under any content type, or as the `file` part of a form. "
                    + "Its format is told from its content, and `table` says how it was read. "
                    + "Where the file does not settle that, the 400 names the row, the column and the "
                    + "parameter that would. A group column gives one result per group. "
                    + "By default a text file may have 256 MB, a workbook 32 MB (256 MB unpacked), and the "
                    + "work may take 10 minutes."
            )
            .WithAdmission<TableBody>(isCostly: body =>
                body.Query.Reject is not null || TableReader.IsWorkbook(body.File)
            )
            .TakesTable()
            .Produces<TableResponse>()
            .WithRequestTimeout(ServiceHost.LongTimeLimit);

    private static Results<ItemsAnswer, ProblemHttpResult> AnalyzeTable(
        TableBody body,
        TableService service,
        HttpContext http
    )
    {
        var table = service.Analyze(body.File, body.Query, body.Work);
        http.Response.RegisterForDispose(table);
        if (table.Problem is { } problem)
            return problem.ToResult();
        return new ItemsAnswer(
            table.Sets,
            http.Request.PrefersCsv()
                ? new CsvItems(expands: body.Query.Expand is not null)
                : new JsonArrayItems(table.Layout)
        );
    }
}
