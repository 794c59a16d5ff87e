using CommonMean.Estimators;
using CommonMean.Linear.Solver;
using CommonMean.Numerics;
using static System.FormattableString;

namespace CommonMean.Linear.Trend;

/// <summary>Fits a polynomial in the covariate, and gives its coefficients, predictions and cumulative mean.</summary>
internal sealed class TrendAnalysis(MeasurementSet set, Polynomial polynomial, TrendOptions options, FitContext context)
{
    public static Outcome<TrendReport> Run(MeasurementSet set, TrendOptions options, FitContext context)
    {
        var polynomial = Polynomial.Of(set, options.Degree);
        return polynomial.Succeeded
            ? new TrendAnalysis(set, polynomial.Value, options, context).Run()
            : polynomial.As<TrendReport>();
    }

    private static Fault At(string option, string message) => Fault.At(Place.OfOption(option), message);

    private Outcome<TrendReport> Run()
    {
        if ((OriginFault() ?? PredictionFault() ?? CumulativeFault()) is { } fault)
            return new(fault);
        var model = polynomial.Fit(context.Work);
        if (!model.Succeeded)
            return model.As<TrendReport>();

        var origin = options.OriginDate is { } date
            ? ModifiedJulianDate.Of(date)
            : options.Origin ?? polynomial.MeanCovariate(model.Value);
        Figure[] coefficients =
        [
            .. Enumerable
                .Range(0, options.Degree + 1)
                .Select(power => polynomial.Coefficient(power, origin, options.OriginDate)),
        ];
        (double Covariate, DateTimeOffset? Date)[] asked =
        [
            .. options.At.Select(covariate => (covariate, (DateTimeOffset?)null)),
            .. options.AtDates.Select(one => (ModifiedJulianDate.Of(one), (DateTimeOffset?)one.ToUniversalTime())),
        ];
        var band = Band(asked.Select(one => one.Covariate));

        var analyzer = new LinearAnalyzer(model.Value, context);
        var predictions = asked.Select(one => polynomial.Coefficient(0, one.Covariate, one.Date));
        var values = analyzer.Run(
            [.. coefficients, .. predictions, .. band.Select(covariate => polynomial.Coefficient(0, covariate))],
            band.Length
        );
        if (!values.Succeeded)
            return values.As<TrendReport>();
        var cumulative = options.Cumulative ? Cumulative() : new(value: []);
        if (!cumulative.Succeeded)
            return cumulative.As<TrendReport>();

        return new(
            new TrendReport
            {
                Origin = origin,
                OriginDate = options.OriginDate?.ToUniversalTime() ?? polynomial.DateOf(origin),
                Coefficients = values.Value[..coefficients.Length],
                Correlation = analyzer.Correlation(coefficients),
                Consistency = analyzer.Consistency,
                Tests = analyzer.Tests,
                Predictions = [.. asked.Zip(values.Value[coefficients.Length..], Prediction)],
                Band = [.. band.Zip(values.Value[^band.Length..], (covariate, value) => (covariate, value.Result))],
                Cumulative = cumulative.Value,
                Measurements = analyzer.Measurements,
                Skipped = analyzer.Skipped,
                Warnings = [.. analyzer.Warnings, .. FarPredictions(asked.Select(one => one.Covariate))],
            }
        );
    }

    private TrendPrediction Prediction((double Covariate, DateTimeOffset? Date) asked, EstimatedValue value) =>
        new(asked.Covariate, asked.Date ?? polynomial.DateOf(asked.Covariate), value);

    private IEnumerable<Warning> FarPredictions(IEnumerable<double> predicted)
    {
        var included = set.Stated.Where(one => one.Included).Select(Polynomial.CovariateOf).OfType<double>();
        var (lowest, highest) = Spans.Extremes([.. included]);
        var range = highest - lowest;
        if (!predicted.Any(covariate => covariate < lowest - range || covariate > highest + range))
            yield break;
        var numbersAreDays = polynomial.HasDates && options.At.Count > 0;
        yield return new(
            "far-prediction",
            "A prediction lies further from the measurements than they lie apart. Its uncertainty holds only if the trend "
                + "goes on unchanged."
                + (numbersAreDays ? " With dates, a number counts as a Modified Julian Date, and not as a year." : "")
        );
    }

    private double[] Band(IEnumerable<double> predicted)
    {
        if (options.BandPoints == 0)
            return [];
        var (lowest, highest) = Spans.Extremes([
            .. set.Stated.Select(Polynomial.CovariateOf).OfType<double>(),
            .. predicted,
        ]);
        var steps = Math.Max(options.BandPoints - 1, 1.0);
        return [.. Enumerable.Range(0, options.BandPoints).Select(step => double.Lerp(lowest, highest, step / steps))];
    }

    private Outcome<List<CumulativeMean>> Cumulative()
    {
        int[] order = [.. set.IncludedIndices().OrderBy(i => Polynomial.CovariateOf(set.Stated[i]))];
        List<CumulativeMean> means = [];
        foreach (var (position, index) in order.Index())
        {
            var part = PartMean.Of(set, order[..(position + 1)], methods: [], context);
            if (!part.Succeeded)
                return part.As<List<CumulativeMean>>();
            var last = set.Stated[index];
            means.Add(
                new(
                    Polynomial.CovariateOf(last)!.Value,
                    last.Date?.ToUniversalTime(),
                    position + 1,
                    part.Value.Mean.Result
                )
            );
        }

        return new(means);
    }

    private Fault? OriginFault()
    {
        if (options is { Origin: not null, OriginDate: not null })
            return At("originDate", "Give origin or originDate, but not both.");
        if (options.OriginDate is not null && !polynomial.HasDates)
            return At("originDate", "The measurements have numbers as their covariate, and no dates. Give origin.");
        return options.Origin is { } origin && !polynomial.Reaches(origin)
            ? Polynomial.TooFar(Place.OfOption("origin"))
            : null;
    }

    private Fault? PredictionFault()
    {
        if (options is { At.Count: > 0, AtDates.Count: > 0 })
            return At("atDates", "Give at or atDates, but not both.");
        if (options.AtDates.Count > 0 && !polynomial.HasDates)
            return At("atDates", "The measurements have numbers as their covariate, and no dates. Give at.");
        if (options.At.Count + options.AtDates.Count > Limits.MaxPredictions)
            return At(
                options.At.Count > 0 ? "at" : "atDates",
                Invariant($"Has more than {Limits.MaxPredictions} items. Ask for fewer.")
            );
        return options.At.All(polynomial.Reaches) ? null : Polynomial.TooFar(Place.OfOption("at"));
    }

    private Fault? CumulativeFault()
    {
        if (!options.Cumulative)
            return null;
        if (set.Count > Limits.MaxCumulative)
        {
            var finding = Invariant(
                $"It takes at most {Limits.MaxCumulative} included measurements, but the set has {set.Count}."
            );
            return At("cumulative", $"{finding} Set it to false, or send fewer.");
        }

        var fitsScatter = context.Options.Headline?.FitsHiddenScatter ?? false;
        var work = Enumerable.Range(1, set.Count).Sum(count => PartMean.Nanoseconds(set, count, fitsScatter));
        return WorkMeter.IsAffordable(work)
            ? null
            : At(
                "cumulative",
                "It would take too long for so many correlated measurements. Set it to false, or send fewer."
            );
    }
}
