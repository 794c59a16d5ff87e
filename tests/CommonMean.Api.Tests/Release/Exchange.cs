using System.Text;

namespace CommonMean.Api.Tests.Release;

/// <summary>A request, the settings that it was sent under, and what a release answered.</summary>
internal sealed record Exchange(string Name, string Method, string Path, RecordedAnswer Answer)
{
    public string? ContentType { get; init; }

    public string? Body { get; init; }

    public byte[]? BodyBase64 { get; init; }

    public Dictionary<string, string> Headers { get; init; } = [];

    public string[] Settings { get; init; } = [];

    public async Task<Answer> SendAsync(ServiceProcess service)
    {
        using var handler = new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false };
        using var client = new HttpClient(handler) { BaseAddress = service.Client.BaseAddress };
        using var request = new HttpRequestMessage(new HttpMethod(Method), Path);
        if (Method == "POST")
            request.Content = new ByteArrayContent(BodyBase64 ?? Encoding.UTF8.GetBytes(Body!));
        if (ContentType is not null)
            request.Content!.Headers.Add("Content-Type", ContentType);
        foreach (var (name, value) in Headers)
        {
            if (!request.Headers.TryAddWithoutValidation(name, value))
                request.Content!.Headers.Add(name, value);
        }

        var response = await client.SendAsync(request);
        return new Answer(response, await response.Content.ReadAsByteArrayAsync());
    }
}

internal sealed record RecordedAnswer(int Status, string MediaType, Dictionary<string, string> Headers, string Text);
