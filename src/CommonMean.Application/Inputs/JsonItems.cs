using System.Buffers;
using System.Text;
using System.Text.Json;
using CommonMean.Application.Layouts;
using CommonMean.Application.Questions;
using CommonMean.Application.Writing;

namespace CommonMean.Application.Inputs;

/// <summary>A format that has each answer as JSON.</summary>
/// <param name="mediaType">Its media type.</param>
/// <param name="closingBytes">How many bytes follow the last member of an item's answer.</param>
internal abstract class JsonFormat(string mediaType, int closingBytes) : ItemFormat(mediaType)
{
    /// <summary>The item is written without its lists, and these then go in before its closing bytes.</summary>
    public sealed override IEnumerable<Piece> PiecesOf(Item item, ILongAnswer answer)
    {
        var head = new ArrayBufferWriter<byte>();
        Write([item with { Answered = item.Answered! with { Value = answer.WithoutLists() } }], head);
        yield return PieceOf(output => output.Write(head.WrittenSpan[..^closingBytes]));
        foreach (var (name, entries) in answer.Lists)
        {
            foreach (var (number, slice) in entries.Slices(ILongAnswer.PieceLength).Index())
                yield return PieceOf(output => WriteEntries(number == 0 ? $",\"{name}\":[" : ",", slice, output));
            yield return PieceOf(output => output.Write("]"u8));
        }

        yield return PieceOf(output => output.Write(head.WrittenSpan[^closingBytes..]));
    }

    private static void WriteEntries(string before, IEnumerable<object> entries, IBufferWriter<byte> output)
    {
        using var json = AnswerJson.WriterFor(output);
        foreach (var (number, entry) in entries.Index())
        {
            Encoding.UTF8.GetBytes(number == 0 ? before : ",", output);
            AnswerJson.Serialize(entry, json);
            json.Flush();
            json.Reset();
        }
    }
}

/// <summary>The answer of one set as JSON, without an item round it.</summary>
internal sealed class BareJson() : JsonFormat(MediaTypes.Json, "}".Length)
{
    public static void Write(Answered answered, IBufferWriter<byte> output)
    {
        using var json = AnswerJson.WriterFor(output);
        answered.Question.WriteJson(answered, json);
    }

    public override void Write(IEnumerable<Item> items, IBufferWriter<byte> output)
    {
        foreach (var item in items)
            Write(item.Answered!, output);
    }
}

/// <summary>Items as JSON, in the shape of <see cref="ItemResponse{TAnswer}"/>.</summary>
internal abstract class JsonItems(string mediaType, string afterItem = "")
    : JsonFormat(mediaType, "}}".Length + afterItem.Length)
{
    protected static void Write(Item item, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("index"u8, item.Index);
        if (item.Name is not null)
            json.WriteString("name"u8, item.Name);
        if (item.Keys.Count > 0)
        {
            json.WriteStartObject("keys"u8);
            foreach (var (column, text) in item.Keys)
                json.WriteString(column, text);
            json.WriteEndObject();
        }

        json.WritePropertyName(item.Answered?.Question.Name ?? "problem");
        if (item.Answered is { } answered)
            answered.Question.WriteJson(answered, json);
        else
            AnswerJson.Serialize(item.Problem, json);
        json.WriteEndObject();
        json.Flush();
        json.Reset();
    }
}

/// <summary>One item a line.</summary>
internal sealed class JsonLineItems() : JsonItems(MediaTypes.Ndjson, afterItem: "\n")
{
    public override void Write(IEnumerable<Item> items, IBufferWriter<byte> output)
    {
        using var json = AnswerJson.WriterFor(output);
        foreach (var item in items)
        {
            Write(item, json);
            output.Write("\n"u8);
        }
    }
}

/// <summary>An array of items. With a layout, it is the results of a <see cref="TableResponse{TAnswer}"/>.</summary>
internal sealed class JsonArrayItems(TableLayoutResponse? table = null) : JsonItems(MediaTypes.Json)
{
    public override void WriteStart(IBufferWriter<byte> output)
    {
        using var json = AnswerJson.WriterFor(output);
        if (table is not null)
        {
            json.WriteStartObject();
            json.WritePropertyName("table"u8);
            AnswerJson.Serialize(table, json);
            json.WritePropertyName("results"u8);
        }

        json.WriteStartArray();
    }

    public override void Write(IEnumerable<Item> items, IBufferWriter<byte> output)
    {
        using var json = AnswerJson.WriterFor(output);
        foreach (var item in items)
        {
            if (item.Index > 0)
                output.Write(","u8);
            Write(item, json);
        }
    }

    public override void WriteEnd(IBufferWriter<byte> output) => output.Write(table is null ? "]"u8 : "]}"u8);
}
