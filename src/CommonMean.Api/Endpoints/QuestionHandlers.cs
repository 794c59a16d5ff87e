using System.Text;
using CommonMean.Api.Http;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions;
using CommonMean.Application.Writing;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Items;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CommonMean.Api.Endpoints;

using WholeAnswer = Results<BufferedAnswer, ProblemHttpResult>;

/// <summary>What the routes of a question do. The body knows which question it is for.</summary>
internal static class QuestionHandlers
{
    public static WholeAnswer AnswerSet(SetBody body, CsvChoice csv)
    {
        if (body.Ask(csv.Detail) is not { } answered)
            return body.Problem().ToResult();
        if (csv.Query is not { } rows)
            return new BufferedAnswer(MediaTypes.Json, output => BareJson.Write(answered, output));

        var request = answered.Input.Request;
        var layout = new ItemRows(body.View, rows)
        {
            IsSingle = true,
            Expands = request.GivenOptions()?.Expand is not null,
        };
        return BufferedAnswer.Of(new Item(0, request.Name, answered, null), csv.FormatOf(layout));
    }

    public static ItemsAnswer AnswerBatch(BatchBody body, BatchService service)
    {
        var inquiry = new Inquiry(body.View.Question, body.Csv.Detail);
        var sets = service.Split(inquiry, body.OpenJson(), body.IsLines, body.Work.Cancellation);
        if (body.Csv.Query is { } rows)
            return new(sets, body.Csv.FormatOf(new(body.View, rows)), body.Work);
        return new(sets, body.IsLines ? new JsonLineItems() : new JsonArrayItems(), body.Work);
    }

    public static ItemsAnswer AnswerTable(TableBody body, TableService service)
    {
        var table = body.Open(service);
        var sets = service.Split(new Inquiry(body.View.Question, body.Csv.Detail), table, body.Work);
        if (body.Csv.Query is not { } rows)
            return new(sets, new JsonArrayItems(table.Layout()), body.Work);
        return new(sets, body.Csv.FormatOf(new(body.View, rows) { Table = table, Expands = body.Expands }), body.Work);
    }

    public static WholeAnswer Draw(SetBody body, PlotChoice plot)
    {
        if (body.Ask(Detail.Figure) is not { } answered)
            return body.Problem().ToResult();
        var svg = body.View.Figure(answered, plot.Query);
        return new BufferedAnswer(MediaTypes.Svg, output => Encoding.UTF8.GetBytes(svg, output)) { IsDocument = true };
    }

    public static WholeAnswer Describe(SetBody body, PlotChoice plot)
    {
        var audience = Audience.OfPage(plot.Query);
        if (body.Ask(Detail.EachMeasurement) is not { } answered)
            return body.Problem().Reworded(audience.Reworded).ToResult();
        var blocks = new BlocksResponse([.. body.View.Blocks(answered, audience)]);
        return new BufferedAnswer(MediaTypes.Json, output => AnswerJson.Write(blocks, output));
    }
}
