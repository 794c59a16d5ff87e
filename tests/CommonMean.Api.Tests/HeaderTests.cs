using System.Net.Http.Headers;

namespace CommonMean.Api.Tests;

[Collection(DefaultService.Name)]
public class HeaderTests(ServiceProcess service)
{
    private const string Batch = "/v1/common-mean/batch";

    [Theory]
    [InlineData("/v1/common-mean", Calls.Json)]
    [InlineData(Batch, Calls.Ndjson)]
    [InlineData("/v1/common-mean/table", "text/csv")]
    public async Task A_gzipped_body_gives_the_answer_of_the_plain_one_unless_it_is_cut_short(string path, string type)
    {
        var body = type == "text/csv" ? "x,u\n1,1\n2,1\n" : Calls.Oort();
        var packed = Calls.Gzip(body);

        Assert.Equal(
            (await service.PostAsync(path, body, type)).Text,
            (await PostAsync(path, packed, type, "GZIP")).Text
        );
        (await PostAsync(path, packed[..^9], type, "gzip")).AssertFault("$", "cut short");

        var unknown = await PostAsync(path, packed, type, "compress");
        unknown.Problem(415);
        Assert.Equal(["gzip"], unknown.Message.Headers.GetValues("Accept-Encoding"));
    }

    [Fact]
    public async Task The_limit_holds_after_unpacking() =>
        (
            await PostAsync("/v1/common-mean", Calls.Gzip(new string(' ', 33 << 20) + Calls.Oort()), Calls.Json, "gzip")
        ).Problem(413);

    [Fact]
    public async Task A_gzipped_batch_needs_no_header() =>
        Assert.NotNull((await service.PostAsync(Batch, Calls.Gzip(Calls.Oort()), Calls.Ndjson)).Lines[0]["analysis"]);

    [Theory]
    [InlineData("text/*", "text/csv")]
    [InlineData("application/x-ndjson;q=0.5, text/csv", "text/csv")]
    [InlineData("text/csv;q=0.1, */*", Calls.Ndjson)]
    [InlineData("text/*, text/csv;q=0", Calls.Ndjson)]
    public async Task Accept_is_read_with_its_qualities_and_ranges(string accept, string expected) =>
        Assert.Equal(
            expected,
            (await service.PostAsync(Batch, Calls.Oort(), Calls.Ndjson, ("Accept", accept))).MediaType
        );

    [Theory]
    [InlineData("/")]
    [InlineData("/health")]
    [InlineData("/v1/methods")]
    [InlineData("/page/app.js")]
    [InlineData("/swagger/v1/swagger.json")]
    [InlineData("/nowhere")]
    public async Task HEAD_answers_as_GET_does_without_the_body(string path)
    {
        var head = await service.SendAsync(HttpMethod.Head, path, null);
        var get = await service.GetAsync(path);

        Assert.Equal((get.Status, get.MediaType, 0), (head.Status, head.MediaType, head.Bytes.Length));
    }

    [Fact]
    public async Task A_star_among_several_origins_lets_any_in()
    {
        using var open = ServiceProcess.Start("CorsOrigins=https://lab.example,*");

        var answer = await open.GetAsync("/v1/methods", ("Origin", "https://other.example"));

        Assert.Equal(["*"], answer.Message.Headers.GetValues("Access-Control-Allow-Origin"));
    }

    private Task<Answer> PostAsync(string path, byte[] body, string type, string encoding)
    {
        var content = new ByteArrayContent(body) { Headers = { ContentType = new MediaTypeHeaderValue(type) } };
        content.Headers.ContentEncoding.Add(encoding);
        return service.SendAsync(HttpMethod.Post, path, content);
    }
}
