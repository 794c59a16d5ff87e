using CommonMean.Numerics;
using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Rows;

/// <summary>Why a row gave no measurement. Only a row that is Incomplete may be skipped on request.</summary>
internal sealed record RowProblem(Column? Column, string What, bool Incomplete, string? Parameter = null)
{
    public Suggestion[] Suggestions { get; init; } = [];

    public FaultKind Kind =>
        Incomplete ? FaultKind.IncompleteRow
        : Parameter is null ? FaultKind.BadRow
        : FaultKind.Ambiguous;
}

/// <summary>Reads the cells of a block's rows one row after another, and keeps each row's first problem.</summary>
internal sealed class CellReader(DecimalMark mark, RowBlock block)
{
    private static readonly Quantity StandIn = new(1);

    private int row;

    public RowProblem? Problem { get; private set; }

    public DecimalMark Mark => mark;

    public Cell this[Column column] => block.CellAt(row, column.Index);

    /// <summary>The cell of a column whose texts repeat, which then share one string.</summary>
    public Cell Repeating(Column column) => new(block.Texts(column.Index)[row]);

    public bool IsMissing(Column column) => Cell.SaysNothing(block.TextAt(row, column.Index));

    public bool Holds(Column column, string text) => block.TextAt(row, column.Index).SequenceEqual(text);

    public void Start(int next) => (row, Problem) = (next, null);

    public void Report(RowProblem problem) => Problem ??= problem;

    /// <summary>After a problem it gives a harmless number, so that the rest of the row can be read.</summary>
    public Quantity Read(Column column)
    {
        // A workbook's own number has a point whatever the mark, so under a point the text alone tells.
        var text = block.TextAt(row, column.Index);
        if (mark == DecimalMark.Point && PlainDecimal.TryParse(text, out var value, out var decimals))
            return new Quantity(ExactNumber.Of(value, text), -decimals);
        return ReadAnyForm(column);
    }

    /// <summary>Null if it is no number, which is then no problem yet.</summary>
    public Quantity? Peek(Column column) => this[column].Read(mark);

    private Quantity ReadAnyForm(Column column)
    {
        if (block.WholeAt(row) is null && UsualNumber.TryRead(block.TextAt(row, column.Index), mark, out var usual))
            return usual;
        var cell = this[column];
        if (cell.Read(mark) is { } quantity)
            return quantity;
        if (cell.Guess() is null)
            Fail(column, cell.IsEmpty ? "is empty." : cell.WhyNoNumber, incomplete: true);
        else
            Fail(
                column,
                $"is not a number with a decimal {Parameter.TextOf(mark)}. "
                    + "Use one decimal mark throughout, and name it with the parameter decimal."
            );
        return StandIn;
    }

    public double Plain(Column column)
    {
        var quantity = Read(column);
        if (quantity.HasUncertainty || quantity.InPercent)
            Fail(column, "is not a plain number. Correct it.");
        return quantity.Value;
    }

    /// <summary>Reports a formula that has no result, in a column whose other contents are all acceptable.</summary>
    public void RequireCalculated(Column? column)
    {
        if (column is not null && block.TextAt(row, column.Index).SequenceEqual(Cell.Uncalculated.Text))
            Fail(column, "");
    }

    public void Fail(Column column, string what, bool incomplete = false, params Suggestion[] suggestions)
    {
        var cell = this[column];
        if (cell.IsUncalculated)
        {
            const string Remedy = "Recalculate the workbook in a spreadsheet, and save it.";
            Report(new RowProblem(column, $"the cell's formula has no stored result. {Remedy}", Incomplete: false));
            return;
        }

        var subject = cell.IsEmpty ? "the cell" : cell.Quoted;
        Report(new RowProblem(column, $"{subject} {what}", incomplete) { Suggestions = suggestions });
    }
}
