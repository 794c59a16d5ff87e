using CommonMean.Estimators;
using CommonMean.Linear.Solver;
using CommonMean.Numerics;
using CommonMean.Preparation;
using CommonMean.Reporting;
using static System.FormattableString;

namespace CommonMean.Linear;

/// <summary>Runs the methods on one linear model, and gathers the diagnostics that go with their estimates.</summary>
internal sealed class LinearAnalyzer
{
    private const string OutOfRange = "A result is too large or too small for a number. Use other units.";

    private readonly LinearModel model;
    private readonly FitContext context;
    private readonly LinearCautions cautions;
    private readonly FittedMeasurement[] measurements;

    /// <param name="model">The fitted model.</param>
    /// <param name="context">The options, with their methods settled, and the meter.</param>
    /// <param name="isOneKind">Whether the measurements are so alike that one τ could apply to all.</param>
    /// <param name="offersFiducial">Whether the question takes the fiducial interval, so that it may be advised.</param>
    public LinearAnalyzer(LinearModel model, FitContext context, bool isOneKind = true, bool offersFiducial = true)
    {
        (this.model, this.context) = (model, context);
        var degrees = model.DegreesOfFreedom;
        Consistency = degrees > 0 ? new(model.StatedChiSquare, degrees, Options.ConsistencyLevel) : null;
        Headline = Options.Headline ?? (degrees > 0 ? MethodCatalogue.Combined : MethodCatalogue.Classical);
        context.Work.Expect(300.0 * Set.All.Length);
        measurements = new LinearResiduals(model, Options.ConsistencyLevel).All();
        cautions = new LinearCautions(model, Consistency, measurements, isOneKind, offersFiducial);
    }

    public Method Headline { get; }

    public Consistency? Consistency { get; }

    public IReadOnlyList<FittedMeasurement> Measurements => Options.PerMeasurement ? measurements : [];

    public List<SkippedMethod> Skipped { get; } = [];

    /// <summary>Filled by <see cref="Run"/>.</summary>
    public List<Warning> Warnings { get; } = [];

    /// <summary>Filled by <see cref="Run"/>.</summary>
    public List<MethodTest> Tests { get; } = [];

    /// <summary>Set by <see cref="Run"/>.</summary>
    public Scaling HeadlineScaling { get; private set; } = new();

    private AnalysisOptions Options => context.Options;

    private MeasurementSet Set => model.Design.Set;

    /// <summary>Checks what every linear question needs of its set and options, and then asks it.</summary>
    public static Outcome<T> Ask<T>(
        MeasurementSet set,
        AnalysisOptions options,
        IReadOnlyList<Method> defaultMethods,
        Func<FitContext, Outcome<T>> question,
        CancellationToken cancellation
    )
        where T : class
    {
        if (ReferenceEquals(options.Methods, MethodCatalogue.Defaults))
            options = options with { Methods = defaultMethods };
        if (OptionFault(set, options) is { } fault)
            return new(fault);
        try
        {
            return question(new FitContext(options, cancellation));
        }
        catch (TooCostlyException)
        {
            const string TooLarge = "The fit would take too long. Send fewer measurements, or fewer quantities.";
            return new(Fault.At(Place.Measurements, TooLarge));
        }
    }

    /// <summary>The classical correlations of some figures.</summary>
    public double[][] Correlation(Figure[] figures)
    {
        context.Work.Expect(0.1 * figures.Length * figures.Length * model.Design.Unknowns);
        var errors = Array.ConvertAll(figures, figure => model.Stated.Factor.Error(figure.Equation.Row));
        foreach (var error in errors)
            Spans.Divide(error, Math.Sqrt(Spans.Dot(error, error)));

        var matrix = Array.ConvertAll(figures, _ => new double[figures.Length]);
        for (var i = 0; i < matrix.Length; i++)
        {
            context.Work.Cancellation.ThrowIfCancellationRequested();
            var start = Math.Max(0, errors[i].AsSpan().IndexOfAnyExcept(0));
            for (var j = 0; j < i; j++)
                matrix[i][j] = matrix[j][i] = Math.Clamp(
                    Spans.Dot(errors[i].AsSpan(start), errors[j].AsSpan(start)),
                    -1,
                    1
                );
            matrix[i][i] = 1;
        }

        return matrix;
    }

