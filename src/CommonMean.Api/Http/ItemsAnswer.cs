using CommonMean.Api.Configuration;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Application.Writing;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;

namespace CommonMean.Api.Http;

/// <summary>An answer that is sent item by item, while later sets are still being answered.</summary>
internal sealed class ItemsAnswer(IEnumerable<PendingSet> sets, ItemFormat format, Work work) : ISendsItself
{
    public Task ExecuteAsync(HttpContext httpContext) =>
        Admission.SlotOf(httpContext) is null
            ? WriteAsync(httpContext)
            : Admission.RunAsync(() => WriteAsync(httpContext));

    private static Problem Explain(Exception exception, HttpContext http) =>
        exception is OperationCanceledException
            ? HttpProblems.TimeLimit(http.Service<LimitSettings>().BatchSeconds)
            : ProblemDocuments.Unexpected(exception, http.Service<Serilog.ILogger>());

    private Task WriteAsync(HttpContext http)
    {
        var slot = Admission.SlotOf(http);
        var pipeline = new ItemPipeline(format, Send, exception => Explain(exception, http))
        {
            BeforeRun = cancellation => slot?.ProceedAsync(cancellation) ?? Task.CompletedTask,
        };

        // A client may pause between its reads for as long as the time limit allows.
        http.Features.Get<IHttpMinResponseDataRateFeature>()?.MinDataRate = null;
        return pipeline.WriteAsync(sets, work with { Limit = TimeSpan.MaxValue });

        Task Send(SegmentBuffer piece)
        {
            if (!http.Response.HasStarted)
                http.Response.ContentType = MediaTypes.ContentTypeOf(format.MediaType);
            return ResponseBody.SendAsync(http, piece, heldBytes: piece.Length * ItemPipeline.MaxRuns);
        }
    }
}
