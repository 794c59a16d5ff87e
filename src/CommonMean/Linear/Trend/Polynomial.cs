using CommonMean.Linear.Solver;
using CommonMean.Numerics;
using CommonMean.Preparation;
using static System.FormattableString;

namespace CommonMean.Linear.Trend;

/// <summary>
/// The design of a trend. Its variable is t = (covariate − centre)/span, where the centre is the covariate of the most
/// precise measurement. So a year or a Julian date loses no digits, and the origin matters only to the report.
/// </summary>
internal sealed class Polynomial
{
    // Within these, the cube of the span, and the square of the cube of any t, fit a double.
    private const double LargestSpan = 1e50;
    private const double FarthestSpans = 1e20;

    // Covariates are subtracted as decimals if a double's spacing at the centre is over 1e-9 of this share of the span.
    private const double FineShare = 1e-4;

    private readonly MeasurementSet set;
    private readonly int[] powers;
    private readonly Measurement centre;
    private readonly double span;
    private readonly BigDecimal? exactCentre;

    private Polynomial(MeasurementSet set, int degree, Measurement[] included, double range)
    {
        this.set = set;
        powers = [.. Enumerable.Range(0, degree + 1)];
        centre = set.Stated[set.IncludedIndices().MinBy(i => set.All[i].Uncertainty)];
        span = Math.ScaleB(1, Math.ILogB(range));
        HasDates = included[0].Date is not null;
        exactCentre = DoublePrecision.IsCoarse(Centre, FineShare * span) ? BigDecimal.Of(Centre) : null;
    }

    public bool HasDates { get; }

    private double Centre => CovariateOf(centre)!.Value;

    public static double? CovariateOf(Measurement measurement) =>
        measurement.Date is { } date ? ModifiedJulianDate.Of(date) : measurement.Covariate;

    /// <param name="set">The measurements.</param>
    /// <param name="degree">The degree.</param>
    /// <param name="isNeededByAll">Whether an excluded measurement must have its covariate too.</param>
    public static Outcome<Polynomial> Of(MeasurementSet set, int degree, bool isNeededByAll = false)
    {
        Fault[] faults = [.. CovariateFaults(set.Stated, isNeededByAll).Take(SetAssembly.MaxFaults)];
        if (faults.Length > 0)
            return new(faults);

        var included = Array.FindAll(set.Stated, measurement => measurement.Included);
        var covariates = Array.ConvertAll(included, measurement => CovariateOf(measurement)!.Value);
        var distinct = covariates.Distinct().Take(degree + 1).Count();
        if (distinct <= degree)
            return new(TooFewCovariates(degree, distinct));
        var (lowest, highest) = Spans.Extremes(covariates);
        if (highest - lowest is > LargestSpan or < 1 / LargestSpan)
            return new(
                Fault.At(
                    Place.Measurements,
                    "The range of the covariate must be from 1e-50 to 1e50. Use another unit for it."
                )
            );

        var polynomial = new Polynomial(set, degree, included, highest - lowest);
        var far = Array.FindIndex(set.Stated, one =>
            CovariateOf(one) is { } covariate && !polynomial.Reaches(covariate)
        );
        return far < 0 ? new(polynomial) : new(TooFar(Place.OfMeasurement(far, "covariate")));
    }

    public static Fault TooFar(Place place) =>
        Fault.At(place, "Lies more than 1e20 times the range of the covariate from the measurements. Check its unit.");

    public bool Reaches(double covariate) => Math.Abs(covariate - Centre) <= FarthestSpans * span;

    public DateTimeOffset? DateOf(double covariate) => HasDates ? ModifiedJulianDate.ToDate(covariate) : null;

    public Outcome<LinearModel> Fit(WorkMeter work)
    {
        var equations = Array.ConvertAll(set.Stated, one =>
            CovariateOf(one) is null ? (Equation?)null : Row(Variable(one), 0)
        );
        var design = new Design(set, equations, powers.Length)
        {
            Constant = Combination.Single(0).ToVector(powers.Length),
        };
        var model = LinearModel.Fit(design, work);
        if (!model.Succeeded || model.Value.IllDetermined() is [])
            return model;
        const string Close =
            "The covariates lie so close together, or the uncertainties differ so widely, that rounding would decide "
            + "the trend. Lower the degree, or check the covariates and the smallest uncertainties.";
        return new(Fault.At(Place.Measurements, Close));
    }

    /// <summary>The classical weighted mean of the covariate.</summary>
    public double MeanCovariate(LinearModel model) => Centre + span * model.Stated.Factor.FirstRegression;

    /// <summary>The coefficient of a power of (covariate − origin). That of the power 0 is the value there.</summary>
    public Figure Coefficient(int power, double origin, DateTimeOffset? date = null) =>
        new(Row(date is { } known ? Variable(known) : Variable(origin), power), IsValue: power == 0)
        {
            Unit = Math.Pow(span, -power),
        };

    private static IEnumerable<Fault> CovariateFaults(Measurement[] stated, bool isNeededByAll)
    {
        var first = Array.FindIndex(stated, measurement => CovariateOf(measurement) is not null);
        var hasDates = first >= 0 && stated[first].Date is not null;
        foreach (var (index, measurement) in stated.Index())
        {
            var (hasNumber, hasDate) = (measurement.Covariate is not null, measurement.Date is not null);
            if (hasNumber && hasDate)
                yield return Fault.At(Place.OfMeasurement(index, "date"), "Give a covariate or a date, but not both.");
            else if (hasDates ? hasNumber : hasDate)
                yield return Mixed(index, first, hasDate);
            else if (!hasNumber && !hasDate && (measurement.Included || isNeededByAll))
                yield return Fault.At(
                    Place.OfMeasurement(index, hasDates ? "date" : "covariate"),
                    "Is missing. Give every measurement its covariate, or its date."
                );
        }
    }

    private static Fault Mixed(int index, int first, bool hasDate) =>
        Fault.Naming(Place.OfMeasurement(index, hasDate ? "date" : "covariate"), place =>
            $"Dates and numbers are mixed: {place(first)} has {(hasDate ? "a number as its covariate" : "a date")}. "
            + "Give all measurements a date, or all a covariate."
        );

    private static Fault TooFewCovariates(int degree, int distinct) =>
        Fault.At(
            Place.Measurements,
            Invariant($"A trend of degree {degree} needs {degree + 1} different values of the covariate, but the ")
                + Invariant($"included measurements have {distinct}. ")
                + (distinct > 1 ? "Include more, or lower the degree." : "Include more, or ask for the common mean.")
        );

    private double Variable(Measurement measurement) =>
        measurement.Date is { } date ? Variable(date) : Variable(measurement.Covariate!.Value);

    private double Variable(DateTimeOffset date) => (date - centre.Date!.Value).TotalDays / span;

    private double Variable(double covariate) =>
        (exactCentre is null ? covariate - Centre : BigDecimal.Of(covariate).Minus(exactCentre).ToDouble()) / span;

    /// <summary>The polynomial's derivative of this order at t, over the order's factorial.</summary>
    private Equation Row(double t, int order)
    {
        var factors = new double[powers.Length];
        factors[order] = 1;
        for (var power = order + 1; power < factors.Length; power++)
            factors[power] = factors[power - 1] * t * ((double)power / (power - order));
        return new(new(powers, factors));
    }
}
