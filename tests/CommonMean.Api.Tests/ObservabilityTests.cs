using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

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
        int port;
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        using var collector = new HttpListener { Prefixes = { $"http://127.0.0.1:{port}/" } };
        collector.Start();
        using var service = ServiceProcess.Start(
            $"--OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:{port}",
            "--OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf",
            "--OTEL_METRIC_EXPORT_INTERVAL=200",
            "--OTEL_BSP_SCHEDULE_DELAY=200"
        );
        await service.PostAsync("/v1/common-mean/table?unit=private-unit", "1,1", "text/csv");

        ConcurrentDictionary<string, string> received = [];
        while (
            !received.GetValueOrDefault("/v1/traces", "").Contains("/v1/common-mean/table")
            || !received.GetValueOrDefault("/v1/metrics", "").Contains("http.server.request.duration")
        )
        {
            var call = await collector.GetContextAsync().WaitAsync(TimeSpan.FromMinutes(1));
            received[call.Request.Url!.AbsolutePath] = await new StreamReader(
                call.Request.InputStream,
                Encoding.Latin1
            ).ReadToEndAsync();
            call.Response.Close();
        }

        Assert.DoesNotContain("private-unit", received["/v1/traces"]);
    }
}
