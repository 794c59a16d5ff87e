using CommonMean.Tables.Audits;
using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>
/// Finds what each row of a block is, and reads the measurements. It looks at no other block, so several threads may
/// use it at once.
/// </summary>
internal sealed class BlockParser(Plan plan, DecimalMark mark, SharedLabels labels)
{
    private readonly Preview preview = plan.Preview;
    private readonly TableOptions options = plan.Options;
    private readonly Column[] ownColumns = [.. plan.Reading.Columns];
    private readonly Column[] usedColumns = RowStateCheck.UsedBy(plan);
    private readonly RowWidth width = new(plan.Preview);

    public SummaryRows Summaries { get; } = new(plan);

    /// <summary>The block must be aligned.</summary>
    public ParsedBlock Parse(RowBlock block)
    {
        var rows = new MeasuredBlock(block, plan.Label is { } label ? block.Texts(label.Index) : null);
        var parsed = new ParsedBlock(rows, labels);
        var parser = new RowParser(plan, mark, block);
        var namedAsSummary = Summaries.AmongComplete(rows);
        NameGroups(rows);
        for (var row = 0; row < block.Count; row++)
        {
            rows.Findings[row] = WhyNotRead(block, row) ?? Read(parser, parsed, row, namedAsSummary);
            if (parser.SawPercentCell)
                parsed.FirstPercentRow = Math.Min(parsed.FirstPercentRow, row);
        }

        return parsed;
    }

    private Finding? WhyNotRead(RowBlock block, int row)
    {
        if (!preview.IsBody(block, row))
            return Finding.NotBody;
        if (block.WholeAt(row) is { } whole && WhyLeftOut(whole) is { } leftOut)
            return leftOut;
        var isUnmeasured = plan.Measurand is not null && IsUnmeasured(block, row) && width.Problem(block, row) is null;
        return isUnmeasured ? Finding.Unmeasured : null;
    }

    private Finding? WhyLeftOut(Row row)
    {
        if (row.IsHidden && options.HiddenRows == RowUse.Skip)
            return Finding.Hidden;
        return options.StruckRows == RowUse.Skip && RowStateCheck.IsStruck(row, usedColumns) ? Finding.Struck : null;
    }

    private bool IsUnmeasured(RowBlock block, int row)
    {
        foreach (var column in ownColumns)
        {
            if (!Cell.SaysNothing(block.TextAt(row, column.Index)))
                return false;
        }

        return true;
    }

    private Finding Read(RowParser parser, ParsedBlock parsed, int row, bool[]? namedAsSummary)
    {
        var rows = parsed.Rows;
        var measurement = parser.Parse(row);
        var problem = width.Problem(rows.Cells, row) ?? parser.Problem;
        var isSummary = problem is null
            ? namedAsSummary?[row] == true
            : Summaries.IsNamed(rows, row, isComplete: false);
        if (isSummary)
            return Finding.Summary;
        if (problem is not null)
        {
            parsed.Fail(row, problem, measurement.Included);
            return Finding.Failed;
        }

        if (plan.Groups.Length > 0 && rows.Groups[row] is null)
            return Finding.WithoutGroup;
        parsed.Add(row, measurement, plan.HasUnitPerQuantity ? "" : parser.Unit);
        return Finding.Measurement;
    }

    private void NameGroups(MeasuredBlock rows)
    {
        if (plan.Groups.Length == 0)
            return;
        for (var row = 0; row < rows.Count; row++)
        {
            var isAsAbove = row > 0 && HasGroupOfRowAbove(rows.Cells, row);
            rows.Groups[row] = isAsAbove ? rows.Groups[row - 1] : GroupOf(rows.Cells, row);
        }
    }

    private bool HasGroupOfRowAbove(RowBlock block, int row)
    {
        foreach (var column in plan.Groups)
        {
            if (!block.TextAt(row, column.Index).SequenceEqual(block.TextAt(row - 1, column.Index)))
                return false;
        }

        return true;
    }

    private string? GroupOf(RowBlock block, int row)
    {
        string? joined = null;
        foreach (var column in plan.Groups)
        {
            if (block.CellAt(row, column.Index).Name is not { } name)
                return null;
            joined = SetNames.Append(joined, name);
        }

        return joined;
    }
}
