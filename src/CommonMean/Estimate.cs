using System.Collections.ObjectModel;
using CommonMean.Estimators;
using CommonMean.Numerics;
using CommonMean.Reporting;

namespace CommonMean;

/// <summary>One method's common mean, with its standard uncertainty and interval.</summary>
public sealed class Estimate
{
    private const string Overflows = "Its interval is too wide to be brought back from logarithms.";

    private readonly Rounding rounding;
    private readonly Restored value;
    private readonly Restored lower;
    private readonly Restored upper;
    private readonly (double Plus, double Minus) sides;
    private RoundedText? rounded;

    private Estimate(Method method, in Fit fit, AnalysisOptions options, Frame frame, bool predicts)
    {
        frame = frame.Around(fit.Value, fit.Uncertainty);
        value = frame.Restore(fit.Value);
        var slope = frame.SlopeAt(value);
        var widened = fit.Widened(options.SharedUncertainty / slope, CoverageFactors.At(options.ConfidenceLevel));
        lower = frame.Restore(fit.Value - widened.Below);
        upper = frame.Restore(fit.Value + widened.Above);
        sides = (widened.Sides.Plus * slope, widened.Sides.Minus * slope);
        rounding = options.Rounding;

        Method = method;
        Uncertainty = widened.Uncertainty * slope;
        Level = options.ConfidenceLevel;
        Expanded = ExpandedUncertainty.Of(value, Uncertainty, options.Expand, rounding);
        SawNoScatter = fit.Uncertainty == 0;
        Decision = fit.Decision;
        Details = fit.Details ?? ReadOnlyDictionary<string, double>.Empty;
        if (predicts)
            PredictionInterval = PredictionInterval.Of(fit, widened, frame, Uncertainty);
    }

    /// <summary>The method that gave it.</summary>
    public Method Method { get; }

    /// <summary>The common mean.</summary>
    public double Value => value.Value;

    /// <summary>
    /// The value with its further digits, where a double cannot hold it to a thousandth of its uncertainty.
    /// </summary>
    public ExactNumber? ExactValue => value.ExactBeside(Uncertainty);

    /// <summary>Its standard uncertainty (1σ), the shared uncertainty included.</summary>
    public double Uncertainty { get; }

    /// <summary>Its standard uncertainty above the value. It differs only for a method that gives two sides.</summary>
    public double UncertaintyPlus => IsAsymmetric ? sides.Plus : Uncertainty;

    /// <summary>Its standard uncertainty below the value. It differs only for a method that gives two sides.</summary>
    public double UncertaintyMinus => IsAsymmetric ? sides.Minus : Uncertainty;

    /// <summary>The confidence level of the interval.</summary>
    public double Level { get; }

    /// <summary>The lower end of the interval.</summary>
    public double Lower => lower.Value;

    /// <summary>The upper end of the interval.</summary>
    public double Upper => upper.Value;

    /// <summary>The lower end with its further digits, where a double cannot hold them.</summary>
    public ExactNumber? ExactLower => lower.ExactBeside(Uncertainty);

    /// <summary>The upper end with its further digits, where a double cannot hold them.</summary>
    public ExactNumber? ExactUpper => upper.ExactBeside(Uncertainty);

    /// <summary>
    /// Where the true value of one more measurement would lie: the value ± k·√(τ² + u²). Null unless the method is a
    /// weighted fit with one τ.
    /// </summary>
    public PredictionInterval? PredictionInterval { get; }

    /// <summary>The uncertainty times <see cref="AnalysisOptions.Expand"/>, if that is set.</summary>
    public ExpandedUncertainty? Expanded { get; }

    /// <summary>Figures particular to the method, such as <c>tau</c>. They leave the shared uncertainty out.</summary>
    public IReadOnlyDictionary<string, double> Details { get; }

    /// <summary>Why this estimate may mislead on this set, and what to do.</summary>
    public IReadOnlyList<Warning> Cautions { get; private init; } = [];

    /// <summary>The tests and the choice, for the method <c>decisionTree</c>.</summary>
    public Decision? Decision { get; }

    /// <summary>The rounded result, as in <c>14.21 ± 0.79</c>.</summary>
    public string Text => Rounded.Text;

    /// <summary>The rounded result, as in <c>14.21(79)</c>.</summary>
    public string Concise => Rounded.Concise;

    /// <summary>The rounded result as in <c>10.3 +2.4 −0.7</c>, if the method gives two different sides.</summary>
    public string? AsymmetricText =>
        IsAsymmetric ? RoundedText.Asymmetric(value, sides.Plus, sides.Minus, rounding) : null;

    /// <summary>Whether the method's own uncertainty, before the shared one, is 0.</summary>
    internal bool SawNoScatter { get; }

    private bool IsAsymmetric => sides.Plus != sides.Minus;

    private RoundedText Rounded => rounded ??= RoundedText.Of(value, Uncertainty, rounding);

    /// <summary>The same as <see cref="Text"/>.</summary>
    public override string ToString() => Text;

    /// <summary>The fit in the user's unit; or null, with the reason why there is none.</summary>
    internal static Estimate? Of(
        Method method,
        in Fit fit,
        AnalysisOptions options,
        Frame frame,
        IReadOnlyList<Warning> cautions,
        out string reason,
        bool isMeasurable = true
    )
    {
        reason = fit.SkipReason ?? Overflows;
        if (fit.SkipReason is not null)
            return null;
        var estimate = new Estimate(method, fit, options, frame, isMeasurable && method.PredictsScatter)
        {
            Cautions = cautions,
        };
        var widest = estimate.Expanded?.Uncertainty ?? estimate.Uncertainty;
        return double.IsFinite(estimate.Upper) && double.IsFinite(widest) ? estimate : null;
    }
}
