using CommonMean.Tables.Cells;
using CommonMean.Tables.Columns;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables.Rows;

/// <summary>Decides the decimal mark for the whole file, from the first cell that only one mark can read.</summary>
internal static class DecimalDetector
{
    public static DecimalMark Detect(IEnumerable<Row> body, ColumnMap columns, FileFormat format)
    {
        Column[] numeric = [.. columns.Numeric];
        string? doubt = null;
        foreach (var row in body)
        {
            foreach (var column in numeric)
            {
                var cell = row[column.Index];
                if (cell.Native || !cell.Text.AsSpan().ContainsAny('.', ','))
                    continue;
                Quantity? point = cell.Read(DecimalMark.Point),
                    comma = cell.Read(DecimalMark.Comma);
                if (point is null != comma is null)
                    return point is null ? DecimalMark.Comma : DecimalMark.Point;

                // 1.234 is an ordinary decimal, except where semicolons suggest a locale that groups digits with
                // points.
                if (
                    (point?.Value, point?.Uncertainty) != (comma?.Value, comma?.Uncertainty)
                    && (cell.Text.Contains(',') || format.Separator == ';')
                )
                    doubt ??=
                        Invariant($"Row {row.Number}, {column}: ")
                        + Invariant($"{cell.Quoted} is {point?.Value} with a decimal point and {comma?.Value} ")
                        + "with a decimal comma";
            }
        }

        return doubt is null
            ? DecimalMark.Point
            : throw new TableRefusedException(
                "decimal",
                $"{doubt}, and no cell settles which. Set the parameter decimal to point or comma."
            );
    }
}
