using System.Text;
using CommonMean.Application.Problems;
using CommonMean.Tables;
using CommonMean.Tables.Sources;

namespace CommonMean.Application.Reading;

/// <summary>A file of JSON as plain UTF-8, whether it came so, as UTF-16 or as gzip.</summary>
internal sealed class JsonFile(Stream file, ScratchSpace scratch) : IDisposable
{
    private readonly List<Stream> copies = [];

    public Stream Open(long maxBytes, CancellationToken cancellation)
    {
        var content = FileSignature.IsGzip(file) ? Unpack(maxBytes, cancellation) : file;
        Span<byte> head = stackalloc byte[2];
        var length = content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        content.Position = 0;
        return RequestReader.WideEncodingOf(head[..length]) is { } wide ? Transcode(content, wide) : content;
    }

    public void Dispose() => copies.ForEach(copy => copy.Dispose());

    private Stream Unpack(long maxBytes, CancellationToken cancellation)
    {
        try
        {
            copies.Add(Gzip.Unpack(file, maxBytes, scratch, cancellation));
            return copies[^1];
        }
        catch (TableRefusedException refusal)
        {
            var fault = refusal.Fault;
            throw new ProblemException(
                fault.TooLarge
                    ? Problem.TooLarge(fault.Message)
                    : Problem.BadInput(FaultCodes.UnreadableFile, Faults.Root, fault.Message)
            );
        }
    }

    private SpillStream Transcode(Stream content, Encoding wide)
    {
        var copy = new SpillStream(scratch);
        copies.Add(copy);
        using var utf8 = Encoding.CreateTranscodingStream(content, wide, Encoding.UTF8, leaveOpen: true);
        utf8.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }
}
