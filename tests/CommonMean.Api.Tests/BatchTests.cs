using System.Text;
using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests;

[Collection(DefaultService.Name)]
public class BatchTests(ServiceProcess service)
{
    private const string Route = "/v1/common-mean/batch";

    [Fact]
    public async Task An_array_gives_the_single_answers_in_order_and_a_bad_set_costs_one_item()
    {
        var items = (
            await service.PostAsync(
                Route,
                $$"""[{{Calls.Oort()}}, {"name":"bad","measurements":[{}]}, null, 7, {{Calls.SetOf(2)}}]"""
            )
        )
            .Ok()
            .AsArray();

        Assert.Equal([0, 1, 2, 3, 4], items.Select(item => (int)item!["index"]!));
        Assert.True(
            JsonNode.DeepEquals((await service.PostAsync("/v1/common-mean", Calls.Oort())).Ok(), items[0]!["analysis"])
        );
        Assert.Equal(["index", "name", "problem"], items[1].Keys());
        Assert.Equal([false, true, true, true, false], items.Select(item => item!["problem"] is not null));
        Assert.Equal("[]", (await service.PostAsync(Route, " [ ] ")).Text);
    }

    [Theory]
    [InlineData("\n", "utf-8")]
    [InlineData("\r\n", "utf-8")]
    [InlineData("\r\n", "utf-16")]
    public async Task A_broken_line_costs_one_item_and_blank_lines_none(string end, string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var text = string.Join(end, "", Calls.Oort(), "  ", """{"measurements":[{"val""", Calls.SetOf(2));
        var answer = await service.PostAsync(
            Route,
            [.. encoding.GetPreamble(), .. encoding.GetBytes(text)],
            Calls.Ndjson
        );

        Assert.Equal(Calls.Ndjson, answer.MediaType);
        Assert.Equal([5, null, 2], answer.Lines.Select(item => (int?)item["analysis"]?["count"]));
        Assert.Contains("line 4", (string)answer.Lines[1]["problem"]!["detail"]!);
    }

    [Theory]
    [InlineData("[{}, {", "broken")]
    [InlineData("[{}] x", "broken")]
    [InlineData("{}\n{}", "x-ndjson")]
    [InlineData("", "empty")]
    public async Task A_broken_array_is_refused_before_anything_is_answered(string body, string mention) =>
        (await service.PostAsync(Route, body)).AssertFault("$", mention);

    [Theory]
    [InlineData(Calls.Json)]
    [InlineData(Calls.Ndjson)]
    public async Task Sets_of_every_size_keep_their_order_and_an_oversized_one_costs_one_item(string type)
    {
        using var small = ServiceProcess.Start("Limits:SetBytes=100000");
        int[] counts =
        [
            .. Enumerable
                .Range(0, 1_500)
                .Select(i =>
                    i switch
                    {
                        700 => 30_000,
                        1_499 => 4_000,
                        _ when i % 250 == 1 => 3_000,
                        _ => 1 + i % 9,
                    }
                ),
        ];
        var sets = counts.Select(count => Calls.SetOf(count, "\"perMeasurement\":false,\"methods\":[]"));
        var answer = await small.PostAsync(
            Route,
            type == Calls.Json ? $"[{string.Join(",\n", sets)}]" : string.Join('\n', sets),
            type
        );

        var items = type == Calls.Json ? answer.Ok().AsArray().Select(item => item!) : answer.Lines;
        Assert.Equal(
            counts.Select(count => count > 3_000 ? 413 : count),
            items.Select(item => (int)(item["analysis"]?["count"] ?? item["problem"]!["status"])!)
        );
    }

    [Fact]
    public async Task CSV_has_a_row_per_method_and_no_formula()
    {
        const string Body = """
            [{"name":"=SUM(A1);+1","unit":"@a,\"b\"","measurements":[{"value":-3,"uncertainty":2}],"options":{"methods":["median"]}},{"name":"-x","=cmd":1}]
            """;
        var answer = await service.PostAsync(Route, Body, Calls.Json, ("Accept", "application/json;q=0.5, text/csv"));
        var rows = answer.Text.Split("\r\n");

        Assert.Equal("text/csv", answer.MediaType);
        Assert.Equal(
            "\uFEFFindex,name,unit,count,method,value,uncertainty,lower,upper,chiSquare,pValue,consistent,warnings,error",
            rows[0]
        );
        Assert.Matches(
            """^0,"'=SUM\(A1\);'\+1","'@a,""b""\",1,classical,-3,2,-6\.9199\d+,0\.9199\d+,,,,single-measurement skipped:median,$""",
            rows[1]
        );
        Assert.StartsWith("1,'-x,,,,,,,,,,,,\"'=cmd: Is unknown.", rows[2]);
        Assert.Equal(4, rows.Length);
    }

    [Fact]
    public async Task A_client_that_sends_40_MB_before_reading_gets_every_item()
    {
        var line = Encoding.UTF8.GetBytes(Calls.Oort("\"methods\":[],\"perMeasurement\":false") + "\n");
        var count = (40 << 20) / line.Length;
        await using var socket = await service.BeginPostAsync(Route, Calls.Ndjson, (long)count * line.Length);
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        await socket.WriteAsync(Enumerable.Repeat(line, count).SelectMany(bytes => bytes).ToArray(), deadline.Token);

        using var reader = new StreamReader(socket);
        var items = 0;
        while (await reader.ReadLineAsync(deadline.Token) is { } text)
            items += text.StartsWith($$"""{"index":{{items}},"analysis":""", StringComparison.Ordinal) ? 1 : 0;
        Assert.Equal(count, items);
    }

    [SkippableTheory]
    [InlineData(0.5)]
    [InlineData(1)]
    public async Task Temporary_files_are_gone_when_the_client_disconnects(double shareSent)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Open files are read from /proc.");
        await ServiceProcess.UntilAsync(() => OpenScratchFiles() == 0, "earlier requests end");
        var body = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(Calls.Oort() + "\n", 40_000)));
        await using (var socket = await service.BeginPostAsync(Route, Calls.Ndjson, body.Length))
        {
            await socket.WriteAsync(body.AsMemory(0, (int)(body.Length * shareSent)));
            await ServiceProcess.UntilAsync(() => OpenScratchFiles() == 1, "the body moves to disk");
        }

        await ServiceProcess.UntilAsync(() => OpenScratchFiles() == 0, "the file is closed");
        Assert.Empty(Directory.GetFiles(service.TempFolder));
    }

    private int OpenScratchFiles() =>
        new DirectoryInfo($"/proc/{service.Process.Id}/fd")
            .EnumerateFileSystemInfos()
            .Count(entry => entry.LinkTarget?.StartsWith(service.TempFolder, StringComparison.Ordinal) == true);

    [Fact]
    public async Task An_oversized_line_costs_one_item_wherever_it_ends_in_the_read_buffer()
    {
        const int limit = 1_024;
        using var small = ServiceProcess.Start($"Limits:SetBytes={limit}");
        foreach (var excess in new[] { 1, 65_533, 65_534, 65_535, 65_536, 65_537, 131_071, 131_072 })
        {
            var oversized = Calls.Oort().PadLeft(limit + excess).Replace(' ', 'x');
            var body = $"{oversized}\n{Calls.Oort()}\n{oversized}\n{Calls.Oort()}\n";
            var items = (await small.PostAsync("/v1/common-mean/batch", body, Calls.Ndjson)).Lines;
            Assert.Equal([413, null, 413, null], items.Select(item => (int?)item["problem"]?["status"]));
        }
    }
}
