using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CommonMean.Browser.Tests;

/// <summary>Each of several groups keeps what was said about it, on the page and in the downloads.</summary>
public class GroupTests(BrowserSession session) : PageTest(session)
{
    [SkippableFact]
    public async Task A_shared_uncertainty_a_matrix_and_an_axis_belong_to_their_group()
    {
        var page = await OpenGroupsAsync();
        await EnterAsync(page, "sharedUncertainty", "4");
        await EnterAsync(page, "correlations", "1 0.5\n0.5 1");
        await EnterAsync(page, "min", "-50");

        // Two equal values with u = 3 and ρ = 0.5 have σ1² = 6.75, and √(6.75 + 16) = 4.8.
        await Expect(page.Locator(Result)).ToHaveTextAsync("1.0 ± 4.8");
        await page.SelectOptionAsync("#group", "b");
        await Expect(page.Locator(Result)).ToHaveTextAsync("700.0 ± 1.2");
        await Expect(page.Locator("[name=min]")).ToHaveValueAsync("");
        await Expect(page.Locator("#groups tbody tr")).ToContainTextAsync(["1.0 ± 4.8", "700.0 ± 1.2"]);

        await page.ReloadAsync();
        await page.SelectOptionAsync("#group", "a");
        await Expect(page.Locator(Result)).ToHaveTextAsync("1.0 ± 4.8");
        await Expect(page.Locator("[name=min]")).ToHaveValueAsync("-50");
    }

    [SkippableFact]
    public async Task Each_group_is_scored_against_its_own_assigned_value_in_the_report()
    {
        var page = await OpenGroupsAsync();
        foreach (var (group, assigned) in new[] { ("a", "2"), ("b", "690") })
        {
            await page.SelectOptionAsync("#group", group);
            await EnterAsync(page, "assignedValue", assigned);
            await EnterAsync(page, "assignedUncertainty", "0");
            await EnterAsync(page, "sigma", "4");
        }

        await page.EvaluateAsync("for (const id of ['outliers', 'coverage']) document.getElementById(id).open = false");
        await Expect(page.Locator("#proficiency tbody tr").First).ToContainTextAsync("2.50");
        var report = await DownloadTextAsync(page, "#save-report-all");

        Assert.Matches("(?s)assigned value is 2,.*−0.25.*assigned value is 690,.*2.50", report);
    }

    [SkippableFact]
    public async Task The_downloads_hold_every_group_and_the_JSON_opens_again()
    {
        var page = await OpenGroupsAsync();
        await page.EvaluateAsync("document.querySelectorAll('#diagnostics details').forEach(one => one.open = false)");

        var json = await DownloadAsync(page, "#save-json");
        Assert.Equal(["a", "b"], JsonNode.Parse(json)!.AsArray().Select(item => (string)item!["analysis"]!["name"]!));
        Assert.Matches("(?s)\n0,a,.*\n1,b,", await DownloadTextAsync(page, "#save-csv"));
        Assert.Matches(@"(?s)\\section\*\{a\}.*\\section\*\{b\}", await DownloadTextAsync(page, "#save-latex"));

        await page.SetInputFilesAsync(
            "#file",
            new FilePayload
            {
                Name = "a.json",
                MimeType = "application/json",
                Buffer = json,
            }
        );
        await Expect(page.Locator("#how-read")).ToContainTextAsync("Opened from");
        await page.ClickAsync("#groups summary");
        await Expect(page.Locator("#groups tbody tr")).ToContainTextAsync(["1.0 ± 2.1", "700.0 ± 1.2"]);
    }

    [SkippableFact]
    public async Task What_was_said_about_a_whole_table_is_not_given_to_its_groups()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", "lab,x,u,z\nP,1,3,a\nQ,1,3,a\nR,1,3,b\nS,1,3,b");
        await Expect(page.Locator(Result)).ToHaveTextAsync("1.0 ± 1.5");
        await page.EvaluateAsync("for (const id of ['levels', 'reading']) document.getElementById(id).open = true");
        await EnterAsync(page, "sharedUncertainty", "2");
        await Expect(page.Locator(Result)).ToHaveTextAsync("1.0 ± 2.5");

        await page.SelectOptionAsync("#role-4", "group");

        await Expect(page.Locator(Result)).ToHaveTextAsync("1.0 ± 2.1");
        await Expect(page.Locator("[name=sharedUncertainty]")).ToHaveValueAsync("");
    }

    [SkippableTheory]
    [InlineData("Every pair too", "Bilateral degrees of equivalence")]
    [InlineData("Leave one out", "less the reference of the others")]
    [InlineData("Ignore τ", "leaves out the hidden scatter")]
    public async Task Each_tick_box_of_equivalence_works_and_every_cell_is_in_the_report(string box, string effect)
    {
        var page = await OpenAsync();
        await page.ClickAsync("#equivalence summary");
        await page.GetByLabel(box).CheckAsync();
        await Expect(page.Locator("#equivalence")).ToContainTextAsync(effect);

        var report = WebUtility.HtmlDecode(await DownloadTextAsync(page, "#save-report"));

        Assert.Contains(effect, report);
        var cells = await page.Locator("#equivalence td, #measurements td").AllTextContentsAsync();
        Assert.All(cells, cell => Assert.Contains($"<td>{cell}</td>", report));
        Assert.Empty(Complaints);
    }

    private static async Task EnterAsync(IPage page, string name, string text)
    {
        await page.FillAsync($"[name={name}]", text);
        await page.Locator($"[name={name}]").BlurAsync();
    }

    private async Task<IPage> OpenGroupsAsync()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", "set,lab,x,u\na,P,1,3\na,Q,1,3\nb,P,700,2\nb,Q,700,2\nb,R,700,2");
        await Expect(page.Locator(Result)).ToHaveTextAsync("1.0 ± 2.1");
        await page.EvaluateAsync("document.querySelectorAll('details').forEach(one => one.open = true)");
        return page;
    }
}
