using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Text;

/// <summary>
/// The tables of an HTML page, one below the other, with the text round them as notes. It reads tokens and builds no
/// tree, so deep nesting costs nothing.
/// </summary>
internal sealed partial class HtmlTables(Expansion expansion)
{
    private const int MaxNesting = 32;

    private readonly List<Row> rows = [];
    private readonly StringBuilder text = new();
    private readonly Stack<OpenTable> tables = [];
    private int number;
    private int struckDepth;
    private bool isUnseen;

    public static RowSource? TryOpen(TextFile file)
    {
        var start = file.Start();
        if (start.AsSpan().TrimStart() is not ['<', '!' or '?' or (>= 'A' and <= 'z'), ..])
            return null;
        if (XmlKind(start) is { } kind)
            throw FileSignature.Refuse(kind);
        if (!HtmlTag().IsMatch(start))
            return null;

        var page = new HtmlTables(file.NewExpansionInMemory());
        page.Read(file.Whole("An HTML file"), file.Cancellation);
        if (page.number == 0)
            throw TableRefusedException.Unreadable("The HTML file holds no table. Send the page that has the table.");
        return new RowSource(new FileFormat("html", file.EncodingName), () => page.rows);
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

    private static bool Says(HtmlTagToken tag, string style) =>
        tag.GetAttribute("style").Replace(" ", "").Contains(style, StringComparison.OrdinalIgnoreCase);

    private static int Span(HtmlTagToken tag, string name) =>
        int.TryParse(tag.GetAttribute(name), out var span) ? Math.Max(span, 1) : 1;

    [GeneratedRegex(@"<(!doctype html|html|table|body|meta|div|p|h[1-6]|style)\b", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlTag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    private void Read(string html, CancellationToken cancellation)
    {
        using var tokenizer = new HtmlTokenizer(new TextSource(html), HtmlEntityProvider.ResolverExtended);
        for (var token = tokenizer.Get(); token.Type != HtmlTokenType.EndOfFile; token = tokenizer.Get())
        {
            cancellation.ThrowIfCancellationRequested();
            if (token.Type == HtmlTokenType.Character && !isUnseen)
                text.Append(token.Data);
            else if (token.Type == HtmlTokenType.StartTag)
                Open(token.AsTag(), tokenizer);
            else if (token.Type == HtmlTokenType.EndTag)
                Close(token.Name);
        }

        if (tables.Count > 0)
            throw TableRefusedException.Unreadable(
                "The HTML file ends inside a table, so it may be cut short. Save it again."
            );
        EndNote();
    }

    private void Open(HtmlTagToken tag, HtmlTokenizer tokenizer)
    {
        switch (tag.Name)
        {
            case "script" or "style":
                (tokenizer.State, isUnseen) = (HtmlParseMode.Rawtext, true);
                break;
            case "table":
                StartTable();
                break;
            case "tr" when tables.TryPeek(out var table):
                EndRow();
                table.IsRowHidden = Says(tag, "display:none") || tag.Attributes.Any(one => one.Name == "hidden");
                table.IsRowStruck = Says(tag, "line-through");
                break;
            case "td" or "th" when tables.TryPeek(out var table):
                EndCell();
                table.StartCell(Span(tag, "colspan"), Span(tag, "rowspan"), Says(tag, "line-through"));
                break;
            case "s" or "del" or "strike":
                struckDepth++;
                break;
            case "sup" or "sub":
                text.Append(tag.Name == "sup" ? "^{" : "_{");
                break;
            case "br" or "p" or "div":
                text.Append(' ');
                break;
        }
    }

    private void Close(string name)
    {
        switch (name)
        {
            case "script" or "style":
                isUnseen = false;
                break;
            case "table" when tables.Count > 0:
                EndRow();
                tables.Pop();
                break;
            case "tr":
                EndRow();
                break;
            case "td" or "th":
                EndCell();
                break;
            case "s" or "del" or "strike" when struckDepth > 0:
                struckDepth--;
                if (tables.TryPeek(out var table))
                    table.IsCellStruck = true;
                break;
            case "sup" or "sub":
                text.Append('}');
                break;
            case "p" or "div" or "caption" or "h1" or "h2" or "h3" or "h4" or "li" when !IsInCell():
                EndNote();
                break;
        }
    }

    private bool IsInCell() => tables.TryPeek(out var table) && table.IsInCell;

    private void StartTable()
    {
        EndRow();
        EndNote();
        if (tables.Count == MaxNesting)
            throw TableRefusedException.Unreadable(
                Invariant(
                    $"The HTML file has tables within tables more than {MaxNesting} deep. Send the inner table alone."
                )
            );
        if (number > 0)
            rows.Add(new Row(++number, []));
        tables.Push(new OpenTable());
    }

    private string TakeText()
    {
        var taken = Spaces().Replace(text.ToString(), " ").Trim();
        text.Clear();
        return taken;
    }

    private void EndNote()
    {
        if (TakeText() is { Length: > 0 } note)
            rows.Add(Row.Note(0, note));
    }

    private void EndCell()
    {
        if (IsInCell())
            tables.Peek().EndCell(TakeText(), number + 1);
        else
            EndNote();
    }

    private void EndRow()
    {
        EndCell();
        if (!tables.TryPeek(out var table) || table.EndRow(number + 1) is not { } row)
            return;
        number++;
        rows.Add(expansion.Add(row));
    }

    /// <summary>A table whose rows are being read. A cell that spans rows is repeated in each.</summary>
    private sealed class OpenTable
    {
        private readonly List<Cell> cells = [];
        private readonly Dictionary<int, (Cell Cell, int RowsLeft)> spanning = [];
        private (int Columns, int Rows)? span;

        public bool IsRowHidden { get; set; }

        public bool IsRowStruck { get; set; }

        public bool IsCellStruck { get; set; }

        public bool IsInCell => span is not null;

        public void StartCell(int columns, int rows, bool isStruck) =>
            (span, IsCellStruck) = ((columns, rows), isStruck || IsRowStruck);

        public void EndCell(string text, int row)
        {
            var (columns, rows) = span!.Value;
            var cell = Cell.Of(text) with { IsStruck = IsCellStruck };
            span = null;
            AddSpanning();
            if (!cell.IsEmpty && cells.Count >= RowLimits.MaxColumns)
                throw RowLimits.TooWide(row);
            for (var i = 0; i < columns && cells.Count < RowLimits.MaxColumns; i++)
            {
                cells.Add(i == 0 ? cell : Cell.Empty);
                if (rows > 1)
                    spanning[cells.Count - 1] = (cells[^1], rows - 1);
            }
        }

        public Row? EndRow(int number)
        {
            if (cells.Count == 0)
                return null;
            AddSpanning();
            var row = new Row(number, [.. cells]) { IsHidden = IsRowHidden };
            cells.Clear();
            return row;
        }

        // A number that spans rows is one measurement, so only names are repeated.
        private void AddSpanning()
        {
            while (spanning.Remove(cells.Count, out var above))
            {
                if (above.RowsLeft > 1)
                    spanning[cells.Count] = (above.Cell, above.RowsLeft - 1);
                cells.Add(
                    above.Cell.Guess() is { HasUncertainty: true } or { LastPlace: not 0 } ? Cell.Empty : above.Cell
                );
            }
        }
    }
}
