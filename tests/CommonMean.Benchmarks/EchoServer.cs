using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace CommonMean.Benchmarks;

/// <summary>The baseline: Kestrel with no routing, logging or parsing, copying the body back.</summary>
internal static class EchoServer
{
    public const string Command = "echo";

    public static int Run(string[] args)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { Args = args });
        builder.WebHost.UseKestrelCore().UseUrls(args[^1]);
        var app = builder.Build();
        app.Run(http =>
        {
            (http.Response.ContentType, http.Response.ContentLength) = (
                http.Request.ContentType,
                http.Request.ContentLength
            );
            return http.Request.BodyReader.CopyToAsync(http.Response.BodyWriter);
        });
        app.Lifetime.ApplicationStarted.Register(() => Console.WriteLine(app.Urls.Single()));
        app.Run();
        return 0;
    }
}
