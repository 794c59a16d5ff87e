namespace CommonMean.Api.Tests;

[Collection(DefaultService.Name)]
public class DiagnosticRouteTests(ServiceProcess service)
{
    [Fact]
    public async Task Outliers_has_the_shape_of_the_contract()
    {
        var answer = (await service.PostAsync("/v1/outliers", Calls.Oort("\"consistencyLevel\":0.9"))).Ok();

        Assert.Equal(["normalizedResidual", "chauvenet", "peirce", "birch"], answer["criteria"].Keys());
        Assert.Equal("[2]", answer["criteria"]!["normalizedResidual"]!.ToJsonString());
        Assert.Equal("[0,1,3,4]", answer["largestConsistentSubset"]!["indices"]!.ToJsonString());
        Assert.Equal(
            ["index", "label", "value", "uncertainty", "chiSquare", "consistent"],
            answer["leaveOneOut"]![0].Keys()
        );
    }

    [Fact]
    public async Task Equivalence_has_the_shape_of_the_contract()
    {
        Assert.Null((await service.PostAsync("/v1/equivalence", Calls.Oort())).Ok()["bilateral"]);
        var answer = (
            await service.PostAsync("/v1/equivalence", Calls.Oort("\"bilateral\":true,\"coverageFactor\":3"))
        ).Ok();

        Assert.Equal(
            ["reference", "consistency", "coverageFactor", "unilateral", "bilateral", "warnings"],
            answer.Keys()
        );
        Assert.Equal(
            [
                "index",
                "label",
                "included",
                "difference",
                "uncertainty",
                "expandedUncertainty",
                "en",
                "zeta",
                "equivalent",
            ],
            answer["unilateral"]![0].Keys()
        );
        Assert.Equal(10, answer["bilateral"]!.AsArray().Count);
        Close.Relative(
            3 * Math.Sqrt(0.8 * 0.8 + 1.2 * 1.2),
            (double)answer["bilateral"]![0]!["expandedUncertainty"]!,
            1e-14
        );
    }

    [Fact]
    public async Task Coverage_has_the_shape_of_the_contract_and_skips_what_cannot_run()
    {
        var answer = (
            await service.PostAsync(
                "/v1/coverage",
                Calls.Oort(""" "methods":["classical","extendedBootstrap","graybillDeal"] """)
            )
        ).Ok();

        Assert.Equal(["level", "trials", "scenarios", "skipped"], answer.Keys());
        Assert.Equal([0, 1.1, 3 * 1.1], answer["scenarios"]!.AsArray().Select(scenario => (double)scenario!["tau"]!));
        Assert.Equal(
            ["coverage", "standardError", "medianHalfWidth", "rmsError", "rmsUncertainty"],
            answer["scenarios"]![0]!["methods"]!["classical"].Keys()
        );
        Assert.Matches("Needs degrees of freedom.*[0-9]+ trials would fit", answer["skipped"]!.ToJsonString());
    }

    [Theory]
    [InlineData("outliers", 2, "", "measurements", "at least 3")]
    [InlineData("outliers", 3, "\"methods\":[]", "options.methods", "unknown")]
    [InlineData("equivalence", 1, "", "measurements", "at least 2")]
    [InlineData(
        "equivalence",
        3,
        "\"reference\":\"mode\"",
        "options.reference",
        "classical, derSimonianLaird, mandelPaule, reml"
    )]
    [InlineData("equivalence", 3, "\"coverageFactor\":0", "options.coverageFactor", "from 1")]
    [InlineData("equivalence", 501, "\"bilateral\":true", "options.bilateral", "500")]
    [InlineData("coverage", 3, "\"tau\":[1,-1]", "options.tau[1]", "at least 0")]
    [InlineData("coverage", 3, "\"tau\":[1e40]", "options.tau[0]", "1e30")]
    [InlineData("coverage", 3, "\"tau\":[]", "options.tau", "at least one")]
    [InlineData("coverage", 3, "\"trials\":0", "options.trials", "from 1")]
    [InlineData("coverage", 3, "\"distribution\":\"cauchy\"", "options.distribution", "studentT3")]
    public async Task Bad_input_gets_its_path(string route, int count, string options, string path, string mention) =>
        (await service.PostAsync($"/v1/{route}", Calls.SetOf(count, options))).AssertFault(path, mention);

    [Theory]
    [InlineData("outliers")]
    [InlineData("equivalence")]
    [InlineData("coverage")]
    public async Task Correlations_are_taken_and_change_the_answer(string route)
    {
        const string Correlations = ""","correlations":[[1,0.5,0],[0.5,1,0],[0,0,1]]}""";

        var independent = await service.PostAsync($"/v1/{route}", Calls.SetOf(3));
        var correlated = await service.PostAsync($"/v1/{route}", Calls.SetOf(3)[..^1] + Correlations);

        Assert.NotEqual(independent.Ok().ToJsonString(), correlated.Ok().ToJsonString());
    }
}
