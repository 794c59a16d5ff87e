using System.Buffers.Binary;
using System.Text;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>Finds the struck cells in a sheet of an xlsb file ([MS-XLSB] 2.1.4 and 2.3).</summary>
internal static class XlsbMarks
{
    private const string Styles = "xl/styles.bin";
    private const int StrikeBit = 8;
    private const int MaxKeptBytes = 1_024;

    private enum Record
    {
        Row = 0,
        FirstFilledCell = 2,
        LastFilledCell = 11,
        Font = 43,
        Style = 47,
        Sheet = 156,
        CellStylesBegin = 617,
    }

    public static IEnumerable<CellMark> In(Stream file, string sheet)
    {
        using var package = new ZipPackage(file);
        var struckStyles = package.Has(Styles) ? StruckStyles(package) : [];
        if (struckStyles.Count == 0)
            yield break;

        var row = 0;
        var path = package.Target("xl/_rels/workbook.bin.rels", IdOf(package, sheet));
        foreach (var (type, data) in Records(package, path))
        {
            if (type == Record.Row)
                row = Int32At(data, 0) + 1;
            var isCell = type is >= Record.FirstFilledCell and <= Record.LastFilledCell;
            if (isCell && struckStyles.Contains(Int32At(data, 4) & 0xFFFFFF))
                yield return new CellMark(row, Int32At(data, 0), null, IsStruck: true);
        }
    }

    private static HashSet<int> StruckStyles(ZipPackage package)
    {
        List<bool> fonts = [];
        HashSet<int> styles = [];
        int? index = null;
        foreach (var (type, data) in Records(package, Styles))
        {
            if (type == Record.Font)
                fonts.Add((data[2] & StrikeBit) != 0);
            else if (type == Record.CellStylesBegin)
                index = -1;
            else if (type == Record.Style && ++index is { } style && fonts.ElementAtOrDefault(FontOf(data)))
                styles.Add(style);
        }

        return styles;

        static int FontOf(byte[] style) => BinaryPrimitives.ReadUInt16LittleEndian(style.AsSpan(4));
    }

    private static string? IdOf(ZipPackage package, string sheet)
    {
        foreach (var (_, data) in Records(package, "xl/workbook.bin").Where(record => record.Type == Record.Sheet))
        {
            var id = TextAt(data, 8);
            if (TextAt(data, 12 + 2 * id.Length) == sheet)
                return id;
        }

        return null;
    }

    private static string TextAt(byte[] data, int offset) =>
        Encoding.Unicode.GetString(data, offset + 4, 2 * Math.Max(Int32At(data, offset), 0));

    private static int Int32At(byte[] data, int offset) => BinaryPrimitives.ReadInt32LittleEndian(data.AsSpan(offset));

    private static IEnumerable<(Record Type, byte[] Data)> Records(ZipPackage package, string path)
    {
        using var reader = new BinaryReader(new BufferedStream(package.Open(path)));
        while (reader.BaseStream.ReadByte() is >= 0 and var first)
        {
            var type = first < 0x80 ? first : (first & 0x7F) | reader.ReadByte() << 7;
            var length = reader.Read7BitEncodedInt();
            var data = reader.ReadBytes(Math.Min(length, MaxKeptBytes));
            for (var skipped = data.Length; skipped < length; skipped++)
                reader.ReadByte();
            yield return ((Record)type, data);
        }
    }
}
