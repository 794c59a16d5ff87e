using System.Text;
using System.Text.Json;
using CommonMean.Application.Problems;

namespace CommonMean.Application.Reading;

/// <summary>One set's JSON, and the line it starts on. Json is null for a set past the size limit.</summary>
internal readonly record struct SetText(ReadOnlyMemory<byte>? Json, long Line = 1);

/// <summary>Cuts a spooled batch into its sets, which are slices of a window that is never written again.</summary>
internal sealed class BatchSplitter(Stream body, int maxSetBytes, CancellationToken cancellation)
{
    private const int WindowBytes = 1 << 16;

    private static readonly SetText Oversized = new(null);

    private byte[] buffer = [];
    private int start;
    private int end;
    private bool exhausted;

    private ReadOnlySpan<byte> Unread => buffer.AsSpan(start..end);

    /// <summary>
    /// Splits on line ends without parsing, so that a broken line cannot take its neighbours with it.
    /// </summary>
    public IEnumerable<SetText> Lines()
    {
        Rewind();
        for (long line = 1; start < end || !exhausted; line++)
        {
            var text = TakeLine();
            TakeLineEnd();
            var isBlank = text.Json is { } json && json.Span.Trim(" \t"u8).IsEmpty;
            if (!isBlank)
                yield return text with
                {
                    Line = line,
                };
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

    private static void RequireArray(JsonTokenType token)
    {
        if (token is JsonTokenType.StartArray or JsonTokenType.EndArray)
            return;
        const string Message =
            $"Must be an array of sets. For one set a line, set Content-Type to {MediaTypes.Ndjson}.";
        throw new ProblemException(Problem.BadInput(FaultCodes.InvalidValue, Faults.Root, Message));
    }

    private SetText TakeLine()
    {
        var partDropped = false;
        int length;
        while ((length = Unread.IndexOfAny((byte)'\n', (byte)'\r')) < 0 && !exhausted)
        {
            if (Unread.Length > maxSetBytes)
            {
                partDropped = true;
                start = end;
            }

            Fill();
        }

        if (length < 0)
            length = Unread.Length;
        var text = partDropped ? Oversized : Slice(0, length);
        start += length;
        return text;
    }

    private void TakeLineEnd()
    {
        // The two bytes of a Windows line end may lie in two windows.
        if (Unread.Length < 2 && !exhausted)
            Fill();
        var length = Unread.StartsWith("\r\n"u8) ? 2 : 1;
        start = Math.Min(end, start + length);
    }

    // An element too large to hold is passed over token by token, until the reader is back in the array.
    private SetText? NextElement(ref JsonReaderState state)
    {
        var passingOver = false;
        while (true)
        {
            var reader = new Utf8JsonReader(Unread, exhausted, state);
            var hasToken = reader.Read();
            if (hasToken && reader.CurrentDepth == 0)
                RequireArray(reader.TokenType);

            SetText? element = null;
            if (hasToken && reader.CurrentDepth == 1)
            {
                var first = (int)reader.TokenStartIndex;
                element = passingOver ? Oversized : WholeElement(ref reader, first);
                passingOver = Unread.Length - first > maxSetBytes;
                if (element is null && !passingOver)
                {
                    Fill();
                    continue;
                }
            }

            start += (int)reader.BytesConsumed;
            state = reader.CurrentState;
            if (element is not null)
                return element;
            if (hasToken)
                continue;
            if (exhausted)
                return null;
            Fill();
        }
    }

    private SetText? WholeElement(ref Utf8JsonReader reader, int first) =>
        reader.TrySkip() ? Slice(first, (int)reader.BytesConsumed - first) : null;

    private SetText Slice(int offset, int length) =>
        length > maxSetBytes ? Oversized : new SetText(buffer.AsMemory(start + offset, length));

    private void Rewind()
    {
        body.Position = 0;
        start = end = 0;
        Fill();
        if (Unread.StartsWith(Encoding.UTF8.Preamble))
            start = Encoding.UTF8.Preamble.Length;
    }

    private void Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        var kept = Unread;
        var largest = maxSetBytes + WindowBytes;
        if (kept.Length >= largest)
            throw new ProblemException(Problem.TooLarge("A value in the batch", maxSetBytes, "Shorten it."));

        buffer = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(4L * kept.Length, WindowBytes, largest));
        kept.CopyTo(buffer);
        var room = buffer.AsSpan(kept.Length);
        var added = body.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        start = 0;
        end = kept.Length + added;
        exhausted = added < room.Length;
    }
}
