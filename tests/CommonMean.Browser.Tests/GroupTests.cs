using System.Text.Json.Nodes;

namespace CommonMean.Browser.Tests;

/// <summary>Each of several groups keeps what was said about it, on the page and in the downloads.</summary>
public class GroupTests(BrowserSession session) : PageTest(session)
{
    [SkippableFact]
    public async Task Each_group_has_its_own_shared_uncertainty_matrix_axis_and_reference()
    {
        (string Name, string Text)[] own =
        [
            ("options.sharedUncertainty", "4"),
            ("matrix", "1 0.5\n0.5 1"),
            ("plot.min", "-50"),
            ("equivalence.reference", "leastSquares"),
        ];
        var user = await OpenWithAsync(TwoGroups);
        foreach (var (name, text) in own)
            await user.SetAsync(name, text);

        await user.ChooseAsync("#group", "b");
        await user.ReloadAsync();
        Assert.Equal("700.0 ± 1.2", await user.ResultAsync());
        foreach (var (name, _) in own)
            Assert.Equal("", await user.Field(name).InputValueAsync());

        // Two equal values with u = 3 and ρ = 0.5 have σ1² = 6.75, and √(6.75 + 16) = 4.8.
        await user.ChooseAsync("#group", "a");
        Assert.Equal("1.0 ± 4.8", await user.ResultAsync());
        foreach (var (name, text) in own)
            Assert.Equal(text, await user.Field(name).InputValueAsync());
    }

