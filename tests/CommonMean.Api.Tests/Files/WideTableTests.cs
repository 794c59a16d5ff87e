using System.Globalization;
using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests.Files;

/// <summary>Tables with several columns of values.</summary>
[Collection(DefaultService.Name)]
public class WideTableTests(ServiceProcess service)
{
    private const string Both = "Pb: A 41±1 B 42±2 | Cd: A 3±0.1 B 3.1±0.2";

    [Theory]
    [InlineData("value=all", "lab,Pb,u(Pb),Cd,u(Cd)\nA,41,1,3,.1\nB,42,2,3.1,.2", Both)]
    [InlineData("value=all", "lab,u,Pb,u,Cd\nA,1,41,.1,3\nB,2,42,.2,3.1", Both)]
    [InlineData("value=all", ",Pb,,Cd,\nlab,u,x,u,x\nA,1,41,.1,3\nB,2,42,.2,3.1", Both)]
    [InlineData("value=all", "lab,Mg,u(Mg),K,u(K),N,u(N)\nA,41,1,2.1,.1,3,1", "Mg: A 41±1 | K: A 2.1±0.1 | N: A 3±1")]
    [InlineData("value=Mg,Ca", "lab,Mg,u(Mg),Ca,u(Ca),K\nA,41,1,3,.1,2.1", "Mg: A 41±1 | Ca: A 3±0.1")]
    [InlineData("value=all", "lab,Pb,U,K,Cd,U,K\nA,41,2,2,3,.3,3\nB,42,4,2,3.1,.4,2", Both)]
    [InlineData("value=all", "lab,Pb,Cd,Pb_err,Cd_err\nA,41,3,1,.1\nB,42,3.1,2,.2", Both)]
    [InlineData("value=all", "lab,Pb,Cd\nA,41 ± 1,3.0(1)\nB,42 ± 2,3.1(2)", Both)]
    [InlineData("value=all", "lab,Pb,U,k,Cd,U,k\nA,41,2,2,3,.3,3\nB,42,4,2,3.1,.4,2", Both)]
    [InlineData("value=all", "lab,Pb,U_Pb,k_Pb,Cd,U_Cd,k_Cd\nA,41,2,2,3,.3,3\nB,42,4,2,3.1,.4,2", Both)]
    [InlineData("value=all", "lab,Pb,2σ,Cd,u (%)\nA,41,2,3,3.33333333333\nB,42,4,3.1,6.45161290323", Both)]
    [InlineData("value=all&coverageFactor=2", ",Pb,,Cd,\nlab,x,U,x,U\nA,41,2,3,.2\nB,42,4,3.1,.4", Both)]
    [InlineData("value=Pb,Cd", "lab,Pb,Pb,Cd,Cd\n,x,u,x,u\nA,41,1,3,.1\nB,42,2,3.1,.2", Both)]
    [InlineData("value=2,3&uncertainty=5,4", "lab,Pb,Cd,a,b\nA,41,3,.1,1\nB,42,3.1,.2,2", Both)]
    [InlineData("value=Pb,Cd", "lab,Zn,±,Pb,±,Cd,±\nA,7,1,41,1,3,.1\nB,8,1,42,2,3.1,.2", Both)]
    [InlineData(
        "value=all",
        "lab,Pb,u,Cd,u\nA,,,3,.1\nB,42,2,,\nC,43,1,3.1,.2",
        "Pb: B 42±2 C 43±1 | Cd: A 3±0.1 C 3.1±0.2"
    )]
    [InlineData(
        "value=all",
        "lab,set,Pb,u,Cd,u\nA,I,41,1,3,.1\nA,II,50,2,,",
        "Pb / I: A 41±1 | Cd / I: A 3±0.1 | Pb / II: A 50±2"
    )]
    public async Task Each_column_of_values_is_a_set_and_the_parameters_of_the_answer_repeat_it(
        string query,
        string file,
        string sets
    )
    {
        var answer = (await service.PostAsync($"/v1/sets?strict=true&{query}", file)).Ok();
        Assert.Equal(sets, Shown(answer));
        Assert.Empty(answer["warnings"]!.AsArray());

        var again = await service.PostAsync($"/v1/sets?strict=true&{QueryOf(answer["table"]!["parameters"]!)}", file);
        Assert.Equal(sets, Shown(again.Ok()));
    }

    [Theory]
    [InlineData("lab,Pb (mg/kg),u,Cd,u,Hg (µg/kg),u\nA,41,1,3,.1,5,1")]
    [InlineData(",Pb (mg/kg),,Cd,,Hg (µg/kg),\nlab,value,u,value,u,value,u\nA,41,1,3,.1,5,1")]
    public async Task Each_set_has_its_own_unit(string file)
    {
        var answer = (await service.PostAsync("/v1/sets?value=all", file)).Ok();

        Assert.Equal(["mg/kg", null, "µg/kg"], answer["sets"]!.AsArray().Select(set => (string?)set!["unit"]));
        Assert.Equal([2, 4, 6], answer["table"]!["columns"]!["values"]!.AsArray().Select(one => (int)one!["number"]!));
        Assert.Empty(answer["table"]!["ignoredColumns"]!.AsArray());
    }

