using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;

namespace CommonMean.Reports.Wording;

/// <summary>The words for parts of an answer that the views share.</summary>
internal static class Phrases
{
    public static string MethodName(string id) => MethodCatalogue.Find(id)?.Name ?? id;

    /// <summary>The name of a method that has fitted more than a mean.</summary>
    public static string FitName(string id) => MethodName(id).Replace("Weighted mean", "Weighted fit");

    public static string SetName(string? name, int index) =>
        string.IsNullOrWhiteSpace(name) ? Invariant($"Set {index + 1}") : name;

    public static string Title(string what, SetRequest set) =>
        string.IsNullOrWhiteSpace(set.Name) ? what : $"{what}: {set.Name}";

    public static string YesOrNo(bool? truth) =>
        truth switch
        {
            true => "yes",
            false => "no",
            null => "",
        };

    public static string Counted(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Quantities(int count) => count == 1 ? "1 quantity" : Invariant($"{count} quantities");

    public static string WithUnit(string figure, string? unit) => $"{figure} {unit}".TrimEnd();

    public static string InUnit(string quantity, string? unit) =>
        string.IsNullOrWhiteSpace(unit) ? quantity : $"{quantity} ({unit})";

    /// <summary>The unit of a difference, which is none of the user's if logarithms were pooled.</summary>
    public static string? UnitOfDifference(string? unit, string? transform) =>
        transform is null ? unit : "natural logarithm";

    /// <summary>The value with the uncertainty that was asked for: expanded, or with two sides, or standard.</summary>
    public static string AskedText(this EstimateResponse estimate) =>
        estimate.Expanded?.Text ?? estimate.AsymmetricText ?? estimate.Text;

    /// <summary>The same, typeset.</summary>
    public static string Text(this EstimateResponse estimate) => Numbers.Pretty(estimate.AskedText());

    public static string Ends(this EstimateResponse estimate)
    {
        var ends = estimate.Interval;
        var lower = Numbers.Beside(ends.Lower, ends.ExactLower, estimate.Uncertainty);
        return $"{lower} to {Numbers.Beside(ends.Upper, ends.ExactUpper, estimate.Uncertainty)}";
    }

    public static string UncertaintyKind(this EstimateResponse estimate) =>
        estimate.Expanded is { } expanded
            ? $"expanded uncertainty, k = {Numbers.Stated(expanded.CoverageFactor)}"
            : "standard uncertainty";

    /// <summary>The hidden scatter that the method found, if it found any.</summary>
    public static double? Tau(this EstimateResponse estimate) =>
        estimate.Details?.GetValueOrDefault("tau") is > 0 and var tau ? tau : null;

    public static string Statistic(this ConsistencyResponse test) =>
        $"χ² = {Numbers.Significant(test.ChiSquare)} on {Counted(test.DegreesOfFreedom, "degree")} of freedom, "
        + Numbers.PValue(test.PValue);

    /// <summary>Whether the values agree, in one sentence that holds at the caller's level and at that of the advice.</summary>
    /// <param name="test">Their test.</param>
    /// <param name="withWhat">Words such as "with the line", if they are not simply compared with each other.</param>
    public static string Verdict(this ConsistencyResponse test, string? withWhat = null)
    {
        const double Narrowly = 0.10;
        const double TooWell = 0.999;
        var agree = $"agree {withWhat}".TrimEnd();
        if (!test.Consistent)
            return $"The values do not {agree}: they scatter more than their uncertainties allow ({test.Statistic()}).";
        if (test.PValue > TooWell)
            return $"The values {agree} far better than their uncertainties lead one to expect ({test.Statistic()}), "
                + "so these may be overstated or in another unit.";
        return test.PValue < Narrowly
            ? $"The values {agree} by the test at {Numbers.Level(test.Level)}, but only narrowly ({test.Statistic()})."
            : $"The values {agree} as well as their uncertainties lead one to expect ({test.Statistic()}).";
    }

    public static string MeaningOfBars(this EstimateResponse result) =>
        result.Expanded is { } expanded
            ? $"Bars and figures are expanded uncertainties, U with k = {Numbers.Stated(expanded.CoverageFactor)}."
            : "Bars are standard uncertainties (1σ).";

    public static string ValueHeader(this EstimateResponse result, string what = "Value") =>
        result.Expanded is null ? $"{what} ± u" : $"{what} ± U";

    public static string IntervalName(this EstimateResponse estimate) =>
        $"{Numbers.Level(estimate.Interval.Level)} interval";

    /// <summary>As in "A, B and C", or "A, B and 7 more".</summary>
    public static string Listed(IReadOnlyList<string> names, int most) =>
        names.Count switch
        {
            1 => names[0],
            var count when count <= most => $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}",
            var count => Invariant($"{string.Join(", ", names.Take(most - 1))} and {count - most + 1} more"),
        };

    public static bool IsOutlier(this MeasurementResponse measurement) =>
        measurement.ResultOutlier ?? measurement.Outlier;

    /// <summary>What the residuals and the outlier marks are measured from.</summary>
    public static string ResidualBasis(this AnalysisResponse analysis) =>
        analysis.Measurements?.Any(one => one.ResultResidual is not null) == true
            ? "the weighted mean with the hidden scatter τ"
            : "the classical weighted mean";
}
