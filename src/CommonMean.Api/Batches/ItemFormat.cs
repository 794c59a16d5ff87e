using System.Buffers;
using System.Text;
using CommonMean.Api.Http;
using CommonMean.Api.Json;

namespace CommonMean.Api.Batches;

/// <summary>How a stream of items is written. Write is called from several threads.</summary>
internal abstract class ItemFormat(string contentType, string start, string end)
{
    public string ContentType => $"{contentType}; charset=utf-8";

    public ReadOnlyMemory<byte> Start { get; } = Encoding.UTF8.GetBytes(start);

    public ReadOnlyMemory<byte> End { get; } = Encoding.UTF8.GetBytes(end);

    public abstract void Write(BatchItem item, IBufferWriter<byte> output);
}

/// <summary>Items as JSON, in an array or one a line.</summary>
internal sealed class JsonItems(string contentType, string start, string end, bool lines)
    : ItemFormat(contentType, start, end)
{
    public static JsonItems Lines() => new(MediaTypes.Ndjson, "", "", lines: true);

    /// <summary>An array, with any JSON around it.</summary>
    public static JsonItems Array(string before = "", string after = "") =>
        new(MediaTypes.Json, before + "[", "]" + after, lines: false);

    public override void Write(BatchItem item, IBufferWriter<byte> output)
    {
        if (!lines && item.Index > 0)
            output.Write(","u8);
        JsonAnswer.Write(item, output);
        if (lines)
            output.Write("\n"u8);
    }
}
