using CommonMean.Application.Fits;
using CommonMean.Application.Reading;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Questions.Trend;

/// <summary>Measurements of one quantity, each with its covariate or its date.</summary>
internal sealed class TrendRequest : SetRequest<TrendOptionsRequest>;

/// <summary>What to fit and to predict. Every option has a default.</summary>
internal sealed record TrendOptionsRequest : FitOptionsRequest
{
    private static readonly TrendOptions Defaults = new();

    /// <summary>The degree of the polynomial: 1 for a straight line, and up to 3.</summary>
    public int? Degree { get; set; }

    /// <summary>The covariate from which the powers count. The default is its classical weighted mean.</summary>
    public double? Origin { get; set; }

    /// <summary>The origin as an ISO 8601 date, for a set with dates.</summary>
    public string? OriginDate { get; set; }

    /// <summary>Up to 1,000 covariates at which to predict the value.</summary>
    [MaxItems(Limits.MaxPredictions)]
    public List<double>? At { get; set; }

    /// <summary>The same as ISO 8601 dates, for a set with dates.</summary>
    [MaxItems(Limits.MaxPredictions)]
    public List<string>? AtDates { get; set; }

    /// <summary>
    /// True adds the common mean of the first 1, 2, 3, … measurements in order of the covariate, for up to 1,000.
    /// </summary>
    public bool? Cumulative { get; set; }

    public TrendOptions ToTrendOptions() =>
        new()
        {
            Degree = Degree ?? Defaults.Degree,
            Origin = Origin,
            OriginDate = IsoDates.Parse(OriginDate),
            At = At ?? [],
            AtDates = AtDates?.ConvertAll(date => IsoDates.Parse(date)!.Value) ?? [],
            Cumulative = Cumulative ?? Defaults.Cumulative,
        };

    protected override object LibraryDefaults() => Defaults;
}

internal sealed class TrendOptionsValidator : FitOptionsValidator<TrendOptionsRequest>
{
    public TrendOptionsValidator()
    {
        RuleFor(options => options.Degree).Within(1, Limits.MaxDegree);
        RuleFor(options => options.Origin).Magnitude();
        RuleFor(options => options.OriginDate).IsoDate();
        RuleForEach(options => options.At).Keeps(covariate => Bounds.Magnitude(covariate));
        RuleForEach<string?>(options => options.AtDates).IsoDate();
    }
}
