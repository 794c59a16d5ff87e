using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Text;

/// <summary>Cuts one stretch of delimited text after another into rows and cells, which stay where they are.</summary>
/// <remarks>
/// A quote counts only at the start of a cell, so that 5" in a label is harmless. Sep takes any quote to open a cell
/// of several lines, and CsvHelper makes a string of every cell; the benchmark reading compares all three.
/// </remarks>
internal sealed class BlockCutter(char separator)
{
    private const int FirstGuess = 64;

    private CellBounds[] cells = [];
    private Line[] lines = [];
    private int cellCount;
    private int lineCount;
    private int number;

    // The column in which the last row had a number.
    private int numberColumn;

    /// <summary>Where the row starts that the last stretch did not hold to its end.</summary>
    public int RowStart { get; private set; }

    /// <summary>Set if the last block ends above a row that cannot be read.</summary>
    public TableRefusedException? Refusal { get; private set; }

    /// <param name="text">Padded as <see cref="SignFinder"/> needs it. The block keeps it.</param>
    /// <param name="length">How much of it was read.</param>
    /// <param name="isLast">Whether the file ends here.</param>
    public RowBlock Cut(char[] text, int length, bool isLast)
    {
        cells = GC.AllocateUninitializedArray<CellBounds>(RoomAfter(cellCount));
        lines = GC.AllocateUninitializedArray<Line>(RoomAfter(lineCount));
        (cellCount, lineCount, RowStart) = (0, 0, 0);

        // A line feed in the next stretch may belong to a carriage return at the end of this one.
        CutRows(text, !isLast && length > 0 && text[length - 1] == '\r' ? length - 1 : length, isLast);
        if (length - RowStart > RowLimits.MaxCharacters + 1)
            Refusal ??= GuardedReader.RowTooLong(number + 1, RowLimits.MaxCharacters);
        return new RowBlock(text, cells, lines, lineCount);
    }

    private static int RoomAfter(int lastCount) => lastCount + lastCount / 16 + FirstGuess;

    private static bool IsBare(char sign) => sign is > '"' and < '\u007F';

    // A note may run over several lines, but a line with a row's separators and numbers is a row.
    private static bool HidesRows(string field, char separator, int separators, int column) =>
        field
            .Split('\n', '\r')
            .Skip(1)
            .Any(line =>
                line.Split(separator) is var parts
                && parts.Length > Math.Max(column, Math.Min(separators, 1))
                && parts.Any(part => Cell.Of(part.Trim('"')).Guess() is not null)
            );

    /// <summary>Takes the quotes off a cell, in place. Gives its new length.</summary>
    private static int Unquote(Span<char> cell)
    {
        var length = 0;
        var isClosed = false;
        for (var i = 1; i < cell.Length; i++)
        {
            var isQuote = cell[i] == '"' && !isClosed;
            if (isQuote && (i + 1 == cell.Length || cell[i + 1] != '"'))
                isClosed = true;
            else
                cell[length++] = cell[isQuote ? ++i : i];
        }

        return length;
    }

    private void CutRows(char[] text, int length, bool isLast)
    {
        var signs = new SignFinder(text, length, separator);
        var (firstCell, cellStart, closingQuote) = (0, 0, -2);
        var isQuoted = false;
        for (var at = signs.Next(); at < length; at = signs.Next())
        {
            var sign = text[at];
            if (sign == '"')
            {
                if (isQuoted)
                    (isQuoted, closingQuote) = (false, at);
                else
                    isQuoted = at == cellStart || at == closingQuote + 1 || IsSpaces(text, cellStart, at);
                continue;
            }

            // The line feed after a carriage return stands before the start of the next cell.
            if (isQuoted || at < cellStart)
                continue;
            AddCell(cellStart, at);
            cellStart = at + 1;
            if (sign == separator)
                continue;
            if (!EndRow(text, firstCell, at))
                return;
            if (sign == '\r' && cellStart < length && text[cellStart] == '\n')
                cellStart++;
            (firstCell, RowStart) = (cellCount, cellStart);
        }

        if (!isLast || RowStart == length)
            return;
        AddCell(cellStart, length);
        EndRow(text, firstCell, length);
        RowStart = length;
    }

    // Only the first quote of a cell comes this far with spaces before it, so a cell is searched once.
    private static bool IsSpaces(char[] text, int start, int end) =>
        text[end - 1] == ' ' && !text.AsSpan(start..end).ContainsAnyExcept(' ');

    private void AddCell(int start, int end)
    {
        if (cellCount == cells.Length)
            Array.Resize(ref cells, 2 * cellCount);
        cells[cellCount++] = new CellBounds(start, end - start);
    }

    private bool EndRow(char[] text, int firstCell, int end)
    {
        number++;
        if (end - RowStart > RowLimits.MaxCharacters)
            Refusal = GuardedReader.RowTooLong(number, RowLimits.MaxCharacters);
        var own = cells.AsSpan(firstCell..cellCount);
        for (var column = 0; column < own.Length; column++)
        {
            var (start, length) = own[column];
            if (length > 0 && !(IsBare(text[start]) && IsBare(text[start + length - 1])))
                own[column] = Undress(text, own[column], column, own.Length);
        }

        if (Refusal is not null)
            return false;
        if (lineCount == lines.Length)
            Array.Resize(ref lines, 2 * lineCount);
        lines[lineCount++] = new Line(number, firstCell, own.Length, IsSurelyData(text, own));
        return true;
    }

    private CellBounds Undress(char[] text, CellBounds bounds, int column, int width)
    {
        var cell = text.AsSpan(bounds.Start, bounds.Length).TrimStart(' ');
        if (cell is ['"', ..])
        {
            cell = cell[..Unquote(cell)];
            if (cell.ContainsAny('\n', '\r') && HidesRows(cell.ToString(), separator, width - 1, column))
                Refusal ??= OpenQuote(column);
        }

        var trimmed = cell is [var first, .., var last] && IsBare(first) && IsBare(last) ? cell : Cell.Trim(cell);
        return text.AsSpan().Overlaps(trimmed, out var start) ? new CellBounds(start, trimmed.Length) : default;
    }

    private TableRefusedException OpenQuote(int column) =>
        new(
            TableFault.InRow(
                number,
                Invariant($"Row {number}, column {column + 1}: ")
                    + "a quote opens here and takes in the rows below it. Close the quote or remove it."
            )
        );

    // These signs may start a comment, the numbers of a journal's columns, or a Markdown fence.
    private bool IsSurelyData(char[] text, ReadOnlySpan<CellBounds> own)
    {
        if (own[0].Length > 0 && text[own[0].Start] is '#' or '(' or '`')
            return false;
        if (numberColumn < own.Length && IsNumber(text, own[numberColumn]))
            return true;
        for (numberColumn = 0; numberColumn < own.Length; numberColumn++)
        {
            if (IsNumber(text, own[numberColumn]))
                return true;
        }

        return false;
    }

    private static bool IsNumber(char[] text, CellBounds bounds)
    {
        var cell = text.AsSpan(bounds.Start, bounds.Length);
        return Cell.HasNumberCharactersOnly(cell) || UsualNumber.Is(cell);
    }
}
