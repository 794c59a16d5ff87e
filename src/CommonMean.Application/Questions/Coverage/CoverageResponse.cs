using CommonMean.Application.Methods;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Coverage;

/// <summary>How each method's interval fared in simulation.</summary>
/// <param name="Transform">log, if logarithms were pooled. Tau, widths and errors are then natural logarithms.</param>
/// <param name="Level">The nominal level of the intervals.</param>
/// <param name="Trials">The number of simulated sets in each scenario.</param>
/// <param name="Scenarios">One scenario for each tau.</param>
/// <param name="Skipped">The methods that were not simulated.</param>
/// <param name="Warnings">What was done to the set first, such as rejection. Absent if nothing was.</param>
internal sealed record CoverageResponse(
    string? Transform,
    double Level,
    int Trials,
    ScenarioResponse[] Scenarios,
    IReadOnlyList<SkippedMethod> Skipped,
    IReadOnlyList<WarningResponse>? Warnings
)
{
    public static CoverageResponse Of(
        List<string>? methodIds,
        CheckedSet input,
        CoverageOptions options,
        CoverageReport report
    ) =>
        new(
            input.TransformName,
            options.ConfidenceLevel,
            options.Trials,
            [
                .. report.Scenarios.Select(scenario => new ScenarioResponse(
                    scenario.Tau,
                    scenario.Methods.ToDictionary(record => record.Method.Id, MethodCoverageResponse.Of)
                )),
            ],
            MethodIds.WithSlow(report.Skipped, methodIds, headline: null),
            input.Places.WarningsWith(report.Warnings) is [_, ..] warnings ? warnings : null
        );
}

/// <summary>The trials at one size of hidden scatter.</summary>
/// <param name="Tau">The standard deviation of the hidden scatter.</param>
/// <param name="Methods">Each method's record, by id.</param>
internal sealed record ScenarioResponse(double Tau, Dictionary<string, MethodCoverageResponse> Methods);

/// <summary>One method's record over the trials.</summary>
/// <param name="Coverage">The share of trials whose interval held the true value.</param>
/// <param name="StandardError">The binomial standard error of that share.</param>
/// <param name="MedianHalfWidth">The median half-width of the interval.</param>
/// <param name="RmsError">The root mean square distance of the estimate from the true value.</param>
/// <param name="RmsUncertainty">The root mean square of the standard uncertainty reported.</param>
/// <param name="ExpandedCoverage">With the option expand: the share of trials in which value ± k·u held it.</param>
internal sealed record MethodCoverageResponse(
    double Coverage,
    double StandardError,
    double MedianHalfWidth,
    double RmsError,
    double RmsUncertainty,
    double? ExpandedCoverage
)
{
    public static MethodCoverageResponse Of(MethodCoverage record) =>
        new(
            record.Coverage,
            record.StandardError,
            record.MedianHalfWidth,
            record.RmsError,
            record.RmsUncertainty,
            record.ExpandedCoverage
        );
}
