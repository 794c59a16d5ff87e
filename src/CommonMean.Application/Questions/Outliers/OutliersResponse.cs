using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions.Outliers;

/// <summary>Which included measurements disagree. Indices are positions in the request, from 0.</summary>
/// <param name="Criteria">What each criterion flags.</param>
/// <param name="LargestConsistentSubset">
/// The largest subset that passes the chi-square test. Absent if no pair passes, or if it was skipped.
/// </param>
/// <param name="LeaveOneOut">The result without each included measurement in turn.</param>
/// <param name="Skipped">The diagnostics that were not computed.</param>
/// <param name="Warnings">Cautions about the input.</param>
internal sealed record OutliersResponse(
    CriteriaResponse Criteria,
    SubsetResponse? LargestConsistentSubset,
    LeaveOneOutResponse[] LeaveOneOut,
    IReadOnlyList<SkippedMethod> Skipped,
    IReadOnlyList<WarningResponse> Warnings
)
{
    public static OutliersResponse Of(CheckedSet input, OutlierReport report) =>
        new(
            CriteriaResponse.Of(report),
            report.LargestConsistentSubset is { } subset
                ? new SubsetResponse(
                    subset.Indices,
                    subset.Value,
                    subset.ExactValue?.ToString(),
                    subset.Uncertainty,
                    ExpandedResponse.Of(subset.Expanded),
                    subset.ChiSquare,
                    input.Places.IdsOf(subset.Indices),
                    input.Places.RowsOf(subset.Indices)
                )
                : null,
            [
                .. report.LeaveOneOut.Select(rest => new LeaveOneOutResponse(
                    rest.Index,
                    input.Measurements[rest.Index].Label,
                    rest.Value,
                    rest.ExactValue?.ToString(),
                    rest.Uncertainty,
                    ExpandedResponse.Of(rest.Expanded),
                    rest.ChiSquare,
                    rest.IsConsistent,
                    input.Places.IdOf(rest.Index),
                    input.Places.RowOf(rest.Index),
                    input.Places.FileOf(rest.Index)
                )),
            ],
            report.Skipped,
            input.Places.WarningsWith(report.Warnings)
        );
}

/// <summary>The ascending indices that each criterion flags. A criterion that was skipped is absent.</summary>
/// <param name="NormalizedResidual">By the normalised residual at the consistency level.</param>
/// <param name="Chauvenet">By Chauvenet's criterion.</param>
/// <param name="Peirce">By Peirce's criterion.</param>
/// <param name="Birch">By Birch's criterion.</param>
internal sealed record CriteriaResponse(
    IReadOnlyList<int>? NormalizedResidual,
    IReadOnlyList<int>? Chauvenet,
    IReadOnlyList<int>? Peirce,
    IReadOnlyList<int>? Birch
)
{
    public static CriteriaResponse Of(OutlierReport report)
    {
        return new(
            UnlessSkipped(RejectionCriterion.NormalizedResidual, report.NormalizedResidual),
            UnlessSkipped(RejectionCriterion.Chauvenet, report.Chauvenet),
            UnlessSkipped(RejectionCriterion.Peirce, report.Peirce),
            UnlessSkipped(RejectionCriterion.Birch, report.Birch)
        );

        // An empty list would say that the criterion found nothing.
        IReadOnlyList<int>? UnlessSkipped(RejectionCriterion criterion, IReadOnlyList<int> flagged) =>
            report.Skipped.Any(skipped => skipped.Method == WireJson.NameOf(criterion)) ? null : flagged;
    }
}

/// <summary>Measurements that are consistent among themselves.</summary>
/// <param name="Indices">Their ascending indices.</param>
/// <param name="Value">Their weighted mean.</param>
/// <param name="ExactValue">
/// The value with more digits, where a double cannot hold it to 1e-3 of its uncertainty.
/// </param>
/// <param name="Uncertainty">Its classical uncertainty σ1.</param>
/// <param name="Expanded">That uncertainty times the option expand, if it is set.</param>
/// <param name="ChiSquare">Their chi-square.</param>
/// <param name="Ids">Their ids, if each has one.</param>
/// <param name="Rows">Their rows in the file, from 1.</param>
internal sealed record SubsetResponse(
    IReadOnlyList<int> Indices,
    double Value,
    string? ExactValue,
    double Uncertainty,
    ExpandedResponse? Expanded,
    double ChiSquare,
    IReadOnlyList<string>? Ids,
    IReadOnlyList<int>? Rows
);

/// <summary>The combined estimate of all included measurements but one.</summary>
/// <param name="Index">The index of the one left out.</param>
/// <param name="Label">Its label.</param>
/// <param name="Value">The weighted mean of the others.</param>
/// <param name="ExactValue">
/// The value with more digits, where a double cannot hold it to 1e-3 of its uncertainty.
/// </param>
/// <param name="Uncertainty">Its combined uncertainty σc.</param>
/// <param name="Expanded">That uncertainty times the option expand, if it is set.</param>
/// <param name="ChiSquare">The chi-square of the others.</param>
/// <param name="Consistent">Whether the others pass the chi-square test.</param>
/// <param name="Id">Its id, as sent.</param>
/// <param name="Row">Its row in the file, from 1.</param>
/// <param name="File">The name of that file, if the set came from several.</param>
internal sealed record LeaveOneOutResponse(
    int Index,
    string? Label,
    double Value,
    string? ExactValue,
    double Uncertainty,
    ExpandedResponse? Expanded,
    double ChiSquare,
    bool Consistent,
    string? Id,
    int? Row,
    string? File
);
