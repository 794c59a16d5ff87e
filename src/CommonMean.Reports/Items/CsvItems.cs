using System.Buffers;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions;
using CommonMean.Reports.Csv;

namespace CommonMean.Reports.Items;

/// <summary>Items as CSV.</summary>
internal sealed class CsvItems(ItemRows rows) : ItemFormat(MediaTypes.Csv)
{
    public override void WriteStart(IBufferWriter<byte> output) =>
        new SpreadsheetCsv(output).WriteHeader(rows.Columns().Select(column => column.Header));

    public override void Write(IEnumerable<Item> items, IBufferWriter<byte> output) =>
        rows.Write(items, new SpreadsheetCsv(output));

    public override IEnumerable<Piece>? PiecesOf(Item item, ILongAnswer answer) =>
        rows.Slices(item)?.Select(write => PieceOf(output => write(new SpreadsheetCsv(output))));
}
