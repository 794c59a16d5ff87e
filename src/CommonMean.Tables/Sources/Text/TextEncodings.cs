using System.Buffers;
using System.Text;
using UtfUnknown;

namespace CommonMean.Tables.Sources.Text;

/// <summary>Tells the encoding of a text file.</summary>
internal static class TextEncodings
{
    private const int Western = 1252;
    private const int SampleBytes = 1 << 16;
    private const int MaxSequence = 4;
    private const float Confident = 0.7f;

    // Western words seldom have this many letters outside ASCII in a row, and words in other scripts nearly always do.
    private const int ForeignRun = 4;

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

    private static readonly string[] Usual = ["gbk", "shift_jis", "windows-1251", "big5", "euc-kr", "windows-1253"];

    // These agree with Windows-1252 on ±, µ and °.
    private static readonly int[] LikeWestern = [1250, 1254, 1257];

    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Null if no encoding has that name.</summary>
    public static Encoding? Named(string name)
    {
        try
        {
            var bare = CodePagePrefix(name.Trim());
            var encoding =
                int.TryParse(bare, out var number) && number > 0
                    ? Encoding.GetEncoding(number)
                    : Encoding.GetEncoding(name.Trim());
            return Array.Find(Marked, unicode => unicode.CodePage == encoding.CodePage) ?? WidenLatin(encoding);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The encoding, and others that could be meant if the file does not settle it.</summary>
    public static (Encoding Encoding, string[] Others) Of(Stream file, TableOptions options)
    {
        var head = FileSignature.Head(file, 512);
        var stated = Array.Find(Marked, candidate => head.AsSpan().StartsWith(candidate.Preamble))
            ?? (options.Encoding is null ? null : Named(options.Encoding))
            ?? UnmarkedUtf16(head);
        if (stated is not null)
            return (stated, []);

        // Clients send a default charset whatever the bytes, and other text is hardly ever valid UTF-8 by chance.
        if (IsUtf8(file, options.Cancellation))
            return (Utf8, []);
        var claimed = options.Charset is null ? null : Named(options.Charset);
        return claimed is null or UTF8Encoding ? Detect(FileSignature.Head(file, SampleBytes)) : (claimed, []);
    }

    private static string CodePagePrefix(string name) =>
        name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;

    // As on the web, these two names stand for Windows-1252, which contains them.
    private static Encoding WidenLatin(Encoding encoding) =>
        encoding.WebName is "iso-8859-1" or "us-ascii" ? Encoding.GetEncoding(Western) : encoding;

    private static (Encoding, string[]) Detect(byte[] sample)
    {
        var western = Encoding.GetEncoding(Western);
        var guess = CharsetDetector.DetectFromBytes(WordsOutsideAscii(sample)).Detected;
        var confident = guess?.Confidence >= Confident && guess.Encoding is not UTF8Encoding ? guess.Encoding : null;
        if (!LooksForeign(sample))
            return (confident is not null && LikeWestern.Contains(confident.CodePage) ? confident : western, []);
        if (confident is not null)
            return (WidenLatin(confident), []);
        var likeliestFirst = Usual.OrderBy(name => Encoding.GetEncoding(name).CodePage != guess?.Encoding?.CodePage);
        return (western, [.. likeliestFirst.Where(name => Decodes(name, sample))]);
    }

    // A table is mostly digits, which would drown what its few words can tell.
    private static byte[] WordsOutsideAscii(byte[] sample)
    {
        var words = Encoding.Latin1.GetString(sample).Split([',', ';', '\t', '\r', '\n', ' ', '"']);
        return Encoding.Latin1.GetBytes(
            string.Join(
                ' ',
                words.Where(word => !Ascii.IsValid(word) && !word.Any(char.IsAsciiDigit) && word.Length > 1)
            )
        );
    }

    private static bool LooksForeign(byte[] sample)
    {
        var run = 0;
        foreach (var next in sample)
        {
            // Windows-1252 has no use for these five, and Shift JIS starts its signs with the first.
            if (next is 0x81 or 0x8D or 0x8F or 0x90 or 0x9D)
                return true;
            run = next > 0x7F ? run + 1 : 0;
            if (run == ForeignRun)
                return true;
        }

        return false;
    }

    private static bool Decodes(string name, byte[] sample)
    {
        var encoding = Encoding.GetEncoding(
            name,
            EncoderFallback.ReplacementFallback,
            new DecoderReplacementFallback("\uFFFD")
        );
        return !encoding.GetString(sample).TrimEnd('\uFFFD').Contains('\uFFFD');
    }

    // Digits and separators are ASCII, so in UTF-16 most bytes on one side are zero.
    private static Encoding? UnmarkedUtf16(byte[] head)
    {
        var even = head.Where((next, i) => next == 0 && i % 2 == 0).Count();
        var odd = head.Count(next => next == 0) - even;
        if (odd > head.Length / 4 && even <= odd / 8)
            return Marked[3];
        return even > head.Length / 4 && odd <= even / 8 ? Marked[4] : null;
    }

    // The encoding decides how the first rows are read, so the whole file is checked before them.
    private static bool IsUtf8(Stream file, CancellationToken cancellation)
    {
        var buffer = new byte[Math.Min(SampleBytes, file.Length + MaxSequence)];
        var held = 0;
        while (file.Read(buffer.AsSpan(held)) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            var bytes = buffer.AsSpan(0, held + count);
            var status = Rune.DecodeLastFromUtf8(bytes, out _, out var last);
            held = status == OperationStatus.NeedMoreData ? last : 0;
            if (!System.Text.Unicode.Utf8.IsValid(bytes[..^held]))
                return false;
            bytes[^held..].CopyTo(buffer);
        }

        return held == 0;
    }
}
