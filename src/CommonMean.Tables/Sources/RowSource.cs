using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Sources.Text;

namespace CommonMean.Tables.Sources;

/// <summary>What kind of file it is, as told from its content.</summary>
/// <param name="Name">Such as csv, latex or xlsx.</param>
/// <param name="Encoding">Of a text file.</param>
/// <param name="Separator">Of a text file; a space stands for any run of white space.</param>
/// <param name="Sheet">Of a workbook.</param>
internal sealed record FileFormat(string Name, string? Encoding = null, char? Separator = null, string? Sheet = null)
{
    /// <summary>Whether white space separates its cells, so that one cell may have been split into several.</summary>
    public bool IsAligned => Separator == ' ' && !IsTransposed;

    public bool IsTransposed { get; init; }

    /// <summary>The row of the header, if the format itself says which that is.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>Whether a label that starts with - is excluded, as the Consensus Builder has it.</summary>
    public bool MinusExcludes { get; init; }

    /// <summary>The level that the file asks results to have.</summary>
    public double? ConfidenceLevel { get; init; }

    /// <summary>The widths by which its lines were cut.</summary>
    public FieldWidths? Widths { get; init; }

    /// <summary>For text that is parted by spaces, gives the widths that its lines seem to keep to, or null.</summary>
    public Lazy<FieldWidths?>? LikelyWidths { get; init; }

    /// <summary>Other encodings that could be meant, if the file did not settle its own.</summary>
    public IReadOnlyList<string> OtherEncodings { get; init; } = [];
}

/// <summary>
/// A file as rows of cells. Each call of Rows reads it from the start, so a file of any length needs little memory.
/// </summary>
internal sealed record RowSource(FileFormat Format, Func<IEnumerable<Row>> Rows)
{
    /// <summary>
    /// How many rows that hold something are looked at to tell the separator, the header and the columns.
    /// </summary>
    public const int PreviewRows = 1_000;

    /// <summary>The most cells among them. A cell counts for four characters.</summary>
    public const int PreviewCells = PreviewCharacters / 4;

    private const int PreviewCharacters = 1 << 20;

    // Null for a source that makes its rows one by one.
    private Func<IEnumerable<RowBlock>>? OwnBlocks { get; init; }

    public static RowSource OfBlocks(FileFormat format, Func<IEnumerable<RowBlock>> blocks) =>
        new(format, () => blocks().SelectMany(block => block.Rows)) { OwnBlocks = blocks };

    /// <summary>The first rows, empty ones among them. Those and comments do not count towards their number.</summary>
    public static List<Row> StartOf(IEnumerable<Row> rows)
    {
        List<Row> start = [];
        var counted = 0;
        var characters = 0;
        foreach (var row in rows.Take(50 * PreviewRows))
        {
            var isBlank = row.IsBlank;
            start.Add(isBlank ? row with { Cells = [] } : row);
            counted += isBlank || row.IsComment ? 0 : 1;
            characters += isBlank ? 0 : row.Cells.Sum(cell => cell.Text.Length + 4);
            if (counted == PreviewRows || characters > PreviewCharacters)
                break;
        }

        return start;
    }

    /// <summary>
    /// The rows that the caller does not skip, within the limit on columns, until the reading is stopped.
    /// </summary>
    public IEnumerable<RowBlock> Blocks(TableOptions options)
    {
        var hasOrigin = options.Names(Origin.FileHeader) || options.Names(Origin.SheetHeader);
        var origin = hasOrigin ? new Origin(options.FileName, Format.Sheet) : null;
        foreach (var block in OwnBlocks?.Invoke() ?? Cancellable(options).InBlocks(options.Limits.BlockCharacters))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var kept = new RowBlock.Builder(block);
            var refusal = Check(block, options.SkipRows, kept);
            yield return origin is null ? kept.Build() : kept.Build().From(origin);
            if (refusal is not null)
                throw refusal;
        }
    }

    private static TableRefusedException? Check(RowBlock block, RowRanges? skipped, RowBlock.Builder kept)
    {
        for (var row = 0; row < block.Count; row++)
        {
            if (skipped?.Contains(block.NumberOf(row)) == true)
                continue;
            if (block.WidthOf(row) <= RowLimits.MaxColumns)
                kept.Keep(row);
            else if (RowLimits.Fit(block.RowAt(row)) is { } fitted)
                kept.Add(fitted);
            else
                return RowLimits.TooWide(block.NumberOf(row), Transposition.Suggested);
        }

        return null;
    }

    private IEnumerable<Row> Cancellable(TableOptions options)
    {
        foreach (var row in Rows())
        {
            options.Cancellation.ThrowIfCancellationRequested();
            yield return row;
        }
    }
}
