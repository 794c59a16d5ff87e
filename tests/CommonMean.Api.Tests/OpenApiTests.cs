using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests;

[Collection(DefaultService.Name)]
public class OpenApiTests(ServiceProcess service)
{
    private const string Document = "/swagger/v1/swagger.json";

    [Fact]
    public async Task The_committed_document_is_current()
    {
        var served = await service.GetAsync(Document);
        var path = Repository.PathTo("docs/openapi.json");
        Assert.True(
            JsonNode.DeepEquals(served.Ok(), JsonNode.Parse(File.ReadAllText(path))),
            $"docs/openapi.json is stale. Replace it with {Document} of the running service."
        );
    }

    [Fact]
    public async Task Every_member_is_described()
    {
        var schemas = (await service.GetAsync(Document)).Ok()["components"]!["schemas"]!.AsObject();
        var members = schemas
            .SelectMany(schema =>
                schema.Value!["properties"]!
                    .AsObject()
                    .Select(member => (Name: $"{schema.Key}.{member.Key}", member.Value))
            )
            .ToList();

        Assert.NotEmpty(members);
        Assert.Empty(members.Where(member => member.Value!["description"] is null).Select(member => member.Name));
    }

    [Fact]
    public async Task A_request_may_have_null_wherever_its_schema_says_so_and_an_answer_nowhere()
    {
        var schemas = (await service.GetAsync(Document)).Ok()["components"]!["schemas"]!;
        var options = schemas["AnalysisOptionsRequest"]!["properties"]!.AsObject();

        Assert.All(options, member => Assert.True((bool?)member.Value!["nullable"], member.Key));
        Assert.Contains(null, options["rounding"]!["enum"]!.AsArray());
        Assert.DoesNotContain("nullable", schemas["Estimate"]!.ToJsonString());
        (
            await service.PostAsync(
                "/v1/common-mean",
                Calls.Oort(string.Join(',', options.Select(member => $"\"{member.Key}\":null")))
            )
        ).Ok();
    }

    [Fact]
    public async Task Every_example_works_unedited()
    {
        var paths = (await service.GetAsync(Document)).Ok()["paths"]!
            .AsObject()
            .Where(path => path.Value!["post"] is not null)
            .ToList();
        Assert.NotEmpty(paths);
        foreach (var (path, item) in paths)
        {
            var examples = item!["post"]!["requestBody"]!["content"]!
                .AsObject()
                .Where(content => content.Value!["example"] is not null)
                .ToList();
            Assert.NotEmpty(examples);
            foreach (var (type, content) in examples)
            {
                var answer = await service.PostAsync(path, content!["example"]!.ToString(), type);
                Assert.True(
                    answer.Status == 200 && !answer.Text.Contains("\"problem\""),
                    $"{path} {type}: {answer.Text}"
                );
            }
        }
    }
}
