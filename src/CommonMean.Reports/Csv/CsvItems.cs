using System.Buffers;
using CommonMean.Application;
using CommonMean.Application.Answers;
using CommonMean.Application.Writing;
using static CommonMean.Reports.Csv.SpreadsheetCsv;

namespace CommonMean.Reports.Csv;

/// <summary>Items as CSV, a row per set and method.</summary>
/// <param name="expands">Whether every set is known to ask for expanded uncertainties, which adds two columns.</param>
/// <param name="hasDoubts">Whether the reading of a file is in doubt, which adds a column that says why.</param>
internal sealed class CsvItems(bool expands = false, bool hasDoubts = false) : ItemFormat(MediaTypes.Csv)
{
    private static readonly (string Header, Func<Line, string?> Cell)[] Always =
    [
        ("index", line => Number(line.Item.Index)),
        ("name", line => Text(line.Item.Name)),
        ("unit", line => Text(line.Analysis?.Unit)),
        ("count", line => Number(line.Analysis?.Count)),
        ("method", line => line.Estimate?.Method),
        ("value", line => line.Estimate?.ExactValue ?? Number(line.Estimate?.Value)),
        ("uncertainty", line => Number(line.Estimate?.Uncertainty)),
        ("lower", line => line.Estimate?.Interval.ExactLower ?? Number(line.Estimate?.Interval.Lower)),
        ("upper", line => line.Estimate?.Interval.ExactUpper ?? Number(line.Estimate?.Interval.Upper)),
        ("chiSquare", line => Number(line.Analysis?.Consistency?.ChiSquare)),
        ("pValue", line => Number(line.Analysis?.Consistency?.PValue)),
        ("consistent", line => Truth(line.Analysis?.Consistency?.Consistent)),
        ("warnings", line => line.Warnings),
        ("error", line => Text(line.Item.Problem?.FullText ?? line.Item.Problem?.Detail)),
    ];

    private static readonly (string Header, Func<Line, string?> Cell)[] Expanded =
    [
        ("coverageFactor", line => Number(line.Estimate?.Expanded?.CoverageFactor)),
        ("expandedUncertainty", line => Number(line.Estimate?.Expanded?.Uncertainty)),
    ];

    private static readonly (string Header, Func<Line, string?> Cell)[] Doubts =
    [
        ("doubts", line => Text(DoubtsOf(line.Analysis))),
    ];

    private readonly (string Header, Func<Line, string?> Cell)[] columns =
    [
        .. Always,
        .. expands ? Expanded : [],
        .. hasDoubts ? Doubts : [],
    ];

    public override void WriteStart(IBufferWriter<byte> output) =>
        WriteHeader(columns.Select(column => column.Header), output);

    public override void Write(IEnumerable<BatchItem> items, IBufferWriter<byte> output)
    {
        var records = items.SelectMany(Lines).Select(line => columns.Select(column => column.Cell(line)));
        SpreadsheetCsv.Write(records, output);
    }

    private static IEnumerable<Line> Lines(BatchItem item)
    {
        if (item.Analysis is not { } analysis)
            return [new Line(item, null, null)];
        var codes = analysis.Warnings.Select(warning => warning.Code).Distinct();
        var skipped = analysis.Skipped.Select(method => $"skipped:{method.Method}");
        var warnings = string.Join(' ', codes.Concat(skipped));
        return analysis.Estimates.Values.Select(estimate => new Line(item, estimate, warnings));
    }

    private static string DoubtsOf(AnalysisResponse? analysis)
    {
        var doubts = (analysis?.Warnings ?? []).Where(warning => warning.Code == WarningResponse.CheckReading);
        return string.Join(' ', doubts.Select(doubt => $"{doubt.Message} Add {Choices(doubt)}."));

        static string Choices(WarningResponse doubt) => string.Join(" or ", doubt.Suggestions!.Select(AsQuery));

        static string AsQuery(SuggestionResponse suggestion) =>
            string.Join('&', suggestion.Parameters.Select(pair => $"{pair.Key}={pair.Value}"));
    }

    private sealed record Line(BatchItem Item, EstimateResponse? Estimate, string? Warnings)
    {
        public AnalysisResponse? Analysis => Item.Analysis;
    }
}
