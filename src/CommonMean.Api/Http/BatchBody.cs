using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Reading;
using CommonMean.Reports.Views;
using CommonMean.Tables;

namespace CommonMean.Api.Http;

/// <summary>A whole batch, as an array or with one set a line.</summary>
internal sealed class BatchBody(HttpContext http, Stream content, bool isLines, CsvChoice csv) : Body
{
    private const string Accepted =
        $"{MediaTypes.Json} for an array of sets, or to {MediaTypes.Ndjson} for one set a line";

    public View View => http.View();

    public bool IsLines => isLines;

    public CsvChoice Csv => csv;

    public static async ValueTask<BatchBody> BindAsync(HttpContext http)
    {
        var isLines = http.Request.SendsNdjson();
        if (!isLines && !http.Request.SendsJson())
            throw ContentNegotiation.Unsupported(Accepted);
        if (http.Request.Query.Keys.FirstOrDefault(name => !Queries.IsMemberOf<CsvQuery>(name)) is { } unknown)
        {
            const string Message = "A batch takes no query parameter but csvRows. Put options in each set.";
            throw new ProblemException(
                Problem.BadInput(FaultCodes.UnknownName, new Place(Faults.Shorten(unknown)), Message)
            );
        }

        var usual = isLines ? MediaTypes.Ndjson : MediaTypes.Json;
        var csv = CsvChoice.Of(http, usual);
        var limit = new BodyLimit(http.Service<InputLimits>().BatchBytes, "Split the batch.", IsStreamed: true);
        return new(http, await RequestBody.ReceiveAsync(http, limit), isLines, csv);
    }

    /// <summary>Its JSON as plain UTF-8. Any copy is disposed of with the request.</summary>
    public Stream OpenJson()
    {
        var file = new JsonFile(content, http.Service<ScratchSpace>());
        http.Response.RegisterForDispose(file);
        return file.Open(http.Service<InputLimits>().BatchBytes, Work.Cancellation);
    }
}
