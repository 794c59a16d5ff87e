using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Rows;

/// <summary>Finds rows whose cells may have slipped into other columns.</summary>
internal sealed class RowWidth(Preview preview)
{
    // A workbook's cells cannot slip, but those of a text file can.
    private readonly bool canSlip = preview.Format.Separator is not null;
    private readonly bool isAligned = preview.Format.IsAligned;

    public RowProblem? Problem(RowBlock block, int row)
    {
        var mayBeWrong = isAligned || block.WidthOf(row) > preview.Width;
        return canSlip && mayBeWrong ? Problem(block.RowAt(row)) : null;
    }

    private RowProblem? Problem(Row row)
    {
        var filled = row.Cells.Length;
        while (filled > 0 && row.Cells[filled - 1].IsEmpty)
            filled--;
        if (filled == preview.Width || (filled < preview.Width && !isAligned))
            return null;
        if (filled == preview.Width - 1 && LacksOnlyRemark(row))
            return null;
        if (filled > preview.Width && !isAligned && HasNoteBeside(row))
            return null;

        var remedy = isAligned
            ? "Give every cell, and put quotes round a label with spaces."
            : "Put quotes round a cell that holds the separator, or a decimal comma.";
        var what = Invariant($"it has {filled} cells, but the table has {preview.Width} columns. {remedy}");
        return new RowProblem(null, what, Incomplete: filled < preview.Width)
        {
            Suggestions = preview.WidthSuggestions,
        };
    }

    // With any other cell missing, the remark would have moved under the last number's header.
    private bool LacksOnlyRemark(Row row) =>
        preview.Columns is [.., { IsNumeric: true } before, { IsNumeric: false, Heading.Role: Role.None }]
        && row[before.Index].Guess() is not null
        && preview.Columns.All(column =>
            column.IsNumeric || column.Index >= before.Index || !row[column.Index].IsMeantAsNumber
        );

    // An empty cell between them shows that the text did not slip out of the table.
    private bool HasNoteBeside(Row row) =>
        row[preview.Width].IsEmpty && row.Cells.Skip(preview.Width).All(cell => cell.Guess() is null);
}
