using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Items;
using CommonMean.Reports.Registry;

namespace CommonMean.Api.Endpoints;

internal static class SummaryEndpoint
{
    public static void MapSummary(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/common-mean/summary", Summarize)
            .WithMetadata(QuestionViews.Of(AnalysisQuestion.Instance))
            .Named("summarize", ReportEndpoint.Tag, "List the results of many sets in one table")
            .WithDescription(
                "Takes a batch, and gives the summary that a report on it would have, as a block with a row per set. "
                    + "With `Accept: text/csv` it is the batch's CSV, with each set's k and expanded uncertainty."
            )
            .WithAdmission<BatchBody>(isCostly: _ => true)
            .TakesBatch(AnalysisQuestion.Instance)
            .AnswersJsonOrCsv(QuestionViews.Of(AnalysisQuestion.Instance), typeof(BlocksResponse))
            .WithLongTimeLimit();

    private static ItemsAnswer Summarize(BatchBody body, BatchService service)
    {
        var inquiry = new Inquiry(AnalysisQuestion.Instance, Detail.EachMeasurement);
        var sets = service.Split(inquiry, body.OpenJson(), body.IsLines, body.Work.Cancellation);
        if (body.Csv.Query is { } rows)
            return new(sets, body.Csv.FormatOf(new(body.View, rows) { Expands = true }), body.Work);
        return new(sets, new SummaryItems(), body.Work);
    }
}
