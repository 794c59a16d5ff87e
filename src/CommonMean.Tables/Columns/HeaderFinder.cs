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
                "No measurement was found: no row near the top has a value and an uncertainty. "
                    + "Give a row for each measurement, as in 15.0,0.8 or 15.0 ± 0.8."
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
            else if (HasUsualNames(row, named) && FitsAsHeader(rows, i, found, aligned))
            {
                found = i;
            }
        }

        return found;
    }

    private static bool HasUsualNames(Row row, string[] named) =>
        Heading.MeasurementRoles(row) == 2
        || row.Cells.Any(cell => named.Contains(cell.Text, StringComparer.OrdinalIgnoreCase));

    // A comment, or a sentence in aligned text, is a header only if it lines up with the numbers.
    private static bool FitsAsHeader(List<Row> rows, int index, int earlierHeader, bool aligned)
    {
        var header = rows[index].Uncommented(aligned);
        var next = rows.Skip(index + 1).FirstOrDefault(below => !below.IsComment && below.LooksLikeMeasurement);
        if (rows[index].IsComment)
        {
            var mayReplace = earlierHeader < 0 || rows[earlierHeader].IsComment;
            return mayReplace && next is not null && LinesUp(header, next, aligned);
        }

        if (next is null)
            return earlierHeader < 0 && !rows[..index].Exists(above => above.LooksLikeMeasurement);
        return !aligned || header.Cells.Length <= next.Cells.Length + 2;
    }

    private static bool LinesUp(Row header, Row measurement, bool aligned)
    {
        if (header.Cells.Length == measurement.Cells.Length)
            return true;
        if (!aligned || measurement[0].IsMeantAsNumber)
            return false;

        // In aligned text, a label of several words stands under one header.
        var afterLabel = measurement.Cells.SkipWhile(cell => !cell.IsMeantAsNumber).Count();
        return header.Cells.Length == 1 + afterLabel;
    }

    private static HeaderRows Unusual(List<Row> rows, int first, bool aligned)
    {
        if (IsPandasHeader(rows, first))
            return new HeaderRows(rows[first], null, rows[first].Number + 1);

        // A broken first measurement must be reported, not taken for a header or a title.
        var model = rows[first];
        var numeric = Enumerable.Range(0, model.Cells.Length).Where(i => model[i].Guess() is not null).ToArray();
        while (first > 0 && IsBrokenMeasurement(rows[first - 1]))
            first--;

        var above = rows[..first].FindLastIndex(row => !row.IsComment || IsCommentedHeader(row.Uncommented(aligned)));
        if (above < 0)
            return new HeaderRows(null, null, rows[first].Number);
        var header = rows[above].Uncommented(aligned);
        if (above > 0 && rows[above - 1] is var upper && !upper.IsComment && Covers(upper) && IsUnitRow(header, upper))
            return new HeaderRows(upper, header, header.Number + 1);
        return Covers(header) && !header.LooksLikeMeasurement
            ? new HeaderRows(header, null, header.Number + 1)
            : new HeaderRows(null, null, rows[first].Number);

        bool IsCommentedHeader(Row row) => LinesUp(row, model, aligned) && Heading.MeasurementRoles(row) > 0;

        bool Covers(Row row)
        {
            if (aligned)
                return LinesUp(row, model, aligned) || OmitsIndexColumn(row, model);
            var headed = numeric.Count(i => !row[i].IsEmpty);
            return headed >= Math.Min(numeric.Length, 2);
        }

        // A header may start with a digit too: 206Pb/238U, 2σ, or 2? where the σ was lost.
        bool IsBrokenMeasurement(Row row)
        {
            if (row.IsComment || row.Cells.Length > model.Cells.Length)
                return false;
            var allHaveWords = numeric.Length > 1 && numeric.All(i => IsNumberWithWords(row[i]));
            return allHaveWords || numeric.Any(i => IsNearNumber(row[i]));
        }
    }

    private static bool OmitsIndexColumn(Row header, Row firstMeasurement)
    {
        var isOneShort = header.Cells.Length > 1 && header.Cells.Length == firstMeasurement.Cells.Length - 1;
        return isOneShort && firstMeasurement[0].Text is "0" or "1";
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
    private static bool IsPandasHeader(List<Row> rows, int first)
    {
        if (first != 0 || rows.Count < 2)
            return false;
        var names = rows[0].Cells.SkipWhile(cell => cell.IsEmpty);
        var countsFromZero = names.Index().All(cell => cell.Item.Text == Invariant($"{cell.Index}"));
        if (!countsFromZero)
            return false;
        var hasIndexColumn = rows[0][0].IsEmpty;
        return hasIndexColumn || rows.Skip(1).All(IsPandasRow);
    }

    private static bool IsPandasRow(Row row)
    {
        var endsInFloat = row.Cells[^1].Text.AsSpan().ContainsAny('.', 'e');
        return endsInFloat && row[0].Text.AsSpan().ContainsAnyExceptInRange('0', '9');
    }

    // Units are words under the numbers' headers, with nothing (or a bracket) where a label would be.
    private static bool IsUnitRow(Row row, Row header)
    {
        if (row.IsComment || row.Cells.Any(cell => cell.Guess() is not null))
            return false;
        return row.Cells.Index().All(entry => CanBeUnit(entry.Item, entry.Index, header));
    }

    private static bool CanBeUnit(Cell cell, int index, Row header)
    {
        if (cell.IsEmpty || cell.Text[0] is '(' or '[')
            return true;
        if (cell.IsMeantAsNumber && StatedScale.In(cell.Text).Factor is null)
            return false;
        var role = new Heading(header[index].Text).Role;
        return index == 0 ? role == Role.Value : role is not (Role.Label or Role.Group);
    }
}
