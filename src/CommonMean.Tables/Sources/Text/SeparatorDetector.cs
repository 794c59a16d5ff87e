using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;

namespace CommonMean.Tables.Sources.Text;

/// <summary>
/// Reads the start of a text file with each usual separator, and keeps the one that makes the best table of it.
/// </summary>
internal static partial class SeparatorDetector
{
    public static RowSource Open(TextFile text)
    {
        var firstLine = text.Lines().FirstOrDefault(line => line.Trim().Length > 0)?.Trim(' ', '"') ?? "";
        if (firstLine is ['{' or '[', ..] && firstLine.TrimStart('{', '[', ' ') is "" or ['"', ..])
            throw TableRefusedException.Unreadable(
                "The file is JSON, not a table. Send it to /v1/common-mean, or to /v1/common-mean/batch."
            );
        if (firstLine is ['s', 'e', 'p', '=', '\t' or ';' or ',' or '|'])
            return Delimited(firstLine[4]);

        // Ties go to the earlier candidate. The comma is last because it is also a decimal mark.
        RowSource[] candidates =
        [
            Delimited('\t'),
            Delimited(';'),
            Delimited('|'),
            Aligned(wideGaps: true),
            Aligned(wideGaps: false),
            Delimited(','),
        ];
        List<(RowSource Source, Merit Score)> scored = [];
        TableRefusedException? refusal = null;
        foreach (var candidate in candidates)
        {
            try
            {
                scored.Add((candidate, Score(candidate)));
            }
            catch (TableRefusedException exception)
            {
                refusal = exception;
            }
        }

        // If the only separator that could have worked met a fault, that fault is the one to report.
        return refusal is not null && scored.TrueForAll(entry => entry.Score.Rows == 0)
            ? throw refusal
            : scored.MaxBy(entry => entry.Score.Rank).Source;

        RowSource Delimited(char separator) =>
            RowSource.OfBlocks(new FileFormat(separator == '\t' ? "tsv" : "csv", text.EncodingName, separator), () =>
                DelimitedText.Blocks(text, separator)
            );

        RowSource Aligned(bool wideGaps) =>
            new(
                new FileFormat("text", text.EncodingName, ' ')
                {
                    LikelyWidths = new(() => FixedWidthText.LikelyWidths(text)),
                },
                () => AlignedText.Rows(text, wideGaps)
            );
    }

    private static Merit Score(RowSource source)
    {
        var rows = RowSource.StartOf(source.Rows()).FindAll(row => !row.IsBlank);
        var aligned = source.Format.IsAligned;
        var measurements = rows.FindAll(row =>
            !row.IsComment && row.LooksLikeMeasurement && !(aligned && Array.Exists(row.Cells, HoldsSeparator))
        );
        if (measurements.Count == 0)
            return WithoutMeasurements(rows, aligned);

        // Words of a label make aligned rows uneven, so there the width is counted from the first number.
        var even = measurements
            .CountBy(row => aligned ? row.Cells.SkipWhile(cell => !cell.IsMeantAsNumber).Count() : row.Cells.Length)
            .Max(width => width.Value);
        var widest = measurements.Max(row => row.Cells.Length);
        var roles = rows.Where(row => row.Number < measurements[^1].Number && !row.LooksLikeMeasurement)
            .TakeLast(50)
            .Select(row => row.Uncommented(aligned))
            .Where(row => !aligned || row.Cells.Length <= widest)
            .Select(Heading.MeasurementRoles)
            .DefaultIfEmpty()
            .Max();

        // Where numbers are unreadable, their commas can part them into readable pieces, with the true separator left
        // in a cell.
        if (
            source.Format.Separator == ','
            && roles < 2
            && measurements.TrueForAll(row => Array.Exists(row.Cells, JoinsTwoNumbers))
        )
            return default;

        // A tab or a space after each comma only lines the cells up.
        if (source.Format.Separator is '\t' or ' ' && measurements.TrueForAll(EndsCellsInCommas))
            return default;

        // A single column has no separator to speak of, and is read as text.
        if (!aligned && measurements.TrueForAll(row => row.Cells.Length == 1))
            return default;
        var above = rows.FindLast(row => row.Number < measurements[0].Number)?.Uncommented(aligned);
        return new Merit(even, roles, LinesUp: above?.Cells.Length == measurements[0].Cells.Length);
    }

    // Values without uncertainties, or cells that cannot be read, still have a separator.
    private static Merit WithoutMeasurements(List<Row> rows, bool aligned)
    {
        var withNumber = rows.FindAll(row => !row.IsComment && Array.Exists(row.Cells, cell => cell.IsMeantAsNumber));
        var split = withNumber.Where(row =>
            row.Cells.Length > 1 && !(aligned && Array.Exists(row.Cells, HoldsSeparator))
        );
        var even = split.CountBy(row => row.Cells.Length).Select(width => width.Value).DefaultIfEmpty().Max();
        return new Merit(0, 0, false) { OtherRows = even };
    }

    private static bool HoldsSeparator(Cell cell) =>
        cell.Guess() is null
        && cell.Text.Split(',', ';') is { Length: > 1 } parts
        && parts.Any(part => Cell.Of(part).Guess() is not null);

    private static bool EndsCellsInCommas(Row row) =>
        row.Cells.Length > 1 && row.Cells.SkipLast(1).All(cell => cell.Text.EndsWith(','));

    private static bool JoinsTwoNumbers(Cell cell) => NumberThenAnother().IsMatch(cell.Text) && cell.Guess() is null;

    [GeneratedRegex(@"^(?>[0-9.]+)((?>[^,;\t]*)[;\t]| )(?> *)[-−]?[0-9]", RegexOptions.ExplicitCapture)]
    private static partial Regex NumberThenAnother();

    /// <summary>How good a table a separator makes.</summary>
    /// <param name="Rows">The measurements of the commonest width.</param>
    /// <param name="Roles">How many of value and uncertainty a header names.</param>
    /// <param name="LinesUp">Whether the row above the measurements has as many cells.</param>
    private readonly record struct Merit(int Rows, int Roles, bool LinesUp)
    {
        /// <summary>The rows of the commonest width that have a single number.</summary>
        public int OtherRows { get; init; }

        public (bool, int, int, bool, int) Rank => (Roles == 2, Rows, Roles, LinesUp, OtherRows);
    }
}
