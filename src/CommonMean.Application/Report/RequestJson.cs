using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using CommonMean.Application.Reading;

namespace CommonMean.Application.Report;

/// <summary>
/// Writes a request back as JSON that gives the same answer, without the members left at their defaults.
/// </summary>
internal sealed class RequestJson(ReportSections sections)
{
    private readonly JsonSerializerOptions options = new(sections.Types)
    {
        Converters = { new CorrelationConverter() },
        TypeInfoResolver = sections.Types.TypeInfoResolver!.WithAddedModifier(OmitDefaults),
    };

    public string Of(ReportRequest request) => JsonSerializer.Serialize(request, options);

    private static void OmitDefaults(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object || type.CreateObject?.Invoke() is not { } blank)
            return;
        foreach (var property in type.Properties.Where(property => property.Get is not null))
        {
            var usual = property.Get!(blank);
            property.ShouldSerialize = (_, value) => !Equals(value, usual);
        }
    }

    private sealed class CorrelationConverter : JsonConverter<CorrelationRequest>
    {
        public override CorrelationRequest Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) => throw new NotSupportedException("RequestReader reads requests.");

        public override void Write(Utf8JsonWriter writer, CorrelationRequest value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Matrix ?? (object)value.Coefficient, options);
    }
}
