using System.Text;

namespace CommonMean.Api.Tests;

/// <summary>Which options a report's sections take, and what a report may cost.</summary>
[Collection(DefaultService.Name)]
public class ReportOptionTests(ServiceProcess service)
{
    private const string Report = "/v1/report";

    [Theory]
    [InlineData("", "99%")]
    [InlineData("\"confidenceLevel\":0.9,", "90%")]
    [InlineData("\"confidenceLevel\":0.95,", "95%")]
    public async Task A_sections_own_level_wins_also_if_it_is_the_default(string own, string level)
    {
        var set = Calls.Oort("\"confidenceLevel\":0.99");

        var answer = await service.PostAsync(Report, $$"""{"sets":[{{set}}],"coverage":{ {{own}} "trials":10} }""");

        Assert.Contains($"s {level} interval held the true value", answer.Text);
    }

    [Fact]
    public async Task A_sets_own_sections_and_plot_override_the_reports_member_by_member()
    {
        const string Request = $$"""
            {"sets":[{ {{Calls.OortA}} },
                     { {{Calls.OortA}},"proficiency":{"assignedValue":20},"equivalence":{"bilateral":false},
                       "plot":{"kind":"forest"},"outliers":{} }],
             "proficiency":{"assignedValue":10,"assignedUncertainty":0,"sigma":2},"equivalence":{"bilateral":true},
             "plot":{"kind":"ideogram"} }
            """;

        var chapters = (await service.PostAsync(Report, Request)).Text.Split("<h2 class=\"chapter\">");

        // The first value is 15, so z is (15 − 10)/2 and then (15 − 20)/2.
        string[] ofFirst = ["<td>2.50</td>", "Bilateral", "The curve adds"];
        string[] ofSecond = ["<td>−2.50</td>", "Chauvenet"];
        Assert.All(ofFirst, part =>
            Assert.Equal((true, false), (chapters[1].Contains(part), chapters[2].Contains(part)))
        );
        Assert.All(ofSecond, part =>
            Assert.Equal((false, true), (chapters[1].Contains(part), chapters[2].Contains(part)))
        );
    }

    [Theory]
    [InlineData("\"equivalence\":{\"coverageFactor\":0}", "sets[0].equivalence.coverageFactor", "from 1")]
    [InlineData("\"coverage\":{\"reject\":\"birch\"}", "sets[0].coverage", "change the set itself")]
    [InlineData("\"plot\":{\"max\":1}", "sets[0].plot.max", "greater than min")]
    public async Task A_fault_in_a_sets_own_options_has_its_place(string own, string path, string mention) =>
        (await service.PostAsync(Report, $$"""{"plot":{"min":5},"sets":[{ {{Calls.OortA}},{{own}} }]}""")).AssertFault(
            path,
            mention
        );

    [Fact]
    public async Task Every_reference_has_its_title()
    {
        var set = Calls.Oort("\"methods\":[\"derSimonianLaird\",\"weightedMedian\"]");

        var report = (await service.PostAsync(Report, $$"""{"sets":[{{set}}]}""")).Text;

        Assert.Contains("Meta-analysis in clinical trials", report);
        Assert.Contains("doi:10.1016/0197-2456(86)90046-2", report);
        Assert.Contains("Weighted median, Report BIPM-2000/6", report);
    }

    [Fact]
    public async Task Too_many_pairs_are_refused() =>
        (await service.PostAsync(Report, Bilateral(sets: 5))).AssertFault("sets", "125000 bilateral pairs");

    [Fact]
    public async Task Too_many_measurements_are_refused_while_they_are_read()
    {
        var set = $$"""{"measurements":[{{string.Join(',', Enumerable.Repeat("{}", 5_000))}}]}""";

        // Reading on would find the broken JSON.
        (await service.PostAsync(Report, $$"""{"sets":[{{set}},{{set}},oops""")).AssertFault(
            "sets",
            "5000 measurements"
        );
    }

    [Fact]
    public async Task A_large_report_that_nobody_reads_waits_on_the_disk_and_holds_no_slot()
    {
        // Each & takes five bytes, so the report has over 10 MB. The disk has room for one.
        var label = new string('&', 200);
        var each = Enumerable
            .Range(0, 5_000)
            .Select(i => $$"""{"label":"{{label}}","value":{{i % 7}},"uncertainty":1}""");
        var body = Encoding.UTF8.GetBytes(
            $$"""{"sets":[{"measurements":[{{string.Join(',', each)}}]}],"equivalence":{} }"""
        );
        var size = (await service.PostAsync(Report, body)).Bytes.Length;
        using var own = ServiceProcess.Start(
            "Limits:CostlyRequests=1",
            $"Limits:ScratchBytes={size * 3 / 2}",
            "Limits:RequestSeconds=600",
            "Limits:QueueSeconds=600"
        );
        await using var idle = await own.BeginPostAsync(Report, Calls.Json, body.Length);
        await idle.WriteAsync(body);
        await idle.ReadExactlyAsync(new byte[1]);

        var second = await own.PostAsync(Report, body);

        Assert.Contains("temporary files", (string)second.Problem(429)["detail"]!);
        Assert.EndsWith("</html>\n", await new StreamReader(idle).ReadToEndAsync());
    }

    private static string Bilateral(int sets) =>
        $$"""{"sets":[{{string.Join(',', Enumerable.Repeat(Calls.SetOf(500), sets))}}],"equivalence":{"bilateral":true} }""";
}
