using System.Collections.Frozen;
using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;
using CommonMean.Tables.Sources.Text;

namespace CommonMean.Tables.Sources.Html;

/// <summary>
/// The tables of an HTML page as a browser shows them, one below the other, with the text round them as notes.
/// </summary>
internal sealed partial class HtmlTables(Expansion expansion)
{
    private const int MaxNesting = 32;

    private const string TooManyStyles =
        "The page's style sheets are more work than the limit for a file of its size. Send the table alone, or as CSV.";

    private static readonly FrozenSet<string> Paragraphs = HtmlElement.Names("p div caption h1 h2 h3 h4 h5 h6 li");
    private static readonly FrozenSet<string> OtherLines = HtmlElement.Names("br hr dd dt option pre blockquote");

    // What these show is not their text.
    private static readonly FrozenSet<string> Opaque = HtmlElement.Names(
        "img svg canvas object embed iframe input select bdo msqrt mroot mfrac"
    );

    private readonly List<Row> rows = [];
    private readonly ShownText text = new();
    private readonly Stack<HtmlGrid> tables = [];
    private (HtmlElement Element, int Columns, int Rows)? cell;
    private bool isCellStruck;
    private bool mayRowBeStruck;
    private int number;

    public static RowSource? TryOpen(TextFile file)
    {
        var start = file.Start();
        if (start.AsSpan().TrimStart() is not ['<', '!' or '?' or (>= 'A' and <= 'z'), ..])
            return null;
        if (XmlKind(start) is { } kind)
            throw FileSignature.Refuse(kind);
        if (!HtmlTag().IsMatch(start))
            return null;

        var html = file.Whole("An HTML file");
        var page = new HtmlTables(file.NewExpansionInMemory());
        new HtmlWalker(page, StylesOf(html, file)).Walk(HtmlWalker.Tokens(html, file.Cancellation));
        if (page.tables.Count > 0)
            throw TableRefusedException.Unreadable(
                "The HTML file ends inside a table, so it may be cut short. Save it again."
            );
        page.EndNote();
        if (page.number == 0)
            throw TableRefusedException.Unreadable("The HTML file holds no table. Send the page that has the table.");
        return new RowSource(new FileFormat("html", file.EncodingName), () => page.rows);
    }

    public void AddText(string? more, HtmlElement parent)
    {
        if (parent is { HidesText: true } or { HasNoSize: true, IsInCell: true } || more is null)
            return;
        text.Append(more);
        if (cell is null || string.IsNullOrWhiteSpace(more))
            return;
        isCellStruck |= parent.IsStruck;
        mayRowBeStruck |= parent.MayBeStruck;
    }

    /// <summary>The tag is null for an element that the file leaves out.</summary>
    public void Open(HtmlElement element, HtmlTagToken? tag)
    {
        if (element.Name == "table")
            StartTable();
        else if (element.Name is "td" or "th")
            StartCell(element, tag!);
        Part(element);
        if (element.HidesText)
            return;

        if (element.Look.Script is { } kind)
            text.OpenScript(kind);
        if (element.IsInCell)
            AddAdded(element.Look.Before, element);
        if (element.IsInCell && tag is not null)
            AddInPlaceOfText(element, tag);
    }

    public void Close(HtmlElement element)
    {
        if (element.IsInCell)
            AddAdded(element.Look.After, element);
        if (element.Look.Script is not null && !element.HidesText)
            text.CloseScript();
        Part(element);
        if (element == cell?.Element)
            EndCell();
        else if (element.Name == "tr")
            EndRow(element);
        else if (element.Name is "thead" or "tbody" or "tfoot")
            tables.Peek().EndSection();
        else if (element.Name == "table")
            tables.Pop();
        else if (cell is null && Paragraphs.Contains(element.Name))
            EndNote();
    }

    private static string? XmlKind(string start)
    {
        if (start.Contains("<VOTABLE", StringComparison.OrdinalIgnoreCase))
            return "a VOTable";
        if (start.Contains("<Workbook", StringComparison.Ordinal))
            return "an XML Spreadsheet 2003";
        if (start.Contains("<office:document", StringComparison.Ordinal))
            return "a flat OpenDocument file";
        var isXml = start.TrimStart().StartsWith("<?xml", StringComparison.Ordinal);
        return isXml && !start.Contains("<html", StringComparison.OrdinalIgnoreCase) ? "an XML document" : null;
    }

