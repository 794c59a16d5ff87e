using System.Buffers;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Writing;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Views.Means;

namespace CommonMean.Reports.Items;

/// <summary>Analyses as blocks: one table with a row for each set, as in the summary of a report.</summary>
internal sealed class SummaryItems() : ItemFormat(MediaTypes.Json)
{
    private static readonly Audience Readers = Audience.OfPage(plot: null);

    public override void WriteStart(IBufferWriter<byte> output)
    {
        output.Write("""{"blocks":[{"kind":"table","text":"","items":"""u8);
        AnswerJson.Write(AnalysisSummary.Headers, output);
        output.Write(""","rows":["""u8);
    }

    public override void Write(IEnumerable<Item> items, IBufferWriter<byte> output)
    {
        foreach (var item in items)
        {
            if (item.Index > 0)
                output.Write(","u8);
            var cells = AnalysisSummary.CellsOf(
                item.Index,
                item.Name,
                item.Answered?.Value as AnalysisResponse,
                Readers
            );
            AnswerJson.Write(new BlockRow(() => cells), output);
        }
    }

    public override void WriteEnd(IBufferWriter<byte> output) => output.Write("]}]}"u8);
}
