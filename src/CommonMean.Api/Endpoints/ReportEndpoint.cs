using CommonMean.Api.Configuration;
using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Report;
using CommonMean.Reports.Documents;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

internal static class ReportEndpoint
{
    public static void MapReport(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/report", Write)
            .WithName("writeReport")
            .WithTags("Figures and reports")
            .WithSummary("Write a report on one or more sets")
            .WithDescription(
                "Answers one HTML file that needs nothing else and prints to A4: the result, the data, a comparison of "
                    + "methods, figures, the sections asked for, a methods paragraph and references. With "
                    + "`Accept: application/x-latex` it answers the tables and sentences as a LaTeX document."
            )
            .WithAdmission<ReportBody>(isCostly: _ => true)
            .TakesReport()
            .Produces<string>(contentType: MediaTypes.Html);

    private static Results<ContentHttpResult, ProblemHttpResult> Write(
        ReportBody body,
        ReportService service,
        LimitSettings limits,
        HttpContext http
    )
    {
        var report = service.Prepare(body.Unchecked, body.Faults, CoverageEndpoint.Budgeted(body.Work, limits));
        return http.Request.Prefers(MediaTypes.Latex, MediaTypes.Html)
            ? report.ToDocument(http.Response, MediaTypes.Latex, ReportWriter.ToLatex)
            : report.ToDocument(http.Response, MediaTypes.Html, ReportWriter.ToHtml);
    }
}
