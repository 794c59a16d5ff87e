using System.Xml;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>
/// The sheets of an ods file (OpenDocument 1.3, part 3, section 9). No well-kept .NET library reads them as a stream.
/// </summary>
internal sealed class OpenDocumentSheets(
    XmlReader reader,
    OpenDocumentStyles styles,
    Expansion expansion,
    CancellationToken cancellation
)
{
    private const int MaxRows = 1 << 24;

    private readonly OpenDocumentCell cellReader = new(reader, styles);

    // A cell without a style has that of its row, or else of its column.
    private readonly List<string?> columnStyles = [];
    private int rowNumber;

    public static IEnumerable<Sheet> In(Stream file, Expansion expansion, CancellationToken cancellation)
    {
        using var package = new ZipPackage(new MeteredStream(file, cancellation));
        var isEncrypted =
            package.Has("META-INF/manifest.xml")
            && package.Elements("META-INF/manifest.xml").Any(element => element.LocalName == "encryption-data");
        if (isEncrypted)
            throw TableRefusedException.Unreadable(WorkbookFormat.HasPassword);

        var styles = new OpenDocumentStyles();
        foreach (var element in package.Has("styles.xml") ? package.Elements("styles.xml") : [])
            styles.See(element);
        using var part = package.Open("content.xml");
        using var reader = XmlReader.Create(part);
        foreach (var sheet in new OpenDocumentSheets(reader, styles, expansion, cancellation).Sheets())
            yield return sheet;
    }

    private string? Attribute(string name) => ZipPackage.Attribute(reader, name);

    private int Repeats(string name) => int.TryParse(Attribute(name), out var count) ? Math.Max(count, 1) : 1;

    private IEnumerable<string> Within() => ZipPackage.Within(reader);

    private IEnumerable<Sheet> Sheets()
    {
        reader.MoveToContent();
        var index = 0;
        foreach (var name in Within())
        {
            if (name is "text" or "presentation" or "drawing" && reader.Depth == 2)
                throw FileSignature.Refuse("an OpenDocument text or presentation");
            if (name == "table" && reader.Depth == 3)
                yield return new(
                    index++,
                    Attribute("name") ?? "",
                    !styles.Hides("table", Attribute("style-name")),
                    Rows()
                );
            else if (name.Length > 0 && index == 0)
                styles.See(reader);
        }
    }

    private IEnumerable<Row> Rows()
    {
        columnStyles.Clear();
        var number = 1L;
        int? hiddenGroupDepth = null;
        foreach (var name in Within())
        {
            if (name.Length > 0 && reader.Depth <= hiddenGroupDepth)
                hiddenGroupDepth = null;
            if (name == "table-row-group" && Attribute("display") == "false")
                hiddenGroupDepth ??= reader.Depth;
            if (name == "table-column")
                AddColumns();
            if (name != "table-row")
                continue;

            var repeats = Repeats("number-rows-repeated");
            var isHidden = Attribute("visibility") is "collapse" or "filter" || hiddenGroupDepth is not null;
            rowNumber = (int)Math.Min(number, MaxRows);
            var row = ReadRow() with { IsHidden = isHidden };

            // A sheet ends in a million empty rows, of which one is enough.
            var given = row.Cells.Length == 0 ? 1 : repeats;
            expansion.Add(row, given);
            if (row.Cells.Length > 0 && number + given > MaxRows)
                throw TableRefusedException.TooLarge(
                    Invariant($"The sheet has cells below row {MaxRows}, which is the limit. Delete the empty rows.")
                );
            for (var i = 0; i < given; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                yield return row with
                {
                    Number = rowNumber + i,
                };
            }

            number += repeats;
        }
    }

    private void AddColumns()
    {
        var count = Math.Min(Repeats("number-columns-repeated"), RowLimits.MaxColumns - columnStyles.Count);
        columnStyles.AddRange(Enumerable.Repeat(Attribute("default-cell-style-name"), count));
    }

    private Row ReadRow()
    {
        var rowStyle = Attribute("default-cell-style-name");
        var mayBeStruck = false;
        List<Cell> cells = [];
        var column = 0L;
        foreach (var name in Within().Where(name => name is "table-cell" or "covered-table-cell"))
        {
            var end = column + Repeats("number-columns-repeated");
            var style = Attribute("style-name")
                ?? rowStyle
                ?? columnStyles.ElementAtOrDefault((int)Math.Min(column, int.MaxValue));
            var cell = cellReader.Read(style, rowNumber);
            var isShown = !cell.IsEmpty && name == "table-cell";
            if (isShown && end > RowLimits.MaxColumns)
                throw RowLimits.TooWide(rowNumber);
            mayBeStruck |= isShown && styles.MayStrike(style);
            while (isShown && cells.Count < end)
                cells.Add(cells.Count < column ? Cell.Empty : cell);
            column = end;
        }

        return new Row(rowNumber, [.. cells]) { MayBeStruck = mayBeStruck };
    }
}
