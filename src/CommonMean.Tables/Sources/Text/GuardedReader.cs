using System.Buffers;
using System.Text;

namespace CommonMean.Tables.Sources.Text;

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

    /// <summary>The next line without its end. It is valid until the next call.</summary>
    public bool TryReadLine(out ReadOnlySpan<char> line)
    {
        var rest = block.AsSpan(position..length);
        var end = rest.IndexOfAny('\r', '\n');

        // The line, or the two characters of its end, may go on in the next block.
        if (end < 0 || end == rest.Length - 1)
        {
            var whole = ReadLine();
            line = whole;
            return whole is not null;
        }

        line = rest[..end];
        position += end + (rest[end..] is ['\r', '\n', ..] ? 2 : 1);
        return true;
    }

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
                "The file is binary, or is text with control characters such as NUL in it. Save the table as CSV."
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
