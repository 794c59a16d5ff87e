using System.Text;

namespace CommonMean.Tables.Sources;

/// <summary>Tells a kind of file from its first bytes.</summary>
internal static class FileSignature
{
    private const byte ParquetPageStart = 0x15;

    private static readonly (int Offset, string Bytes, string Name)[] NotRead =
    [
        (0, "%PDF", "a PDF document"),
        (0, "{\\rtf", "an RTF document"),
        (0, "SIMPLE  =", "a FITS file"),
        (0, "ARROW1", "an Arrow or Feather file"),
        (0, "\u0089HDF", "an HDF5 or NetCDF-4 file"),
        (0, "CDF\u0001", "a NetCDF file"),
        (0, "CDF\u0002", "a NetCDF file"),
        (0, "SQLite format", "an SQLite database"),
        (4, "Standard Jet", "an Access database"),
        (4, "Standard ACE", "an Access database"),
        (0, "MATLAB ", "a MATLAB file"),
        (0, "\u0093NUMPY", "a NumPy array"),
        (0, "RDX", "an R workspace"),
        (0, "X\n\0\0\0", "an R object"),
        (0, "root\0", "a ROOT file"),
        (0, "$FL2", "an SPSS file"),
        (0, "<stata_dta>", "a Stata file"),
        (0, "CPYA", "an Origin project"),
        (0, "\u0089PNG", "a PNG image"),
        (0, "\u00FF\u00D8\u00FF\u00E0", "a JPEG image"),
        (0, "\u00FF\u00D8\u00FF\u00E1", "a JPEG image"),
        (4, "1AY&SY", "a bzip2 archive"),
        (0, "\u00FD7zXZ", "an xz archive"),
        (0, "7z\u00BC\u00AF", "a 7-Zip archive"),
        (0, "(\u00B5/\u00FD", "a Zstandard archive"),
        (0, "Rar!\u001A", "a RAR archive"),
        (257, "ustar", "a tar archive"),
    ];

    public static byte[] Head(Stream file, int length)
    {
        var head = new byte[Math.Min(length, file.Length)];
        file.Position = 0;
        file.ReadExactly(head);
        file.Position = 0;
        return head;
    }

    public static bool IsZip(Stream file) => Head(file, 4) is [(byte)'P', (byte)'K', 3, 4];

    public static bool IsCompound(Stream file) => Head(file, 4) is [0xD0, 0xCF, 0x11, 0xE0];

    public static bool IsGzip(Stream file) => Head(file, 2) is [0x1F, 0x8B];

    /// <summary>Also if it is encrypted or cut short. A text may start with its letters too: PARENT.</summary>
    public static bool IsParquet(Stream file)
    {
        var head = Head(file, 64).AsSpan();
        var hasSignature = head.StartsWith("PAR1"u8) || head.StartsWith("PARE"u8);
        return hasSignature && (head.ContainsAnyInRange<byte>(0, 8) || head.Contains(ParquetPageStart));
    }

    /// <summary>The name of its kind, if that is one that is known but not read.</summary>
    public static string? UnreadKind(Stream file)
    {
        var head = Encoding.Latin1.GetString(Head(file, 512));
        return NotRead
            .Where(kind => head.Length > kind.Offset && head.AsSpan(kind.Offset).StartsWith(kind.Bytes))
            .Select(kind => kind.Name)
            .FirstOrDefault();
    }

    public static TableRefusedException Refuse(string kind) =>
        TableRefusedException.Unreadable(
            $"The file is {kind}, which is not read. Take the table out of it, and send that as CSV or xlsx."
        );
}
