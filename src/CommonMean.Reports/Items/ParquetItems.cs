using System.Buffers;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions;
using CommonMean.Reports.Csv;
using CommonMean.Reports.ParquetFiles;

namespace CommonMean.Reports.Items;

/// <summary>Items as Parquet, with the columns of the CSV. It serves one answer.</summary>
internal sealed class ParquetItems : ItemFormat
{
    private readonly ItemRows rows;
    private readonly ColumnHead[] columns;
    private readonly ParquetOutput file;

    public ParquetItems(ItemRows rows)
        : base(MediaTypes.Parquet)
    {
        this.rows = rows;
        columns = rows.Columns();
        file = new ParquetOutput(columns);
    }

    public override void Write(IEnumerable<Item> items, IBufferWriter<byte> output) => WriteRun(items, output)();

    public override Action WriteRun(IEnumerable<Item> items, IBufferWriter<byte> output) =>
        Gather(blocks => rows.Write(items, blocks), mayHaveDigits: false, output);

    public override IEnumerable<Piece>? PiecesOf(Item item, ILongAnswer answer) =>
        rows.Slices(item)?.Select(write => (Piece)(output => Gather(write, answer.MayHaveDigits, output)));

    public override void WriteEnd(IBufferWriter<byte> output) => file.End(output);

    private Action Gather(Action<RowWriter> write, bool mayHaveDigits, IBufferWriter<byte> output)
    {
        var blocks = new RowBlocks(columns);
        write(blocks);
        return () => file.Write(blocks.All, mayHaveDigits, output);
    }
}
