using System.Buffers;
using CommonMean.Application.Answers;
using CommonMean.Tables;

namespace CommonMean.Api.Http;

/// <summary>The most bytes that a route takes, and what to do about more.</summary>
internal readonly record struct BodyLimit(long Bytes, string Remedy)
{
    public void Check(long? length)
    {
        if (length > Bytes)
            throw new ProblemException(Problem.TooLarge("The body", Bytes, Remedy));
    }
}

/// <summary>
/// The service's own disk failed. It is no IOException, so that it cannot be taken for a broken upload.
/// </summary>
internal sealed class ScratchSpaceException(IOException cause) : Exception("Scratch space failed.", cause);

/// <summary>
/// Takes in a whole body before anything is answered. A client that sends everything first would otherwise deadlock.
/// </summary>
internal static class RequestBody
{
    private const int MaxMemoryBytes = 1 << 20;

    /// <summary>The body if it is small; otherwise null, with nothing consumed.</summary>
    public static async ValueTask<byte[]?> TryReadSmallAsync(HttpContext http, BodyLimit limit)
    {
        limit.Check(http.Request.ContentLength);
        if (http.Request.ContentLength > Admission.SmallBodyBytes)
            return null;
        var reader = http.Request.BodyReader;
        while (true)
        {
            var read = await reader.ReadAsync(http.RequestAborted);
            var small = read.Buffer.Length <= Math.Min(Admission.SmallBodyBytes, limit.Bytes);
            if (small && read.IsCompleted)
            {
                var body = read.Buffer.ToArray();
                reader.AdvanceTo(read.Buffer.End);
                return body;
            }

            reader.AdvanceTo(read.Buffer.Start, small ? read.Buffer.End : read.Buffer.Start);
            if (!small)
                return null;
        }
    }

    /// <summary>The body in memory.</summary>
    public static async Task<ArraySegment<byte>> ReadAsync(HttpContext http, BodyLimit limit)
    {
        var body = new MemoryStream((int)(http.Request.ContentLength ?? 0));
        await CopyAsync(http.Request.Body, body.Write, limit, http.RequestAborted);
        return new ArraySegment<byte>(body.GetBuffer(), 0, (int)body.Length);
    }

    /// <summary>
    /// A seekable copy of the source, on disk if it is large. It is disposed of with the request, however that ends.
    /// </summary>
    public static async Task<Stream> SpoolAsync(HttpContext http, Stream source, BodyLimit limit)
    {
        Stream spool = new MemoryStream();
        await CopyAsync(source, Store, limit, http.RequestAborted);
        spool.Position = 0;
        return spool;

        void Store(ReadOnlySpan<byte> bytes)
        {
            try
            {
                if (spool is MemoryStream memory && memory.Length + bytes.Length > MaxMemoryBytes)
                {
                    spool = ScratchFile.Create();
                    http.Response.RegisterForDispose(spool);
                    memory.WriteTo(spool);
                }

                spool.Write(bytes);
                spool.Flush();
            }
            catch (IOException failure)
            {
                throw new ScratchSpaceException(failure);
            }
        }
    }

    private static async Task CopyAsync(
        Stream source,
        Action<ReadOnlySpan<byte>> store,
        BodyLimit limit,
        CancellationToken cancellation
    )
    {
        var buffer = new byte[1 << 16];
        long total = 0;
        while (await source.ReadAsync(buffer, cancellation) is > 0 and var read)
        {
            limit.Check(total += read);
            store(buffer.AsSpan(0, read));
        }
    }
}
