using CommonMean.Application;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Reading;
using CommonMean.Application.Validation;
using CommonMean.Reports.Views;
using CommonMean.Tables;
using CommonMean.Tables.Pooling;

namespace CommonMean.Api.Http;

/// <summary>Marks a route that reads a file for whichever question its query names.</summary>
internal sealed record ListsSets;

/// <summary>An uploaded file, and the query that says how to read it and what to compute.</summary>
internal sealed class TableBody(HttpContext http, TableInput input, CsvChoice csv) : Body
{
    // A text file this small is read quickly. Its sets say for themselves whether they are costly.
    private const int SmallFileBytes = 4_096;

    public View View => http.View();

    public CsvChoice Csv => csv;

    public bool Expands => input.Options.Expand is not null;

    public bool IsCostly =>
        input.Files is not [{ Content: var file }] || file.Length > SmallFileBytes || TableReader.IsPacked(file);

    // The query is checked here and not in a filter, so that a bad one is refused before a long upload.
    public static async ValueTask<TableBody> BindAsync(HttpContext http)
    {
        var (options, reading, rows) = (http.View().Question.NewOptions(), new TableQuery(), http.View().NewCsvQuery());
        var names = TableParameterNames.Beside(options.GetType());
        RefuseAmbiguous(http.Request.Query, names);
        QueryTarget[] targets = [new(reading, names.OfTable), new(options, names.OfOption), QueryTarget.Of(rows)];
        var sets = http.GetEndpoint()!.Metadata.GetMetadata<ListsSets>() is null ? null : new SetsQuery();
        http.Service<QueryReader>()
            .ReadInto(http.Request.Parameters(), sets is null ? targets : [.. targets, QueryTarget.Of(sets)]);
        var needs = sets?.Needs(reading) ?? http.View().Question.Needs(options);
        var csv = CsvChoice.Of(rows, http.Request, MediaTypes.Json);

        var limit = new BodyLimit(http.Service<InputLimits>().BatchBytes, "Split the file.", IsStreamed: true);
        var files = await UploadedFiles.ReadAsync(http, limit);

        // A table cannot change lanes while it is read, so a packed one is judged by what it holds.
        if (
            PooledTable.IsMoreWorkThan(
                Admission.LongBodyBytes,
                files,
                reading.ToTableOptions(http.Service<InputLimits>(), charset: null)
            )
        )
            await http.Service<Admission>().AdmitAsync(http, isLong: true);
        return new(http, new TableInput(files, reading, options) { Names = names, Needs = needs }, csv);
    }

    /// <summary>Reads the file. Its rows are disposed of with the request.</summary>
    public OpenTable Open(TableService service)
    {
        var table = service.Open(input, Work.Cancellation);
        http.Response.RegisterForDispose(table);
        return table;
    }

    private static void RefuseAmbiguous(IQueryCollection query, TableParameterNames names)
    {
        if (Array.Find(names.Ambiguous, query.ContainsKey) is not { } name)
            return;
        var message =
            $"Could mean two things here. Give {names.OfTable(name)} for that of the file, "
            + $"or {names.OfOption(name)} for that of the answer.";
        throw new ProblemException(Problem.BadInput(FaultCodes.UnknownName, new Place(name), message));
    }
}
