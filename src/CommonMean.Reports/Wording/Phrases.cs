using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;

namespace CommonMean.Reports.Wording;

/// <summary>The words for parts of an answer that the views share.</summary>
internal static class Phrases
{
    public static string MethodName(string id) => MethodCatalogue.Find(id)?.Name ?? id;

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

    public static string Verdict(this ConsistencyResponse test)
    {
        var finding = test.Consistent ? "consistent: they scatter no more" : "inconsistent: they scatter more";
        return $"The measurements are {finding} than their uncertainties allow "
            + $"({test.Statistic()}, tested at {Numbers.Level(test.Level)}).";
    }

    public static bool IsOutlier(this MeasurementResponse measurement) =>
        measurement.ResultOutlier ?? measurement.Outlier;

    /// <summary>What the residuals and the outlier marks are measured from.</summary>
    public static string ResidualBasis(this AnalysisResponse analysis) =>
        analysis.Measurements?.Any(one => one.ResultResidual is not null) == true
            ? "the weighted mean with the hidden scatter τ"
            : "the classical weighted mean";

    /// <summary>The warnings, less those about the classical mean that are not true of the headline.</summary>
    public static IEnumerable<WarningResponse> WarningsOfHeadline(this AnalysisResponse analysis) =>
        analysis.Warnings.Where(warning =>
            warning.Code switch
            {
                "inconsistent" => analysis.Result.Tau() is null && analysis.Count > 2,
                "dominant-measurement" when analysis.Measurements is { } all => all[
                    warning.Measurements![0]
                ].ResultWeight > 0.5,
                _ => true,
            }
        );
}
