using System.Buffers.Binary;
using System.Net;
using System.Text.Json.Nodes;

namespace CommonMean.Browser.Tests;

/// <summary>The way from a table to a report. What is downloaded equals the screen.</summary>
public class PublishingTests(BrowserSession session) : PageTest(session)
{
    private const string Neutrons = "Neutron lifetime, beam and bottle";

    [SkippableFact]
    public async Task A_key_comparison_goes_through_the_Decision_Tree_to_a_report()
    {
        var user = await OpenExampleAsync(Pcb28);
        await user.OpenAsync("decision");
        Assert.Contains("Hierarchical Gauss–Gauss", await user.TextAsync("#decision"));

        await user.PressButtonAsync("Use the Decision Tree");

        var reference = $"The reference value is {await user.ResultAsync()} (NIST Decision Tree";
        Assert.Contains(reference, await user.TextAsync("#equivalence"));
        Assert.Contains(reference, (await user.SaveAsync("html")).Text);
    }

    [SkippableFact]
    public async Task The_button_of_the_verdict_changes_the_method_of_its_own_group_alone()
    {
        var user = await OpenExampleAsync(Pcb28);
        await user.ClickAsync("#add-group");
        await user.ChooseAsync("#group", Pcb28);

        await user.ClickAsync("#mean [name=follow-advice]");

        Assert.Equal("33.58 ± 0.70 ng/g", await user.ResultAsync());
        Assert.Contains("for this group alone", await user.TextAsync("#said"));
        await user.ChooseAsync("#group", "Group 2");
        Assert.Equal("", await user.Field("options.headline").InputValueAsync());
        await user.SetAsync("options.expand", "2");
        await user.ChooseAsync("#group", Pcb28);
        Assert.Equal("fiducial", await user.Field("options.headline").InputValueAsync());
        Assert.Equal("2", await user.Field("options.expand").InputValueAsync());
    }

    [SkippableFact]
    public async Task The_advice_to_split_opens_the_subgroups()
    {
        var user = await OpenWithAsync("x,u\n1.0,0.1\n1.1,0.1\n0.9,0.1\n1.0,0.1\n5.0,0.1\n5.1,0.1\n4.9,0.1\n5.0,0.1");
        Assert.False(await user.Page.IsVisibleAsync("#subgroups"));
        await user.ChooseAsync("#add-column", "subgroup");
        await user.PasteAsync("a\na\na\na\nb\nb\nb\nb", user.Labelled("Subgroup, row 2"));

        await user.ClickAsync("#mean [name=follow-advice]");

        Assert.Matches(@"(?s)1\.000 ± .*5\.000 ± ", await user.TextAsync("#subgroups"));
    }

    [SkippableFact]
    public async Task Differences_that_are_typed_in_are_adjusted_and_have_no_common_mean()
    {
        var user = await OpenWithAsync("x,u\n1,0.3\n2,0.4");
        await user.ChooseAsync("#add-column", "from");
        await user.PasteAsync("Sr-87\tB\nB\tC", user.Labelled("From, row 2"));

        await user.SetAsync("set.fixed", "Sr-87 = 10,5");
        await user.SetAsync("set.derived", "Twice = 2 * C - 2 * Sr-87");

        // C = 10.5 + 1 + 2, with √(0.3² + 0.4²).
        Assert.Matches(@"(?s)13\.50 ± 0\.50.*6\.0 ± 1\.0", await user.TextAsync("#adjustment"));
        Assert.False(await user.Page.IsVisibleAsync("#mean"));
        Assert.False(await user.Page.IsVisibleAsync("#equivalence"));
    }

    [SkippableTheory]
    [InlineData(Pcb28, "equivalence")]
    [InlineData(Pcb28, "proficiency")]
    [InlineData(Pcb28, "outliers")]
    [InlineData(Pcb28, "coverage")]
    [InlineData(Neutrons, "subgroups")]
    [InlineData("Drift of a standard resistor", "trend")]
    [InlineData("A levelling network", "adjustment")]
    [InlineData("One coordinate from four centres", "series")]
    public async Task Every_cell_on_the_screen_is_in_the_report_and_no_word_is_a_name_from_the_API(
        string example,
        string section
    )
    {
        var user = await OpenExampleAsync(example);
        await user.SetAsync("options.headline", "mandelPaule");
        await user.SetAsync("options.expand", "2");
        await user.SetAsync("options.rounding", "pdg");
        await user.OpenAsync(section);

        var report = WebUtility.HtmlDecode((await user.SaveAsync("html")).Text);

        Assert.NotEqual(0, await user.Page.Locator($"#{section} td").CountAsync());
        var cells = await user.Page.Locator("#report td:not(:empty)").AllTextContentsAsync();
        Assert.All(cells, cell => Assert.Contains($">{cell}</td>", report));
        Assert.DoesNotMatch(@"\b[a-z]{2,}[A-Z][a-z]|curl", await user.TextAsync("main"));
    }

    [SkippableFact]
    public async Task The_figure_that_is_downloaded_or_reported_is_the_one_on_the_screen()
    {
        var user = await OpenAsync();
        await user.SetAsync("options.expand", "2");
        await user.SetAsync("plot.sort", "value");
        var answer = await user.Page.RunAndWaitForResponseAsync(() => user.SetAsync("plot.min", "5,5"), "**/blocks?*");
        var blocks = JsonNode.Parse(await answer.TextAsync())!["blocks"]!.AsArray();
        var figure = (string)blocks.Single(block => (string)block!["kind"]! == "figure")!["text"]!;

        var svg = await user.SaveAsync("svg");

        Assert.Equal(("Oort-constant-A-common-mean.svg", figure), (svg.Name, svg.Text));
        Assert.DoesNotContain("Median", figure);
        Assert.Contains(
            figure[figure.IndexOf("<svg", StringComparison.Ordinal)..].Trim(),
            (await user.SaveAsync("html")).Text
        );

        // A PNG's width stands at byte 16.
        Assert.Equal(3_040, BinaryPrimitives.ReadInt32BigEndian((await user.SaveAsync("png")).Bytes.AsSpan(16)));
    }

    [SkippableFact]
    public async Task The_least_number_of_trials_affords_the_Decision_Tree()
    {
        var user = await OpenExampleAsync(Pcb28);
        await user.SetAsync("coverage.trials", "50");
        await user.SetAsync("coverage.tau", "0,5");

        await user.SetAsync("options.headline", "decisionTree");

        Assert.Contains("Decision Tree", await user.TextAsync("#coverage table"));
    }

    private async Task<User> OpenExampleAsync(string name)
    {
        var user = await OpenAsync();
        await user.ChooseAsync("#examples", name);
        return user;
    }
}
