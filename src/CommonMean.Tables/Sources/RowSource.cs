using CommonMean.Tables.Cells;
using CommonMean.Tables.Sources.Excel;

namespace CommonMean.Tables.Sources;

/// <summary>What kind of file it is, as told from its content.</summary>
/// <param name="Name">csv, tsv, text, xlsx, xls or ncb.</param>
/// <param name="Encoding">Of a text file.</param>
/// <param name="Separator">Of a text file; a space stands for any run of white space.</param>
/// <param name="Sheet">Of a workbook.</param>
internal sealed record FileFormat(string Name, string? Encoding = null, char? Separator = null, string? Sheet = null)
{
    public bool IsAligned => Separator == ' ';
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

    /// <summary>Columns past this many are not looked at.</summary>
    public const int MaxColumns = 1_024;

    private const int PreviewCharacters = 1 << 20;

    public static RowSource Open(Stream file, TableOptions options, CancellationToken cancellation)
    {
        if (file.Length == 0)
            throw TableRefusedException.Unreadable(
                "The file is empty. Send it as the body, as in curl --data-binary @results.csv."
            );
        if (Workbook.FormatOf(Head(file, 8)) is { } format)
            return Workbook.Open(file, format, options, cancellation);
        if (options.Sheet is not null)
            throw new TableRefusedException(
                "sheet",
                "This is a text file, which has no sheets. Leave the parameter sheet out."
            );

        var text = TextFile.Open(file, cancellation);
        return ConsensusBuilderFile.TryOpen(text, options.Limits) ?? SeparatorDetector.Open(text);
    }

    public static byte[] Head(Stream file, int length)
    {
        var head = new byte[Math.Min(length, file.Length)];
        file.Position = 0;
        file.ReadExactly(head);
        file.Position = 0;
        return head;
    }

    /// <summary>The first rows that hold something. Comments do not count towards their number.</summary>
    public List<Row> FirstRows()
    {
        List<Row> rows = [];
        int counted = 0,
            characters = 0;
        foreach (var row in Rows().Take(50 * PreviewRows).Where(row => !row.IsBlank))
        {
            rows.Add(row);
            counted += row.IsComment ? 0 : 1;
            characters += row.Cells.Sum(cell => cell.Text.Length + 4);
            if (counted == PreviewRows || characters > PreviewCharacters)
                break;
        }

        return rows;
    }
}
