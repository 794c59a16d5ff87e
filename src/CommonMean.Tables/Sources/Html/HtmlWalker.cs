using System.Collections.Frozen;
using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;

namespace CommonMean.Tables.Sources.Html;

/// <summary>
/// Goes through a page's tokens, and opens and closes its elements where a browser would (the HTML standard, 13.2.6,
/// as far as tables need it). It keeps only those that are open, since a tree of a long table would fill memory.
/// </summary>
internal sealed class HtmlWalker(HtmlTables page, StyleSheet styles)
{
    private const int MaxDepth = 10_000;

    private static readonly FrozenSet<string> Empty = HtmlElement.Names(
        "area base br col embed hr img input link meta param source track wbr"
    );

    private readonly Dictionary<string, Stack<HtmlElement>> openByName = [];
    private HtmlElement? current;

    public static IEnumerable<HtmlToken> Tokens(string html, CancellationToken cancellation)
    {
        using var tokenizer = new HtmlTokenizer(new TextSource(html), HtmlEntityProvider.ResolverExtended);
        for (var token = tokenizer.Get(); token.Type != HtmlTokenType.EndOfFile; token = tokenizer.Get())
        {
            cancellation.ThrowIfCancellationRequested();
            if (token is { Type: HtmlTokenType.StartTag, Name: "script" or "style" })
                tokenizer.State = HtmlParseMode.Rawtext;
            yield return token;
        }
    }

    public void Walk(IEnumerable<HtmlToken> tokens)
    {
        Push(new HtmlElement("html", null, styles), null);
        Push(new HtmlElement("body", current, styles), null);
        foreach (var token in tokens)
        {
            if (token.Type == HtmlTokenType.Character)
                page.AddText(token.Data, current!);
            else if (token.Name is "html" or "head" or "body")
                continue;
            else if (token.Type == HtmlTokenType.StartTag)
                Open(token.AsTag());
            else if (token.Type == HtmlTokenType.EndTag)
                Close(token.Name);
        }
    }

    private void Open(HtmlTagToken tag)
    {
        if (tag.Name != "table" && HtmlElement.IsTablePart(tag.Name))
        {
            if (current!.Table is null)
                return;
            MakeRoomFor(tag.Name);
        }
        else if (tag.Name is "p" or "li" or "dd" or "dt" or "option" && current!.Name == tag.Name)
            Pop();
        else if (tag.Name == "table" && current!.Name == "p")
            Pop();

        if (current!.Depth == MaxDepth)
            throw TableRefusedException.Unreadable(
                Invariant($"The HTML file has elements more than {MaxDepth} deep. Close them, or send the table alone.")
            );
        Push(new HtmlElement(tag, current, styles), tag);

        // XHTML, SVG and MathML write an empty element as <mspace/>.
        if (
            Empty.Contains(tag.Name)
            || (tag.IsSelfClosing && !HtmlElement.IsTablePart(tag.Name) && tag.Name != "script")
        )
            Pop();
    }

    // A part of a table closes any that is open at its level, and opens those that the file leaves out above it.
    private void MakeRoomFor(string part)
    {
        var level = LevelOf(part);
        while (LevelOf(current!.Name) >= level)
            Pop();
        if (level > LevelOf("tbody") && current.Name == "table")
            Push(new HtmlElement("tbody", current, styles), null);
        if (level > LevelOf("tr") && current.Name != "tr")
            Push(new HtmlElement("tr", current, styles), null);
    }

    private static int LevelOf(string name) =>
        name switch
        {
            "table" => 0,
            "thead" or "tbody" or "tfoot" => 1,
            "tr" => 2,
            _ => 3,
        };

    private void Close(string name)
    {
        if (name is "td" or "th")
            name = current!.Scope?.Name is "td" or "th" ? current.Scope.Name : name;
        if (!openByName.TryGetValue(name, out var named) || !named.TryPeek(out var element))
            return;
        var bound = HtmlElement.IsTablePart(name) ? current!.Table : current!.Scope;
        if (element.Depth < bound?.Depth)
            return;
        while (current!.Depth >= element.Depth)
            Pop();
    }

    private void Push(HtmlElement element, HtmlTagToken? tag)
    {
        current = element;
        openByName.TryAdd(element.Name, []);
        openByName[element.Name].Push(element);
        page.Open(element, tag);
    }

    private void Pop()
    {
        page.Close(current!);
        if (openByName[current!.Name].Count == 1)
            openByName.Remove(current.Name);
        else
            openByName[current.Name].Pop();
        current = current.Parent;
    }
}
