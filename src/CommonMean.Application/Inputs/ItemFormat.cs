using System.Buffers;

namespace CommonMean.Application.Inputs;

/// <summary>How a stream of items is written. Several threads call it at once, each with its own output.</summary>
internal abstract class ItemFormat(string mediaType)
{
    public string MediaType => mediaType;

    public virtual void WriteStart(IBufferWriter<byte> output) { }

    public abstract void Write(IEnumerable<Item> items, IBufferWriter<byte> output);

    public virtual void WriteEnd(IBufferWriter<byte> output) { }
}