    // A style element holds for the whole page, wherever it stands.
    private static StyleSheet StylesOf(string html, TextFile file)
    {
        var styles = new StyleSheet(file.NewExpansionInMemory(TooManyStyles));
        if (!html.Contains("<style", StringComparison.OrdinalIgnoreCase))
            return styles;
        var isInStyle = false;
        foreach (var token in HtmlWalker.Tokens(html, file.Cancellation))
        {
            if (isInStyle && token.Type == HtmlTokenType.Character)
                styles.Add(token.Data);
            else
                isInStyle =
                    token is { Type: HtmlTokenType.StartTag, Name: "style" }
                    && token.AsTag().GetAttribute("media") != "print";
        }

        return styles;
    }

    private static int Span(HtmlTagToken tag, string name, int least) =>
        int.TryParse(tag.GetAttribute(name), out var span) && span >= least ? span : 1;

    [GeneratedRegex(@"<(!doctype html|html|table|body|meta|div|p|h[1-6]|style)\b", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlTag();

    // What the edge of an element does to the text on its two sides.
    private void Part(HtmlElement element)
    {
        if (element.Look.IsRemoved || element.Parent is { HidesText: true })
            return;
        if (Paragraphs.Contains(element.Name) || OtherLines.Contains(element.Name))
            text.BreakLine();
        else if (element.Look.IsInvisible)
            text.PartDigits(" ");
        else if (element.Look.IsOdd || element.Look.IsStruck)
            text.PartDigits($"<{element.Name}>");
    }

    private void AddAdded(string? added, HtmlElement element)
    {
        expansion.Add(added?.Length ?? 0);
        AddText(added, element);
    }

    private void AddInPlaceOfText(HtmlElement element, HtmlTagToken tag)
    {
        // MathML that was made from LaTeX carries its source.
        if (element.Name == "math" && tag.GetAttribute("alttext") is { Length: > 0 } latex)
        {
            AddText(Latex.ToText($"${latex}$"), element);
            element.HidesText = true;
        }
        else if (element.Name == "img" && tag.Attributes.Exists(one => one.Name == "alt"))
            AddText(tag.GetAttribute("alt"), element);
        else if (Opaque.Contains(element.Name))
            AddText($"<{element.Name}>", element);
    }

    private void StartTable()
    {
        if (cell?.Element.Parent is { } row)
        {
            EndCell();
            EndRow(row);
        }

        EndNote();
        if (tables.Count == MaxNesting)
            throw TableRefusedException.Unreadable(
                Invariant(
                    $"The HTML file has tables within tables more than {MaxNesting} deep. Send the inner table alone."
                )
            );
        if (number > 0)
            rows.Add(new Row(++number, []));
        tables.Push(new HtmlGrid());
    }

    private void StartCell(HtmlElement element, HtmlTagToken tag)
    {
        EndNote();
        (cell, isCellStruck) = ((element, Span(tag, "colspan", least: 1), Span(tag, "rowspan", least: 0)), false);
    }

    private void EndNote()
    {
        if (text.Take() is { Length: > 0 } note)
            rows.Add(Row.Note(0, note));
    }

    private void EndCell()
    {
        var (element, columns, spannedRows) = cell!.Value;
        var shown = Cell.Of(text.Take()) with { IsStruck = isCellStruck };
        cell = null;
        if (element.Look.IsRemoved)
            tables.Peek().AddRemoved(shown);
        else
            tables.Peek().Add(element.Look.IsInvisible ? Cell.Empty : shown, columns, spannedRows, number + 1);
    }

    private void EndRow(HtmlElement element)
    {
        if (tables.Peek().EndRow(number + 1) is { } row)
        {
            number++;
            rows.Add(
                expansion.Add(row with { IsHidden = row.IsHidden || element.HidesRows, MayBeStruck = mayRowBeStruck })
            );
        }

        mayRowBeStruck = false;
    }
}
