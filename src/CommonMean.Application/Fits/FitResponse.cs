using System.Text.Json.Serialization;
using CommonMean.Application.Questions;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Fits;

/// <summary>What the answers about subgroups, trends and adjustments share.</summary>
internal abstract record FitResponse
{
    private const int First = -1;
    private const int Last = 1;

    protected FitResponse(CheckedSet input, LinearReport report)
    {
        Name = input.Request.Name;
        Unit = input.Request.Unit;
        Transform = input.TransformName;
        Count = input.Set.Count;
        if (report.Measurements.Count > 0)
            Measurements =
            [
                .. report.Measurements.Select((one, i) => new FittedMeasurementResponse(one, i, input.Places)),
            ];
        Skipped = report.Skipped;
        Warnings = input.Places.WarningsWith(report.Warnings);
        Advice = AdviceResponse.Of(report.Advice);
    }

    /// <summary>The set's name, as sent.</summary>
    [JsonPropertyOrder(First)]
    public string? Name { get; }

    /// <summary>The set's unit, as sent.</summary>
    [JsonPropertyOrder(First)]
    public string? Unit { get; }

    /// <summary>log, if logarithms were fitted. Residuals, differences and slopes are then natural logarithms.</summary>
    [JsonPropertyOrder(First)]
    public string? Transform { get; }

    /// <summary>The number of included measurements.</summary>
    [JsonPropertyOrder(First)]
    public int Count { get; }

    /// <summary>Each measurement in request order, excluded ones too. Absent with perMeasurement false.</summary>
    [JsonPropertyOrder(Last)]
    public FittedMeasurementResponse[]? Measurements { get; init; }

    /// <summary>The methods and diagnostics that gave no result.</summary>
    [JsonPropertyOrder(Last)]
    public IReadOnlyList<SkippedMethod> Skipped { get; }

    /// <summary>What a reader should know before quoting the results.</summary>
    [JsonPropertyOrder(Last)]
    public IReadOnlyList<WarningResponse> Warnings { get; }

    /// <summary>The one thing to do before publishing them. Absent if there is none.</summary>
    [JsonPropertyOrder(Last)]
    public AdviceResponse? Advice { get; }
}

/// <summary>One figure, as each method estimates it.</summary>
internal class EstimatedResponse
{
    public EstimatedResponse(EstimatedValue value, Places places)
    {
        Estimates = EstimatesByMethod.Of(value.Estimates, places);
        Result = Estimates[value.Result.Method.Id];
    }

    /// <summary>The headline estimate.</summary>
    [JsonPropertyOrder(1)]
    public EstimateResponse Result { get; }

    /// <summary>Every estimate by method id, the headline among them.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyDictionary<string, EstimateResponse> Estimates { get; }
}

/// <summary>A method's test that all measurements have one true value.</summary>
/// <param name="PValue">The chance of so large a trend, or of such different subgroups, if they have.</param>
internal sealed record MethodTestResponse(double PValue)
{
    /// <summary>Below this p-value, one mean is in doubt. The advice to split subgroups has the same bound.</summary>
    public const double Suspect = 0.05;

    public bool IsSuspect() => PValue < Suspect;

    public static Dictionary<string, MethodTestResponse> ByMethod(IEnumerable<MethodTest> tests) =>
        tests.ToDictionary(test => test.Method.Id, test => new MethodTestResponse(test.PValue));
}
