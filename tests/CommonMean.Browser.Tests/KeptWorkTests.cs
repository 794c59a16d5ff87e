using System.Buffers.Text;
using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;

namespace CommonMean.Browser.Tests;

/// <summary>Work opens whole from the tab, a file or a link, whichever version saved it.</summary>
public class KeptWorkTests(BrowserSession session) : PageTest(session)
{
    [SkippableFact]
    public async Task The_work_survives_Back()
    {
        var user = await OpenAsync();
        await user.TickAsync(3);

        await user.Page.GetByText("API for programs").ClickAsync();
        await user.Page.WaitForURLAsync("**/swagger/**");
        await user.Page.GoBackAsync();
        await user.WaitAsync();

        Assert.Equal(OortWithoutC, await user.ResultAsync());
    }

    [SkippableFact]
    public async Task A_link_and_a_saved_file_open_in_a_fresh_profile_and_can_be_edited()
    {
        var user = await OpenAsync();
        await user.TickAsync(3);
        await user.ClickAsync("#copy-link");
        var link = new Uri(await user.Page.EvaluateAsync<string>("navigator.clipboard.readText()"));
        Assert.Contains("also what you have changed or deleted", await user.TextAsync("#said"));
        var saved = await user.DownloadAsync("#save-work");

        Assert.Equal(("/", "Oort-constant-A-work.json"), (link.PathAndQuery, saved.Name));
        foreach (var other in await OpenBothAsync(saved.Text, link.Fragment))
        {
            Assert.Equal(OortWithoutC, await other.ResultAsync());
            await other.TickAsync(3);
            Assert.Equal(OortA, await other.ResultAsync());
        }
    }

    [SkippableFact]
    public async Task Work_of_version_1_opens_whole()
    {
        foreach (var user in await OpenBothAsync(Data("work-1.json")))
        {
            // Two values with 0.3 of their own and 0.4 in common: 2·√(0.3²/2 + 0.4²) = 0.906.
            Assert.Equal("10.10 ± 0.91 g", await user.ResultAsync());
            Assert.Equal("Mass", await user.TextAsync("#set-name"));
            Assert.Equal(["+ A 10 0.3 0.4", "+ B 10.2 0.3 0.4", "- C 15 0.3 0.4"], await user.RowsAsync());
            Assert.Equal(2, await user.Page.Locator("#methods :checked").CountAsync());
            Assert.Equal(3, await user.Page.Locator("#equivalence tbody tr").CountAsync());
        }
    }

    [SkippableTheory]
    [InlineData("pasted")]
    [InlineData("from a file")]
    [InlineData("with groups")]
    public async Task The_files_and_links_of_release_1_1_show_what_they_showed(string kind)
    {
        var all = JsonNode.Parse(Data("release-1.1/saved-work.json"))!.AsArray();
        var saved = all.Single(one => (string)one!["name"]! == kind)!;

        foreach (var user in await OpenBothAsync((string)saved["file"]!, (string)saved["link"]!))
        {
            Assert.Equal((string)saved["result"]!, await user.ResultAsync());
            Assert.Equal((string)saved["title"]!, await user.TextAsync("#set-name"));
            foreach (var (group, result) in saved["groups"]!.AsObject())
            {
                await user.ChooseAsync("#group", group);
                Assert.Equal((string)result!, await user.ResultAsync());
                Assert.Equal("0.2", await user.Field("proficiency.sigma").InputValueAsync());
                Assert.Equal("1", await user.Field("plot.min").InputValueAsync());
            }
        }
    }

