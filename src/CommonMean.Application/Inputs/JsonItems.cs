using System.Buffers;
using System.Text.Json;
using CommonMean.Application.Files;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Writing;

namespace CommonMean.Application.Inputs;

/// <summary>Items as JSON, one a line.</summary>
internal sealed class JsonLineItems() : ItemFormat(MediaTypes.Ndjson)
{
    public override void Write(IEnumerable<BatchItem> items, IBufferWriter<byte> output)
    {
        using var writer = AnswerJson.WriterFor(output);
        foreach (var item in items)
        {
            AnalysisJson.Write(item, writer);
            writer.Flush();
            writer.Reset();
            output.Write("\n"u8);
        }
    }
}

/// <summary>Items as a JSON array. With a layout, the array is the results of a <see cref="TableResponse"/>.</summary>
internal sealed class JsonArrayItems(TableLayoutResponse? table = null) : ItemFormat(MediaTypes.Json)
{
    public override void WriteStart(IBufferWriter<byte> output)
    {
        using var writer = AnswerJson.WriterFor(output);
        if (table is not null)
        {
            writer.WriteStartObject();
            writer.WritePropertyName(JsonNamingPolicy.CamelCase.ConvertName(nameof(TableResponse.Table)));
            AnswerJson.Write(table, writer);
            writer.WritePropertyName(JsonNamingPolicy.CamelCase.ConvertName(nameof(TableResponse.Results)));
        }

        writer.WriteStartArray();
    }

    public override void Write(IEnumerable<BatchItem> items, IBufferWriter<byte> output)
    {
        foreach (var item in items)
        {
            if (item.Index > 0)
                output.Write(","u8);
            AnswerJson.Write(item, output);
        }
    }

    public override void WriteEnd(IBufferWriter<byte> output)
    {
        using var writer = AnswerJson.WriterFor(output);
        writer.WriteEndArray();
        if (table is not null)
            writer.WriteEndObject();
    }
}
