namespace CommonMean.Browser.Tests;

/// <summary>Editing the table. What was said about a row stays with that row.</summary>
public class TableTests(BrowserSession session) : PageTest(session)
{
    [SkippableFact]
    public async Task A_tick_stays_with_its_row_when_labels_change()
    {
        var user = await OpenAsync();
        await user.TickAsync(3);

        await user.TypeAsync(user.Labelled("Label, row 3"), "Z");
        await user.TypeAsync(user.Labelled("Label, row 1"), "C");

        Assert.Equal(["+ C 15.0 0.8", "+ B 14.4 1.2", "- Z 11.3 1.1"], (await user.RowsAsync())[..3]);
        Assert.Equal(OortWithoutC, await user.ResultAsync());
    }

    [SkippableFact]
    public async Task The_keyboard_moves_edits_undoes_and_redoes()
    {
        var user = await OpenAsync();
        await user.Labelled("Value, row 2").FillAsync("−1,5");
        await user.PressAsync("Enter");
        Assert.Equal("Value, row 3", await user.FocusAsync());
        await user.Page.Keyboard.TypeAsync("99");
        await user.PressAsync("Escape");
        await user.PressAsync("ArrowUp");
        Assert.Equal(["+ B -1.5 1.2", "+ C 11.3 1.1"], (await user.RowsAsync())[1..3]);

        await user.PressAsync("Control+z");
        Assert.Equal(OortA, await user.ResultAsync());
        await user.PressAsync("Control+Shift+Z");
        Assert.Equal("+ B -1.5 1.2", (await user.RowsAsync())[1]);
        Assert.Equal("Value, row 2", await user.FocusAsync());
    }

