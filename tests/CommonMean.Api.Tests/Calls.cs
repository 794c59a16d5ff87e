using System.Globalization;
using System.IO.Compression;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using CsvHelper;

namespace CommonMean.Api.Tests;

/// <summary>One service with default settings, for the tests that change nothing about it.</summary>
[CollectionDefinition(Name)]
public sealed class DefaultService : ICollectionFixture<ServiceProcess>
{
    public const string Name = "default service";
}

/// <summary>An answer, read to its end.</summary>
internal sealed record Answer(HttpResponseMessage Message, byte[] Bytes)
{
    public int Status => (int)Message.StatusCode;

    public string? MediaType => Message.Content.Headers.ContentType?.MediaType;

    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode[] Lines =>
        [.. Text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];

    /// <summary>The rows of CSV, each by its headers.</summary>
    public Dictionary<string, string>[] Rows
    {
        get
        {
            using var csv = new CsvReader(new StreamReader(new MemoryStream(Bytes)), CultureInfo.InvariantCulture);
            var records = csv.GetRecords<dynamic>().Cast<IDictionary<string, object>>();
            return [.. records.Select(record => record.ToDictionary(cell => cell.Key, cell => (string)cell.Value))];
        }
    }

    public JsonNode Ok()
    {
        Assert.True(Status == 200, $"{Status}: {Text}");
        Assert.DoesNotMatch(@":\s*(null|""?NaN|""?-?Infinity)", Text);
        return JsonNode.Parse(Bytes)!;
    }

    public JsonNode Problem(int status)
    {
        Assert.True(Status == status, $"{Status}: {Text}");
        Assert.Equal("application/problem+json", MediaType);
        var problem = JsonNode.Parse(Bytes)!;
        Assert.Equal(status, (int)problem["status"]!);
        Assert.NotEmpty((string)problem["detail"]!);
        Assert.Matches("^[0-9a-f]{32}$", (string)problem["traceId"]!);
        return problem;
    }

    public void AssertFault(string path, string mention) =>
        Assert.Contains(mention, (string?)Problem(400)["errors"]![path]?[0] ?? $"(not at {path}: {Text})");
}

internal static class Calls
{
    public const string Json = "application/json";
    public const string Ndjson = "application/x-ndjson";

    public const string OortA = """
        "measurements":[{"label":"A","value":15.0,"uncertainty":0.8},{"value":14.4,"uncertainty":1.2},{"value":11.3,"uncertainty":1.1},{"value":14.8,"uncertainty":0.8},{"value":14.5,"uncertainty":1.5}]
        """;

    public static string Oort(string options = "") => $$"""{{{OortA}},"options":{ {{options}} } }""";

    public static string SetOf(int count, string options = "") =>
        $$"""{"measurements":[{{string.Join(',', Enumerable.Range(0, count).Select(i => $$"""{"value":{{i * 7 % 11}},"uncertainty":{{1 + i % 3}}}"""))}}],"options":{ {{options}} } }""";

    public static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }

    public static Task<Answer> PostAsync(
        this ServiceProcess service,
        string path,
        string body,
        string type = Json,
        params (string Name, string Value)[] headers
    ) => service.PostAsync(path, Encoding.UTF8.GetBytes(body), type, headers);

    public static Task<Answer> PostAsync(
        this ServiceProcess service,
        string path,
        byte[] body,
        string type = Json,
        params (string Name, string Value)[] headers
    ) =>
        service.SendAsync(
            HttpMethod.Post,
            path,
            new ByteArrayContent(body) { Headers = { ContentType = MediaTypeHeaderValue.Parse(type) } },
            headers
        );

    public static Task<Answer> GetAsync(
        this ServiceProcess service,
        string path,
        params (string Name, string Value)[] headers
    ) => service.SendAsync(HttpMethod.Get, path, null, headers);

    public static async Task<Answer> SendAsync(
        this ServiceProcess service,
        HttpMethod method,
        string path,
        HttpContent? content,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(method, path) { Content = content };
        foreach (var (name, value) in headers)
            request.Headers.Add(name, value);
        var response = await service.Client.SendAsync(request);
        return new Answer(response, await response.Content.ReadAsByteArrayAsync());
    }

    /// <summary>Opens a connection and sends the head of a POST, leaving the body to the caller.</summary>
    public static async Task<Stream> BeginPostAsync(this ServiceProcess service, string path, string type, long length)
    {
        var socket = new System.Net.Sockets.TcpClient();
        await socket.ConnectAsync(System.Net.IPAddress.Loopback, service.Client.BaseAddress!.Port);
        var stream = new System.Net.Sockets.NetworkStream(socket.Client, ownsSocket: true);
        await stream.WriteAsync(
            Encoding.ASCII.GetBytes($"POST {path} HTTP/1.0\r\nContent-Type: {type}\r\nContent-Length: {length}\r\n\r\n")
        );
        return stream;
    }

    /// <summary>The request that is attached to a report in HTML.</summary>
    public static string RequestIn(string report) =>
        Encoding.UTF8.GetString(Convert.FromBase64String(report.Split("application/json;base64,")[1].Split('"')[0]));

    public static string[] WarningCodes(this JsonNode answer) =>
        [.. answer["warnings"]!.AsArray().Select(warning => (string)warning!["code"]!)];

    public static string[] Keys(this JsonNode? node) => [.. node!.AsObject().Select(member => member.Key)];
}
