namespace CommonMean.Browser.Tests;

/// <summary>How data come in, and how they are read in another way.</summary>
public class ImportTests(BrowserSession session) : PageTest(session)
{
    [SkippableFact]
    public async Task The_first_paste_takes_the_place_of_the_example_wherever_it_lands()
    {
        var user = await OpenAsync();
        foreach (
            var target in new[] { user.Page.Locator("#text"), user.Labelled("Value, row 3"), user.Page.Locator("h1") }
        )
        {
            await user.PasteAsync("Wert\tFehler\n0,0\t1,0\n20,0\t1,0", target);

            Assert.Equal("10 ± 10", await user.ResultAsync());
            Assert.Contains("decimal comma", await user.TextAsync("#how-read"));
            await user.ClickAsync("#undo");
            Assert.Equal(OortA, await user.ResultAsync());
        }
    }

    [SkippableFact]
    public async Task An_example_can_be_undone_even_after_a_reload()
    {
        var user = await OpenWithAsync("x,u\n1,1\n3,1");
        await user.ChooseAsync("#examples", Pcb28);
        await user.ReloadAsync();

        await user.ClickAsync("#undo");

        Assert.Equal("2.0 ± 1.2", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task An_example_gives_its_known_result_whatever_was_chosen_before()
    {
        var user = await OpenAsync();
        await user.SetAsync("options.expand", "2");

        await user.ChooseAsync("#examples", "Oort constant A");

        Assert.Equal(OortA, await user.ResultAsync());
    }

    [SkippableFact]
    public async Task A_workbook_is_edited_like_any_table_and_a_dropped_file_is_read()
    {
        var user = await OpenAsync();
        await user.OpenFileAsync("oort.xls", File.ReadAllBytes(Repository.PathTo("tests/Data/oort-a.xls")));
        await user.Page.Locator("#text").PressAsync("x");
        Assert.Equal("14.21 ± 0.79", await user.ResultAsync());
        await user.ClickAsync(user.Field("use").Nth(2));
        Assert.Equal("14.78 ± 0.50", await user.ResultAsync());

        var drop = await user.Page.EvaluateHandleAsync(
            "() => { const d = new DataTransfer(); d.items.add(new File(['x,u\\n7,2'], 'one.csv')); return d; }"
        );
        await user.Page.DispatchEventAsync("body", "drop", new { dataTransfer = drop });
        await user.WaitAsync();
        Assert.Equal("7.0 ± 2.0", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task A_file_that_was_mended_is_read_when_it_is_chosen_again()
    {
        var folder = Directory.CreateTempSubdirectory("commonmean-test");
        var path = Path.Combine(folder.FullName, "results.csv");
        var user = await OpenAsync();
        foreach (var (cell, result) in new[] { ("oops", ""), ("3", "2.0 ± 1.2") })
        {
            await File.WriteAllTextAsync(path, $"value,u\n1,1\n{cell},1");
            await user.Page.SetInputFilesAsync("#file", path);
            await user.WaitAsync();

            Assert.Equal(result, await user.ResultAsync());
            Assert.Equal("", await user.Page.InputValueAsync("#file"));
        }

        folder.Delete(recursive: true);
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_open_question_outlasts_a_reload_and_its_answer_holds_for_that_table_alone(bool isFile)
    {
        var user = await OpenAsync();
        await (isFile ? user.OpenFileAsync("a.csv", "x,U\n5,2") : user.PasteAsync("x,U\n5,2"));
        await user.ReloadAsync();
        Assert.Equal("", await user.ResultAsync());

        await user.PressButtonAsync("Divide the uncertainties by 2");
        Assert.Equal("5.0 ± 1.0", await user.ResultAsync());
        await user.TypeAsync(user.Labelled("Label, row 2"), "A");
        await user.TypeAsync(user.Labelled("Value, row 2"), "6");
        Assert.Equal("6.0 ± 1.0", await user.ResultAsync());

        await user.PasteAsync("x,u\n5,2");
        Assert.Equal("5.0 ± 2.0", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task A_refused_text_is_mended_in_its_box_and_keeps_its_coverage_factor()
    {
        var user = await OpenWithAsync("value,u\n1,2\noops,2");
        Assert.Contains("Row 3", await user.ErrorsAsync());
        await user.SetAsync("coverageFactor", "2,0");

        await user.Page.FillAsync("#text", (await user.Page.InputValueAsync("#text")).Replace("oops", "3"));
        await user.ClickAsync("#read-text");

        Assert.Equal("2.0 ± 1.2", await user.ResultAsync());
    }

    [SkippableTheory]
    [InlineData("value,u\n1,2\noops,2\n3,2\nother,2", "value,u\n1,2\n3,2")]
    [InlineData("value,u\n1,2\noops,2\n3,2\nother,2", "value,u\n1,2\n,\n3,2\n,")]
    public async Task A_refused_text_keeps_its_coverage_factor_when_several_lines_are_mended(string text, string mended)
    {
        var user = await OpenWithAsync(text);
        await user.SetAsync("coverageFactor", "2");

        await user.Page.FillAsync("#text", mended);
        await user.ClickAsync("#read-text");

        Assert.Equal(["+  1 1", "+  3 1"], await user.RowsAsync());
    }

    [SkippableFact]
    public async Task When_a_mended_text_moves_its_rows_no_other_row_is_passed_over_and_the_page_says_so()
    {
        var user = await OpenWithAsync("lab,x,u\nA,oops,1\nB,2,1\nC,3,1\nD,4,1");
        await user.SetAsync("skipRows", "3");

        await user.Page.FillAsync("#text", "lab,x,u\nB,2,1\nC,3,1\nD,4,1");
        await user.ClickAsync("#read-text");

        Assert.Equal(["+ B 2 1", "+ C 3 1", "+ D 4 1"], await user.RowsAsync());
        Assert.Contains("The rows have moved", await user.TextAsync("#doubts"));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_same_table_brought_again_says_that_it_has_lost_its_answers(bool isFile)
    {
        var user = await OpenAsync();
        Task BringAsync(string table) => isFile ? user.OpenFileAsync("a.csv", table) : user.PasteAsync(table);
        await BringAsync("x,u\n1,2\n3,2");
        await BringAsync("x,u\n1,2\n4,2");
        Assert.DoesNotContain("read afresh", await user.TextAsync("#doubts"));
        await user.SetAsync("coverageFactor", "2");

        await BringAsync("x,u\n1,2\n5,2");

        Assert.Contains("read afresh", await user.TextAsync("#doubts"));
    }

    [SkippableFact]
    public async Task Another_reading_says_when_it_has_a_row_that_the_matrix_lacks()
    {
        var user = await OpenWithAsync("lab,x,u\nA,1,3\nB,1,3\nC,1,3");
        await user.SetAsync("matrix", "1 0.5 0.5\n0.5 1 0.5\n0.5 0.5 1");
        await user.SetAsync("skipRows", "4");
        Assert.DoesNotContain("your changes", await user.TextAsync("#doubts"));

        await user.SetAsync("skipRows", "");

        Assert.Contains("some of your changes", await user.TextAsync("#doubts"));
    }

    [SkippableFact]
    public async Task A_table_that_is_pasted_after_a_refused_one_does_not_land_inside_it()
    {
        var user = await OpenWithAsync("value,u\n1,2\noops,2");
        await user.Page.ClickAsync("#text");
        await user.Page.EvaluateAsync("navigator.clipboard.writeText('x,u\\n7,2')");

        await user.PressAsync("Control+V");

        Assert.Equal("7.0 ± 2.0", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task A_row_that_was_left_out_stays_the_only_one_after_a_row_is_inserted_above()
    {
        var user = await OpenWithAsync("lab,x,u\nA,1,1\nB,2,1\nC,3,1\nD,4,1\nE,99,1");
        await user.SetAsync("skipRows", "6");

        await user.PressButtonAsync("Insert a row above row 2");
        await user.PasteAsync("Z\t5\t1", user.Field("cell").First);

        Assert.Equal(["+ Z 5 1", "+ A 1 1", "+ B 2 1", "+ C 3 1", "+ D 4 1"], await user.RowsAsync());
    }

    [SkippableFact]
    public async Task Another_reading_keeps_the_changes_to_rows_that_are_the_same_and_says_when_it_cannot()
    {
        var user = await OpenWithAsync("lab,x,u,other\nA,1,2,11\nB,3,2,13\nC,50,2,12\nD,60,2,12");
        await user.TickAsync(4);
        await user.TypeAsync(user.Labelled("Label, row 2"), "First");
        await user.PressButtonAsync("Delete row 5");
        await user.ClickAsync("#add-row");
        await user.PasteAsync("E\t2\t1", user.Labelled("Label, row 6"));
        await user.SetAsync("set.unit", "g");

        await user.SetAsync("coverageFactor", "2");
        string[] kept = ["+ First 1 1", "+ B 3 1", "- C 50 1", "+ E 2 1"];
        Assert.Equal(kept, await user.RowsAsync());
        Assert.EndsWith(" g", await user.ResultAsync());
        Assert.DoesNotContain("your changes", await user.TextAsync("#doubts"));

        await user.ChooseAsync("#role-4", "value");
        Assert.Equal("+ A 11 1", (await user.RowsAsync())[0]);
        Assert.Contains("some of your changes", await user.TextAsync("#doubts"));
        await user.ClickAsync("#undo");
        Assert.Equal(kept, await user.RowsAsync());
    }

    [SkippableTheory]
    [InlineData("lab,value,u,subgroup\nA,1,1,a\nB,2,1,a\nC,5,1,b\nD,6,1,b", "subgroups")]
    [InlineData("lab,date,value,u\nA,2020-01-01,1,1\nB,2021-01-01,2,1\nC,2022-01-01,3,1", "trend")]
    [InlineData("from,to,value,u\nA,B,1,1\nB,C,1,1\nA,C,2,1", "adjustment")]
    public async Task A_section_appears_when_the_table_has_its_columns(string table, string section)
    {
        var user = await OpenAsync();
        Assert.False(await user.Page.IsVisibleAsync($"#{section}"));

        await user.PasteAsync(table);

        Assert.True(await user.Page.IsVisibleAsync($"#{section}"));
        Assert.Equal(section != "adjustment", await user.Page.IsVisibleAsync("#mean"));
    }

    [SkippableFact]
    public async Task The_reader_s_questions_name_no_parameter()
    {
        var user = await OpenAsync();
        foreach (var table in new[] { "value,u\n1,1\noops,1", "x,U\n5,2", "1\n2\n3", "x\tu\n5,000\t2,000" })
        {
            await user.PasteAsync(table);

            Assert.StartsWith("Row ", await user.ErrorsAsync());
            Assert.DoesNotMatch("parameter|=", await user.ErrorsAsync());
        }
    }

    [SkippableFact]
    public async Task A_doubt_is_answered_with_its_button()
    {
        var user = await OpenWithAsync("lab,x,u,In KCRV\nA,1,1,yes\nB,3,1,yes\nC,50,1,no");

        await user.PressButtonAsync("Use only the rows marked");

        Assert.Equal(["+ A 1 1", "+ B 3 1", "- C 50 1"], await user.RowsAsync());
    }

    [SkippableFact]
    public async Task A_reading_that_comes_after_an_undo_is_dropped()
    {
        var user = await OpenAsync(script: SlowLink.Script);
        await user.HoldAnswersAsync();
        await user.PasteAsync("x,u\n1,1\n3,1");
        await user.ClickAsync("#undo");

        await user.ReleaseAnswersAsync();

        Assert.Equal(OortA, await user.ResultAsync());
        await user.ClickAsync("#redo");
        Assert.Equal("2.0 ± 1.2", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task A_label_full_of_markup_stays_text()
    {
        const string Markup = "<img src=x onerror=alert(1)><b id=injected>";
        var user = await OpenWithAsync($"label\tvalue\tu\n{Markup}\t90\t1\nB\t2\t1\nC\t3\t1");
        await user.SetAsync("set.name", Markup);
        await user.OpenAsync("outliers");

        foreach (var part in new[] { "#set-name", "#outliers", "#tables" })
            Assert.Contains(Markup, await user.TextAsync(part));
        Assert.Equal(0, await user.Page.Locator("#injected").CountAsync());
    }

    [SkippableFact]
    public async Task Nineteen_digits_outlast_an_edit()
    {
        var user = await OpenWithAsync("1.207507039343337831(55)\n1.207507039343337778(18)\n1.207507039343337990(30)");

        await user.TypeAsync(user.Labelled("Value, row 3"), "1,207 507 039 343 337 880");

        Assert.Equal("1.207507039343337807 ± 0.000000000000000034", await user.ResultAsync());
    }
}
