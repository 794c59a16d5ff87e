using System.Text.Json;
using CommonMean.Api.Analyses;
using CommonMean.Api.Batches;
using CommonMean.Api.Hosting;
using CommonMean.Api.Http;
using CommonMean.Api.Json;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;
using CommonMean.Tables;
using FluentValidation;

namespace CommonMean.Api.Tables;

internal static class TableEndpoint
{
    // A file this small holds too few rows to be costly, unless its methods are.
    private const int SmallFileBytes = 4_096;

    public static void MapTable(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/common-mean/table", AnalyzeTable)
            .WithName("analyzeTable")
            .WithTags("Common mean")
            .WithSummary("Analyse a CSV, text, Excel or Consensus Builder file")
            .WithDescription(
                "Send the file as the body, under any content type, or as the `file` part of a form. Its format is told from its content, and `table` says how it was read. "
                    + "Where the file does not settle that, the 400 names the row, the column and the parameter that would. A group column gives one result per group. "
                    + "By default a text file may have 256 MB, a workbook 32 MB (256 MB unpacked), and the work may take 10 minutes."
            )
            .TakesTable()
            .Produces<TableResponse>()
            .WithRequestTimeout(ServiceHost.LongTimeLimit);

    private static async Task<IResult> AnalyzeTable(
        HttpContext http,
        RequestReader reader,
        IValidator<TableQuery> validator,
        SetIntake<AnalysisRequest> intake,
        CostlyWork costly,
        LimitSettings limits
    )
    {
        var faults = new Faults();
        var query = reader.Read<TableQuery>(TableQuery.AsJson(http.Request.Query), faults);
        foreach (var failure in query is null ? [] : validator.Validate(query).Errors)
            faults.Add(failure.PropertyName, failure.ErrorMessage);
        if (query is null || faults.All.Count > 0)
            return Problem.BadInput(faults.All);

        var limit = new BodyLimit(limits.BatchBytes, "Split the file.");
        limit.Check(http.Request.ContentLength);
        if (http.Request.ContentLength is not <= SmallFileBytes || AnalysisEndpoint.IsCostly(query, SmallFileBytes / 4))
            await costly.AdmitAsync(http);
        var file = await UploadedFile.ReadAsync(http, limit);
        if (TableReader.IsWorkbook(file))
            await costly.AdmitAsync(http);
        return await CostlyWork.Run(() => Answer(http, file, query, intake, limits));
    }

    private static IResult Answer(
        HttpContext http,
        Stream file,
        TableQuery query,
        SetIntake<AnalysisRequest> intake,
        LimitSettings limits
    )
    {
        if (!TableReader.TryRead(file, query.ToTableOptions(limits), http.RequestAborted, out var table, out var fault))
            return fault.TooLarge
                ? Problem.Of(StatusCodes.Status413PayloadTooLarge, fault.Message)
                : Problem.BadInput(fault.Place, fault.Message);
        http.Response.RegisterForDispose(table);

        var sets = table.Sets.Read().Select(new TableAnalyzer(intake, query, table).Pending);
        if (table.Columns.Group is null)
        {
            var only = sets.Single().Analyze(0, http.RequestAborted);
            if (only.Problem is { } problem)
                return problem;
            sets = [new PendingSet(0, (_, _) => only)];
        }

        var layout = JsonSerializer.Serialize(TableLayoutResponse.Of(table), WireJson.Options);
        return new ItemStream(
            sets,
            http.Request.PrefersCsv() ? new CsvItems() : JsonItems.Array($$"""{"table":{{layout}},"results":""", "}")
        );
    }
}
