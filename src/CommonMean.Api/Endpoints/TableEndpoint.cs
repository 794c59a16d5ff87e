using CommonMean.Api.Hosting;
using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Reports.Csv;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

internal static class TableEndpoint
{
    public static void MapTable(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/common-mean/table", AnalyzeTable)
            .WithName("analyzeTable")
            .WithTags("Common mean")
            .WithSummary("Analyse a spreadsheet, or a table in text, LaTeX or HTML")
            .WithDescription(
                "Send the file as the body, under any content type, or as the `file` part of a form. "
                    + "Its format is told from its content, and `table` says how it was read. "
                    + "Whatever that reading leaves unexplained is the warning `check-reading`, or a 400 if another "
                    + "reading is likelier. Both carry `suggestions`: parameters that settle it. "
                    + "A group column gives one result per group. "
                    + "By default a text file may have 256 MB, a workbook 32 MB (256 MB unpacked), and the "
                    + "work may take 10 minutes."
            )
            .WithAdmission<TableBody>(isCostly: body => body.IsCostly)
            .TakesTable(MediaTypes.Csv)
            .Produces<TableResponse>()
            .WithRequestTimeout(ServiceHost.LongTimeLimit);

    private static Results<ItemsAnswer, ProblemHttpResult> AnalyzeTable(
        TableBody body,
        TableService service,
        HttpContext http
    )
    {
        // CSV has no room for the measurements.
        var prefersCsv = http.Request.PrefersCsv();
        body.Input.Query.PerMeasurement &= !prefersCsv;
        var result = service.Analyze(body.Input, body.Work);
        http.Response.RegisterForDispose(result);
        if (result.Value is not { } table)
            return result.Problem!.ToResult();
        ItemFormat format = prefersCsv
            ? new CsvItems(expands: body.Input.Query.Expand is not null, hasDoubts: table.Doubts.Length > 0)
            : new JsonArrayItems(table.Layout);
        return new ItemsAnswer(table.Sets, format);
    }
}
