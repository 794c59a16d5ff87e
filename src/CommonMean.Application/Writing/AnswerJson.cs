using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;
using CommonMean.Application.Files;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Coverage;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Outliers;
using CommonMean.Application.Questions.Proficiency;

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

    public static void Write<T>(T value, Utf8JsonWriter writer)
    {
        if (value is BatchItem item)
            AnalysisJson.Write(item, writer);
        else if (value is AnalysisResponse analysis)
            AnalysisJson.Write(analysis, writer);
        else
            Serialize(value, writer);
    }

    public static void Serialize<T>(T value, Utf8JsonWriter writer) =>
        JsonSerializer.Serialize(writer, value, AnswerTypes.Default.Options);

    public static void Write<T>(T value, IBufferWriter<byte> output)
    {
        using var writer = WriterFor(output);
        Write(value, writer);
    }
}

/// <summary>Generated code that writes these types as <see cref="WireJson"/> would, only faster.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
)]
[JsonSerializable(typeof(AnalysisResponse))]
[JsonSerializable(typeof(CoverageResponse))]
[JsonSerializable(typeof(EquivalenceResponse))]
[JsonSerializable(typeof(OutliersResponse))]
[JsonSerializable(typeof(ProficiencyResponse))]
[JsonSerializable(typeof(TableResponse))]
internal sealed partial class AnswerTypes : JsonSerializerContext;
