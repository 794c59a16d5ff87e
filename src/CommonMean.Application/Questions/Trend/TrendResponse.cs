using CommonMean.Application.Fits;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Trend;

/// <summary>A polynomial in the covariate, fitted to the measurements.</summary>
internal sealed record TrendResponse : FitResponse
{
    private readonly (double Covariate, EstimateResponse Result)[] band;

    public TrendResponse(CheckedSet input, TrendReport report)
        : base(input, report)
    {
        var places = input.Places;
        Origin = report.Origin;
        OriginDate = IsoDates.TextOf(report.OriginDate);
        Coefficients = [.. report.Coefficients.Select((value, power) => new CoefficientResponse(power, value, places))];
        Correlation = report.Correlation;
        Consistency = report.Consistency is { } test ? ConsistencyResponse.Of(test) : null;
        Tests = MethodTestResponse.ByMethod(report.Tests);
        Predictions = [.. report.Predictions.Select(prediction => new PredictionResponse(prediction, places))];
        if (report.Cumulative.Count > 0)
            Cumulative = [.. report.Cumulative.Select(mean => CumulativeMeanResponse.Of(mean, places))];
        band = [.. report.Band.Select(point => (point.Covariate, EstimateResponse.Of(point.Result, places)))];
    }

    /// <summary>The covariate from which the powers count. For dates it is a Modified Julian Date.</summary>
    public double Origin { get; }

    /// <summary>The origin as a date, if the set has dates.</summary>
    public string? OriginDate { get; }

    /// <summary>The coefficient of each power of (covariate − origin). The first is the value at the origin.</summary>
    public CoefficientResponse[] Coefficients { get; }

    /// <summary>The correlations of the classical coefficients.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Correlation { get; }

    /// <summary>The chi-square test of the residuals. Absent with as many coefficients as measurements.</summary>
    public ConsistencyResponse? Consistency { get; }

    /// <summary>The test that there is no trend, by method id.</summary>
    public Dictionary<string, MethodTestResponse> Tests { get; }

    /// <summary>The value at each covariate or date that was asked for.</summary>
    public PredictionResponse[] Predictions { get; }

    /// <summary>The common mean of the first 1, 2, 3, … measurements. Absent unless it was asked for.</summary>
    public CumulativeMeanResponse[]? Cumulative { get; }

    /// <summary>The headline's curve, if the answer was made to be drawn.</summary>
    public (double Covariate, EstimateResponse Result)[] Band() => band;
}

/// <summary>The coefficient of one power. With dates, a slope is per day.</summary>
internal sealed class CoefficientResponse(int power, EstimatedValue value, Places places)
    : EstimatedResponse(value, places)
{
    /// <summary>The power of (covariate − origin), from 0.</summary>
    public int Power => power;
}

/// <summary>The value of the trend at one covariate.</summary>
internal sealed class PredictionResponse(TrendPrediction prediction, Places places)
    : EstimatedResponse(prediction.Value, places)
{
    /// <summary>The covariate.</summary>
    public double Covariate { get; } = prediction.Covariate;

    /// <summary>The same as a date, if the set has dates.</summary>
    public string? Date { get; } = IsoDates.TextOf(prediction.Date);
}

/// <summary>The common mean of the first measurements in order of the covariate.</summary>
/// <param name="Covariate">The covariate of the last of them.</param>
/// <param name="Date">The same as a date, if the set has dates.</param>
/// <param name="Count">How many they are.</param>
/// <param name="Result">The headline's estimate, or the classical one where the headline does not apply.</param>
internal sealed record CumulativeMeanResponse(double Covariate, string? Date, int Count, EstimateResponse Result)
{
    public static CumulativeMeanResponse Of(CumulativeMean mean, Places places) =>
        new(mean.Covariate, IsoDates.TextOf(mean.Date), mean.Count, EstimateResponse.Of(mean.Result, places));
}