    [SkippableFact]
    public async Task A_common_choice_holds_for_every_group_that_is_not_apart()
    {
        var user = await OpenWithAsync(TwoGroups);
        await user.OpenAsync("groups");
        await user.SetAsync("options.expand", "2");
        await user.ClickAsync("#apart");
        await user.SetAsync("options.expand", "3");
        Assert.Matches(@"(?s)1\.0 ± 6\.4.*700\.0 ± 2\.3", await user.TextAsync("#groups"));

        await user.ClickAsync("#apart");

        Assert.Equal("1.0 ± 4.2", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task Each_group_is_scored_against_its_own_assigned_value_in_the_report()
    {
        var user = await OpenWithAsync(TwoGroups);
        foreach (var (group, assigned) in new[] { ("a", "2"), ("b", "690") })
        {
            await user.ChooseAsync("#group", group);
            await user.SetAsync("proficiency.assignedValue", assigned);
            await user.SetAsync("proficiency.assignedUncertainty", "0");
            await user.SetAsync("proficiency.sigma", "4");
        }

        Assert.Matches(@"(?s)<td>−0\.25</td>.*<td>2\.50</td>", (await user.SaveAsync("all-html")).Text);
    }

    [SkippableFact]
    public async Task On_a_slow_link_a_tick_goes_to_the_group_on_the_screen_and_no_other_result_stands_beside_it()
    {
        var user = await OpenAsync(script: SlowLink.Script);
        await user.PasteAsync(TwoGroups);
        await user.HoldAnswersAsync();

        await user.ChooseAsync("#group", "b");
        await user.ClickAsync(user.Field("use").First);
        Assert.Equal("", await user.ResultAsync());
        await user.ReleaseAnswersAsync();

        Assert.Equal("700.0 ± 1.4", await user.ResultAsync());
        await user.ChooseAsync("#group", "a");
        Assert.Equal(["+ P 1 3", "+ Q 1 3"], await user.RowsAsync());
    }

    [SkippableFact]
    public async Task Groups_that_are_empty_or_faulty_block_no_other()
    {
        var user = await OpenWithAsync("set,x,u,include\ngood,5,1,yes\nunused,1,1,no\nblank,,,yes\ntypo,1,1,yes");
        await user.PressButtonAsync("Leave incomplete rows out");
        await user.ChooseAsync("#group", "typo");
        await user.TypeAsync(user.Labelled("u, row 5"), "0");
        await user.OpenAsync("groups");

        var report = (await user.SaveAsync("all-html")).Text;

        Assert.Contains("5.0 ± 1.0", await user.TextAsync("#groups"));
        foreach (var words in new[] { "5.0 ± 1.0", "unused", "blank", "Row 5, u: Must be" })
            Assert.Contains(words, report);
        Assert.Contains("\n0,good,,1,classical,5,1,", (await user.SaveAsync("all-csv")).Text);
    }

    [SkippableFact]
    public async Task A_download_says_whether_it_is_for_one_group_or_all_and_has_the_k_of_the_screen()
    {
        var user = await OpenAsync();
        await user.OpenFileAsync("Round 7.csv", TwoGroups);
        await user.SetAsync("options.expand", "3");
        await user.ChooseAsync("#group", "b");

        var (one, all) = (await user.SaveAsync("csv"), await user.SaveAsync("all-csv"));
        var (report, latex) = (await user.SaveAsync("html"), await user.SaveAsync("all-tex"));

        Assert.Matches("(?s)Download “b”.*Download all 2 groups", await user.TextAsync("#downloads"));
        Assert.Equal(
            [
                "b-common-mean.csv",
                "Round-7-all-groups-common-mean.csv",
                "b-report.html",
                "Round-7-all-groups-report.tex",
            ],
            [one.Name, all.Name, report.Name, latex.Name]
        );
        Assert.Matches(@"\n0,b,.*,3,3\.464", one.Text);
        Assert.Matches(@"(?s)\n0,a,.*,3,6\.36.*\n1,b,.*,3,3\.464", all.Text);
        Assert.Contains("700.0 ± 3.5", report.Text);
        Assert.DoesNotContain("1.0 ± 6.4", report.Text);
        Assert.Matches(@"(?s)\\section\*\{a\}.*\\section\*\{b\}", latex.Text);
    }

    [SkippableFact]
    public async Task The_JSON_of_all_groups_opens_again()
    {
        var user = await OpenWithAsync(TwoGroups);
        var json = await user.SaveAsync("all-json");
        Assert.Equal(["a", "b"], JsonNode.Parse(json.Text)!.AsArray().Select(item => (string)item!["name"]!));

        await user.OpenFileAsync(json.Name, json.Bytes);
        await user.OpenAsync("groups");

        Assert.Contains("Opened from", await user.TextAsync("#how-read"));
        Assert.Matches(@"(?s)1\.0 ± 2\.1.*700\.0 ± 1\.2", await user.TextAsync("#groups"));
    }

    [SkippableFact]
    public async Task Groups_that_were_deleted_or_added_stay_so_in_another_reading()
    {
        var user = await OpenWithAsync(TwoGroups);
        await user.ClickAsync("#delete-group");
        await user.ClickAsync("#add-group");
        await user.PasteAsync("Z\t5\t1", user.Labelled("Label, row 1"));

        await user.SetAsync("coverageFactor", "2");

        Assert.Equal(["b", "Group 2"], await user.Page.Locator("#group option").AllTextContentsAsync());
        Assert.Equal("5.0 ± 1.0", await user.ResultAsync());
        await user.ChooseAsync("#group", "b");
        Assert.Equal("700.00 ± 0.58", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task What_is_being_typed_stays_in_its_group_and_a_report_names_an_empty_one()
    {
        var user = await OpenWithAsync(TwoGroups);
        await user.Field("set.unit").FillAsync("g");

        await user.ChooseAsync("#group", "b");
        await user.ClickAsync("#add-group");

        var report = (await user.SaveAsync("all-html")).Text;
        Assert.Contains("1.0 ± 2.1 g", report);
        Assert.DoesNotContain("700.0 ± 1.2 g", report);
        Assert.Contains("It has no measurements.", report);
    }

    [SkippableFact]
    public async Task What_was_said_about_a_whole_table_is_not_given_to_its_groups_but_a_tick_is()
    {
        var user = await OpenWithAsync("lab,x,u,z\nP,1,3,a\nQ,1,3,a\nR,1,3,b\nS,1,3,b");
        await user.SetAsync("options.sharedUncertainty", "2");
        await user.TickAsync(2);
        await user.OpenAsync("reading");

        await user.ChooseAsync("#role-4", "group");

        Assert.Equal("1.0 ± 3.0", await user.ResultAsync());
    }
}
