using CommonMean.Application.Sets;
using CommonMean.Reports.Csv;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views;

/// <summary>The columns that end a row of estimates when every set asks for expanded uncertainties.</summary>
internal static class ExpandedColumns
{
    public static Column<TRow>[] Of<TRow>(Func<TRow, EstimateResponse> estimateOf) =>
        [
            new("coverageFactor", row => Number(estimateOf(row).Expanded?.CoverageFactor)),
            new("expandedUncertainty", row => Number(estimateOf(row).Expanded?.Uncertainty)),
        ];
}
