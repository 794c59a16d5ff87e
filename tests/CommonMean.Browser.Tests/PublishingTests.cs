using System.Buffers.Binary;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CommonMean.Browser.Tests;

/// <summary>The way from a pasted table to a report.</summary>
public class PublishingTests(BrowserSession session) : PageTest(session)
{
    [SkippableFact]
    public async Task A_key_comparison_goes_through_the_Decision_Tree_to_a_report()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", Pcb28);
        await Expect(page.Locator("#fiducial"))
            .ToContainTextAsync("hidden scatter of any size, the 95% interval is 32.0");
        await page.ClickAsync("#decision summary");
        await Expect(page.Locator("#decision")).ToContainTextAsync("Hierarchical Gauss–Gauss");
        await page.GetByText("Make this the headline").ClickAsync();
        await Expect(page.Locator("#headline-note")).ToContainTextAsync("NIST Decision Tree");
        await page.ClickAsync("#equivalence summary");
        await Expect(page.Locator("#equivalence")).ToContainTextAsync("(NIST Decision Tree,");

        var report = await DownloadTextAsync(page, "#save-report");

        Assert.Contains($"The reference value is {await page.TextContentAsync(Result)} (NIST Decision Tree", report);
        Assert.Contains("“dof” as degrees of freedom", report);
        Assert.Contains(@"\begin{longtable}", await DownloadTextAsync(page, "#save-latex"));
        Assert.Contains("NMIJ", await DownloadTextAsync(page, "#equivalence >> text=Table as CSV"));

        // A PNG's width stands at byte 16.
        Assert.Equal(3_040, BinaryPrimitives.ReadInt32BigEndian((await DownloadAsync(page, "#save-png")).AsSpan(16)));
        Assert.Empty(Complaints);
    }

    [SkippableFact]
    public async Task Weights_marks_warnings_and_the_reference_follow_the_headline()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", Pcb28);
        await Expect(page.Locator("#measurements tr:has-text('NRC')")).ToContainTextAsync("outlier");

        await page.SelectOptionAsync("#headline", "derSimonianLaird");
        await page.ClickAsync("#equivalence summary");

        await Expect(page.Locator("#equivalence")).ToContainTextAsync("The reference value is 33.60 ± 0.74");
        await Expect(page.Locator("#measurements tbody")).Not.ToContainTextAsync("outlier");
        await Expect(page.Locator("#measurements tr:has-text('NIST')")).ToContainTextAsync("18.4%");
        await Expect(page.Locator("#warnings")).Not.ToContainTextAsync("NRC");
    }

    [SkippableFact]
    public async Task Of_two_values_neither_is_an_outlier()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", "x,u\n0,1\n20,1");

        await Expect(page.Locator(Result)).ToHaveTextAsync("10 ± 10");
        await Expect(page.Locator("#measurements tbody")).Not.ToContainTextAsync("outlier");
    }

    [SkippableFact]
    public async Task A_doubt_is_answered_with_its_button_and_a_role_is_changed_in_its_menu()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", "lab,x,u,other,In KCRV\nA,1,1,11,yes\nB,3,1,13,yes\nC,50,1,12,no");

        await page.GetByRole(AriaRole.Button, new() { Name = "Use only the rows marked" }).First.ClickAsync();
        await Expect(page.Locator(Result)).ToHaveTextAsync("2.0 ± 1.2");
        await page.ClickAsync("#reading summary");
        await page.SelectOptionAsync("#role-4", "value");
        await Expect(page.Locator(Result)).ToHaveTextAsync("12.0 ± 1.2");
    }

    [SkippableFact]
    public async Task At_phone_width_the_whole_plot_is_in_view()
    {
        var page = await OpenAsync(width: 390);
        await Expect(page.Locator("#plot")).Not.ToHaveJSPropertyAsync("naturalWidth", 0);

        var box = (await page.Locator("#plot").BoundingBoxAsync())!;

        Assert.InRange(box.X + box.Width, 300, 390);
    }

    [SkippableTheory]
    [InlineData(ColorScheme.Light)]
    [InlineData(ColorScheme.Dark)]
    public async Task Axe_finds_nothing_with_every_section_open(ColorScheme scheme)
    {
        var page = await OpenAsync(scheme: scheme);
        await page.GetByText("Key comparison").ClickAsync();
        await page.EvaluateAsync("document.querySelectorAll('details').forEach(one => one.open = true)");
        await page.GetByLabel("NRC").UncheckAsync();
        await Expect(page.Locator("#diagnostics img")).ToHaveCountAsync(3);

        var audit = await page.RunAxe();

        Assert.NotEmpty(audit.Passes);
        Assert.Empty(audit.Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"));
    }
}
