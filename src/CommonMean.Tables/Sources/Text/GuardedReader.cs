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

    public static TableRefusedException RowTooLong(int row, int maxLength) =>
        new(
            TableFault.InRow(
                row,
                Invariant($"Row {row} is longer than {maxLength} characters. ")
                    + "Check for a missing line end or an unclosed quote."
            )
        );

    public void EndRow() => (sinceRowEnd, rows) = (0, rows + 1);

    public override int Peek() => position < length || Fill() ? block[position] : -1;

    public override int Read() => position < length || Fill() ? block[position++] : -1;

    /// <summary>Copies what is at hand, which is nothing only at the end.</summary>
    public int ReadSome(Span<char> buffer)
    {
        if (Peek() < 0)
            return 0;
        var count = Math.Min(buffer.Length, length - position);
        block.AsSpan(position, count).CopyTo(buffer);
        position += count;
        return count;
    }

    public override int Read(char[] buffer, int index, int count)
    {
        var copied = 0;
        while (copied < count && ReadSome(buffer.AsSpan(index + copied, count - copied)) is > 0 and var part)
            copied += part;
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
            throw RowTooLong(rows + 1, maxRowLength);
        return length > 0;
    }
}
