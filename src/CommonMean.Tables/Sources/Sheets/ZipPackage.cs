using System.Buffers;
using System.IO.Compression;
using System.Xml;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>The parts of a workbook that is a ZIP archive.</summary>
internal sealed class ZipPackage(Stream file) : IDisposable
{
    private const int MaxDepth = 64;

    private readonly ZipArchive archive = new(file, ZipArchiveMode.Read, leaveOpen: true);

    public double UnpackedLength => archive.Entries.Sum(entry => (double)entry.Length);

    /// <summary>False for a damaged archive, which is refused at little cost.</summary>
    public static bool HoldsMoreThan(Stream file, int bytes)
    {
        try
        {
            using var package = new ZipPackage(new MeteredStream(file, default));
            return package.UnpackedLength > bytes;
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>
    /// The text of the current node, if it is text. An endless one is refused before it fills memory.
    /// </summary>
    public static string TextOf(XmlReader reader, int row)
    {
        if (
            reader.NodeType
            is not (
                XmlNodeType.Text
                or XmlNodeType.CDATA
                or XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace
            )
        )
            return "";

        // Nearly every text is one piece.
        var text = "";
        var piece = ArrayPool<char>.Shared.Rent(1 << 14);
        while (
            text.Length <= RowLimits.MaxCharacters && reader.ReadValueChunk(piece, 0, piece.Length) is > 0 and var count
        )
            text = string.Concat(text, piece.AsSpan(0, count));
        ArrayPool<char>.Shared.Return(piece);
        return text.Length > RowLimits.MaxCharacters ? throw RowLimits.TooLong(row) : text;
    }

    /// <summary>The names of the nodes within the current element, with "" for text and end tags.</summary>
    public static IEnumerable<string> Within(XmlReader reader)
    {
        var depth = reader.Depth;
        var isOpen = !reader.IsEmptyElement;
        while (isOpen && Advance(reader) && reader.Depth > depth)
            yield return reader.NodeType == XmlNodeType.Element ? reader.LocalName : "";
    }

    /// <summary>
    /// Moves to the next node. A reader keeps every open element in memory, so their number is limited.
    /// </summary>
    public static bool Advance(XmlReader reader) =>
        reader.Depth <= MaxDepth
            ? reader.Read()
            : throw TableRefusedException.Unreadable(
                Invariant($"The workbook's XML is nested more than {MaxDepth} deep. Save it again as xlsx or CSV.")
            );

    /// <summary>An attribute of the current element, in whichever namespace.</summary>
    public static string? Attribute(XmlReader element, string localName)
    {
        string? value = null;
        while (value is null && element.MoveToNextAttribute())
            value = element.LocalName == localName ? element.Value : null;
        element.MoveToElement();
        return value;
    }

    public bool Has(string pathStart) =>
        archive.Entries.Any(entry => PathOf(entry).StartsWith(pathStart, StringComparison.OrdinalIgnoreCase));

    public Stream Open(string path) =>
        archive.Entries.FirstOrDefault(entry => PathOf(entry).Equals(path, StringComparison.OrdinalIgnoreCase))?.Open()
        ?? throw new InvalidDataException("A part of the workbook is missing.");

    /// <summary>One reader, standing on each element in turn.</summary>
    public IEnumerable<XmlReader> Elements(string path)
    {
        using var part = Open(path);
        using var reader = XmlReader.Create(part);
        while (Advance(reader))
        {
            if (reader.NodeType == XmlNodeType.Element)
                yield return reader;
        }
    }

    /// <summary>The path of the part that a workbook's relationship names.</summary>
    public string Target(string relationships, string? id)
    {
        var targets = Elements(relationships).Where(link => link["Id"] == id).Select(link => link["Target"]);
        var target = targets.FirstOrDefault();
        return target is ['/', .. var rooted] ? rooted : "xl/" + target;
    }

    public void Dispose() => archive.Dispose();

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');
}
