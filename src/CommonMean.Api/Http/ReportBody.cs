using CommonMean.Application.Problems;
using CommonMean.Application.Report;

namespace CommonMean.Api.Http;

/// <summary>The request for a report, as it was read.</summary>
internal sealed class ReportBody(ReportRequest? request, Faults faults) : Body
{
    public ReportRequest? Unchecked => request;

    public Faults Faults => faults;

    public static async ValueTask<ReportBody> BindAsync(HttpContext http)
    {
        var (request, faults) = await JsonBody.ReadAsync(http, typeof(ReportRequest), "Send fewer sets in one report.");
        return new((ReportRequest?)request, faults);
    }
}
