using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Problems;
using CommonMean.Application.Report;
using CommonMean.Reports.Documents;
using CommonMean.Tables;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

internal static class ReportEndpoint
{
    public const string Tag = "Figures and reports";

    public static void MapReport(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/report", Write)
            .Named("writeReport", Tag, "Write a report on one or more sets")
            .WithDescription(
                "Answers one HTML file that needs nothing else and prints to A4: the result, the data, a comparison of "
                    + "methods, figures, the sections asked for, a methods paragraph and references. With "
                    + "`Accept: application/x-latex` it answers the tables and sentences as a LaTeX document."
            )
            .WithAdmission<ReportBody>(isCostly: _ => true)
            .TakesReport()
            .AnswersFile(MediaTypes.Html, MediaTypes.Latex);

    private static Results<DocumentAnswer, ProblemHttpResult> Write(
        ReportBody body,
        ReportService service,
        ScratchSpace scratch,
        HttpContext http
    )
    {
        if (service.Prepare(body.Unchecked, body.Faults, body.Work) is not { } report)
            return Problem.BadInput(body.Faults).ToResult();

        var document = new SpillStream(scratch);
        http.Response.RegisterForDispose(document);
        var isLatex = http.Request.Prefers(MediaTypes.Latex, MediaTypes.Html);
        if (isLatex)
            ReportWriter.WriteLatex(report, document);
        else
            ReportWriter.WriteHtml(report, document);
        return new DocumentAnswer(isLatex ? MediaTypes.Latex : MediaTypes.Html, document);
    }
}
