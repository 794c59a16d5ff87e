using System.Buffers;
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

/// <summary>Takes in a whole body before anything is answered. A client that sends everything first would otherwise deadlock.</summary>
internal static class RequestBody
{
    private const int MaxMemoryBytes = 1 << 20;

    /// <summary>The body if it is small; otherwise null, with nothing consumed.</summary>
    public static async ValueTask<byte[]?> TryReadSmallAsync(HttpContext http, BodyLimit limit)
    {
        limit.Check(http.Request.ContentLength);
        if (http.Request.ContentLength > CostlyWork.SmallBodyBytes)
            return null;
        var reader = http.Request.BodyReader;
        while (true)
        {
            var read = await reader.ReadAsync(http.RequestAborted);
            var small = read.Buffer.Length <= Math.Min(CostlyWork.SmallBodyBytes, limit.Bytes);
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
        await CopyAsync(http.Request.Body, _ => body, limit, http.RequestAborted);
        return new ArraySegment<byte>(body.GetBuffer(), 0, (int)body.Length);
    }

    /// <summary>A seekable copy of the source, on disk if it is large. It is disposed of with the request, however that ends.</summary>
    public static async Task<Stream> SpoolAsync(HttpContext http, Stream source, BodyLimit limit)
    {
        Stream spool = new MemoryStream();
        await CopyAsync(source, Target, limit, http.RequestAborted);
        spool.Position = 0;
        return spool;

        Stream Target(long total)
        {
            if (total > MaxMemoryBytes && spool is MemoryStream memory)
            {
                http.Response.RegisterForDispose(spool = ScratchFile.Create());
                memory.WriteTo(spool);
            }

            return spool;
        }
    }

    private static async Task CopyAsync(
        Stream source,
        Func<long, Stream> target,
        BodyLimit limit,
        CancellationToken cancellation
    )
    {
        var buffer = new byte[1 << 16];
        long total = 0;
        while (await source.ReadAsync(buffer, cancellation) is > 0 and var read)
        {
            limit.Check(total += read);
            target(total).Write(buffer, 0, read);
        }
    }
}
