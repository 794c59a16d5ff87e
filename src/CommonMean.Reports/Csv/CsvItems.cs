using System.Buffers;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Csv;

/// <summary>Items as CSV, a row per set and method.</summary>
/// <param name="expands">Whether every set is known to ask for expanded uncertainties, which adds two columns.</param>
/// <param name="hasDoubts">Whether the reading of a file is in doubt, which adds a column that says why.</param>
internal sealed class CsvItems(bool expands = false, bool hasDoubts = false) : ItemFormat(MediaTypes.Csv)
{
    private static readonly (string Header, Func<Line, CsvCell> Cell)[] Always =
    [
        ("index", line => Number(line.Item.Index)),
        ("name", line => Text(line.Item.Name)),
        ("unit", line => Text(line.Analysis?.Unit)),
        ("count", line => Number(line.Analysis?.Count)),
        ("method", line => Word(line.Estimate?.Method)),
        ("value", line => Exact(line.Estimate?.ExactValue, line.Estimate?.Value)),
        ("uncertainty", line => Number(line.Estimate?.Uncertainty)),
        ("lower", line => Exact(line.Estimate?.Interval.ExactLower, line.Estimate?.Interval.Lower)),
        ("upper", line => Exact(line.Estimate?.Interval.ExactUpper, line.Estimate?.Interval.Upper)),
        ("chiSquare", line => Number(line.Analysis?.Consistency?.ChiSquare)),
        ("pValue", line => Number(line.Analysis?.Consistency?.PValue)),
        ("consistent", line => Truth(line.Analysis?.Consistency?.Consistent)),
        ("warnings", line => Word(line.Warnings)),
        ("error", line => Text(line.Item.Problem?.FullText)),
    ];

    private static readonly (string Header, Func<Line, CsvCell> Cell)[] Expanded =
    [
        ("coverageFactor", line => Number(line.Estimate?.Expanded?.CoverageFactor)),
        ("expandedUncertainty", line => Number(line.Estimate?.Expanded?.Uncertainty)),
    ];

    private static readonly (string Header, Func<Line, CsvCell> Cell)[] Doubts =
    [
        ("doubts", line => Text(DoubtsOf(line.Analysis))),
    ];

    private readonly (string Header, Func<Line, CsvCell> Cell)[] columns =
    [
        .. Always,
        .. expands ? Expanded : [],
        .. hasDoubts ? Doubts : [],
    ];

    public override void WriteStart(IBufferWriter<byte> output) =>
        new SpreadsheetCsv(output).WriteHeader(columns.Select(column => column.Header));

    public override void Write(IEnumerable<BatchItem> items, IBufferWriter<byte> output)
    {
        var csv = new SpreadsheetCsv(output);
        foreach (var item in items)
        {
            if (item.Analysis is not { } analysis)
            {
                Write(new Line(item, null, null), csv);
                continue;
            }

            var warnings = CodesOf(analysis);
            foreach (var estimate in analysis.Estimates.Values)
                Write(new Line(item, estimate, warnings), csv);
        }
    }

    private void Write(Line line, SpreadsheetCsv csv)
    {
        foreach (var column in columns)
            csv.Add(column.Cell(line));
        csv.EndRow();
    }

    private static string? CodesOf(AnalysisResponse analysis)
    {
        if (analysis is { Warnings.Count: 0, Skipped.Count: 0 })
            return null;
        var codes = analysis.Warnings.Select(warning => warning.Code).Distinct();
        var skipped = analysis.Skipped.Select(method => $"skipped:{method.Method}");
        return string.Join(' ', codes.Concat(skipped));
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
