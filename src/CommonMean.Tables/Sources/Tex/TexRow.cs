using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Tex;

/// <summary>Typesets the cells of one row under the table's columns.</summary>
internal sealed class TexRow(int number, List<TexColumn> columns, TexColumns specifications, Expansion expansion)
{
    private readonly List<Cell> cells = [];

    // The column of each cell. A cell of \multicolumn brings its own, which stands with the last place that it covers.
    private readonly List<TexColumn> kinds = [];

    public void Add(string latex)
    {
        var (span, column) = (1, columns.ElementAtOrDefault(cells.Count) ?? TexColumn.Plain);
        if (Spanning(latex) is var (count, specification))
            (span, column) = (PlacesOf(count), specifications.Parse(specification).FirstOrDefault(TexColumn.Plain));
        expansion.Add(column.Before.Length + column.After.Length + (column.Separator?.Printed.Length ?? 0));
        var typeset = Latex.Typeset(column.Dress(latex));
        RequireOneCell(typeset);

        var cell = Cell.Of(typeset.Text) with { IsStruck = typeset.IsStruck };
        if (cells.Count >= RowLimits.MaxColumns && !cell.IsEmpty)
            throw RowLimits.TooWide(number);
        for (var i = 0; i < span && cells.Count < RowLimits.MaxColumns; i++)
        {
            cells.Add(i == 0 ? cell : Cell.Empty);
            kinds.Add(i == span - 1 ? column : TexColumn.Plain);
        }

        // The second half of "Value" over r@{$\pm$}l is the uncertainty.
        var first = cells.Count - 2;
        if (
            span == 2
            && columns.ElementAtOrDefault(first)?.Link == "±"
            && cell is { IsEmpty: false, IsMeantAsNumber: false }
        )
            cells[^1] = new Cell("±");
    }

    /// <summary>
    /// Where one number is set in several columns, it goes into the first, and the others are left empty.
    /// </summary>
    public Row Finish()
    {
        var isJoinedToNext = false;
        for (var i = cells.Count - 1; i >= 0; i--)
        {
            var (link, next) = (kinds[i].Link ?? "", i + 1 < cells.Count ? cells[i + 1] : Cell.Empty);
            var joins = link == "±" ? isJoinedToNext : IsJoint(i);
            isJoinedToNext = joins || (link.Length > 0 && link != "±");
            if (joins && !next.IsEmpty)
                (cells[i], cells[i + 1]) = (Join(cells[i], link, next), Cell.Empty);
            else if (link is not ("" or "±" or "." or ",") && !cells[i].IsEmpty)
                cells[i] = Join(cells[i], link, Cell.Empty);
        }

        return new Row(number, [.. cells]);
    }

    private Cell Join(Cell left, string link, Cell right)
    {
        expansion.Add(left.Text.Length + link.Length + right.Text.Length);
        return Cell.Of(left.Text + link + right.Text) with { IsStruck = left.IsStruck || right.IsStruck };
    }

    private static (int Count, string Specification)? Spanning(string latex)
    {
        const string Command = @"\multicolumn";
        if (latex.Contains(@"\twocolhead", StringComparison.Ordinal))
            return (2, "c");
        var start = latex.IndexOf(Command, StringComparison.Ordinal);
        if (start < 0)
            return null;
        var scanner = new TexScanner(latex) { Position = start + Command.Length };
        return (int.TryParse(scanner.TakeArgument(), out var count) ? Math.Max(count, 1) : 1, scanner.TakeArgument());
    }

    // Whether the text after this column runs on into the next, as in r@{.}l, r@{}l and r@{(}l.
    private bool IsJoint(int index)
    {
        var column = kinds[index];
        if (column.Link is not { } link || index + 1 == cells.Count)
            return false;
        if (link.Trim().Length == 0)
            return !column.LinkEndsInGap && column.Type is 'r' or 'R' && kinds[index + 1].Type is 'l' or 'L';
        var closes = link[^1] is ')' or ']' or '%' or '}';
        return !closes && (!column.LinkEndsInGap || link[^1] is '×' or '(' or '-' or '–' or '−' or '+' or '<' or '>');
    }

    private int PlacesOf(int count)
    {
        var places = 0;
        for (; count > 0 && places <= RowLimits.MaxColumns; places++)
            count -= columns.ElementAtOrDefault(cells.Count + places)?.Width ?? 1;
        return places;
    }

    private void RequireOneCell(Latex cell)
    {
        List<string> unknown = [.. Latex.UnknownIn(cell.Text)];
        if (!cell.HoldsCells && !TexConditionals.AreUnbalanced(unknown) && !unknown.Contains(@"\input"))
            return;
        throw new TableRefusedException(
            TableFault.InRow(
                number,
                Invariant(
                    $"Row {number}, column {cells.Count + 1}: {new Cell(cell.Text).Quoted} may show or hide whole "
                ) + "cells or rows, and is not understood. Write out the rows that count, and remove the command."
            )
        );
    }
}
