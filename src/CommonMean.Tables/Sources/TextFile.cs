using System.Buffers;
using System.Text;

namespace CommonMean.Tables.Sources;

/// <summary>A file's text, in the encoding that its bytes show.</summary>
internal sealed class TextFile(Stream file, Encoding encoding, CancellationToken cancellation)
{
    private static readonly Encoding Utf8 = new UTF8Encoding(true, throwOnInvalidBytes: true);

    // UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(false, true, true),
        new UTF32Encoding(true, true, true),
        Utf8,
        new UnicodeEncoding(false, true, true),
        new UnicodeEncoding(true, true, true),
    ];

    public string EncodingName => encoding.WebName == "utf-16" ? "utf-16le" : encoding.WebName.ToLowerInvariant();

    public static TextFile Open(Stream file, CancellationToken cancellation)
    {
        var head = RowSource.Head(file, 512);
        var encoding = Array.Find(Marked, candidate => head.AsSpan().StartsWith(candidate.Preamble))
            ?? UnmarkedUtf16(head)
            ?? (IsUtf8(file) ? Utf8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        return new TextFile(file, encoding, cancellation);
    }

    public GuardedReader OpenReader(int maxRowLength = 1 << 18)
    {
        file.Position = 0;
        return new GuardedReader(
            new StreamReader(file, encoding, detectEncodingFromByteOrderMarks: false, 1 << 14, leaveOpen: true),
            maxRowLength,
            cancellation
        );
    }

    /// <summary>The lines, without their ends.</summary>
    public IEnumerable<string> Lines(int maxRowLength = 1 << 18)
    {
        using var reader = OpenReader(maxRowLength);
        while (reader.ReadLine() is { } line)
        {
            reader.EndRow();
            yield return line;
        }
    }

    // Digits and separators are ASCII, so in UTF-16 most bytes on one side are zero.
    private static Encoding? UnmarkedUtf16(byte[] head)
    {
        int even = head.Where((b, i) => b == 0 && i % 2 == 0).Count(),
            odd = head.Count(b => b == 0) - even;
        return odd > head.Length / 4 && even <= odd / 8 ? Marked[3]
            : even > head.Length / 4 && odd <= even / 8 ? Marked[4]
            : null;
    }

    private static bool IsUtf8(Stream file)
    {
        using var reader = new StreamReader(
            file,
            Utf8,
            detectEncodingFromByteOrderMarks: false,
            1 << 14,
            leaveOpen: true
        );
        var buffer = new char[1 << 14];
        try
        {
            while (reader.Read(buffer) > 0)
                continue;
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}

/// <summary>Refuses binary content and endless rows before a parser can fill memory with them.</summary>
internal sealed class GuardedReader(StreamReader inner, int maxRowLength, CancellationToken cancellation) : TextReader
{
    private const char EndOfDosFile = '\u001A';

    private static readonly SearchValues<char> Binary = SearchValues.Create(
        "\0\u0001\u0002\u0003\u0004\u0005\u0006\u0007\u0008\u000E\u000F"
    );

    private readonly char[] block = new char[1 << 12];
    private int position;
    private int length;
    private int sinceRowEnd;
    private int rows;

    public void EndRow() => (sinceRowEnd, rows) = (0, rows + 1);

    public override int Peek() => position < length || Fill() ? block[position] : -1;

    public override int Read() => position < length || Fill() ? block[position++] : -1;

    public override int Read(char[] buffer, int index, int count)
    {
        var copied = 0;
        while (copied < count && Peek() >= 0)
        {
            var part = Math.Min(count - copied, length - position);
            Array.Copy(block, position, buffer, index + copied, part);
            (position, copied) = (position + part, copied + part);
        }

        return copied;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private bool Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            (position, length) = (0, inner.ReadBlock(block));
        }
        catch (DecoderFallbackException)
        {
            throw TableRefusedException.Unreadable(
                $"The file is cut short or damaged: it is not valid {inner.CurrentEncoding.WebName}. "
                    + "Save it again as UTF-8 text."
            );
        }

        var text = block.AsSpan(0, length);
        text.Replace(EndOfDosFile, ' ');
        if (text.ContainsAny(Binary))
            throw TableRefusedException.Unreadable(
                "The file is binary, but not an Excel workbook. Send CSV, TSV, text, xlsx, xls or ncb, uncompressed."
            );
        if ((sinceRowEnd += length) > maxRowLength)
            throw new TableRefusedException(
                TableFault.InRow(
                    rows + 1,
                    Invariant($"Row {rows + 1} is longer than {maxRowLength} characters. ")
                        + "Check for a missing line end or an unclosed quote."
                )
            );
        return length > 0;
    }
}
