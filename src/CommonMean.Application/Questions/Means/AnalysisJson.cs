using System.Text.Json;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Means;

/// <summary>Writes an analysis byte for byte as the serializer would, but faster: see the benchmark fast-paths.</summary>
/// <remarks>
/// The serializer's generated code cannot use <see cref="Writing.NumberText"/>, and would format the headline twice. It still
/// writes the parts that are rare. A test compares the two on answers that have every member.
/// </remarks>
internal sealed class AnalysisJson
{
    [ThreadStatic]
    private static AnalysisJson? ofThread;

    private readonly JsonText headline = new();
    private readonly JsonText part = new();

    public static void Write(AnalysisResponse analysis, Utf8JsonWriter json)
    {
        var texts = ofThread ??= new();
        json.WriteStartObject();
        json.Add(Names.Name, analysis.Name);
        json.Add(Names.Unit, analysis.Unit);
        json.Add(Names.Transform, analysis.Transform);
        json.WriteNumber(Names.Count, analysis.Count);
        texts.WriteEstimates(analysis, json);
        if (analysis.Consistency is { } test)
            json.AddText(Names.Consistency, TextOf(test, texts.part));
        json.AddRare(Names.Budget, analysis.Budget);
        if (analysis.Measurements is { } measurements)
        {
            json.WriteStartArray(Names.Measurements);
            foreach (var measurement in measurements)
                json.WriteRawValue(TextOf(measurement, texts.part), skipInputValidation: true);
            json.WriteEndArray();
        }

        json.AddList(Names.Skipped, analysis.Skipped);
        json.AddList(Names.Warnings, analysis.Warnings);
        json.AddRare(Names.Advice, analysis.Advice);
        json.WriteEndObject();
    }

    private void WriteEstimates(AnalysisResponse analysis, Utf8JsonWriter json)
    {
        var result = TextOf(analysis.Result, headline);
        json.AddText(Names.Result, result);
        json.WriteStartObject(Names.Estimates);
        foreach (var (id, estimate) in analysis.Estimates)
        {
            json.WritePropertyName(id);
            var text = estimate == analysis.Result ? result : TextOf(estimate, part);
            json.WriteRawValue(text, skipInputValidation: true);
        }

        json.WriteEndObject();
    }

    private static ReadOnlySpan<byte> TextOf(EstimateResponse estimate, JsonText json)
    {
        json.Start();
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
        return json.End();
    }

    private static void Write(IntervalResponse interval, JsonText json)
    {
        json.StartInner(Names.Interval);
        json.Add(Names.Level, interval.Level);
        json.Add(Names.Lower, interval.Lower);
        json.Add(Names.Upper, interval.Upper);
        json.Add(Names.ExactLower, interval.ExactLower);
        json.Add(Names.ExactUpper, interval.ExactUpper);
        json.EndInner();
    }

    private static ReadOnlySpan<byte> TextOf(ConsistencyResponse test, JsonText json)
    {
        json.Start();
        json.Add(Names.ChiSquare, test.ChiSquare);
        json.Add(Names.DegreesOfFreedom, test.DegreesOfFreedom);
        json.Add(Names.ReducedChiSquare, test.ReducedChiSquare);
        json.Add(Names.BirgeRatio, test.BirgeRatio);
        json.Add(Names.PValue, test.PValue);
        json.Add(Names.Log10PValue, test.Log10PValue);
        json.Add(Names.ISquared, test.ISquared);
        json.Add(Names.Level, test.Level);
        json.Add(Names.CriticalValue, test.CriticalValue);
        json.Add(Names.Consistent, test.Consistent);
        return json.End();
    }

    private static ReadOnlySpan<byte> TextOf(MeasurementResponse measurement, JsonText json)
    {
        json.Start();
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
        json.Add(Names.Row, measurement.Row);
        json.Add(Names.File, measurement.File);
        return json.End();
    }
}
