using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Reading;
using CommonMean.Application.Report;
using CommonMean.Application.Validation;
using CommonMean.Reports.Items;

namespace CommonMean.Api.Http;

/// <summary>Whether a request asks for CSV or Parquet, and with which rows.</summary>
/// <param name="Query">Null if it does not.</param>
/// <param name="IsParquet">Whether it prefers Parquet.</param>
internal sealed record CsvChoice(CsvQuery? Query, bool IsParquet = false)
{
    private static readonly CsvChoice None = new(Query: null);

    public Detail Detail => Query?.Detail() ?? Detail.AsAsked;

    public static ValueTask<CsvChoice> BindAsync(HttpContext http) => new(Of(http, MediaTypes.Json));

    /// <summary>For a route whose query holds nothing else.</summary>
    public static CsvChoice Of(HttpContext http, string usual) =>
        Of(http.ReadKnownParameters(http.View().NewCsvQuery()), http.Request, usual);

    /// <summary>Naming the rows asks for CSV, unless Accept ranks the route's usual format higher.</summary>
    public static CsvChoice Of(CsvQuery query, HttpRequest request, string usual)
    {
        var isParquet = request.Prefers(MediaTypes.Parquet, MediaTypes.Csv);
        var ofRows = isParquet ? MediaTypes.Parquet : MediaTypes.Csv;
        if (query.Rows() is null)
            return request.Prefers(ofRows, usual) ? new(query, isParquet) : None;
        if (!request.Prefers(usual, ofRows))
            return new(query, isParquet);
        const string Message =
            $"Is for an answer as CSV or Parquet. "
            + $"Set Accept to {MediaTypes.Csv} or {MediaTypes.Parquet}, or leave it out.";
        throw new ProblemException(Problem.BadInput(FaultCodes.InvalidValue, new Place("csvRows"), Message));
    }

    public ItemFormat FormatOf(ItemRows rows) => IsParquet ? new ParquetItems(rows) : new CsvItems(rows);
}

/// <summary>The query of a route that draws a figure.</summary>
internal sealed record PlotChoice(PlotQuery Query)
{
    public static ValueTask<PlotChoice> BindAsync(HttpContext http) =>
        new(new PlotChoice(http.ReadKnownParameters(new PlotQuery())));
}

internal static class Queries
{
    public static GivenParameter[] Parameters(this HttpRequest request) =>
        [.. request.Query.Select(pair => new GivenParameter(pair.Key, [.. pair.Value.OfType<string>()]))];

    /// <summary>The first release ignored any query on a route for one set, so other names must stay harmless.</summary>
    public static T ReadKnownParameters<T>(this HttpContext http, T query)
        where T : class
    {
        if (!http.Request.QueryString.HasValue)
            return query;
        var known = Array.FindAll(http.Request.Parameters(), parameter => IsMemberOf<T>(parameter.Name));
        http.Service<QueryReader>().ReadInto(known, QueryTarget.Of(query));
        return query;
    }

    public static bool IsMemberOf<T>(string name) =>
        typeof(T).GetProperties().Any(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