    [SkippableFact]
    public async Task Work_of_version_1_with_an_open_question_keeps_its_ticks_and_matrix_until_it_is_answered()
    {
        const string Saved = """
            {"format": "commonmean-work", "version": 1, "text": "x,U\n1,6\n1,6\n1,6", "parameters": {},
             "included": {"[\"\",\"1\",3]": false}, "fields": {"matrix": {"correlations": "1,0.5,0\n0.5,1,0\n0,0,1"}},
             "componentCorrelations": {}, "open": []}
            """;
        var user = await OpenAsync(LinkTo(Saved));

        await user.PressButtonAsync("Divide the uncertainties by 2");

        // Two values with u = 3 and ρ = 0.5 have σ1² = 6.75.
        Assert.Equal("1.0 ± 2.6", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task Work_of_version_2_opens_whole()
    {
        foreach (var user in await OpenBothAsync(Data("work-2.json")))
        {
            // √(6.75 + 4²) = 4.8, from the matrix of the two rows that are left. The other group is that of version 1.
            Assert.Equal("700.0 ± 4.8", await user.ResultAsync());
            Assert.Contains("10.10 ± 0.91 g", await user.TextAsync("#groups"));
        }
    }

    [SkippableFact]
    public async Task What_cannot_be_opened_says_why_and_leaves_the_work_alone()
    {
        (string File, string Reason)[] cases =
        [
            ("""{"format":"commonmean-work","version":3}""", "newer version"),
            (Data("work-2.json").Replace("\"cells\": {}", "\"cells\": 7"), "damaged"),
            (Data("work-1.json").Replace("\"included\"", "\"other\""), "damaged"),
            ("{", "not valid JSON"),
            ("""{"measurements": [null]}""", "cannot be opened"),
        ];
        var user = await OpenAsync("#work=eJyrVk");
        Assert.Contains("incomplete or damaged", await user.ErrorsAsync());
        Assert.Equal("", await user.ResultAsync());

        await user.ChooseAsync("#examples", "Oort constant A");
        foreach (var (file, reason) in cases)
        {
            await user.OpenFileAsync("saved.json", file);
            Assert.Contains(reason, await user.ErrorsAsync());
            Assert.Equal(OortA, await user.ResultAsync());
        }
    }

    [SkippableFact]
    public async Task The_result_that_version_1_0_downloaded_opens()
    {
        var exchanges = Data("release-1.0/exchanges.ndjson").Trim().Split('\n').Select(line => JsonNode.Parse(line)!);
        var released = (string)
            exchanges.Single(one => (string)one["name"]! == "shared uncertainty, all methods")["answer"]!["text"]!;
        var user = await OpenAsync();

        await user.OpenFileAsync("result.json", released);

        Assert.Contains("Opened from", await user.TextAsync("#how-read"));
        Assert.StartsWith((string)JsonNode.Parse(released)!["result"]!["text"]!, await user.ResultAsync());
    }

    [SkippableTheory]
    [InlineData(
        """
            {"measurements": [{"value": 24.9, "interval": {"lower": 24.1, "upper": 25.7, "level": 0.9}, "degreesOfFreedom": 4},
              {"readings": [24, 25, 26.5]}, {"value": 23, "uncertaintyPlus": 2, "uncertaintyMinus": 1, "coverageFactor": 2},
              {"value": 90, "uncertainty": 1, "included": false}], "options": {"headline": "reml", "transform": "log"}}
            """
    )]
    [InlineData(
        """
            {"measurements": [{"id": "a", "value": 1, "components": [{"name": "s.1", "uncertainty": 1}, {"name": "T", "uncertainty": 2}]},
              {"id": "b", "value": 2, "components": [{"name": "S.1", "uncertainty": 4, "coverageFactor": 2}, {"name": "t", "uncertainty": 1}]}],
             "componentCorrelations": {"S.1": [[1, 0.4], [0.4, 1]]}, "options": {"rounding": "pdg"},
             "correlationPairs": [{"first": "a", "second": "b", "correlation": -0.5, "component": "t"}]}
            """
    )]
    public async Task A_request_with_any_form_of_uncertainty_shows_what_the_API_gives_for_it(string request)
    {
        var answer = await Api.PostAsync("/v1/common-mean", new StringContent(request, null, "application/json"));
        var expected = JsonNode.Parse(await answer.Content.ReadAsStringAsync())!["result"]!;
        var user = await OpenAsync();

        await user.OpenFileAsync("request.json", request);

        Assert.Equal("", await user.TextAsync("#doubts"));
        Assert.Equal(
            expected.ToJsonString(),
            JsonNode.Parse((await user.SaveAsync("json")).Text)!["result"]!.ToJsonString()
        );
    }

    private static string Data(string name) => File.ReadAllText(Repository.PathTo($"tests/Data/{name}"));

    private static string LinkTo(string work)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Fastest))
            packer.Write(Encoding.UTF8.GetBytes(work));
        return $"#work={Base64Url.EncodeToString(packed.ToArray())}";
    }

    private async Task<User[]> OpenBothAsync(string file, string? link = null)
    {
        var withFile = await OpenAsync();
        await withFile.OpenFileAsync("saved.json", file);
        return [withFile, await OpenAsync(link ?? LinkTo(file))];
    }
}
