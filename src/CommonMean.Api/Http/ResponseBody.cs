using System.Buffers;
using CommonMean.Application.Writing;

namespace CommonMean.Api.Http;

/// <summary>An answer that goes through <see cref="ResponseBody"/>, which decides when it leaves its slot.</summary>
internal interface ISendsItself : IResult;

/// <summary>Sends an answer's bytes.</summary>
internal static class ResponseBody
{
    private const int FlushBytes = 1 << 20;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    /// <param name="http">The request.</param>
    /// <param name="buffer">The bytes to send.</param>
    /// <param name="heldBytes">The memory that the request holds while it waits for the client.</param>
    public static Task SendAsync(HttpContext http, SegmentBuffer buffer, long heldBytes)
    {
        var sending = WriteAsync(http, buffer);
        return Admission.SlotOf(http)?.WaitForClientAsync(sending, heldBytes) ?? sending;
    }

    private static async Task WriteAsync(HttpContext http, SegmentBuffer buffer)
    {
        var response = http.Response.BodyWriter;
        foreach (var segment in buffer.Finish())
        {
            if (response.UnflushedBytes >= FlushBytes)
                await FlushAsync(http);
            response.Write(segment.Span);
        }

        buffer.Release();

        // Kestrel does not flush the end of an answer that has a length and has already started.
        await FlushAsync(http);
    }

    // Cancelling a flush would break the connection, and with it the problem that says why the answer ends.
    // So past the time limit a client gets a moment to read on, and only then is cut off.
    private static async ValueTask FlushAsync(HttpContext http)
    {
        Task flush = http.Response.BodyWriter.FlushAsync().AsTask();
        if (flush.IsCompletedSuccessfully)
            return;
        await flush.WaitAsync(http.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await flush.WaitAsync(Grace).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!flush.IsCompleted)
            http.Abort();
        await flush;
    }
}
