using CommonMean.Application;
using CommonMean.Application.Requests;
using CommonMean.Application.Services;
using CommonMean.Tables;

namespace CommonMean.Api.Http;

/// <summary>An uploaded file, and the query that says how to read and analyse it.</summary>
internal sealed class TableBody(TableInput input) : Body
{
    // A text file this small holds too few rows to be costly, unless its methods are.
    private const int SmallFileBytes = 4_096;

    public TableInput Input => input;

    /// <summary>Unpacking, correlations and rejection take long before any method can count its work.</summary>
    public bool IsCostly =>
        input.File.Length > SmallFileBytes
        || input.Query is { Reject: not null } or { Correlated: not null }
        || TableReader.IsPacked(input.File);

    public static async ValueTask<TableBody> BindAsync(HttpContext http)
    {
        // Checked here and not in a filter, so that a bad query is refused before a long upload.
        var query = http.ReadQuery<TableQuery>(http.Request.Query);
        var limit = new BodyLimit(http.Service<InputLimits>().BatchBytes, "Split the file.", IsStreamed: true);
        var (file, charset) = await UploadedFile.ReadAsync(http, limit);

        // A table cannot change lanes while it is read, so a packed one is judged by what it holds.
        if (TableReader.UnpacksToMoreThan(file, Admission.LongBodyBytes))
            await http.Service<Admission>().AdmitAsync(http, isLong: true);
        return new(new TableInput(file, query, charset));
    }
}
