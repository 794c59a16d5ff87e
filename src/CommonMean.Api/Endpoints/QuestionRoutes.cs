using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Views;

namespace CommonMean.Api.Endpoints;

/// <summary>The routes that every question has: for a set, a batch, a table, a figure and blocks.</summary>
internal static class QuestionRoutes
{
    private const string CsvOfItems =
        $"With `Accept: text/csv` the answer is CSV, and with `Accept: {MediaTypes.Parquet}` it is Parquet. "
        + "With `csvRows=measurements` it has a row for each measurement.";

    public static void MapQuestion(this IEndpointRouteBuilder v1, View view)
    {
        var (question, manual) = (view.Question, view.Manual);
        var routes = v1.MapGroup("").WithMetadata(view);

        routes
            .MapPost(manual.Route, QuestionHandlers.AnswerSet)
            .Named(manual.Operation, manual.Tag, $"{manual.Summary}, for one set")
            .WithDescription(
                $"{manual.Description} With `Accept: text/csv` or `{MediaTypes.Parquet}` the answer has "
                    + $"a row per {manual.Row}. "
                    + "By default the body may have 32 MB and the work may take 30 s."
            )
            .WithAdmissionAndValidation(isCostly: _ => false)
            .TakesSet(question)
            .AnswersJsonOrCsv(view, question.AnswerType);

        routes
            .MapPost($"{manual.Route}/batch", QuestionHandlers.AnswerBatch)
            .Named($"{manual.Operation}Batch", manual.Tag, $"{manual.Summary}, for many sets")
            .WithDescription(
                "Takes a JSON array of sets, or NDJSON with one set a line, and streams one item per set, in "
                    + $"order and in the request's format. A bad set costs only its own item. {CsvOfItems} "
                    + "By default the body may have 256 MB, each set 32 MB, and the work may take 10 minutes."
            )
            .WithAdmission<BatchBody>(isCostly: _ => true)
            .TakesBatch(question)
            .AnswersJsonOrCsv(
                view,
                typeof(ItemResponse<>).MakeGenericType(question.AnswerType).MakeArrayType(),
                MediaTypes.Ndjson
            )
            .WithLongTimeLimit();

        routes
            .MapPost($"{manual.Route}/table", QuestionHandlers.AnswerTable)
            .Named($"{manual.Operation}Table", manual.Tag, $"{manual.Summary}, for a spreadsheet or another table")
            .WithDescription(
                "Send the file as the body, under any content type, or as the `file` part of a form. "
                    + "The rows of several such parts are pooled. "
                    + "Its format is told from its content, and `table` says how it was read. "
                    + "Whatever that reading leaves unexplained is the warning `check-reading`, or a 400 if another "
                    + "reading is likelier. Both carry `suggestions`: parameters that settle it. "
                    + $"A group column gives one result per group. {CsvOfItems} "
                    + "By default a text or Parquet file may have 256 MB, a workbook 32 MB (256 MB unpacked), and the "
                    + "work may take 10 minutes."
            )
            .WithAdmission<TableBody>(isCostly: body => body.IsCostly)
            .TakesTable(question)
            .AnswersJsonOrCsv(view, typeof(TableResponse<>).MakeGenericType(question.AnswerType))
            .WithLongTimeLimit();

        routes
            .MapPost($"{manual.Route}/plot", QuestionHandlers.Draw)
            .Named(manual.PlotOperation, manual.PlotTag, $"{manual.Summary}, as a figure")
            .WithDescription($"Draws {manual.Figure}. The answer is SVG.")
            .WithAdmissionAndValidation(isCostly: body => body.IsCostlyToShow)
            .TakesSet(question)
            .TakesQuery<PlotQuery>(except: manual.UnusedInPlot)
            .AnswersFile(MediaTypes.Svg);

        routes
            .MapPost($"{manual.Route}/blocks", QuestionHandlers.Describe)
            .Named($"{manual.Operation}Blocks", ReportEndpoint.Tag, $"{manual.Summary}, in words and tables")
            .WithDescription("Gives the sentences, tables and figure of this question's section in a report.")
            .WithAdmissionAndValidation(isCostly: body => body.IsCostlyToShow)
            .TakesSet(question)
            .TakesQuery<PlotQuery>(except: manual.UnusedInPlot)
            .Produces<BlocksResponse>();
    }
}
