using System.Buffers;
using System.Text.Json;
using CommonMean.Application.Sets;
using CommonMean.Application.Writing;

namespace CommonMean.Application.Questions.Means;

/// <summary>Writes an analysis byte for byte as the serializer would, but faster: see the benchmark fast-paths.</summary>
/// <remarks>
/// The serializer's generated code cannot use <see cref="NumberText"/>, and would format the headline twice. It still
/// writes the parts that are rare. A test compares the two on answers that have every member.
/// </remarks>
internal sealed class AnalysisJson
{
    [ThreadStatic]
    private static AnalysisJson? ofThread;

    private readonly ArrayBufferWriter<byte> headline = new();
    private readonly Utf8JsonWriter headlineWriter;

    private AnalysisJson() => headlineWriter = AnswerJson.WriterFor(headline);

    public static void Write(AnalysisResponse analysis, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.Add(Names.Name, analysis.Name);
        json.Add(Names.Unit, analysis.Unit);
        json.Add(Names.Transform, analysis.Transform);
        json.WriteNumber(Names.Count, analysis.Count);
        WriteEstimates(analysis, json);
        if (analysis.Consistency is { } test)
            Write(test, json);
        json.AddRare(Names.Budget, analysis.Budget);
        if (analysis.Measurements is { } measurements)
        {
            json.WriteStartArray(Names.Measurements);
            foreach (var measurement in measurements)
                Write(measurement, json);
            json.WriteEndArray();
        }

        json.AddList(Names.Skipped, analysis.Skipped);
        json.AddList(Names.Warnings, analysis.Warnings);
        json.AddRare(Names.Advice, analysis.Advice);
        json.WriteEndObject();
    }

    private static void WriteEstimates(AnalysisResponse analysis, Utf8JsonWriter json)
    {
        var result = (ofThread ??= new()).Headline(analysis.Result);
        json.WritePropertyName(Names.Result);
        json.WriteRawValue(result, skipInputValidation: true);
        json.WriteStartObject(Names.Estimates);
        foreach (var (id, estimate) in analysis.Estimates)
        {
            json.WritePropertyName(id);
            if (estimate == analysis.Result)
                json.WriteRawValue(result, skipInputValidation: true);
            else
                Write(estimate, json);
        }

        json.WriteEndObject();
    }

    private static void Write(EstimateResponse estimate, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.Add(Names.Method, estimate.Method);
        json.Add(Names.Value, estimate.Value);
        json.Add(Names.ExactValue, estimate.ExactValue);
        json.Add(Names.Uncertainty, estimate.Uncertainty);
        Write(estimate.Interval, json);
        json.AddRare(Names.PredictionInterval, estimate.PredictionInterval);
        json.Add(Names.Text, estimate.Text);
        json.Add(Names.Concise, estimate.Concise);
        json.Add(Names.AsymmetricText, estimate.AsymmetricText);
        json.AddRare(Names.Expanded, estimate.Expanded);
        json.AddRare(Names.Details, estimate.Details);
        json.AddRare(Names.Decision, estimate.Decision);
        json.AddRare(Names.Cautions, estimate.Cautions);
        json.WriteEndObject();
    }

    private static void Write(IntervalResponse interval, Utf8JsonWriter json)
    {
        json.WriteStartObject(Names.Interval);
        json.Add(Names.Level, interval.Level);
        json.Add(Names.Lower, interval.Lower);
        json.Add(Names.Upper, interval.Upper);
        json.Add(Names.ExactLower, interval.ExactLower);
        json.Add(Names.ExactUpper, interval.ExactUpper);
        json.WriteEndObject();
    }

    private static void Write(ConsistencyResponse test, Utf8JsonWriter json)
    {
        json.WriteStartObject(Names.Consistency);
        json.Add(Names.ChiSquare, test.ChiSquare);
        json.WriteNumber(Names.DegreesOfFreedom, test.DegreesOfFreedom);
        json.Add(Names.ReducedChiSquare, test.ReducedChiSquare);
        json.Add(Names.BirgeRatio, test.BirgeRatio);
        json.Add(Names.PValue, test.PValue);
        json.Add(Names.Log10PValue, test.Log10PValue);
        json.Add(Names.ISquared, test.ISquared);
        json.Add(Names.Level, test.Level);
        json.Add(Names.CriticalValue, test.CriticalValue);
        json.Add(Names.Consistent, test.Consistent);
        json.WriteEndObject();
    }

    private static void Write(MeasurementResponse measurement, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.Add(Names.Label, measurement.Label);
        json.Add(Names.Value, measurement.Value);
        json.Add(Names.ExactValue, measurement.ExactValue);
        json.Add(Names.Uncertainty, measurement.Uncertainty);
        json.Add(Names.UncertaintyPlus, measurement.UncertaintyPlus);
        json.Add(Names.UncertaintyMinus, measurement.UncertaintyMinus);
        json.Add(Names.DegreesOfFreedom, measurement.DegreesOfFreedom);
        json.Add(Names.Included, measurement.Included);
        json.Add(Names.Rejected, measurement.Rejected);
        json.Add(Names.Weight, measurement.Weight);
        json.Add(Names.ResultWeight, measurement.ResultWeight);
        json.Add(Names.NormalizedResidual, measurement.NormalizedResidual);
        json.Add(Names.Outlier, measurement.Outlier);
        json.Add(Names.ResultResidual, measurement.ResultResidual);
        json.Add(Names.ResultOutlier, measurement.ResultOutlier);
        json.Add(Names.Id, measurement.Id);
        if (measurement.Row is { } row)
            json.WriteNumber(Names.Row, row);
        json.Add(Names.File, measurement.File);
        json.WriteEndObject();
    }

    private ReadOnlySpan<byte> Headline(EstimateResponse result)
    {
        headline.ResetWrittenCount();
        headlineWriter.Reset();
        Write(result, headlineWriter);
        headlineWriter.Flush();
        return headline.WrittenSpan;
    }
}
