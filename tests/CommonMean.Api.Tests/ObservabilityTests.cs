using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace CommonMean.Api.Tests;

public class ObservabilityTests
{
    [Theory]
    [InlineData("Text")]
    [InlineData("Json")]
    public async Task A_request_leaves_one_line_with_the_problems_trace_id_and_no_data(string format)
    {
        using var service = ServiceProcess.Start($"LogFormat={format}");
        await service.GetAsync("/x%0Aforged");
        var problem = (
            await service.PostAsync("/v1/common-mean/table?label=private-column", "value,u\n271.828,-1", "text/csv")
        ).Problem(400);
        var id = (string)problem["traceId"]!;
        await ServiceProcess.UntilAsync(() => service.Log.Contains(id), "the request is logged");

        var line = Assert.Single(service.Log.Split('\n'), text => text.Contains("/table"));
        Assert.Contains(id, line);
        Assert.Matches(
            "POST /v1/common-mean/table 400 in [0-9.]+ ms",
            format == "Json" ? (string)JsonNode.Parse(line)!["@m"]! : line
        );
        Assert.DoesNotMatch("271\\.828|private|\nforged", service.Log);
    }

    [Fact]
    public async Task Requests_go_on_when_nobody_reads_standard_output()
    {
        // Together the lines are many times what the pipe and the log's queue hold.
        using var service = ServiceProcess.StartWithUnreadOutput();
        await Parallel.ForAsync(0, 12_000, async (_, _) =>
            Assert.Equal(200, (await service.GetAsync("/health")).Status)
        );
    }

    [Fact]
    public async Task With_an_endpoint_metrics_and_traces_are_sent_without_the_query()
    {
        var received = await CollectAsync(waitsForMetrics: true);

        Assert.DoesNotContain("private-unit", received["/v1/traces"]);
    }

    [Fact]
    public async Task An_exporter_of_none_keeps_its_signal_back()
    {
        var received = await CollectAsync(waitsForMetrics: false, "--OTEL_METRICS_EXPORTER=none");

        Assert.DoesNotContain("/v1/metrics", received.Keys);
    }

    // Metrics are sent ten times as often as traces, so any would have come by the time that the trace has.
    private static async Task<ConcurrentDictionary<string, string>> CollectAsync(
        bool waitsForMetrics,
        params string[] settings
    )
    {
        ConcurrentDictionary<string, string> received = [];
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var collector = builder.Build();
        collector.Run(async http =>
        {
            var body = await new StreamReader(http.Request.Body, Encoding.Latin1).ReadToEndAsync();
            received.AddOrUpdate(http.Request.Path.Value!, body, (_, earlier) => earlier + body);
        });
        await collector.StartAsync();

        using var service = ServiceProcess.Start([
            $"--OTEL_EXPORTER_OTLP_ENDPOINT={collector.Urls.Single()}",
            "--OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "--OTEL_METRIC_EXPORT_INTERVAL=50",
            "--OTEL_BSP_SCHEDULE_DELAY=500",
            .. settings,
        ]);
        await service.PostAsync("/v1/common-mean/table?unit=private-unit", "1,1", "text/csv");
        await UntilReceivedAsync("/v1/traces", "/v1/common-mean/table");
        if (waitsForMetrics)
            await UntilReceivedAsync("/v1/metrics", "http.server.request.duration");
        return received;

        Task UntilReceivedAsync(string path, string text) =>
            ServiceProcess.UntilAsync(() => received.GetValueOrDefault(path, "").Contains(text), $"{text} is sent");
    }
}
