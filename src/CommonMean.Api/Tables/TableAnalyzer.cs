using System.Globalization;
using System.Text.RegularExpressions;
using CommonMean.Api.Analyses;
using CommonMean.Api.Batches;
using CommonMean.Api.Http;
using CommonMean.Api.Json;
using CommonMean.Api.Sets;
using CommonMean.Tables;

namespace CommonMean.Api.Tables;

/// <summary>Sends a table's sets down the path of any other request, and turns the paths in its messages into rows.</summary>
internal sealed partial class TableAnalyzer(SetIntake<AnalysisRequest> intake, TableQuery query, Table table)
{
    private const int JsonBytesPerRow = 50;

    public PendingSet Pending(TableSet set) =>
        new(JsonBytesPerRow * (1 + set.Rows.Count), (index, cancellation) => Analyze(set, index, cancellation));

    private static MeasurementRequest ToRequest(TableRow row) =>
        new()
        {
            Label = row.Label,
            Value = row.Value,
            Uncertainty = row.Plus.Equals(row.Minus) ? row.Plus : null,
            UncertaintyPlus = row.Plus.Equals(row.Minus) ? null : row.Plus,
            UncertaintyMinus = row.Plus.Equals(row.Minus) ? null : row.Minus,
            DegreesOfFreedom = row.DegreesOfFreedom,
            Included = row.Included,
        };

    private static int RowOf(TableSet set, Match path) =>
        set.Rows[int.Parse(path.Groups["index"].ValueSpan, CultureInfo.InvariantCulture)].Number;

    [GeneratedRegex(@"^measurements\[(?<index>[0-9]+)\]\.?(?<member>.*)")]
    private static partial Regex MeasurementPath();

    // The last such text in a message is ours; an earlier one could be part of a label.
    [GeneratedRegex(@"measurements\[(?<index>[0-9]{1,7})\]", RegexOptions.RightToLeft)]
    private static partial Regex MeasurementMention();

    private BatchItem Analyze(TableSet set, int index, CancellationToken cancellation)
    {
        if (set.Faults.Count > 0)
            return new BatchItem(
                index,
                set.Name,
                null,
                Problem.BadInput(set.Faults.Select(fault => new Fault(fault.Place, fault.Message)))
            );
        if (set.Rows.Count == 0)
            return new BatchItem(
                index,
                set.Name,
                null,
                Problem.BadInput(
                    "file",
                    $"No row of this set could be used. {string.Join(' ', set.SkippedRows.Take(3))}"
                )
            );

        var request = new AnalysisRequest
        {
            Name = set.Name,
            Unit = query.Unit ?? set.Unit ?? table.Columns.Value.Heading.Unit,
            Measurements = set.Rows.ConvertAll<MeasurementRequest?>(ToRequest),
            Options = query,
        };
        var item = BatchItem.Of(index, intake.Check(request, new Faults()), cancellation, fault =>
            Relocate(set, fault)
        );
        return item.Analysis is { } analysis && analysis.Warnings.Count + set.SkippedRows.Count > 0
            ? item with
            {
                Analysis = analysis with
                {
                    Warnings =
                    [
                        .. analysis.Warnings.Select(WithRow),
                        .. set.SkippedRows.Select(why => new Warning("row-skipped", why)),
                    ],
                },
            }
            : item;

        Warning WithRow(Warning warning) =>
            warning.Code == "duplicate-label"
                ? warning
                : warning with
                {
                    Message = MeasurementMention()
                        .Replace(warning.Message, path => Invariant($"row {RowOf(set, path)}"), 1),
                };
    }

    private Fault Relocate(TableSet set, Fault fault)
    {
        if (MeasurementPath().Match(fault.Path) is not { Success: true } path)
            return fault with
            {
                Path = fault.Path switch
                {
                    "options.headline" => "headline",
                    "name" => "group",
                    "measurements" => "file",
                    var other => other,
                },
            };
        var columns = table.Columns;
        var column = path.Groups["member"].Value switch
        {
            "label" => columns.Label,
            "value" => columns.Value,
            "uncertaintyMinus" => columns.UncertaintyMinus,
            _ => columns.Scaled,
        };
        var row = RowOf(set, path);
        return new Fault(Invariant($"row {row}"), Invariant($"Row {row}, {column}: {fault.Message}"));
    }
}
