using CommonMean.Tables.Cells;
using CommonMean.Tables.Columns;

namespace CommonMean.Tables.Rows;

/// <summary>
/// Accounts for every row: it becomes a measurement, a fault or a reported skip, unless it is a title, a comment or
/// empty.
/// </summary>
internal sealed class BodyReader(
    Preview preview,
    ColumnMap columns,
    ScaleRule scale,
    RowParser parser,
    RowStore store,
    TableOptions options
)
{
    private const int MaxFootnotes = 100;

    private readonly SummaryRows summaries = new();

    // Text after a gap is a footnote if no measurement follows, and a fault if one does.
    private readonly List<(Row Row, RowProblem Problem)> possibleFootnotes = [];
    private bool afterGap;
    private bool anyMeasurement;

    public void Read(IEnumerable<Row> rows)
    {
        foreach (var row in rows.TakeWhile(_ => !store.IsHopeless))
        {
            if (row.IsBlank)
                afterGap = true;
            else if (preview.IsBody(row))
                ReadBody(preview.Align(row));
            else if (row.Number == preview.Units?.Number)
                ReadUnits(row);
            else if (row.Number != preview.Header?.Number)
                ReadNote(row);
        }

        foreach (var (row, _) in possibleFootnotes)
        {
            scale.CheckNote(row);
            store.Skip(null, Skipped(row, $"{new Cell(row.Text).Quoted} is text below the table."));
        }

        store.Finish();
    }

    private static string Skipped(Row row, string why) => Invariant($"Row {row.Number} was not used: {why}");

    // A first result of "pending" or "bdl" has the shape of a row of units.
    private void ReadUnits(Row row)
    {
        var cell = row[columns.Value.Index];
        if (!cell.IsEmpty && !UnitNames.Recognises(cell.Text))
            store.Skip(
                null,
                Skipped(
                    row,
                    $"{cell.Quoted} was taken for a unit. "
                        + "If it is one, put it in brackets; if it is a missing result, remove the row."
                )
            );
    }

    private void ReadNote(Row row)
    {
        if (row.Number >= preview.BodyStart)
            scale.CheckNote(row);
        var bare = preview.Align(row.Uncommented(preview.Format.IsAligned));
        if (bare.Cells.Length <= preview.Width && parser.Parse(bare, out _) is null)
            store.Skip(
                GroupOf(bare),
                Skipped(
                    row,
                    row.IsComment
                        ? "it looks like a measurement, but starts with #, which makes it a comment."
                        : "it looks like a measurement, but stands above the header."
                )
            );
    }

    private void ReadBody(Row row)
    {
        var problem = parser.Parse(row, out var measurement);
        var name = measurement.Label ?? Array.Find(row.Cells, cell => !cell.IsEmpty).Text;
        problem = WidthProblem(row) ?? problem;
        if (
            SummaryRows.IsNamed(name, complete: problem is null)
            || (columns.Label is not null && measurement.Label is null && SummaryRows.IsSubtotal(name))
        )
        {
            store.Skip(
                GroupOf(row),
                Skipped(
                    row,
                    $"{new Cell(name).Quoted} marks a summary, not a measurement. If it is one, give it another label."
                )
            );
        }
        else if (problem is null)
        {
            possibleFootnotes.ForEach(text => Reject(text.Row, text.Problem));
            possibleFootnotes.Clear();
            (afterGap, anyMeasurement) = (false, true);
            Accept(row, measurement);
        }
        else if (preview.Header is { } header && row.Text == header.Text)
        {
            store.Skip(null, Skipped(row, "it repeats the header."));
        }
        else if (IsFilledPastData(row))
        {
            store.Skip(null, Skipped(row, "it has no value or uncertainty, only formulas that gave no result."));
        }
        else if (afterGap && anyMeasurement && possibleFootnotes.Count < MaxFootnotes && IsProse(row))
        {
            possibleFootnotes.Add((row, problem));
        }
        else
        {
            Reject(row, problem);
        }
    }

    // A column of weights or residuals is often filled down further than the measurements.
    private bool IsFilledPastData(Row row) =>
        row[columns.Value.Index].IsEmpty
        && row[columns.Scaled.Index].IsEmpty
        && Array.TrueForAll(row.Cells, cell => cell.Name is null);

    private bool IsProse(Row row) =>
        preview.Format.IsAligned && row.Cells.Length != preview.Width
            ? !row.LooksLikeMeasurement && !row[0].IsMeantAsNumber
            : !row[columns.Value.Index].IsMeantAsNumber && !row[columns.Scaled.Index].IsMeantAsNumber;

    private RowProblem? WidthProblem(Row row)
    {
        // A workbook's cells cannot slip into another column, but those of a text file can.
        var filled = Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty) + 1;
        if (
            preview.Format.Separator is null
            || filled == preview.Width
            || (filled < preview.Width && !preview.Format.IsAligned)
        )
            return null;
        var remedy = preview.Format.IsAligned
            ? "Give every cell, and put quotes round a label with spaces."
            : "Put quotes round a cell that holds the separator, or a decimal comma.";
        return new RowProblem(
            null,
            Invariant($"it has {filled} cells, but the table has {preview.Width} columns. {remedy}"),
            Incomplete: filled < preview.Width
        );
    }

    private void Accept(Row row, in TableRow measurement)
    {
        var group = GroupOf(row);
        if (columns.Group is not null && group is null)
            Reject(
                row,
                new RowProblem(
                    columns.Group,
                    "the group is missing; every row needs its own, also under a merged cell.",
                    Incomplete: true
                )
            );
        else if (columns.Group is null && summaries.RepeatsMean(row, measurement))
            store.Skip(
                null,
                Skipped(
                    row,
                    "it equals the mean of the rows above, and has no label or calls itself a mean. "
                        + "If it is a measurement, give it a plain label."
                )
            );
        else
            store.Add(group, measurement, columns.Unit is { } unit ? row[unit.Index].Name ?? "" : "");
    }

    private void Reject(Row row, RowProblem problem)
    {
        var group = GroupOf(row);
        if (problem.Incomplete && options.SkipIncomplete)
        {
            store.Skip(
                group,
                Skipped(row, problem.Column is null ? problem.What : $"in {problem.Column}, {problem.What}"),
                create: true
            );
            return;
        }

        var message =
            Invariant($"Row {row.Number}{(problem.Column is null ? "" : $", {problem.Column}")}: {problem.What}")
            + (problem.Incomplete ? " Correct the row, or set skipIncomplete=true to leave such rows out." : "");
        var fault = new TableFault(message, problem.Parameter, row.Number, problem.Incomplete);
        // Where the row's group is in doubt, any group may be short of it.
        if (columns.Group is not null && (group is null || (problem.Column is null && columns.Group.Index > 0)))
            throw new TableRefusedException(fault);
        store.Fail(group, fault);
    }

    private string? GroupOf(Row row) => columns.Group is { } column ? row[column.Index].Name : null;
}
