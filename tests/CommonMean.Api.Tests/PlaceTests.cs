namespace CommonMean.Api.Tests;

/// <summary>Faults and warnings say where they are as data, so that a client need not read their text.</summary>
[Collection(DefaultService.Name)]
public class PlaceTests(ServiceProcess service)
{
    private const string Table = "/v1/common-mean/table";

    [Fact]
    public async Task A_warning_about_a_row_has_its_position_and_its_row()
    {
        const string file = "# a note\nlab,value,uncertainty\nA,10,1\nB,11,1\nC,10.5,0.01\n";
        var answer = (await service.PostAsync(Table, file, "text/csv")).Ok();
        var warnings = answer["results"]![0]!["analysis"]!["warnings"]!.AsArray();
        var dominant = warnings.Single(warning => (string?)warning!["code"] == "dominant-measurement")!;
        Assert.Equal("[2]", dominant["measurements"]!.ToJsonString());
        Assert.Equal("[5]", dominant["rows"]!.ToJsonString());
    }

    [Fact]
    public async Task An_incomplete_row_comes_with_the_parameter_that_mends_it()
    {
        const string file = "value,uncertainty\n10,1\n11,\n12,1\n";
        var problem = (await service.PostAsync(Table, file, "text/csv")).Problem(400);
        var (name, value) = Assert.Single(problem["suggestions"]![0]!["parameters"]!.AsObject());
        var mended = (await service.PostAsync($"{Table}?{name}={value}", file, "text/csv")).Ok();
        Assert.Equal(11, (double)mended["results"]![0]!["analysis"]!["result"]!["value"]!, 1e-12);
    }
}
