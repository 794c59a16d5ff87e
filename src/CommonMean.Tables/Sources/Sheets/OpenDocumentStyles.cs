using System.Xml;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>
/// The styles of an ods file, as far as they change what a cell says (OpenDocument 1.3, part 3, section 16).
/// </summary>
internal sealed class OpenDocumentStyles
{
    public const string OfCell = "table-cell";

    private const int MaxAncestors = 32;

    private readonly Dictionary<(string Family, string Name), Style> styles = [];
    private Style current = new();

    /// <summary>Takes each element outside the sheets, of styles.xml and then of content.xml.</summary>
    public void See(XmlReader element)
    {
        switch (element.LocalName)
        {
            case "style":
                current = new Style { Parent = Attribute("parent-style-name") };
                var family = Attribute("family") ?? OfCell;
                styles[(family, Attribute("name") ?? "")] = current;

                // LibreOffice's conditions name a style as it is displayed.
                if (Attribute("display-name") is { } displayed)
                    styles.TryAdd((family, displayed), current);
                CellMarks.CheckCount(styles.Count);
                break;

            // These have properties too, which are not those of the style before them.
            case "default-style"
            or "list-style"
            or "outline-style"
            or "number-style"
            or "currency-style"
            or "percentage-style"
            or "text-style":
                current = new Style();
                break;
            case "text-properties":
                // LibreOffice may give the line's type alone.
                string?[] line = [Attribute("text-line-through-style"), Attribute("text-line-through-type")];
                current.IsStruck = line is [null, null] ? null : !line.Contains("none");
                current.Position = Attribute("text-position");
                current.IsHidden = Attribute("display") is { } display ? display != "true" : null;
                break;
            case "table-properties":
                current.IsHidden = Attribute("display") == "false";
                break;
            case "map" when Attribute("apply-style-name") is { } other:
                current.Conditional.Add(other);
                break;
        }

        string? Attribute(string name) => ZipPackage.Attribute(element, name);
    }

    /// <summary>Whether a sheet or a span of text is hidden.</summary>
    public bool Hides(string family, string? name) =>
        Line(family, name).FirstOrDefault(style => style.IsHidden is not null)?.IsHidden == true;

    /// <summary>What the style does not set is as in the text round it.</summary>
    public Lettering LetteringOf(string family, string? name, Lettering around)
    {
        if (name is null || !styles.TryGetValue((family, name), out var style))
            return around;
        var (isStruck, position) = style.Inherited ??= (
            Line(family, name).Select(one => one.IsStruck).FirstOrDefault(set => set is not null),
            Line(family, name).Select(one => one.Position).FirstOrDefault(set => set is not null)
        );
        return new(isStruck ?? around.IsStruck, position is null ? around.Script : ScriptAt(position));
    }

    /// <summary>Whether a condition in a cell's style may strike it through.</summary>
    public bool MayStrike(string? name) =>
        styles.TryGetValue((OfCell, name ?? ""), out var style)
        && (style.MayStrike ??= style.Conditional.Exists(other => LetteringOf(OfCell, other, default).IsStruck));

    // Such as "super 58%" or "-33% 58%": the height, and then the size.
    private static char? ScriptAt(string position) =>
        position.TrimStart() switch
        {
            ['s', 'u', 'b', ..] or ['-', ..] => '_',
            ['s', ..] or [>= '1' and <= '9', ..] => '^',
            _ => null,
        };

    // The style, its parent, and so on.
    private IEnumerable<Style> Line(string family, string? name)
    {
        for (var i = 0; i < MaxAncestors && name is not null && styles.TryGetValue((family, name), out var style); i++)
        {
            yield return style;
            name = style.Parent;
        }
    }

    private sealed class Style
    {
        public string? Parent { get; init; }

        public bool? IsStruck { get; set; }

        public bool? IsHidden { get; set; }

        public string? Position { get; set; }

        public List<string> Conditional { get; } = [];

        // These two are worked out when a cell first needs them.
        public (bool? IsStruck, string? Position)? Inherited { get; set; }

        public bool? MayStrike { get; set; }
    }
}