    /// <summary>Every method's estimate of each figure. It fails only if the headline does not apply.</summary>
    /// <param name="figures">The figures.</param>
    /// <param name="headlineOnly">How many of the last figures need the headline alone.</param>
    /// <param name="option">The option that names the headline.</param>
    public Outcome<EstimatedValue[]> Run(Figure[] figures, int headlineOnly = 0, string option = "headline")
    {
        context.Work.Expect(0);
        var located = Array.ConvertAll(figures, Locate);
        if (Apply(Headline, located, out var obstacle) is not { } headline)
        {
            var message = $"'{Headline.Id}' gives no result for this set. {obstacle} Choose another {option}.";
            return new(Fault.At(Place.OfOption(option), message));
        }

        List<MethodResult> results = Options.Methods.Contains(Headline) ? [] : [headline];
        foreach (var method in Options.Methods)
        {
            if (method == Headline)
                results.Add(headline);
            else if (Apply(method, located[..^headlineOnly], out var reason) is { } result)
                results.Add(result);
            else
                Skipped.Add(new(method.Id, reason));
        }

        HeadlineScaling = headline.Fit.Scaling;
        Tests.AddRange(
            results
                .Where(one => one.Fit.PValue is not null)
                .Select(one => new MethodTest(one.Method, one.Fit.PValue!.Value))
        );
        Warnings.AddRange(
            cautions.OfFit(results.Where(one => one.Fit.Scaling.VarianceFactor == 0).Select(one => one.Method))
        );
        Warnings.AddRange(cautions.Of(Headline, HeadlineScaling));
        return new([.. headline.Estimates.Select((estimate, k) => new EstimatedValue(estimate, EstimatesOf(k)))]);

        Estimate[] EstimatesOf(int k) =>
            [.. results.Where(one => k < one.Estimates.Length).Select(one => one.Estimates[k])];
    }

    private static Fault? OptionFault(MeasurementSet set, AnalysisOptions options)
    {
        if (set.IsUnweighted)
            return Fault.At(
                Place.OfOption("unweighted"),
                "This fit needs uncertainties. Give them, and leave unweighted out."
            );
        if (set.Options.Reject is not null)
            return Rejection.NeedsOneQuantity;
        if (options.Headline is { } headline && !MethodCatalogue.Linear.Contains(headline))
            return NotLinear("headline", headline);
        var other = options.Methods.FirstOrDefault(method => !MethodCatalogue.Linear.Contains(method));
        return other is null ? null : NotLinear("methods", other);

        static Fault NotLinear(string option, Method method) =>
            Fault.At(
                Place.OfOption(option),
                $"'{method.Id}' gives only a common mean. Choose among {string.Join(", ", MethodCatalogue.Linear)}."
            );
    }

    private Located Locate(Figure figure)
    {
        var toUser = model.Design.Scale * figure.Unit;
        var uncertainty = Math.Sqrt(model.Stated.Factor.Variance(figure.Equation.Row)) * toUser;
        var (frame, start) = model.Anchor.Locate(figure, uncertainty);
        if (Options.SharedUncertainty == 0)
            return new(figure, frame, start, Options);
        var shared = double.MinNumber(Options.SharedUncertainty * figure.SharedResponse, Limits.MaxMagnitude);
        return new(figure, frame, start, Options with { SharedUncertainty = shared });
    }

    private string? Obstacle(Method method)
    {
        if (model.DegreesOfFreedom == 0 && method != MethodCatalogue.Classical)
            return Invariant($"Needs more included measurements than unknowns, but there are {Set.Count} of each.");
        return method.FitsHiddenScatter && !model.IsAccurate ? Method.TooUnequal : null;
    }

    private MethodResult? Apply(Method method, Located[] figures, out string reason)
    {
        reason = Obstacle(method) ?? "";
        if (reason.Length > 0)
            return null;
        try
        {
            var fit = LinearFit.Of(method, model, Array.ConvertAll(figures, one => one.Figure.Equation.Row), context);
            var found = cautions.Of(method, fit.Scaling);
            var details = fit.Scaling.Detail is { } detail ? default(Fit).With(detail).Details : null;
            var estimates = figures.Zip(fit.Figures, (figure, one) =>
                EstimateOf(method, figure, one with { Details = details }, found)
            );
            Estimate[] complete = [.. estimates.OfType<Estimate>()];
            reason = OutOfRange;
            return complete.Length == figures.Length ? new(method, fit, complete) : null;
        }
        catch (NoRootException)
        {
            reason = Fit.NotConverged.SkipReason!;
        }
        catch (TooCostlyException)
        {
            reason = "Would take too long on this set. Send fewer measurements, or fewer quantities.";
        }

        return null;
    }

    private Estimate? EstimateOf(Method method, Located located, Fit correction, IReadOnlyList<Warning> found)
    {
        var (figure, frame, start, options) = located;
        var toUser = model.Design.Scale * figure.Unit;
        var fit = correction with
        {
            Value = start + correction.Value * toUser,
            Uncertainty = correction.Uncertainty * toUser,
            Below = correction.Below * toUser,
            Above = correction.Above * toUser,
        };
        var hasUnderflowed = correction.Uncertainty > 0 && !double.IsNormal(fit.Uncertainty);
        if (!fit.IsFinite || hasUnderflowed)
            return null;
        var estimate = Estimate.Of(method, fit, options, frame, found, out _, figure.IsMeasurable);
        return double.IsFinite(estimate?.Lower ?? double.NaN) ? estimate : null;
    }

    /// <summary>A figure with the way back to the user's unit, and with its own share of the shared uncertainty.</summary>
    private sealed record Located(Figure Figure, Frame Frame, double Start, AnalysisOptions Options);

    private sealed record MethodResult(Method Method, LinearFit Fit, Estimate[] Estimates);
}
