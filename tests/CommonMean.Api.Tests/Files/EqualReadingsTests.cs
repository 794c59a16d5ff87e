namespace CommonMean.Api.Tests.Files;

/// <summary>A laboratory whose readings are equal has a value, but no uncertainty.</summary>
[Collection(DefaultService.Name)]
public class EqualReadingsTests(ServiceProcess service)
{
    private const string Route = "/v1/common-mean/table?readings=first,second";
    private const string File = "lab,first,second\nA,1,1\nB,2,4\nC,6,8";

    [Theory]
    [InlineData("headline=median")]
    [InlineData("methods=median")]
    [InlineData("unweighted=true")]
    public async Task Methods_that_need_no_uncertainty_take_it(string query)
    {
        var analysis = (await service.PostAsync($"{Route}&{query}", File)).Ok()["results"]![0]!["analysis"]!;

        Assert.Equal((3, 3.0), ((int)analysis["count"]!, (double)analysis["result"]!["value"]!));
    }

    [Theory]
    [InlineData("")]
    [InlineData("&methods=median,classical")]
    public async Task For_the_others_the_fault_gives_the_way_out(string query) =>
        (await service.PostAsync(Route + query, File)).AssertFault("row 2", "set unweighted");
}
