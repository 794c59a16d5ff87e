using System.Text;

namespace CommonMean.Tables.Sources.Text;

/// <summary>A file's text, in the encoding that its bytes show.</summary>
internal sealed class TextFile(Stream file, Encoding encoding, TableOptions options)
{
    /// <summary>The most characters of a format that is held in memory whole.</summary>
    public const int MaxWholeLength = 1 << 23;

    /// <summary>The most characters that <see cref="Start"/> gives.</summary>
    public const int StartLength = 1 << 16;

    private string? start;

    public CancellationToken Cancellation => options.Cancellation;

    public TableLimits Limits => options.Limits;

    public string EncodingName => encoding.WebName == "utf-16" ? "utf-16le" : encoding.WebName.ToLowerInvariant();

    /// <summary>Other encodings that could be meant.</summary>
    public string[] OtherEncodings { get; private init; } = [];

    public long Bytes => file.Length;

    public static TextFile Open(Stream file, TableOptions options)
    {
        var (encoding, others) = TextEncodings.Of(file, options);
        return new TextFile(file, encoding, options) { OtherEncodings = others };
    }

    /// <summary>Enough of the text to tell its format.</summary>
    public string Start() => start ??= Read(StartLength);

    /// <param name="kind">What the file is, to start a message.</param>
    public string Whole(string kind)
    {
        var text = Read(MaxWholeLength + 1);
        if (text.Length > MaxWholeLength)
            throw TableRefusedException.TooLarge(
                Invariant($"{kind} may have at most {MaxWholeLength} characters. Send the table as CSV.")
            );
        return text;
    }

    /// <summary>A count for one pass through the rows.</summary>
    public Expansion NewExpansion() => new(file.Length, Math.Max(options.Limits.UnpackedBytes, 2 * file.Length));

    /// <summary>A count for a format whose rows all stay in memory.</summary>
    public Expansion NewExpansionInMemory(string? complaint = null) =>
        new(file.Length, MaxWholeLength) { Complaint = complaint };

    public GuardedReader OpenReader(int maxRowLength = RowLimits.MaxCharacters)
    {
        file.Position = 0;
        return new GuardedReader(
            new StreamReader(file, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true),
            maxRowLength,
            Cancellation
        );
    }

    /// <summary>The lines, without their ends.</summary>
    public IEnumerable<string> Lines(int maxRowLength = RowLimits.MaxCharacters)
    {
        using var reader = OpenReader(maxRowLength);
        while (reader.ReadLine() is { } line)
        {
            reader.EndRow();
            yield return line;
        }
    }

    private string Read(int maxLength)
    {
        using var reader = OpenReader(int.MaxValue);
        var text = new char[Math.Min(maxLength, file.Length)];
        return new string(text, 0, reader.Read(text, 0, text.Length));
    }
}
