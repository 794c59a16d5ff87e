namespace CommonMean.Api.Tests.Commands;

[Collection(DefaultService.Name)]
public sealed class SameAsServiceTests(ServiceProcess service) : IDisposable
{
    private const string Table = "[Fe/H],err,group\n1,0.1,a\n1.2,0.2,a\n3,1,b\n4,1,b\n";

    private readonly Command command = new();

    [Theory]
    [InlineData(
        "analyze",
        "common-mean",
        "json",
        "--methods reml --methods median",
        "\"methods\":[\"reml\",\"median\"]"
    )]
    [InlineData("outliers", "outliers", "json", "--consistency-level 0.9", "\"consistencyLevel\":0.9")]
    [InlineData(
        "equivalence",
        "equivalence",
        "csv",
        "--bilateral --coverage-factor 3",
        "\"bilateral\":true,\"coverageFactor\":3"
    )]
    [InlineData(
        "proficiency",
        "proficiency",
        "json",
        "--assigned-value -5 --assigned-uncertainty 0",
        "\"assignedValue\":-5,\"assignedUncertainty\":0"
    )]
    [InlineData("coverage", "coverage", "json", "--tau 0,2 --trials 200", "\"tau\":[0,2],\"trials\":200")]
    public async Task Flags_on_a_set_give_the_bytes_of_its_route(
        string verb,
        string route,
        string format,
        string flags,
        string options
    )
    {
        var accept = ("Accept", format == "csv" ? "text/csv" : Calls.Json);
        var expected = await service.PostAsync($"/v1/{route}", Calls.Oort(options), Calls.Json, accept);

        var run = await command.RunAsync(
            $"{verb} - --format {format} {flags}",
            Calls.Oort("\"consistencyLevel\":0.99")
        );

        Assert.Equal((200, 0, expected.Text), (expected.Status, run.Status, run.Output));
    }

    [Theory]
    [InlineData("json", Calls.Json)]
    [InlineData("csv", "text/csv")]
    public async Task A_table_gives_the_bytes_of_its_route(string format, string accept)
    {
        var expected = await service.PostAsync(
            "/v1/common-mean/table?coverageFactor=2&methods=",
            Table,
            "text/csv",
            ("Accept", accept)
        );

        var run = await command.RunAsync($"analyze --methods= - --coverage-factor 2 --format {format}", Table);

        Assert.Equal((200, 0, expected.Text), (expected.Status, run.Status, run.Output));
    }

    [Theory]
    [InlineData(Calls.Ndjson, "", "\n", "")]
    [InlineData(Calls.Json, "[", ",", "]")]
    public async Task A_packed_batch_with_a_bad_set_gives_the_bytes_of_its_route_and_status_1(
        string type,
        string start,
        string between,
        string end
    )
    {
        var batch =
            start + string.Join(between, Calls.Oort(), """{"name":"bad","measurements":[]}""", Calls.Oort()) + end;
        var expected = await service.PostAsync("/v1/common-mean/batch", batch, type);

        var run = await command.RunAsync("analyze - --format json", Calls.Gzip(batch));

        Assert.Equal((1, expected.Text), (run.Status, run.Output));
        Assert.Contains("1 set failed", run.Error);
    }

    [Fact]
    public async Task The_plot_and_the_catalogue_are_the_services()
    {
        await command.RunAsync("equivalence - --plot a.svg --plot-sort value", Calls.Oort());

        Assert.Equal(
            (await service.PostAsync("/v1/equivalence/plot?sort=value", Calls.Oort())).Text,
            command.Read("a.svg")
        );
        Assert.Equal(
            (await service.GetAsync("/v1/methods")).Text,
            (await command.RunAsync("methods --format json")).Output.TrimEnd()
        );
    }

    public void Dispose() => command.Dispose();
}
