using System.Buffers.Binary;
using System.Text;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Markup;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>Finds the struck and raised cells in a sheet of an xlsb file ([MS-XLSB] 2.1.4 and 2.3).</summary>
internal static class XlsbMarks
{
    private const string Styles = "xl/styles.bin";
    private const string Strings = "xl/sharedStrings.bin";

    // The longest text that Excel allows, with a run for each character.
    private const int MaxKeptBytes = 1 << 18;

    private enum Record
    {
        Row = 0,
        FirstFilledCell = 2,
        SharedText = 7,
        LastFilledCell = 11,
        SharedString = 19,
        Font = 43,
        Style = 47,
        Sheet = 156,
        CellStylesBegin = 617,
    }

    public static IEnumerable<CellMark> In(Stream file, string sheet)
    {
        using var package = new ZipPackage(file);
        var (fonts, struckStyles) = package.Has(Styles) ? ReadStyles(package) : ([], []);
        var mayHaveRuns = package.Has(Strings) && fonts.Exists(font => font != default);
        var letteredStrings = mayHaveRuns ? LetteredStrings(package, fonts) : [];
        if (struckStyles.Count + letteredStrings.Count == 0)
            yield break;

        var row = 0;
        var path = package.Target("xl/_rels/workbook.bin.rels", IdOf(package, sheet));
        foreach (var (type, data) in Records(package, path))
        {
            if (type == Record.Row)
                row = Int32At(data, 0) + 1;
            var isCell = type is >= Record.FirstFilledCell and <= Record.LastFilledCell;
            var isStruck = isCell && struckStyles.Contains(Int32At(data, 4) & 0xFFFFFF);
            if (type == Record.SharedText && letteredStrings.TryGetValue(Int32At(data, 8), out var cell))
                yield return new CellMark(row, Int32At(data, 0), cell.Text, isStruck || cell.IsStruck);
            else if (isStruck)
                yield return new CellMark(row, Int32At(data, 0), null, IsStruck: true);
        }
    }

    // A RichStr is a byte of flags and the text. If the first flag is set, the number of runs and the runs follow.
    private static Dictionary<int, Cell> LetteredStrings(ZipPackage package, List<Lettering> fonts)
    {
        const int BytesPerRun = 4;
        Dictionary<int, Cell> lettered = [];
        foreach (
            var (index, (_, data)) in Records(package, Strings).Where(one => one.Type == Record.SharedString).Index()
        )
        {
            if ((data[0] & 1) == 0)
                continue;
            var text = TextAt(data, 1);
            var countAt = 1 + sizeof(int) + sizeof(char) * text.Length;
            var runs = data[(countAt + sizeof(int))..].Chunk(BytesPerRun).Take(Int32At(data, countAt));
            if (
                BinaryRuns.Lettered(
                    text,
                    runs.Select(run => (UInt16At(run, 0), fonts.ElementAtOrDefault(UInt16At(run, 2))))
                ) is
                { } cell
            )
                lettered[index] = cell;
            CellMarks.CheckCount(lettered.Count);
        }

        return lettered;
    }

    private static (List<Lettering> Fonts, HashSet<int> StruckStyles) ReadStyles(ZipPackage package)
    {
        List<Lettering> fonts = [];
        HashSet<int> styles = [];
        int? index = null;
        foreach (var (type, data) in Records(package, Styles))
        {
            if (type == Record.Font)
                fonts.Add(Lettering.OfBinary(flags: data[2], position: data.ElementAtOrDefault(6)));
            else if (type == Record.CellStylesBegin)
                index = -1;
            else if (
                type == Record.Style
                && ++index is { } style
                && fonts.ElementAtOrDefault(UInt16At(data, 4)).IsStruck
            )
                styles.Add(style);
        }

        return (fonts, styles);
    }

    private static int UInt16At(byte[] data, int offset) =>
        BinaryPrimitives.ReadUInt16LittleEndian(data.AsSpan(offset));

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
