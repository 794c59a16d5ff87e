using System.Collections.ObjectModel;
using CommonMean.Estimators;
using CommonMean.Numerics;
using CommonMean.Reporting;

namespace CommonMean;

/// <summary>One method's common mean, with its standard uncertainty and interval.</summary>
public sealed class Estimate
{
    private readonly Rounding rounding;
    private RoundedText? rounded;

    internal Estimate(Method method, in Fit fit, AnalysisOptions options)
    {
        var widened = fit.Widened(options.SharedUncertainty, CoverageFactors.At(options.ConfidenceLevel));
        Method = method;
        Value = fit.Value;
        Uncertainty = widened.Uncertainty;
        Level = options.ConfidenceLevel;
        Lower = fit.Value - widened.Below;
        Upper = fit.Value + widened.Above;
        SawNoScatter = fit.Uncertainty == 0;
        Details = fit.Details ?? ReadOnlyDictionary<string, double>.Empty;
        rounding = options.Rounding;
    }

    /// <summary>The method that gave it.</summary>
    public Method Method { get; }

    /// <summary>The common mean.</summary>
    public double Value { get; }

    /// <summary>Its standard uncertainty (1σ), the shared uncertainty included.</summary>
    public double Uncertainty { get; }

    /// <summary>The confidence level of the interval.</summary>
    public double Level { get; }

    /// <summary>The lower end of the interval.</summary>
    public double Lower { get; }

    /// <summary>The upper end of the interval.</summary>
    public double Upper { get; }

    /// <summary>Figures particular to the method, such as <c>tau</c>. They leave the shared uncertainty out.</summary>
    public IReadOnlyDictionary<string, double> Details { get; }

    /// <summary>The rounded result, as in <c>14.21 ± 0.79</c>.</summary>
    public string Text => Rounded.Text;

    /// <summary>The rounded result, as in <c>14.21(79)</c>.</summary>
    public string Concise => Rounded.Concise;

    /// <summary>Whether the method's own uncertainty, before the shared one, is 0.</summary>
    internal bool SawNoScatter { get; }

    private RoundedText Rounded => rounded ??= RoundedText.Of(Value, Uncertainty, rounding);

    /// <summary>The same as <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}
