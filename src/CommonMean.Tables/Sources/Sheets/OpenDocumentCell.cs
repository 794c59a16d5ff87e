using System.Xml;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>Reads a cell of an ods file: its stored value, and the paragraphs that show it.</summary>
internal sealed class OpenDocumentCell(XmlReader reader, OpenDocumentStyles styles)
{
    // No spreadsheet shows more.
    private const int MaxDecimals = 100;

    /// <summary>The reader must stand on the cell. The row's number is for messages.</summary>
    public Cell Read(string? style, int row)
    {
        var type = Attribute("value-type");
        var stored = Attribute("value") ?? Attribute("date-value") ?? Attribute("boolean-value");
        var storedText = stored ?? Attribute("string-value") ?? Attribute("time-value");
        var hasFormula = Attribute("formula") is not null;

        // A cell that is raised as a whole reads the same.
        var lettering = styles.LetteringOf(OpenDocumentStyles.OfCell, style, default) with { Script = null };
        var paragraphs = Paragraphs(lettering, row)?.ToCell();
        var shown = paragraphs?.Text;
        var isError = hasFormula && shown is not null && (new Cell(shown).IsError || shown is ['E', 'r', 'r', ':', ..]);
        var cell = (type, stored) switch
        {
            _ when isError => new Cell(shown![0] == '#' ? shown : "#VALUE!"),
            ("percentage", { } fraction) => Number(Invariant($"{XmlConvert.ToDouble(fraction) * 100:G15}%"), shown),
            ("currency", { } number) when shown is null || !shown.AsSpan().ContainsAny("<>≤≥") => Number(
                WithShownZeros(number, shown),
                null
            ),
            ("float" or "currency", { } number) => Number(WithShownZeros(number, shown), shown),
            ("date" or "boolean", { } value) => new(value),
            _ when string.IsNullOrEmpty(shown) && storedText is not null => Cell.Of(storedText),
            _ when hasFormula && shown is null && type != "string" => Cell.Uncalculated,
            _ => Cell.Of(shown ?? ""),
        };
        return cell with
        {
            IsStruck = paragraphs is { IsEmpty: false } ? paragraphs.Value.IsStruck : lettering.IsStruck,
        };
    }

    // Some programs store a number and leave its paragraph empty.
    private static Cell Number(string meant, string? shown) =>
        new(string.IsNullOrEmpty(shown) || shown == meant ? meant : ShownNumber.Dress(meant, shown), Native: true);

    private static string WithShownZeros(string number, string? shown) =>
        Cell.Of(shown?.Replace(',', '.') ?? "").Read(DecimalMark.Point)
            is { LastPlace: < 0 and > -MaxDecimals } quantity
        && quantity.Value == XmlConvert.ToDouble(number)
            ? NumberFormats.WithDecimals(number, -quantity.LastPlace)
            : number;

    private string? Attribute(string name) => ZipPackage.Attribute(reader, name);

    // Null if the cell has none. A comment on the cell, or a drawing, is no part of it.
    private RichText? Paragraphs(Lettering lettering, int row)
    {
        RichText? text = null;
        foreach (var name in ZipPackage.Within(reader))
        {
            if (name is not ("p" or "h" or "list"))
            {
                PassOver(name);
                continue;
            }

            text?.BreakLine();
            AddContent(text ??= new(), styles.LetteringOf("paragraph", Attribute("style-name"), lettering), row);
        }

        return text;
    }

    private void AddContent(RichText text, Lettering lettering, int row)
    {
        foreach (var name in ZipPackage.Within(reader))
        {
            if (text.Length > RowLimits.MaxCharacters)
                throw RowLimits.TooLong(row);
            if (name.Length == 0)
                text.Add(ZipPackage.TextOf(reader, row), lettering);
            else if (name is "s" or "tab")
                text.Add(" ", default);
            else if (name == "line-break")
                text.BreakLine();
            else if (name is "annotation" or "frame" || styles.Hides("text", Attribute("style-name")))
                PassOver(name);
            else if (name is "span" or "a")
                AddContent(text, styles.LetteringOf("text", Attribute("style-name"), lettering), row);
            else
                AddUnknown(name, text, lettering, row);
        }
    }

    // A field, a footnote or text that a condition hides. A bookmark holds nothing.
    private void AddUnknown(string name, RichText text, Lettering lettering, int row)
    {
        if (reader.IsEmptyElement && Attribute("string-value") is null)
            return;
        text.Add($"<{name}>", default);
        AddContent(text, lettering, row);
    }

    private void PassOver(string name)
    {
        if (name.Length > 0)
            _ = ZipPackage.Within(reader).Count();
    }
}
