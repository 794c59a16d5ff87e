using System.Text.Json;
using System.Text.Json.Serialization;

namespace CommonMean.Application;

/// <summary>Writes a number with more digits than a double as a string, which no JSON library rounds.</summary>
internal sealed class ExactNumberConverter : JsonConverter<ExactNumber>
{
    public override ExactNumber Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("RequestReader reads requests.");

    public override void Write(Utf8JsonWriter writer, ExactNumber value, JsonSerializerOptions options)
    {
        var asDouble = ExactNumber.FromDouble(value.ToDouble());
        if (value.Minus(asDouble) == 0)
            writer.WriteNumberValue(value.ToDouble());
        else
            writer.WriteStringValue(value.ToString());
    }
}
