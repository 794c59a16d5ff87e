using System.Xml;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>
/// The styles and shared strings of an xlsx file that strike text through or raise it (ECMA-376, part 1, 18.4 and
/// 18.8).
/// </summary>
internal sealed class XlsxStyles
{
    private const string Styles = "xl/styles.xml";
    private const string Strings = "xl/sharedStrings.xml";

    public XlsxStyles(ZipPackage package)
    {
        if (package.Has(Styles))
            ReadStyles(package);
        var index = 0;
        foreach (var item in package.Has(Strings) ? package.Elements(Strings) : [])
        {
            if (item.LocalName != "si")
                continue;
            if (Lettered(item) is { } cell)
                LetteredStrings[Invariant($"{index}")] = cell;
            CellMarks.CheckCount(LetteredStrings.Count);
            index++;
        }
    }

    /// <summary>By their numbers, as the sheets write them.</summary>
    public HashSet<string> StruckStyles { get; } = [];

    /// <summary>The formats for conditions that strike a cell through or give it another number format.</summary>
    public HashSet<string> TellingConditionalStyles { get; } = [];

    public Dictionary<string, Cell> LetteredStrings { get; } = [];

    /// <summary>Reads an element si or is. Null if its runs say no more than its bare text.</summary>
    public static Cell? Lettered(XmlReader item)
    {
        var text = new RichText();
        var (lettering, isShown) = (default(Lettering), false);
        var depth = item.Depth;
        foreach (var name in ZipPackage.Within(item))
        {
            // The element rPh holds the pronunciation.
            if (name.Length > 0 && item.Depth == depth + 1)
                (lettering, isShown) = (default, name is "r" or "t");
            else if (name == "strike")
                lettering = lettering with { IsStruck = IsOn(item) };
            else if (name == "vertAlign")
                lettering = lettering with
                {
                    Script = item["val"] switch
                    {
                        "superscript" => '^',
                        "subscript" => '_',
                        _ => null,
                    },
                };
            else if (
                isShown && item.NodeType is XmlNodeType.Text or XmlNodeType.SignificantWhitespace or XmlNodeType.CDATA
            )
                text.Add(item.Value, lettering);
        }

        return text.IsPlain ? null : text.ToCell();
    }

    private static bool IsOn(XmlReader element) => element["val"] is not ("0" or "false");

    private void ReadStyles(ZipPackage package)
    {
        HashSet<string> fonts = [];
        var section = "";
        var index = -1;
        foreach (var element in package.Elements(Styles))
        {
            if (element.Depth == 1)
                (section, index) = (element.LocalName, -1);
            else if (element.Depth == 2)
                index++;

            var strikes = element.LocalName == "strike" && IsOn(element);
            var addsText = element.LocalName == "numFmt" && element["formatCode"].AsSpan().ContainsAny("\"\\<>");
            if (section == "fonts" && strikes)
                fonts.Add(Invariant($"{index}"));
            else if (section == "cellXfs" && element.LocalName == "xf" && fonts.Contains(element["fontId"] ?? "0"))
                StruckStyles.Add(Invariant($"{index}"));
            else if (section == "dxfs" && (strikes || addsText))
                TellingConditionalStyles.Add(Invariant($"{index}"));
        }
    }
}
