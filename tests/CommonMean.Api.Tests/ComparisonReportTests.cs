using System.Net;
using CommonMean.Api.Tests.Commands;

namespace CommonMean.Api.Tests;

/// <summary>A report on several measurands, as the pilot of a comparison circulates it.</summary>
[Collection(DefaultService.Name)]
public sealed class ComparisonReportTests(ServiceProcess service) : IDisposable
{
    private const string Table = """
        measurand,lab,value,U,k
        Pb,A,10.0,0.4,2
        Pb,B,10.2,0.6,3
        Pb,C,13.0,0.4,2
        Cd,A,5.0,0.2,2
        Cd,C,5.1,0.2,2
        Hg,A,1.0,0.2,2
        Hg,B,oops,0.2,2
        """;

    private readonly Command command = new();

    [Fact]
    public async Task It_sums_up_the_laboratories_keeps_U_and_k_and_names_the_set_that_failed()
    {
        var run = await command.RunAsync("equivalence - --group measurand --report a.html", Table);
        var report = command.Read("a.html");
        var summary = WebUtility.HtmlDecode(report.Split("class=\"chapter\"")[0]);

        Assert.Equal(1, run.Status);
        Assert.Contains("Laboratory</th><th scope=\"col\">Pb</th><th scope=\"col\">Cd</th>", summary);
        Assert.Matches(@"B</th><td>[^<]+</td><td></td>", summary);
        Assert.Matches(@"C</th><td>[^<]+ \*</td><td>[^<*]+</td>", summary);
        Assert.Matches("Hg: No result could be given.*Row 8", summary);
        Assert.Contains("<td>10.2</td><td>0.6</td><td>3</td><td>0.2</td>", report);
        Assert.Equal(report, (await service.PostAsync("/v1/report", Calls.RequestIn(report))).Text);
    }

    [Theory]
    [InlineData("""{"value":1,"uncertainty":1}""", "Lone: No section “Degrees of equivalence” could be given.")]
    [InlineData("""{"value":1,"uncertainty":1,"included":false}""", "Lone: No result could be given.")]
    public async Task A_set_that_does_not_suit_a_question_does_not_block_the_others(string measurement, string said)
    {
        var request =
            $$"""{"sets":[{"name":"Lone","measurements":[{{measurement}}]},{{Calls.Oort()}}],"equivalence":{} }""";

        var report = WebUtility.HtmlDecode((await service.PostAsync("/v1/report", request)).Text);

        Assert.Contains(said, report);
        Assert.Contains("14.21 ± 0.79", report);
        Assert.Contains("<h3>Degrees of equivalence</h3>", report);
    }

    [Fact]
    public async Task A_proficiency_report_leads_with_the_assigned_value_and_its_signals_stand_out()
    {
        var request =
            $$"""{"sets":[{{Calls.Oort()}}],"proficiency":{"assignedValue":15,"assignedUncertainty":0.1,"sigma":1} }""";

        var report = (await service.PostAsync("/v1/report", request)).Text;

        Assert.Contains("15.00", report.Split("class=\"result")[1].Split("</p>")[0]);
        Assert.Contains("<tr class=\"alert\"><th scope=\"row\">No. 3", report);
        Assert.Contains("ISO 13528", report.Split("Methods paragraph")[1].Split("</p>")[0]);
    }

    [Fact]
    public async Task People_read_words_for_an_option_and_their_own_text_as_it_is()
    {
        const string Twice = """{"label":"my labA","value":1,"uncertainty":1}""";
        var request =
            $$"""{"sets":[{"measurements":[{{Twice}},{{Twice}}]},{ {{Calls.OortA}},"proficiency":{"assignedValue":1} }]}""";

        var report = WebUtility.HtmlDecode((await service.PostAsync("/v1/report", request)).Text);

        Assert.Contains("assigned value", report);
        Assert.DoesNotContain("assignedValue", report);
        Assert.Contains("'my labA'", report);
    }

    public void Dispose() => command.Dispose();
}
