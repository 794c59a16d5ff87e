using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CommonMean.Browser.Tests;

/// <summary>What the user has chosen is never lost in silence.</summary>
public class KeptWorkTests(BrowserSession session) : PageTest(session)
{
    [SkippableFact]
    public async Task An_unticked_laboratory_stays_out_after_Analyse_and_after_typing_a_row()
    {
        var page = await OpenAsync();
        await page.UncheckAsync("#include-2");
        await page.ClickAsync("#input button.primary");
        await Expect(page.Locator(Result)).ToHaveTextAsync(OortWithoutC);

        await page.FillAsync("#text", (await page.InputValueAsync("#text")).Replace("\nA\t", "\nZ\t14.7\t1.0\nA\t"));

        await Expect(page.Locator("#measurements tbody tr")).ToHaveCountAsync(6);
        await Expect(page.GetByLabel("C", new() { Exact = true })).Not.ToBeCheckedAsync();
        await Expect(page.Locator("#measurements input:checked")).ToHaveCountAsync(5);
    }

    [SkippableFact]
    public async Task A_tick_belongs_to_its_group()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", "set,lab,x,u\na,P,1,1\na,Q,3,1\nb,P,7,2\nb,Q,7,2");
        await Expect(page.Locator(Result)).ToHaveTextAsync("2.0 ± 1.2");
        await page.UncheckAsync("#include-1");

        await page.SelectOptionAsync("#group", "b");
        await Expect(page.Locator(Result)).ToHaveTextAsync("7.0 ± 1.4");
        await page.SelectOptionAsync("#group", "a");
        await Expect(page.Locator(Result)).ToHaveTextAsync("1.0 ± 1.0");
        await page.ClickAsync("#groups summary");
        await Expect(page.Locator("#groups tbody tr")).ToContainTextAsync(["1.0 ± 1.0", "7.0 ± 1.4"]);
    }

    [SkippableFact]
    public async Task The_work_survives_a_reload_and_Back_under_its_own_name()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", "x,u\n1,1\n3,1\n50,1");
        await Expect(page.Locator("#measurements tbody tr")).ToHaveCountAsync(3);
        await page.UncheckAsync("#include-2");

        await page.ReloadAsync();
        await Expect(page.Locator(Result)).ToHaveTextAsync("2.0 ± 1.2");
        await page.GetByText("API (Swagger UI)").ClickAsync();
        await page.WaitForURLAsync("**/swagger/**");
        await page.GoBackAsync();

        await Expect(page.Locator(Result)).ToHaveTextAsync("2.0 ± 1.2");
        await Expect(page.Locator("#set-name")).ToHaveTextAsync("Common mean");
    }

    [SkippableFact]
    public async Task A_link_opens_the_work_in_a_fresh_profile()
    {
        var page = await OpenAsync();
        await page.UncheckAsync("#include-2");
        await page.ClickAsync("#copy-link");
        await Expect(page.Locator("#copied")).ToContainTextAsync("holds your data");
        var link = new Uri(await page.InputValueAsync("#curl"));

        var other = await Session.OpenAsync(link, Complaints);

        Assert.Equal("/", link.PathAndQuery);
        await Expect(other.Locator(Result)).ToHaveTextAsync(OortWithoutC);
        Assert.Empty(Complaints);
    }

    [SkippableFact]
    public async Task A_link_that_was_cut_short_says_so()
    {
        var page = await Session.OpenAsync(new Uri(Session.Service.Client.BaseAddress!, "#work=eJyrVk"), Complaints);

        await Expect(page.Locator("#input-error")).ToContainTextAsync("incomplete or damaged");
        await Expect(page.Locator(Result)).ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task Saved_work_opens_in_a_fresh_profile()
    {
        var page = await OpenAsync();
        await page.UncheckAsync("#include-2");
        var saved = await DownloadAsync(page, "#save-work");

        var other = await OpenFileAsync(saved);

        await Expect(other.Locator(Result)).ToHaveTextAsync(OortWithoutC);
    }

    [SkippableFact]
    public async Task A_file_of_format_1_opens_whole()
    {
        var page = await OpenFileAsync(File.ReadAllBytes(Repository.PathTo("tests/Data/work-1.json")));

        // Two values with 0.3 of their own and 0.4 in common: 2·√(0.3²/2 + 0.4²) = 0.906.
        await Expect(page.Locator(Result)).ToHaveTextAsync("10.10 ± 0.91 g");
        await Expect(page.Locator("#set-name")).ToHaveTextAsync("Mass");
        await Expect(page.Locator("#equivalence tbody tr")).ToHaveCountAsync(3);
    }

    [SkippableTheory]
    [InlineData("pasted")]
    [InlineData("from a file")]
    [InlineData("with groups")]
    public async Task The_files_and_links_of_release_1_1_show_what_they_showed(string kind)
    {
        var all = JsonNode.Parse(File.ReadAllText(Repository.PathTo("tests/Data/release-1.1/saved-work.json")))!;
        var saved = all.AsArray().Single(one => (string)one!["name"]! == kind)!;
        var link = new Uri(Session.Service.Client.BaseAddress!, (string)saved["link"]!);

        IPage[] pages =
        [
            await OpenFileAsync(Encoding.UTF8.GetBytes((string)saved["file"]!)),
            await Session.OpenAsync(link, Complaints),
        ];

        foreach (var page in pages)
        {
            await Expect(page.Locator(Result)).ToHaveTextAsync((string)saved["result"]!);
            await Expect(page.Locator("#set-name")).ToHaveTextAsync((string)saved["title"]!);
            foreach (var (group, result) in saved["groups"]!.AsObject())
            {
                await page.SelectOptionAsync("#group", group);
                await Expect(page.Locator(Result)).ToHaveTextAsync((string)result!);
            }
        }
    }

    [SkippableFact]
    public async Task A_newer_format_is_refused()
    {
        var page = await OpenFileAsync("""{"format":"commonmean-work","version":3}"""u8.ToArray());

        await Expect(page.Locator("#input-error")).ToContainTextAsync("newer version");
    }

    [SkippableFact]
    public async Task The_result_that_version_1_0_downloaded_opens()
    {
        var exchanges = File.ReadLines(Repository.PathTo("tests/Data/release-1.0/exchanges.ndjson"))
            .Select(line => JsonNode.Parse(line)!);
        var released = (string)
            exchanges.Single(one => (string)one["name"]! == "shared uncertainty, all methods")["answer"]!["text"]!;
        var result = JsonNode.Parse(released)!["result"]!;

        var page = await OpenFileAsync(Encoding.UTF8.GetBytes(released));

        await Expect(page.Locator("#how-read")).ToContainTextAsync("Opened from");
        await Expect(page.Locator(Result)).ToContainTextAsync((string)result["text"]!);
    }

    private async Task<IPage> OpenFileAsync(byte[] json)
    {
        var page = await OpenAsync();
        await page.SetInputFilesAsync(
            "#file",
            new FilePayload
            {
                Name = "saved.json",
                MimeType = "application/json",
                Buffer = json,
            }
        );
        return page;
    }
}
