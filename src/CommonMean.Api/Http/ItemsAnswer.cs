using CommonMean.Api.Hosting;
using CommonMean.Application;
using CommonMean.Application.Answers;
using CommonMean.Application.Services;
using CommonMean.Application.Writing;

namespace CommonMean.Api.Http;

/// <summary>An answer that is sent item by item, while later sets are still being analysed.</summary>
internal sealed class ItemsAnswer(IEnumerable<PendingSet> sets, ItemFormat format) : IResult
{
    public Task ExecuteAsync(HttpContext httpContext) =>
        Admission.HasAdmitted(httpContext)
            ? Admission.RunAsync(() => WriteAsync(httpContext))
            : WriteAsync(httpContext);

    private static Problem Explain(Exception exception, HttpContext http) =>
        exception is OperationCanceledException
            ? HttpProblems.TimeLimit(http.Service<LimitSettings>().BatchSeconds)
            : ProblemDocuments.Unexpected(exception, http.Service<Serilog.ILogger>());

    private Task WriteAsync(HttpContext http)
    {
        var pipeline = new ItemPipeline(format, Send, exception => Explain(exception, http));
        return pipeline.WriteAsync(sets, http.RequestAborted);

        Task Send(SegmentBuffer piece)
        {
            if (!http.Response.HasStarted)
                http.Response.ContentType = format.MediaType + MediaTypes.InUtf8;
            return ResponseBody.SendAsync(http, piece);
        }
    }
}
