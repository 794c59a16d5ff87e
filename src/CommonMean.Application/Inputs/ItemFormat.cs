using System.Buffers;

namespace CommonMean.Application.Inputs;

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

    public virtual void WriteEnd(IBufferWriter<byte> output) { }
}
