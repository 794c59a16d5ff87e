using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Columns;

/// <summary>The header, the row of units under it, and the number of the first row after them.</summary>
internal sealed record HeaderRows(Row? Header, Row? Units, int BodyStart);

/// <summary>Tells the header from the titles above it and the measurements below.</summary>
internal static class HeaderFinder
{
    public static HeaderRows Find(List<Row> rows, bool aligned, TableOptions options)
    {
        var first = rows.FindIndex(row => !row.IsComment && row.LooksLikeMeasurement);
        if (first < 0)
            first = rows.FindIndex(row =>
                !row.IsComment
                && row.Cells.Length > 1
                && row.Cells.Any(cell => cell.IsError || cell.Guess() is not null)
            );
        if (first < 0)
        {
            throw TableRefusedException.Unreadable(
                "No measurement was found: no row near the top has a value and an uncertainty. Give a row for each measurement, as in 15.0,0.8 or 15.0 ± 0.8."
            );
        }

        // Numbers may stand in the titles too, so a usual header is looked for everywhere.
        var header = UsualHeader(rows, aligned, options);
        if (header < 0)
            return Unusual(rows, first, aligned);
        var row = rows[header].Uncommented(aligned);
        var units = header + 1 < rows.Count && IsUnitRow(rows[header + 1], row) ? rows[header + 1] : null;
        return new HeaderRows(row, units, (units ?? row).Number + 1);
    }

    // Of such rows with no measurement between them the last counts, since a title may use the same words.
    private static int UsualHeader(List<Row> rows, bool aligned, TableOptions options)
    {
        string[] named =
        [
            .. new[] { options.Value, options.Uncertainty }.OfType<string>().Where(name => !int.TryParse(name, out _)),
        ];
        var found = -1;
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i].Uncommented(aligned);
            if (row.LooksLikeMeasurement)
            {
                if (found >= 0 && !rows[i].IsComment)
                    break;
            }
            else if (
                Heading.MeasurementRoles(row) == 2
                || row.Cells.Any(cell => named.Contains(cell.Text, StringComparer.OrdinalIgnoreCase))
            )
            {
                // A comment, or a sentence in aligned text, is a header only if it lines up with the numbers.
                var next = rows.Skip(i + 1).FirstOrDefault(below => !below.IsComment && below.LooksLikeMeasurement);
                var fits =
                    rows[i].IsComment
                        ? next is not null && LinesUp(row, next, aligned) && (found < 0 || rows[found].IsComment)
                    : next is null ? found < 0 && !rows[..i].Exists(above => above.LooksLikeMeasurement)
                    : !aligned || row.Cells.Length <= next.Cells.Length + 2;
                if (fits)
                    found = i;
            }
        }

        return found;
    }

    private static bool LinesUp(Row header, Row measurement, bool aligned) =>
        header.Cells.Length == measurement.Cells.Length
        || (
            aligned
            && header.Cells.Length == 1 + measurement.Cells.SkipWhile(cell => !cell.IsMeantAsNumber).Count()
            && !measurement[0].IsMeantAsNumber
        );

    private static HeaderRows Unusual(List<Row> rows, int first, bool aligned)
    {
        if (IsPandasHeader(rows, first))
            return new HeaderRows(rows[first], null, rows[first].Number + 1);

        // A broken first measurement must be reported, not taken for a header or a title.
        var model = rows[first];
        var numeric = Enumerable.Range(0, model.Cells.Length).Where(i => model[i].Guess() is not null).ToArray();
        while (first > 0 && IsBrokenMeasurement(rows[first - 1]))
            first--;

        var above = rows[..first]
            .FindLastIndex(row =>
                !row.IsComment
                || (
                    LinesUp(row.Uncommented(aligned), model, aligned)
                    && Heading.MeasurementRoles(row.Uncommented(aligned)) > 0
                )
            );
        if (above < 0)
            return new HeaderRows(null, null, rows[first].Number);
        var header = rows[above].Uncommented(aligned);
        if (above > 0 && rows[above - 1] is var upper && !upper.IsComment && Covers(upper) && IsUnitRow(header, upper))
            return new HeaderRows(upper, header, header.Number + 1);
        return Covers(header) && !header.LooksLikeMeasurement
            ? new HeaderRows(header, null, header.Number + 1)
            : new HeaderRows(null, null, rows[first].Number);

        bool Covers(Row row) =>
            aligned
                ? LinesUp(row, model, aligned)
                    || (
                        row.Cells.Length == model.Cells.Length - 1
                        && row.Cells.Length > 1
                        && model[0].Text is "0" or "1"
                    )
                : numeric.Where(i => i > 0 || numeric.Length == 1 || !row[0].IsEmpty).Count(i => !row[i].IsEmpty)
                    >= Math.Min(numeric.Length, 2);

        // A header may start with a digit too: 206Pb/238U, 2σ, or 2? where the σ was lost.
        bool IsBrokenMeasurement(Row row) =>
            !row.IsComment
            && row.Cells.Length <= model.Cells.Length
            && (
                numeric.Any(i => IsNearNumber(row[i]))
                || (numeric.Length > 1 && numeric.All(i => IsNumberWithWords(row[i])))
            );
    }

    private static bool IsNearNumber(Cell cell) =>
        cell.IsMeantAsNumber
        && (cell.IsMissing || cell.IsError || cell.Text.Count(char.IsLetter) <= 1)
        && !StatesScale(cell)
        && cell.Text is not ['2' or '3', '?' or > '~', ..];

    private static bool IsNumberWithWords(Cell cell) =>
        new Cell(cell.Text.Split(' ')[0]).Guess() is not null && !StatesScale(cell);

    private static bool StatesScale(Cell cell) => StatedScale.In(cell.Text) is not { Factor: null, Expanded: false };

    // pandas heads unnamed columns 0, 1, … and writes every float with a point.
    private static bool IsPandasHeader(List<Row> rows, int first) =>
        first == 0
        && rows.Count > 1
        && rows[0]
            .Cells.SkipWhile(cell => cell.IsEmpty)
            .Index()
            .All(cell => cell.Item.Text == Invariant($"{cell.Index}"))
        && (
            rows[0][0].IsEmpty
            || rows.Skip(1)
                .All(row =>
                    row.Cells[^1].Text.AsSpan().ContainsAny('.', 'e')
                    && row[0].Text.AsSpan().ContainsAnyExceptInRange('0', '9')
                )
        );

    // Units are words under the numbers' headers, with nothing (or a bracket) where a label would be.
    private static bool IsUnitRow(Row row, Row header)
    {
        var filled = row
            .Cells.Index()
            .Where(entry => !entry.Item.IsEmpty && entry.Item.Text[0] is not ('(' or '['))
            .ToList();
        return !row.IsComment
            && row.Cells.All(cell => cell.Guess() is null)
            && filled.TrueForAll(entry =>
                (!entry.Item.IsMeantAsNumber || StatedScale.In(entry.Item.Text).Factor is not null)
                && new Heading(header[entry.Index].Text).Role is var role
                && (entry.Index > 0 ? role is not (Role.Label or Role.Group) : role == Role.Value)
            );
    }
}
