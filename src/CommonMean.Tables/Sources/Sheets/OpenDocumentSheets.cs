using System.Text;
using System.Xml;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>
/// The sheets of an ods file (OpenDocument 1.3, part 3, section 9). No well-kept .NET library reads them as a stream.
/// </summary>
internal sealed class OpenDocumentSheets(XmlReader reader, Expansion expansion, CancellationToken cancellation)
{
    private const int MaxRows = 1 << 24;

    private readonly HashSet<string> struckStyles = [];
    private readonly HashSet<string> hiddenStyles = [];

    // A cell without a style has that of its column.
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

        using var part = package.Open("content.xml");
        using var reader = XmlReader.Create(part);
        foreach (var sheet in new OpenDocumentSheets(reader, expansion, cancellation).Sheets())
            yield return sheet;
    }

    private string? Attribute(string name) => ZipPackage.Attribute(reader, name);

    private int Repeats(string name) => int.TryParse(Attribute(name), out var count) ? Math.Max(count, 1) : 1;

    // The names of the nodes within the current element, with "" for text and end tags.
    private IEnumerable<string> Within()
    {
        var depth = reader.Depth;
        var isOpen = !reader.IsEmptyElement;
        while (isOpen && ZipPackage.Advance(reader) && reader.Depth > depth)
            yield return reader.NodeType == XmlNodeType.Element ? reader.LocalName : "";
    }

    private IEnumerable<Sheet> Sheets()
    {
        reader.MoveToContent();
        var style = "";
        var index = 0;
        foreach (var name in Within())
        {
            if (name is "text" or "presentation" or "drawing" && reader.Depth == 2)
                throw FileSignature.Refuse("an OpenDocument text or presentation");
            if (name == "style")
                style = Attribute("name") ?? "";
            else if (name == "text-properties" && Attribute("text-line-through-style") is not (null or "none"))
                struckStyles.Add(style);
            else if (name == "table-properties" && Attribute("display") == "false")
                hiddenStyles.Add(style);
            else if (name == "table" && reader.Depth == 3)
                yield return new(
                    index++,
                    Attribute("name") ?? "",
                    !hiddenStyles.Contains(Attribute("style-name") ?? ""),
                    Rows()
                );
        }
    }

    private IEnumerable<Row> Rows()
    {
        columnStyles.Clear();
        var number = 1L;
        foreach (var name in Within())
        {
            if (name == "table-column")
                AddColumns();
            if (name != "table-row")
                continue;

            var repeats = Repeats("number-rows-repeated");
            var isHidden = Attribute("visibility") is "collapse" or "filter";
            rowNumber = (int)Math.Min(number, MaxRows);
            var row = new Row(rowNumber, Cells()) { IsHidden = isHidden };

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

    private Cell[] Cells()
    {
        List<Cell> cells = [];
        var column = 0L;
        foreach (var name in Within().Where(name => name is "table-cell" or "covered-table-cell"))
        {
            var end = column + Repeats("number-columns-repeated");
            var style = Attribute("style-name") ?? columnStyles.ElementAtOrDefault((int)Math.Min(column, int.MaxValue));
            var cell = ReadCell(struckStyles.Contains(style ?? ""));
            var isShown = !cell.IsEmpty && name == "table-cell";
            if (isShown && end > RowLimits.MaxColumns)
                throw RowLimits.TooWide(rowNumber);
            while (isShown && cells.Count < end)
                cells.Add(cells.Count < column ? Cell.Empty : cell);
            column = end;
        }

        return [.. cells];
    }

    private Cell ReadCell(bool isStruck)
    {
        var type = Attribute("value-type");
        var stored = Attribute("value") ?? Attribute("date-value") ?? Attribute("boolean-value");
        var hasFormula = Attribute("formula") is not null;
        var shown = ShownText(ref isStruck);
        var isError = hasFormula && shown is not null && (new Cell(shown).IsError || shown is ['E', 'r', 'r', ':', ..]);
        var cell = (type, stored) switch
        {
            _ when isError => new Cell(shown![0] == '#' ? shown : "#VALUE!"),
            ("percentage", { } fraction) => new(Invariant($"{XmlConvert.ToDouble(fraction) * 100:G15}%"), Native: true),
            ("float" or "currency", { } number) => new(AsMeant(number, shown), Native: true),
            ("date" or "boolean", { } value) => new(value),
            _ when hasFormula && shown is null && type != "string" => Cell.Uncalculated,
            _ => Cell.Of(shown ?? ""),
        };
        return cell with { IsStruck = isStruck };
    }

    private static string AsMeant(string number, string? shown)
    {
        if (shown?.EndsWith('%') == true)
            return $"{number}%";
        var isShownWhole =
            Cell.Of(shown?.Replace(',', '.') ?? "").Read(DecimalMark.Point) is { } quantity
            && quantity.Value == XmlConvert.ToDouble(number);
        var mark = shown?.AsSpan().LastIndexOfAny('.', ',') ?? -1;
        var decimals = isShownWhole && mark >= 0 ? shown![(mark + 1)..] : "";
        return decimals.All(char.IsAsciiDigit) ? NumberFormats.WithDecimals(number, decimals.Length) : number;
    }

    // Null if the cell has no paragraph. A comment on the cell is no part of it.
    private string? ShownText(ref bool isStruck)
    {
        StringBuilder? text = null;
        foreach (var name in Within())
        {
            if (name is "annotation" or "frame")
                _ = Within().Count();
            else if (name is "p" or "s" or "line-break" or "tab")
                text = (text ?? new()).Append(' ');
            else if (name == "span")
                isStruck |= struckStyles.Contains(Attribute("style-name") ?? "");
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.Whitespace && text is not null)
                ZipPackage.AppendText(reader, text, rowNumber);
        }

        return text?.ToString().Trim();
    }
}
