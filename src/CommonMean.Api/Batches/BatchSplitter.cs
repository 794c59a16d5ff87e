using System.Text;
using System.Text.Json;
using CommonMean.Api.Http;

namespace CommonMean.Api.Batches;

/// <summary>One set's JSON, and the line it starts on. Json is null for a set past the size limit.</summary>
internal readonly record struct SetText(ReadOnlyMemory<byte>? Json, long Line = 1);

/// <summary>Cuts a spooled batch into its sets, which are slices of a window that is never written again.</summary>
internal sealed class BatchSplitter(Stream body, int maxSetBytes, CancellationToken cancellation)
{
    private const int WindowBytes = 1 << 16;

    private byte[] buffer = [];
    private int start;
    private int end;
    private bool exhausted;

    private ReadOnlySpan<byte> Unread => buffer.AsSpan(start..end);

    /// <summary>Splits on line ends without parsing, so that a broken line cannot take its neighbours with it.</summary>
    public IEnumerable<SetText> Lines()
    {
        Rewind();
        long line = 1;
        var oversized = false;
        while (start < end || !exhausted || oversized)
        {
            var length = Unread.IndexOfAny((byte)'\n', (byte)'\r');
            if (!exhausted && (length < 0 || length == Unread.Length - 1))
            {
                if (length < 0 && Unread.Length > maxSetBytes)
                    (oversized, start) = (true, end);
                Fill();
                continue;
            }

            length = length < 0 ? Unread.Length : length;
            if (oversized || !Unread[..length].Trim(" \t"u8).IsEmpty)
                yield return new SetText(oversized ? null : Slice(0, length), line);
            start = Math.Min(end, start + length + (Unread[length..].StartsWith("\r\n"u8) ? 2 : 1));
            (oversized, line) = (false, line + 1);
        }
    }

    /// <summary>The elements of a JSON array. Broken JSON throws.</summary>
    public IEnumerable<SetText> Elements()
    {
        Rewind();
        JsonReaderState state = default;
        while (NextElement(ref state) is { } element)
            yield return element;
    }

    private SetText? NextElement(ref JsonReaderState state)
    {
        var oversized = false;
        while (true)
        {
            var reader = new Utf8JsonReader(Unread, exhausted, state);
            var hasToken = reader.Read();
            SetText? element = null;
            if (
                hasToken
                && reader.CurrentDepth == 0
                && reader.TokenType is not (JsonTokenType.StartArray or JsonTokenType.EndArray)
            )
                throw new ProblemException(
                    Problem.BadInput(
                        "$",
                        $"Must be an array of sets. For one set a line, set Content-Type to {MediaTypes.Ndjson}."
                    )
                );
            if (hasToken && reader.CurrentDepth == 1)
            {
                var first = (int)reader.TokenStartIndex;
                if (oversized || reader.TrySkip())
                {
                    element = new SetText(oversized ? null : Slice(first, (int)reader.BytesConsumed - first));
                }
                else if (!(oversized = Unread.Length - first > maxSetBytes))
                {
                    Fill();
                    continue;
                }
            }

            (start, state) = (start + (int)reader.BytesConsumed, reader.CurrentState);
            if (element is not null || (!hasToken && exhausted))
                return element;
            if (!hasToken)
                Fill();
        }
    }

    // A bare null here would convert to an empty memory.
    private ReadOnlyMemory<byte>? Slice(int offset, int length) =>
        length > maxSetBytes
            ? default(ReadOnlyMemory<byte>?)
            : new ReadOnlyMemory<byte>(buffer, start + offset, length);

    private void Rewind()
    {
        (body.Position, start, end, exhausted) = (0, 0, 0, false);
        Fill();
        start = Unread.StartsWith(Encoding.UTF8.Preamble) ? 3 : 0;
    }

    private void Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        var largest = maxSetBytes + WindowBytes;
        if (Unread.Length >= largest)
            throw new ProblemException(Problem.TooLarge("A value in the batch", maxSetBytes, "Shorten it."));
        var target = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(4L * Unread.Length, WindowBytes, largest));
        Unread.CopyTo(target);
        (buffer, start, end) = (target, 0, end - start);
        end += body.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        exhausted = end < buffer.Length;
    }
}
