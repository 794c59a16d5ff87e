using System.Buffers;
using CommonMean.Application.Problems;
using CommonMean.Tables;
using CommonMean.Tables.Sources;

namespace CommonMean.Api.Http;

/// <summary>The most bytes that a route takes, and what to do about more.</summary>
/// <param name="Bytes">The limit, which holds before and after unpacking.</param>
/// <param name="Remedy">A sentence for the sender.</param>
/// <param name="IsStreamed">Whether the route reads the body piece by piece, as it does a batch or a table.</param>
internal readonly record struct BodyLimit(long Bytes, string Remedy, bool IsStreamed)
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
    /// <summary>The body if it is small and not packed; otherwise null, with nothing consumed.</summary>
    public static async ValueTask<byte[]?> TryReadSmallAsync(HttpContext http, BodyLimit limit)
    {
        limit.Check(http.Request.ContentLength);
        if (http.Request.ContentLength > Admission.SmallBodyBytes || http.Request.SendsGzip())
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

    /// <summary>The body, seekable and unpacked. If it is large or packed, the request then has a slot.</summary>
    public static async Task<Stream> ReceiveAsync(HttpContext http, BodyLimit limit)
    {
        var isPacked = http.Request.SendsGzip();
        limit.Check(http.Request.ContentLength);
        var body = await SpoolAsync(http, http.Request.Body, limit, http.Request.ContentLength);
        if (body.Length <= Admission.SmallBodyBytes && !isPacked)
            return body;

        var admission = http.Service<Admission>();
        await admission.AdmitAsync(http, isLong: body.Length > Admission.LongBodyBytes);
        if (!isPacked)
            return body;
        var unpacked = await Admission.RunAsync(() => Task.FromResult(Unpack(http, body, limit)));
        await admission.AdmitAsync(http, isLong: unpacked.Length > Admission.LongBodyBytes);
        return unpacked;
    }

    /// <summary>A seekable copy of the source. It is disposed of with the request, however that ends.</summary>
    public static async Task<Stream> SpoolAsync(HttpContext http, Stream source, BodyLimit limit, long? length = null)
    {
        var maxMemoryBytes = limit.IsStreamed ? SpillStream.UsualMemoryBytes : int.MaxValue;
        var spool = http.Service<WaitingRoom>().Receive(length, maxMemoryBytes, http.Response);

        var buffer = new byte[1 << 16];
        while (await source.ReadAsync(buffer, http.RequestAborted) is > 0 and var read)
        {
            limit.Check(spool.Length + read);
            Append(buffer.AsSpan(0, read), spool);
        }

        spool.Position = 0;
        return spool;
    }

    private static void Append(ReadOnlySpan<byte> bytes, Stream spool)
    {
        try
        {
            spool.Write(bytes);
        }
        catch (IOException failure)
        {
            throw new ScratchSpaceException(failure);
        }
    }

    // The framework's request decompression would take a body that was cut short for a whole one.
    private static Stream Unpack(HttpContext http, Stream packed, BodyLimit limit)
    {
        try
        {
            var body = Gzip.Unpack(packed, limit.Bytes, http.Service<ScratchSpace>(), http.RequestAborted);
            http.Response.RegisterForDispose(body);
            return body;
        }
        catch (TableRefusedException refusal) when (refusal.Fault.TooLarge)
        {
            throw new ProblemException(Problem.TooLarge("The unpacked body", limit.Bytes, limit.Remedy));
        }
        catch (TableRefusedException)
        {
            const string Message =
                "Content-Encoding says gzip, but the body is not gzip, or is damaged or cut short. "
                + "Pack it again, or send it unpacked and without that header.";
            throw new ProblemException(Problem.BadInput(FaultCodes.UnreadableFile, Faults.Root, Message));
        }
    }
}
