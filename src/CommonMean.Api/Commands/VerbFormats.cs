using System.Buffers;
using System.Text;
using CommonMean.Api.Commands.Flags;
using CommonMean.Api.Commands.Input;
using CommonMean.Api.Commands.Printing;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Items;
using CommonMean.Reports.Printing;
using CommonMean.Reports.Views;
using CommonMean.Reports.Wording;

namespace CommonMean.Api.Commands;

/// <summary>How a verb prints its answer: as the route for that kind of input does, or as text.</summary>
internal sealed class VerbFormats(View view, GivenFlags given, InputSets sets, ProblemText problems)
{
    public ItemFormat Choose() =>
        given.Format switch
        {
            OutputFormat.Json => Json(),
            OutputFormat.Csv => new CsvItems(Rows()),
            OutputFormat.Parquet => new ParquetItems(Rows()),
            _ => new TextItems(view, sets.IsSingle, problems),
        };

    private ItemRows Rows() =>
        new(view, given.Csv)
        {
            IsSingle = sets.IsSingle,
            Expands = sets.Expands,
            Table = sets.Table,
        };

    private ItemFormat Json()
    {
        if (sets.Table is { } table && view.Manual.VerbPrintsLayout)
            return new JsonArrayItems(table.Layout());
        if (sets.IsSingle)
            return new BareJson();
        return sets.IsLines ? new JsonLineItems() : new JsonArrayItems();
    }

    private sealed class TextItems(View view, bool isSingle, ProblemText problems) : ItemFormat("text/plain")
    {
        public override void Write(IEnumerable<Item> items, IBufferWriter<byte> output)
        {
            foreach (var item in items)
            {
                var blocks = item.Answered is { } answered ? BlocksOf(answered) : problems.Of(item.Problem!);
                if (!isSingle || item.Name is not null)
                    blocks = blocks.Prepend(Block.Chapter(Phrases.SetName(item.Name, item.Index)));
                Encoding.UTF8.GetBytes(PlainText.Of(blocks), output);
            }
        }

        private IEnumerable<Block> BlocksOf(Answered answered)
        {
            var skippedRows = answered.Places.SkippedRows.Select(row => Block.Warning(row.Message));
            return view.Blocks(answered, Audience.Terminal).Concat(skippedRows).Select(problems.NamingFlags);
        }
    }
}
