using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;

namespace CommonMean.Tables.Layout;

/// <summary>The header, the row of units under it, and the number of the first row after them.</summary>
internal sealed record HeaderRows(Row? Header, Row? Units, int BodyStart);

/// <summary>Tells the header from the titles above it and the measurements below.</summary>
internal static class HeaderFinder
{
    public static HeaderRows Find(List<Row> rows, bool aligned, TableOptions options)
    {
        if (options.HeaderRow is > 0 and var number)
            return Under(Numbered(rows, number), rows, aligned);

        var first = FirstMeasurement(rows) ?? throw NoMeasurement(rows);
        if (options.HeaderRow == 0)
            return new HeaderRows(null, null, rows[FirstOfBroken(rows, first)].Number);

        // Numbers may stand in the titles too, so a usual header is looked for everywhere.
        var header = UsualHeader(rows, aligned, options);
        return header < 0 ? Unusual(rows, first, aligned) : Under(header, rows, aligned);
    }

    private static int? FirstMeasurement(List<Row> rows)
    {
        Predicate<Row>[] tests =
        [
            row => row.LooksLikeMeasurement,
            row => row.Cells.Length > 1 && row.Cells.Any(cell => cell.IsError || cell.Guess() is not null),
            row => row[0].Guess() is not null,
        ];
        var found = tests.Select(test => rows.FindIndex(row => !row.IsComment && test(row)));
        return found.Cast<int?>().FirstOrDefault(index => index >= 0);
    }

    private static TableRefusedException NoMeasurement(List<Row> rows)
    {
        var cells = rows.Where(row => !row.IsComment)
            .SelectMany(row => row.Cells.Select((cell, index) => (row.Number, Column: index + 1, Cell: cell)))
            .ToList();
        var failed = cells.Find(one => one.Cell.IsMeantAsNumber && !StatesScale(one.Cell));
        if (failed.Column == 0)
            failed = cells.Find(one => one.Cell.Text.Any(char.IsDigit) && one.Number > cells[0].Number);
        var secondRow = cells.Find(one => one.Number > cells[0].Number).Number;
        if (failed.Column == 0)
            failed = cells.FindLast(one => one.Number == secondRow);
        var shown =
            failed.Column == 0
                ? ""
                : Invariant(
                    $"In row {failed.Number}, column {failed.Column}, {failed.Cell.Quoted} {failed.Cell.WhyNoNumber} "
                );
        return TableRefusedException.Unreadable(
            $"No measurement was found: no row near the top has a value and an uncertainty. {shown}"
                + "Give a row for each measurement, as in 15.0,0.8 or 15.0 ± 0.8."
        );
    }

    private static int Numbered(List<Row> rows, int number) =>
        rows.FindIndex(row => row.Number == number) is >= 0 and var index
            ? index
            : throw new TableRefusedException(
                Parameter.HeaderRow,
                Invariant($"Row {number} is empty, skipped or too far down to be the header. ")
                    + "Set headerRow to the header's row, or to 0 if there is none.",
                rows.Where(row => row.Number > 0 && row.FilledCount > 1 && !row.LooksLikeMeasurement)
                    .Select(row =>
                        Suggestion.To(
                            Invariant($"Take row {row.Number} as the header"),
                            Parameter.HeaderRow,
                            row.Number
                        )
                    )
            );

    private static HeaderRows Under(int header, List<Row> rows, bool aligned)
    {
        var row = rows[header].Uncommented(aligned);
        var units = header + 1 < rows.Count && IsUnitRow(rows[header + 1], row) ? rows[header + 1] : null;
        return new HeaderRows(row, units, (units ?? row).Number + 1);
    }

    // Of such rows with no measurement between them the last counts, since a title may use the same words.
    private static int UsualHeader(List<Row> rows, bool aligned, TableOptions options)
    {
        string[] named =
        [
            .. new[] { options.Value, options.Uncertainty }
                .Where(Parameter.IsOn)
                .OfType<string>()
                .Where(name => !int.TryParse(name, out _)),
        ];
        var found = -1;
        var next = -1;
        var hasMeasurementAbove = false;
        for (var i = 0; i < rows.Count; i++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (next <= i)
                next = NextMeasurement(rows, i + 1);
            var row = rows[i].Uncommented(aligned);
            if (row.LooksLikeMeasurement)
            {
                if (found >= 0 && !rows[i].IsComment)
                    break;
                hasMeasurementAbove = true;
            }
            else if (row.Kind != DeclaredKind.Note && HasUsualNames(row, named))
            {
                var fits =
                    next < rows.Count
                        ? FitsAsHeader(rows[i], rows[next], found < 0 ? null : rows[found], aligned)
                        : found < 0 && !hasMeasurementAbove && !rows[i].IsComment;
                found = fits ? i : found;
            }
        }

        return found;
    }

    // The number of rows if there is none.
    private static int NextMeasurement(List<Row> rows, int start) =>
        rows.FindIndex(start, row => !row.IsComment && row.LooksLikeMeasurement) is >= 0 and var index
            ? index
            : rows.Count;

    private static bool HasUsualNames(Row row, string[] named) =>
        Heading.MeasurementRoles(row) == 2
        || row.Cells.Any(cell => named.Contains(cell.Text, StringComparer.OrdinalIgnoreCase));

