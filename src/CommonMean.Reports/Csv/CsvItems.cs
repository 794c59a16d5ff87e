using System.Buffers;
using System.Globalization;
using System.Text;
using CommonMean.Application;
using CommonMean.Application.Answers;
using CommonMean.Application.Writing;

namespace CommonMean.Reports.Csv;

/// <summary>Items as CSV, a row per set and method.</summary>
internal sealed class CsvItems() : ItemFormat(MediaTypes.Csv)
{
    private static readonly (string Header, Func<Line, string?> Cell)[] Columns =
    [
        ("index", line => Number(line.Item.Index)),
        ("name", line => SpreadsheetCsv.Text(line.Item.Name)),
        ("unit", line => SpreadsheetCsv.Text(line.Analysis?.Unit)),
        ("count", line => Number(line.Analysis?.Count)),
        ("method", line => line.Estimate?.Method),
        ("value", line => Number(line.Estimate?.Value)),
        ("uncertainty", line => Number(line.Estimate?.Uncertainty)),
        ("lower", line => Number(line.Estimate?.Interval.Lower)),
        ("upper", line => Number(line.Estimate?.Interval.Upper)),
        ("chiSquare", line => Number(line.Analysis?.Consistency?.ChiSquare)),
        ("pValue", line => Number(line.Analysis?.Consistency?.PValue)),
        ("consistent", line => line.Analysis?.Consistency?.Consistent.ToString().ToLowerInvariant()),
        ("warnings", line => line.Warnings),
        ("error", line => SpreadsheetCsv.Text(line.Item.Problem?.FullText ?? line.Item.Problem?.Detail)),
    ];

    // The byte-order mark is what makes Excel read UTF-8.
    public override void WriteStart(IBufferWriter<byte> output)
    {
        output.Write(Encoding.UTF8.Preamble);
        SpreadsheetCsv.Write([Columns.Select(column => column.Header)], output);
    }

    public override void Write(IEnumerable<BatchItem> items, IBufferWriter<byte> output)
    {
        var records = items.SelectMany(Lines).Select(line => Columns.Select(column => column.Cell(line)));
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

    private static string? Number(double? number) => number?.ToString(CultureInfo.InvariantCulture);

    private sealed record Line(BatchItem Item, EstimateResponse? Estimate, string? Warnings)
    {
        public AnalysisResponse? Analysis => Item.Analysis;
    }
}