    [Fact]
    public async Task A_bad_cell_fails_its_own_set_alone_and_a_dash_is_reported()
    {
        const string File = "lab,Pb,u,Cd,u\nA,41,1,3,.1\nB,-,-,<0.5,.2\nC,42,2,3.1,.2";

        var results = (await service.PostAsync("/v1/common-mean/table?value=all", File)).Ok()["results"]!;

        Assert.Contains(results[0]!["analysis"]!["warnings"]!.AsArray(), one => (string)one!["code"]! == "row-skipped");
        Assert.Contains("Row 3, column 4", (string)results[1]!["problem"]!["detail"]!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_suggestion_about_one_column_leaves_the_others_as_they_are()
    {
        const string File = "lab,Pb,u,Cd,int. error,ext. error\nA,41,1,3,.1,.5\nB,42,2,3.1,.2,.5";
        var refusal = (await service.PostAsync("/v1/sets?value=all", File)).Problem(400);

        var followed = await service.PostAsync($"/v1/sets?{QueryOf(refusal["suggestions"]![0]!["parameters"]!)}", File);

        Assert.Equal(Both, Shown(followed.Ok()));
    }

    [Theory]
    [InlineData("value=all", "lab,Pb,u,Cd,u\nA,41,1,3,.1\nB,42,,3,.1", "row 3", "empty")]
    [InlineData("value=all", "lab,Pb,u,Cd,u\nA,41,1,3,.1\nErrors are 2σ,,,,", "coverageFactor", "Row 3")]
    [InlineData("value=all&coverageFactor=2", "lab,Pb,U,Cd,u\nA,41,2,3,.1", "coverageFactor", "column 5")]
    [InlineData("value=all", "lab,a,b,c\nA,41.5,1.5,3.5", "value", "List them")]
    [InlineData("value=all&strict=true", "lab,Pb,u,Zn,Unsich. Zn,Cd,u\nA,41,1,70.25,5.25,3,.1", "value", "'Zn'")]
    [InlineData("value=all&strict=true", "lab,Pb,u,Cd,u,Hg\nA,41,1,3,.1,<5", "value", "'Hg'")]
    [InlineData("value=all&strict=true&unweighted=true", "lab,Pb,u,Zn\nA,41,1,70\nB,42,1,72", "value", "'Zn'")]
    [InlineData("value=all&strict=true", "lab,u,Pb,error,Cd\nA,1,41,.1,3", "uncertainty", "could each be")]
    [InlineData("value=2,2", "lab,Pb,u\nA,41,1", "value", "twice")]
    [InlineData("value=2,4&uncertainty=3,5,5", "lab,Pb,u,Cd,u\nA,41,1,3,.1", "uncertainty", "3 entries for 2")]
    [InlineData("correlated=syst=1.5", "value,stat,syst\n1,1,1", "correlated", "from -1 to 1")]
    public async Task What_is_not_settled_is_refused(string query, string file, string place, string mention) =>
        (await service.PostAsync($"/v1/sets?{query}", file)).AssertFault(place, mention);

    [Fact]
    public async Task A_shared_component_may_have_its_correlation()
    {
        const string File = "value,stat,syst\n10,3,4\n12,3,4";
        var answer = (
            await service.PostAsync("/v1/common-mean/table?methods=classical&correlated=syst=0.5", File)
        ).Ok();

        // The variance of the mean of two is (25 + 0.5 × 16) / 2.
        var classical = answer["results"]![0]!["analysis"]!["estimates"]!["classical"]!;
        Assert.Equal(Math.Sqrt(16.5), (double)classical["uncertainty"]!, 12);
        Assert.Equal("syst=0.5", (string)answer["table"]!["parameters"]!["correlated"]!);
    }

    private static string QueryOf(JsonNode parameters) =>
        string.Join('&', Verdict.Texts(parameters).Select(pair => $"{pair.Key}={Uri.EscapeDataString(pair.Value)}"));

    private static string Shown(JsonNode answer)
    {
        return string.Join(" | ", answer["sets"]!.AsArray().Select(set => $"{set!["name"]}: {RowsOf(set)}"));

        static string RowsOf(JsonNode set) =>
            string.Join(
                ' ',
                set["measurements"]!
                    .AsArray()
                    .Select(one => $"{one!["label"]} {Text(one["value"])}±{Text(one["uncertainty"])}")
            );

        static string Text(JsonNode? number) => ((double)number!).ToString("G9", CultureInfo.InvariantCulture);
    }
}
