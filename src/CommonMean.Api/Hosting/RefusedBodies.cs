using System.Buffers;
using CommonMean.Api.Configuration;

namespace CommonMean.Api.Hosting;

/// <summary>
/// Reads and drops the rest of a body that was refused. Many clients read the answer only when they have sent
/// everything, and Kestrel would reset their connection after five seconds.
/// </summary>
internal static class RefusedBodies
{
    private static readonly TimeSpan MaxPause = TimeSpan.FromSeconds(15);

    public static void UseRefusedBodies(this WebApplication app, LimitSettings limits) =>
        app.Use(
            async (http, next) =>
            {
                await next(http);
                if (http.Response.StatusCode < StatusCodes.Status400BadRequest)
                    return;

                using var stop = CancellationTokenSource.CreateLinkedTokenSource(app.Lifetime.ApplicationStopping);
                stop.CancelAfter(TimeSpan.FromSeconds(limits.BatchSeconds));
                await DropRestAsync(http, stop.Token);
            }
        );

    private static async Task DropRestAsync(HttpContext http, CancellationToken stop)
    {
        using var pause = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        try
        {
            await http.Response.CompleteAsync();
            do pause.CancelAfter(MaxPause);
            while (await http.Request.Body.ReadAsync(buffer, pause.Token) > 0);
        }
        catch (Exception exception)
            when (exception is OperationCanceledException or IOException or InvalidOperationException)
        {
            // The answer has been sent, and the client has stopped or gone. Kestrel closes the connection.
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }
}
