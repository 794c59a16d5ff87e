using System.Buffers;
using System.Text.Json;

namespace CommonMean.Application.Writing;

/// <summary>Writes answers as JSON.</summary>
internal static class AnswerJson
{
    private static readonly JsonWriterOptions WriterOptions = new()
    {
        Encoder = WireJson.Options.Encoder,
        SkipValidation = true,
    };

    public static Utf8JsonWriter WriterFor(IBufferWriter<byte> output) => new(output, WriterOptions);

    public static void Serialize<T>(T value, Utf8JsonWriter json) =>
        JsonSerializer.Serialize(json, value, WireJson.Options);

    public static void Write<T>(T value, IBufferWriter<byte> output)
    {
        using var json = WriterFor(output);
        Serialize(value, json);
    }
}
