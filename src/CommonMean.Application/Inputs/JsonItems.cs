using System.Buffers;
using System.Text.Json;
using CommonMean.Application.Layouts;
using CommonMean.Application.Questions;
using CommonMean.Application.Writing;

namespace CommonMean.Application.Inputs;

/// <summary>The answer of one set as JSON, without an item round it.</summary>
internal sealed class BareJson() : ItemFormat(MediaTypes.Json)
{
    public static void Write(Answered answered, IBufferWriter<byte> output)
    {
        using var json = AnswerJson.WriterFor(output);
        answered.Question.WriteJson(answered, json);
    }

    public override void Write(IEnumerable<Item> items, IBufferWriter<byte> output) =>
        Write(items.Single().Answered!, output);
}

/// <summary>Items as JSON, in the shape of <see cref="ItemResponse{TAnswer}"/>.</summary>
internal abstract class JsonItems(string mediaType) : ItemFormat(mediaType)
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
internal sealed class JsonLineItems() : JsonItems(MediaTypes.Ndjson)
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
