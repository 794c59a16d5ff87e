using System.Buffers;
using CommonMean.Application.Questions;

namespace CommonMean.Application.Inputs;

/// <summary>Writes a part of a long item.</summary>
/// <returns>The part of the writing that must wait until all before it is written, if there is any.</returns>
internal delegate Action? Piece(IBufferWriter<byte> output);

/// <summary>How a stream of items is written. Several threads call it at once, each with its own output.</summary>
internal abstract class ItemFormat(string mediaType)
{
    public string MediaType => mediaType;

    public virtual void WriteStart(IBufferWriter<byte> output) { }

    public abstract void Write(IEnumerable<Item> items, IBufferWriter<byte> output);

    /// <summary>Writes one of several runs of items that are answered at the same time.</summary>
    /// <returns>The part of the writing that must wait until the runs before it are written, if there is any.</returns>
    public virtual Action? WriteRun(IEnumerable<Item> items, IBufferWriter<byte> output)
    {
        Write(items, output);
        return null;
    }

    /// <summary>An item with a long answer, as pieces that can be written at the same time. Null keeps it whole.</summary>
    public virtual IEnumerable<Piece>? PiecesOf(Item item, ILongAnswer answer) => null;

    public virtual void WriteEnd(IBufferWriter<byte> output) { }

    /// <summary>A piece that leaves nothing to wait.</summary>
    protected static Piece PieceOf(Action<IBufferWriter<byte>> write) =>
        output =>
        {
            write(output);
            return null;
        };
}