    [SkippableFact]
    public async Task A_field_keeps_the_focus_and_what_is_being_typed_when_an_answer_comes()
    {
        var user = await OpenAsync(script: SlowLink.Script);
        await user.PasteAsync("lab,value,stat,syst\nA,10.0,0.3,0.4\nB,10.2,0.3,0.4");
        await user.SetAsync("options.headline", "classical");
        await user.OpenAsync("correlating");
        await user.HoldAnswersAsync();
        await user.SetAsync("correlation.stat", "0,0");
        await user.Page.Keyboard.TypeAsync("1,");

        await user.ReleaseAnswersAsync();
        Assert.Equal("correlation.syst", await user.FocusAsync());
        await user.Page.Keyboard.TypeAsync("0");
        await user.PressAsync("Enter");

        // Two values with 0.3 of their own and 0.4 in common: √(0.3²/2 + 0.4²) = 0.453.
        Assert.Equal("10.10 ± 0.45", await user.ResultAsync());
        await user.TypeAsync(user.Labelled("Value, row 2"), "10,4");
        Assert.Equal("10.30 ± 0.45", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task What_is_being_typed_outlasts_a_reload()
    {
        var user = await OpenAsync();
        await user.Labelled("Value, row 1").FillAsync("16");

        await user.ReloadAsync();

        Assert.Equal("+ A 16 0.8", (await user.RowsAsync())[0]);
    }

    [SkippableFact]
    public async Task Pasted_cells_fill_from_their_cell_and_add_rows_in_one_step()
    {
        var user = await OpenWithAsync("lab,x,u\nA,1,1\nB,3,1");

        await user.PasteAsync("4,5\t0,5\r\n6\t1\r\n", user.Labelled("Value, row 3"));
        Assert.Equal(["+ A 1 1", "+ B 4.5 0.5", "+  6 1"], await user.RowsAsync());
        await user.ClickAsync("#undo");
        await user.PasteAsync("1\t2\t3", user.Labelled("Value, row 2"));

        Assert.Contains("Nothing was pasted", await user.TextAsync("#said"));
        Assert.Equal(["+ A 1 1", "+ B 3 1"], await user.RowsAsync());
    }

    [SkippableFact]
    public async Task A_comma_beside_decimal_points_is_not_taken_as_one()
    {
        var user = await OpenWithAsync("lab,x,u\nA,1,1\nB,3,1");

        await user.PasteAsync("999.5\n1,002", user.Labelled("Value, row 2"));

        Assert.StartsWith("Row 3, Value", await user.ErrorsAsync());
    }

    [SkippableFact]
    public async Task A_fault_is_marked_at_its_cell_on_any_page_and_a_row_past_the_500th_is_edited()
    {
        var user = await OpenWithAsync($"x,u\n{string.Join('\n', Enumerable.Repeat("5,1", 625))}\n9000,1");
        await user.ChooseAsync("#grid-pager select", "600");
        await user.TypeAsync(user.Labelled("u, row 627"), "-1");
        await user.ChooseAsync("#grid-pager select", "0");
        Assert.Equal("", await user.ResultAsync());

        await user.ClickAsync("#mean [name=go-to-fault]");
        Assert.Equal("u, row 627", await user.FocusAsync());
        Assert.Equal("true", await user.Labelled("u, row 627").GetAttributeAsync("aria-invalid"));
        await user.TypeAsync(user.Labelled("u, row 627"), "1");
        await user.TickAsync(627);

        Assert.Equal("5.000 ± 0.040", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task A_fault_of_an_option_is_marked_at_its_field_and_names_no_parameter()
    {
        var user = await OpenAsync();
        await user.SetAsync("proficiency.assignedValue", "14,5");

        Assert.Equal("Its standard uncertainty: Fill this in.", await user.ErrorsAsync());
        Assert.Equal("true", await user.Field("proficiency.assignedUncertainty").GetAttributeAsync("aria-invalid"));
    }

    [SkippableFact]
    public async Task A_matrix_follows_its_rows()
    {
        var user = await OpenWithAsync("lab,x,u\nA,1,3\nB,1,3\nC,1,3");
        await user.SetAsync("matrix", "1 0,1\n0,1 1");
        Assert.Contains("3 lines of 3 numbers", await user.ErrorsAsync());
        await user.SetAsync("matrix", "1 0,1 0,2\n0,1 1 0,5\n0,2 0,5 1");

        await user.PressButtonAsync("Delete row 2");
        await user.PressButtonAsync("Insert a row above row 4");

        // Two values with u = 3 and ρ = 0.5 have σ1² = 6.75. A third, independent one makes that 3.86.
        Assert.Equal("1.0 ± 2.6", await user.ResultAsync());
        await user.PasteAsync("D\t1\t3", user.Labelled("Label, row 5"));
        Assert.Equal("1 0 0.5\n0 1 0\n0.5 0 1", await user.Field("matrix").InputValueAsync());
        Assert.Equal("1.0 ± 2.0", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task An_empty_table_keeps_what_was_said_about_it_when_cells_are_pasted()
    {
        var user = await OpenAsync();
        await user.ClickAsync("#new-table");
        await user.SetAsync("set.unit", "g");
        await user.SetAsync("options.sharedUncertainty", "4");

        await user.PasteAsync("A\t1\t3\nB\t1\t3", user.Labelled("Label, row 1"));

        // √(3²/2 + 4²) = 4.5.
        Assert.Equal("1.0 ± 4.5 g", await user.ResultAsync());
    }

    [SkippableFact]
    public async Task Passing_through_a_label_of_two_lines_does_not_change_it()
    {
        var user = await OpenWithAsync("lab,x,u\n\"Lab\nA\",1,1\nB,3,1");
        await user.Labelled("Label, row 2").FocusAsync();

        await user.PressAsync("ArrowDown");

        Assert.Equal(["+ Lab A 1 1", "+ B 3 1"], await user.RowsAsync());
        Assert.DoesNotContain("edited", await user.TextAsync("#how-read"));
    }

    [SkippableFact]
    public async Task A_date_is_typed_with_points_and_on_a_phone_no_button_covers_a_cell()
    {
        var user = await OpenWithAsync("lab,date,value,u\nA,2020-01-01,1,1\nB,2021-01-01,2,1\nC,2022-01-01,3,1");

        await user.TypeAsync(user.Labelled("Date, row 4"), "2.04.2024");
        await user.SetAsync("trend.originDate", "01.01.2026");
        await user.Page.SetViewportSizeAsync(390, 900);

        Assert.Equal("+ C 3 1 2024-04-02", (await user.RowsAsync())[2]);
        Assert.Equal("", await user.ErrorsAsync());
        var cell = (await user.Labelled("Date, row 4").BoundingBoxAsync())!;
        var button = (await user.Labelled("Insert a row above row 4").BoundingBoxAsync())!;
        Assert.True(button.X >= cell.X + cell.Width - 1);
    }

    [SkippableFact]
    public async Task An_empty_table_is_filled_with_expanded_uncertainties()
    {
        var user = await OpenAsync();
        await user.ClickAsync("#new-table");
        Assert.Contains("no measurements yet", await user.ErrorsAsync());

        await user.ChooseAsync("#add-column", "coverageFactor");
        await user.PasteAsync("A\t1\t2\t2\nB\t3\t3\t3", user.Labelled("Label, row 1"));

        Assert.Equal("2.0 ± 1.2", await user.ResultAsync());
    }
}
