using CommonMean.Numerics;
using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>Decides the decimal mark for the whole file, from the first cell that only one mark can read.</summary>
internal sealed class DecimalDetector(Plan[] plans)
{
    private readonly Preview preview = plans[0].Preview;
    private readonly Column[] numeric = [.. plans.SelectMany(plan => plan.Numeric).Distinct()];

    // 1.234 is an ordinary decimal, except where semicolons suggest a locale that groups digits with points.
    private readonly bool pointsMayGroup = plans[0].Preview.Format.Separator == ';';
    private string? doubt;

    public static DecimalMark Detect(IEnumerable<RowBlock> blocks, Plan[] plans)
    {
        var detector = new DecimalDetector(plans);
        foreach (var block in blocks)
        {
            if (detector.SettledIn(plans[0].Preview.Align(block)) is { } mark)
                return mark;
        }

        var doubt = detector.doubt;
        return doubt is null
            ? DecimalMark.Point
            : throw new TableRefusedException(
                Parameter.Decimal,
                $"{doubt}, and no cell settles which. Set the parameter decimal to point or comma.",
                Suggestion.To("The decimal mark is a comma", Parameter.Decimal, DecimalMark.Comma),
                Suggestion.To("The decimal mark is a point", Parameter.Decimal, DecimalMark.Point)
            );
    }

    // Either mark reads 1.234, 12.345 and 123.456.
    private static bool MayBeThousands(ReadOnlySpan<char> text) =>
        text.TrimStart('-') is { Length: >= 5 and <= 7 } and [>= '1' and <= '9', .., '.', _, _, _]
        && PlainDecimal.TryParse(text, out _, out _);

    private DecimalMark? SettledIn(RowBlock block)
    {
        for (var row = 0; row < block.Count; row++)
        {
            if (!preview.IsBody(block, row))
                continue;
            foreach (var column in numeric)
            {
                if (MayTell(block.TextAt(row, column.Index)) && SettledBy(block, row, column) is { } mark)
                    return mark;
            }
        }

        return null;
    }

    private bool MayTell(ReadOnlySpan<char> text)
    {
        var mayRaiseDoubt = pointsMayGroup && doubt is null;
        return text.ContainsAny('.', ',') && (mayRaiseDoubt || !MayBeThousands(text));
    }

    private DecimalMark? SettledBy(RowBlock block, int row, Column column)
    {
        var cell = block.CellAt(row, column.Index);
        if (cell.Native)
            return null;
        var point = cell.Read(DecimalMark.Point);
        var comma = cell.Read(DecimalMark.Comma);
        if (point is null != comma is null)
            return point is null ? DecimalMark.Comma : DecimalMark.Point;

        var mayBeGrouped = cell.Text.Contains(',') || pointsMayGroup;
        if (mayBeGrouped && Numbers(point) != Numbers(comma))
            doubt ??=
                Invariant($"Row {block.NumberOf(row)}, {column}: ")
                + Invariant($"{cell.Quoted} is {point?.Value} with a decimal point and {comma?.Value} ")
                + "with a decimal comma";
        return null;
    }

    private static (double?, double?) Numbers(Quantity? quantity) =>
        (quantity?.Value, quantity?.Uncertainties?[0].Plus);
}
