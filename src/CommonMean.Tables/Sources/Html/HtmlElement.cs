using System.Collections.Frozen;
using AngleSharp.Html.Parser.Tokens;

namespace CommonMean.Tables.Sources.Html;

/// <summary>An element that is open, with what it takes over from those round it.</summary>
internal sealed class HtmlElement
{
    private static readonly FrozenSet<string> NeverShown = Names(
        "script style template datalist rp annotation annotation-xml"
    );

    // Within these, digits run on as they look. Italic digits may be an uncertainty, and a link a footnote mark.
    private static readonly FrozenSet<string> Plain = Names("span font b strong u nobr wbr mark");

    private static readonly FrozenSet<string> TableParts = Names("table thead tbody tfoot tr td th");

    private int children;

    /// <summary>One that a browser supplies where the file leaves it out.</summary>
    public HtmlElement(string name, HtmlElement? parent, StyleSheet styles)
        : this(new HtmlTagToken(AngleSharp.Html.Parser.HtmlTokenType.StartTag, default, name), parent, styles) { }

    public HtmlElement(HtmlTagToken tag, HtmlElement? parent, StyleSheet styles)
    {
        (Name, Parent) = (tag.Name, parent);
        Depth = parent is null ? 0 : parent.Depth + 1;
        Keys = [.. KeysOf(tag, place: parent is null ? 1 : ++parent.children).Where(styles.Tests)];
        Kinship = styles.KinshipOf(this);
        Look = new Look
        {
            IsRemoved = NeverShown.Contains(Name) || tag.Attributes.Exists(one => one.Name == "hidden"),
            IsStruck = Name is "s" or "del" or "strike",
            Script =
                Name is "sup" or "rt" ? '^'
                : Name == "sub" ? '_'
                : null,

            // A style sheet in another file may do anything to a class.
            IsOdd = !Plain.Contains(Name) || tag.Attributes.Exists(one => one.Name is "class" or "id"),
        }.With("color", tag.GetAttribute("color").ToLowerInvariant());
        Look = styles.LookOf(this, tag.GetAttribute("style"));

        var isInCell = parent is { IsInCell: true } && !TableParts.Contains(Name);
        IsInCell = isInCell || Name is "td" or "th";
        var isOut = Look.IsRemoved || Look.IsInvisible;
        HidesRows = parent?.HidesRows == true || (isOut && !IsInCell);
        HidesText = (parent?.HidesText == true && Name != "table") || NeverShown.Contains(Name) || (isOut && isInCell);
        HidesRows |= Name == "table" && parent is { HidesText: true };
        HasNoSize = Look.HasNoSize ?? parent?.HasNoSize ?? false;
        IsStruck = parent?.IsStruck == true || Look.IsStruck;
        MayBeStruck = parent?.MayBeStruck == true || Look.MayBeStruck;
        Table = Name == "table" ? this : parent?.Table;
        Scope = TableParts.Contains(Name) ? this : parent?.Scope;
    }

    public string Name { get; }

    public HtmlElement? Parent { get; }

    public int Depth { get; }

    /// <summary>
    /// Its name, classes, id, attributes and place as selectors write them, as far as any asks for them.
    /// </summary>
    public HashSet<string> Keys { get; }

    /// <summary>The same number for all elements that no selector can tell apart.</summary>
    public int Kinship { get; }

    public Look Look { get; }

    public bool IsInCell { get; }

    /// <summary>Whether the rows in it are hidden. Their text is kept, so that the caller may choose.</summary>
    public bool HidesRows { get; }

    /// <summary>Whether its text is no part of what a cell shows.</summary>
    public bool HidesText { get; set; }

    /// <summary>Whether its own text is too small to be seen. An element within it may have a size again.</summary>
    public bool HasNoSize { get; }

    public bool IsStruck { get; }

    public bool MayBeStruck { get; }

    /// <summary>The innermost table that it is, or is in.</summary>
    public HtmlElement? Table { get; }

    /// <summary>The same for any part of a table. An end tag within that cannot close anything outside it.</summary>
    public HtmlElement? Scope { get; }

    public static FrozenSet<string> Names(string names) => names.Split(' ').ToFrozenSet();

    public static bool IsTablePart(string name) => TableParts.Contains(name);

    private static IEnumerable<string> KeysOf(HtmlTagToken tag, int place)
    {
        yield return tag.Name;
        yield return Invariant($":nth-child({place})");
        foreach (var attribute in tag.Attributes)
        {
            yield return $"[{attribute.Name}]";
            yield return attribute.Name == "id" ? $"#{attribute.Value}" : $"[{attribute.Name}={attribute.Value}]";
        }

        foreach (var name in tag.GetAttribute("class").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            yield return $".{name}";
    }
}