    // A comment, or a sentence in aligned text, is a header only if it lines up with the numbers.
    private static bool FitsAsHeader(Row row, Row next, Row? earlierHeader, bool aligned)
    {
        var header = row.Uncommented(aligned);
        if (row.IsComment)
            return earlierHeader is null or { IsComment: true } && LinesUp(header, next, aligned);
        return !aligned || SpacedWords.JoinHeader(header, next.Cells.Length).Cells.Length <= next.Cells.Length + 2;
    }

    private static bool LinesUp(Row header, Row measurement, bool aligned)
    {
        if (header.Cells.Length == measurement.Cells.Length)
            return true;
        if (!aligned)
            return false;

        // In aligned text, a label or a remark of several words stands under one header.
        var words = measurement.Cells.TakeWhile(cell => !cell.IsMeantAsNumber).Count();
        var lastNumber = Array.FindLastIndex(measurement.Cells, cell => cell.IsMeantAsNumber);
        var withLabelJoined = measurement.Cells.Length - Math.Max(words - 1, 0);
        var remarkWords = measurement.Cells.Length - 1 - lastNumber;
        var withBothJoined = withLabelJoined - Math.Max(remarkWords - 1, 0);
        return header.Cells.Length == withLabelJoined || header.Cells.Length == withBothJoined;
    }

    // A broken first measurement must be reported, not taken for a header or a title.
    private static int FirstOfBroken(List<Row> rows, int first)
    {
        var model = rows[first];
        var numeric = NumericColumns(model);
        while (first > 0 && IsBrokenMeasurement(rows[first - 1]))
            first--;
        return first;

        // A header may start with a digit too: 206Pb/238U, 2σ, or 2? where the σ was lost.
        bool IsBrokenMeasurement(Row row)
        {
            if (row.IsComment || row.Cells.Length > model.Cells.Length)
                return false;
            if (NamesElements(numeric.Select(i => row[i])))
                return false;
            var allHaveWords = numeric.Length > 1 && numeric.All(i => IsNumberWithWords(row[i]));
            return allHaveWords || numeric.Any(i => IsNearNumber(row[i]) && !HeadsUncertaintyOf(row[i + 1], row[i]));
        }
    }

    // Beside other names, Na and Nd are sodium and neodymium, and not missing numbers.
    private static bool NamesElements(IEnumerable<Cell> cells)
    {
        var byKind = cells.ToLookup(cell => cell.Text is "Na" or "Nd");
        return byKind.Count == 2 && byKind[false].All(cell => !cell.IsEmpty && !cell.IsMeantAsNumber);
    }

    // As s[8/2] does for the isotope ratio 8/2.
    private static bool HeadsUncertaintyOf(Cell cell, Cell name) =>
        name.Text.Any(char.IsAsciiDigit)
        && cell.Text.Contains(name.Text, StringComparison.Ordinal)
        && new Heading(cell.Text).Role == Role.Uncertainty;

    private static int[] NumericColumns(Row row) =>
        [.. Enumerable.Range(0, row.Cells.Length).Where(i => row[i].Guess() is not null)];

    private static HeaderRows Unusual(List<Row> rows, int first, bool aligned)
    {
        if (IsPandasHeader(rows, first) || IsHeaderOfNumbers(rows, first))
            return new HeaderRows(rows[first], null, rows[first].Number + 1);

        var model = rows[first];
        var numeric = NumericColumns(model);
        first = FirstOfBroken(rows, first);

        var above = rows[..first].FindLastIndex(row => !row.IsComment || IsCommentedHeader(row.Uncommented(aligned)));
        if (above < 0)
            return new HeaderRows(null, null, rows[first].Number);
        var header = rows[above].Uncommented(aligned);
        if (above > 0 && rows[above - 1] is var upper && !upper.IsComment && Covers(upper) && IsUnitRow(header, upper))
            return new HeaderRows(upper, header, header.Number + 1);
        return Covers(header) && !header.LooksLikeMeasurement
            ? new HeaderRows(header, null, header.Number + 1)
            : new HeaderRows(null, null, rows[first].Number);

        bool IsCommentedHeader(Row row) =>
            row.Kind != DeclaredKind.Note && LinesUp(row, model, aligned) && Heading.MeasurementRoles(row) > 0;

        bool Covers(Row row)
        {
            if (aligned)
                return LinesUp(SpacedWords.JoinHeader(row, model.Cells.Length), model, aligned)
                    || OmitsIndexColumn(row, model);
            var headed = numeric.Count(i => !row[i].IsEmpty);
            return headed >= Math.Min(numeric.Length, 2);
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

    // As in "Lab, 1, 2, 3" above repeated readings, or "estimate, 2.5%, 97.5%".
    private static bool IsHeaderOfNumbers(List<Row> rows, int first)
    {
        if (first + 1 == rows.Count)
            return false;
        var columns = NumericColumns(rows[first]);
        string[] texts = [.. columns.Select(i => rows[first][i].Text)];
        if (
            texts is [var lower, var upper]
            && HeaderSides.Quantile(lower) + HeaderSides.Quantile(upper) is > 0.999 and < 1.001
        )
            return true;
        var counts = texts.Length > 1 && texts.Index().All(cell => cell.Item == Invariant($"{cell.Index + 1}"));
        var isNamed = new Heading(rows[first][0].Text).Role is Role.Label or Role.Bookkeeping || texts.Length > 2;
        return counts
            && isNamed
            && columns.Any(i => rows[first + 1][i].Guess() is { LastPlace: < 0 } or { Value: > 20 });
    }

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
        if (index == 0)
            return role == Role.Value || (role == Role.None && Units.Is(cell.Text) && cell.Text.Length > 1);
        return role is not (Role.Label or Role.Group);
    }
}
