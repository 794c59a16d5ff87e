using System.Globalization;
using CommonMean.Api.Configuration;
using Serilog;
using Serilog.Configuration;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace CommonMean.Api.Hosting;

/// <summary>
/// The log on standard output. Lines go through a bounded queue and are dropped when it is full, so requests never
/// wait.
/// </summary>
internal sealed class ServiceLog : IDisposable
{
    private const string TextLine =
        "{Timestamp:yyyy-MM-dd HH:mm:ss.fff} {Level:u3} {Message:lj} {TraceId}{NewLine}{Exception}";

    private static readonly BatchingOptions Batching = new()
    {
        BufferingTimeLimit = TimeSpan.FromMilliseconds(50),
        QueueLimit = 10_000,
    };

    public ServiceLog(Settings settings)
    {
        ITextFormatter formatter =
            settings.LogFormat == LogFormat.Json
                ? new RenderedCompactJsonFormatter()
                : new MessageTemplateTextFormatter(TextLine, CultureInfo.InvariantCulture);
        Logger = new LoggerConfiguration()
            .MinimumLevel.Is(settings.LogLevel)
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("System", LogEventLevel.Warning)
            .MinimumLevel.Override("Microsoft.Hosting.Lifetime", settings.LogLevel)
            // These repeat, with a stack trace, what the request's line or the start-up message says.
            .MinimumLevel.Override("Microsoft.AspNetCore.Http.Timeouts", LogEventLevel.Error)
            .MinimumLevel.Override("Microsoft.Extensions.Hosting.Internal", LogEventLevel.Fatal)
            .WriteTo.Sink(new BatchedConsole(formatter), Batching)
            .CreateLogger();
    }

    public Logger Logger { get; }

    /// <summary>One line a request. It has the path, escaped, and never the query, a header or the body.</summary>
    public void LogRequests(IApplicationBuilder app) =>
        app.UseSerilogRequestLogging(options =>
        {
            options.Logger = Logger;
            options.MessageTemplate = "{RequestMethod:l} {RequestPath:l} {StatusCode} in {Elapsed:0.0} ms";
            options.GetMessageTemplateProperties = (http, _, elapsed, status) =>
                [
                    new("RequestMethod", new ScalarValue(http.Request.Method)),
                    new("RequestPath", new ScalarValue(http.Request.Path.ToUriComponent())),
                    new("StatusCode", new ScalarValue(status)),
                    new("Elapsed", new ScalarValue(elapsed)),
                ];
        });

    /// <summary>Writes what is queued, but does not let a blocked standard output keep the process alive.</summary>
    public void Dispose() => Task.Run(Logger.Dispose).Wait(TimeSpan.FromSeconds(2));

    // Serilog's console sink makes a system call for each line.
    private sealed class BatchedConsole(ITextFormatter formatter) : IBatchedLogEventSink
    {
        public Task EmitBatchAsync(IReadOnlyCollection<LogEvent> batch)
        {
            using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 13);
            foreach (var line in batch)
                formatter.Format(line, output);
            return Task.CompletedTask;
        }
    }
}
