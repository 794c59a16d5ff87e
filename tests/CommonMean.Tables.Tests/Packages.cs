using System.IO.Compression;
using System.Text;

namespace CommonMean.Tables.Tests;

/// <summary>Packed files, made for the tests.</summary>
internal static class Packages
{
    public static byte[] Zip(params (string Path, string Text)[] parts) =>
        Zip(parts.ToDictionary(part => part.Path, part => Encoding.UTF8.GetBytes(part.Text)));

    public static byte[] Zip(Dictionary<string, byte[]> parts)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, bytes) in parts)
            {
                using var entry = archive.CreateEntry(path).Open();
                entry.Write(bytes);
            }
        }

        return file.ToArray();
    }

    public static Dictionary<string, byte[]> Unzip(byte[] file)
    {
        using var archive = new ZipArchive(new MemoryStream(file));
        return archive.Entries.ToDictionary(
            entry => entry.FullName,
            entry => new BinaryReader(entry.Open()).ReadBytes((int)entry.Length)
        );
    }

    public static byte[] Gzip(string text)
    {
        using var file = new MemoryStream();
        using (var packer = new GZipStream(file, CompressionLevel.Fastest))
            packer.Write(Encoding.UTF8.GetBytes(text));
        return file.ToArray();
    }

    /// <summary>
    /// The table of marked.ods as an xlsb file. Only Excel writes that format, so this follows [MS-XLSB] record by record.
    /// </summary>
    public static byte[] Xlsb()
    {
        byte[] styles =
        [
            .. Record(611, 2),
            .. Record(43, (short)220, (short)0),
            .. Record(43, (short)220, (short)8),
            .. Record(612),
            .. Record(617, 2),
            .. Record(47, (short)0, (short)0, (short)0, new byte[10]),
            .. Record(47, (short)0, (short)0, (short)1, new byte[10]),
            .. Record(618),
        ];
        byte[] sheet =
        [
            .. Record(145),
            .. Row(0, hidden: false, style: 0, "value", "u"),
            .. Row(1, hidden: false, style: 0, 15.0, 0.8),
            .. Row(2, hidden: true, style: 0, 14.4, 1.2),
            .. Row(3, hidden: false, style: 1, 11.3, 1.1),
            .. Row(4, hidden: false, style: 0, 14.8, 0.8),
            .. Record(146),
        ];
        return Xlsb(styles, sheet, []);
    }

    /// <summary>A column of two shared strings: 10.9 with a raised 2, and 10.9 struck through from its second digit.</summary>
    public static byte[] XlsbWithRuns()
    {
        byte[] styles =
        [
            .. Record(43, (short)220, (short)0, (short)400, (short)0),
            .. Record(43, (short)220, (short)0, (short)400, (short)1),
            .. Record(43, (short)220, (short)8, (short)400, (short)0),
        ];
        byte[] hasRuns = [1];
        byte[] strings =
        [
            .. Record(19, hasRuns, "10.92", 1, (short)4, (short)1),
            .. Record(19, hasRuns, "10.9", 2, (short)0, (short)0, (short)1, (short)2),
        ];
        byte[] sheet =
        [
            .. Record(145),
            .. Row(0, hidden: false, style: 0),
            .. Record(7, 0, 0, 0),
            .. Row(1, hidden: false, style: 0),
            .. Record(7, 0, 0, 1),
            .. Record(146),
        ];
        return Xlsb(styles, sheet, strings);
    }

    private static byte[] Xlsb(byte[] styles, byte[] sheet, byte[] strings)
    {
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        const string Relationships = $"""
            <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
            <Relationship Id="a" Type="{Links}/worksheet" Target="worksheets/s.bin"/>
            <Relationship Id="b" Type="{Links}/styles" Target="styles.bin"/>
            <Relationship Id="c" Type="{Links}/sharedStrings" Target="sharedStrings.bin"/></Relationships>
            """;
        return Zip(
            new Dictionary<string, byte[]>
            {
                ["xl/workbook.bin"] = Record(156, 0, 1, "a", "S"),
                ["xl/_rels/workbook.bin.rels"] = Encoding.UTF8.GetBytes(Relationships),
                ["xl/styles.bin"] = styles,
                ["xl/sharedStrings.bin"] = strings,
                ["xl/worksheets/s.bin"] = sheet,
            }
        );
    }

    private static byte[] Row(int index, bool hidden, int style, params object[] cells) =>
        [
            .. Record(0, index, 0, (short)300, new byte[] { 0, (byte)(hidden ? 0x10 : 0), 0 }, 0),
            .. cells.SelectMany((cell, column) => Record(cell is string ? 6 : 5, column, style, cell)),
        ];

    private static byte[] Record(int type, params object[] fields)
    {
        byte[] data = [.. fields.SelectMany(BytesOf)];
        using var record = new MemoryStream();
        using var writer = new BinaryWriter(record);
        writer.Write7BitEncodedInt(type);
        writer.Write7BitEncodedInt(data.Length);
        writer.Write(data);
        return record.ToArray();
    }

    private static byte[] BytesOf(object field) =>
        field switch
        {
            int number => BitConverter.GetBytes(number),
            short number => BitConverter.GetBytes(number),
            double number => BitConverter.GetBytes(number),
            string text => [.. BitConverter.GetBytes(text.Length), .. Encoding.Unicode.GetBytes(text)],
            _ => (byte[])field,
        };
}
