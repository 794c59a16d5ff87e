using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>Decides the decimal mark for the whole file, from the first cell that only one mark can read.</summary>
internal static class DecimalDetector
{
    public static DecimalMark Detect(IEnumerable<Row> body, Plan[] plans)
    {
        Column[] numeric = [.. plans.SelectMany(plan => plan.Numeric).Distinct()];
        string? doubt = null;
        foreach (var row in body)
        {
            foreach (var column in numeric)
            {
                var cell = row[column.Index];
                if (cell.Native || !cell.Text.AsSpan().ContainsAny('.', ','))
                    continue;
                var point = cell.Read(DecimalMark.Point);
                var comma = cell.Read(DecimalMark.Comma);
                if (point is null != comma is null)
                    return point is null ? DecimalMark.Comma : DecimalMark.Point;

                // 1.234 is an ordinary decimal, except where semicolons suggest a locale that groups digits with
                // points.
                var mayBeGrouped = cell.Text.Contains(',') || plans[0].Preview.Format.Separator == ';';
                if (mayBeGrouped && Numbers(point) != Numbers(comma))
                    doubt ??=
                        Invariant($"Row {row.Number}, {column}: ")
                        + Invariant($"{cell.Quoted} is {point?.Value} with a decimal point and {comma?.Value} ")
                        + "with a decimal comma";
            }
        }

        return doubt is null
            ? DecimalMark.Point
            : throw new TableRefusedException(
                Parameter.Decimal,
                $"{doubt}, and no cell settles which. Set the parameter decimal to point or comma.",
                Suggestion.To("The decimal mark is a comma", Parameter.Decimal, DecimalMark.Comma),
                Suggestion.To("The decimal mark is a point", Parameter.Decimal, DecimalMark.Point)
            );
    }

    private static (double?, double?) Numbers(Quantity? quantity) =>
        (quantity?.Value, quantity?.Uncertainties?[0].Plus);
}
