using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CommonMean.Browser.Tests;

public class PageTests(BrowserSession session) : PageTest(session)
{
    [SkippableFact]
    public async Task A_paste_gives_a_result_and_a_plot()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", "Wert\tFehler\n0,0\t1,0\n20,0\t1,0");

        await Expect(page.Locator(Result)).ToHaveTextAsync("10 ± 10");
        await Expect(page.Locator("#consistency")).ToContainTextAsync("are inconsistent");
        await Expect(page.Locator("#how-read")).ToContainTextAsync("decimal comma");
        await Expect(page.Locator("#plot")).Not.ToHaveJSPropertyAsync("naturalWidth", 0);
        Assert.Empty(Complaints);
    }

    [SkippableFact]
    public async Task A_file_is_read_and_its_groups_can_be_picked()
    {
        var page = await OpenAsync();
        await page.SetInputFilesAsync("#file", Repository.PathTo("tests/Data/oort-a.xls"));
        await Expect(page.Locator(Result)).ToHaveTextAsync("14.21 ± 0.79");

        var drop = await page.EvaluateHandleAsync(
            "() => { const d = new DataTransfer(); d.items.add(new File(['set,x,u\\na,1,1\\nb,7,2\\na,3,1'], 'groups.csv')); return d; }"
        );
        await page.DispatchEventAsync("body", "drop", new { dataTransfer = drop });
        await Expect(page.Locator(Result)).ToHaveTextAsync("2.0 ± 1.2");
        await page.SelectOptionAsync("#group", "b");
        await Expect(page.Locator(Result)).ToHaveTextAsync("7.0 ± 2.0");
        Assert.Empty(Complaints);
    }

    [SkippableFact]
    public async Task A_measurement_is_excluded_and_restored_by_keyboard_at_phone_width()
    {
        var page = await OpenAsync(width: 360);
        await page.Locator("#include-2").PressAsync("Space");
        await Expect(page.Locator(Result)).ToHaveTextAsync("14.78 ± 0.50 km/s/kpc");
        await page.Keyboard.PressAsync("Space");
        await Expect(page.Locator(Result)).ToHaveTextAsync(OortA);

        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(Complaints);
    }

    [SkippableFact]
    public async Task An_error_names_its_row_keeps_the_input_and_hides_the_old_result()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", "value,u\n1,1\noops,1");

        await Expect(page.Locator("#input-error")).ToContainTextAsync("Row 3");
        await Expect(page.Locator("#text")).ToHaveValueAsync("value,u\n1,1\noops,1");
        await Expect(page.Locator(Result)).ToBeHiddenAsync();
        await page.GetByText("Leave incomplete rows out").ClickAsync();
        await Expect(page.Locator("#warnings")).ToContainTextAsync("Row 3 was not used");
    }

    [SkippableFact]
    public async Task The_page_offers_the_choice_that_the_API_asks_for_and_forgets_it_for_new_data()
    {
        var page = await OpenAsync();
        await page.FillAsync("#text", "x,U\n5,2");
        await page.GetByText("Divide the uncertainties by 2").ClickAsync();
        await Expect(page.Locator(Result)).ToHaveTextAsync("5.0 ± 1.0");

        await page.FillAsync("#text", "x\tu\n5,000\t2,000");
        await page.GetByText("The decimal mark is a comma").ClickAsync();
        await Expect(page.Locator(Result)).ToHaveTextAsync("5.0 ± 2.0");
    }

    [SkippableFact]
    public async Task A_label_full_of_markup_stays_text()
    {
        const string Markup = "<img src=x onerror=alert(1)><b id=injected>";
        var page = await OpenAsync();
        await page.FillAsync(
            "#text",
            $"label\tvalue ({Markup.Replace("(1)", "")})\tu\n{Markup}\t90\t1\nB\t2\t1\nC\t3\t1"
        );
        await Expect(page.Locator("#warnings")).ToContainTextAsync(Markup);
        await page.ClickAsync("#outliers summary");

        await Expect(page.Locator("#outliers")).ToContainTextAsync(Markup);
        await Expect(page.Locator("#measurements")).ToContainTextAsync(Markup);
        await Expect(page.Locator("#injected")).ToHaveCountAsync(0);
        Assert.Empty(Complaints);
    }

    [SkippableFact]
    public async Task Methods_diagnostics_downloads_and_the_curl_line_follow_the_current_set()
    {
        var page = await OpenAsync();
        await page.SelectOptionAsync("#headline", "median");
        await Expect(page.Locator(Result)).ToHaveTextAsync("14.50 ± 0.28 km/s/kpc");
        await page.GetByText("Choose methods").ClickAsync();
        await page.ClickAsync("#all-methods");
        await Expect(page.Locator("#estimates tbody tr")).Not.ToHaveCountAsync(6);
        await page.ClickAsync("#default-methods");
        await Expect(page.Locator("#estimates tbody tr")).ToHaveCountAsync(6);

        foreach (var (view, rows) in new[] { ("outliers", 4 + 5), ("equivalence", 5), ("coverage", 7) })
        {
            await page.ClickAsync($"#{view} summary");
            await Expect(page.Locator($"#{view} tbody tr")).ToHaveCountAsync(rows);
        }

        foreach (
            var (format, content) in new[]
            {
                ("svg", "14.50 ± 0.28"),
                ("csv", ",median,14.5,"),
                ("json", "\"14.50(28)\""),
            }
        )
        {
            var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync($"#save-{format}"));
            Assert.Contains(content, await File.ReadAllTextAsync(await download.PathAsync()));
        }

        await page.ClickAsync("#copy-curl");
        Assert.Matches("^curl 'http.*/v1/common-mean' .*\"headline\":\"median\"", await page.InputValueAsync("#curl"));
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(page.Locator("#controls")).ToBeHiddenAsync();
        await Expect(page.Locator("#plot")).ToBeVisibleAsync();
        Assert.Empty(Complaints);
    }

    [SkippableFact]
    public async Task Try_it_out_works_unedited_and_the_table_route_has_a_file_picker()
    {
        var page = await OpenAsync();
        await page.GetByText("API (Swagger UI)").ClickAsync();
        await Expect(await TryItOutAsync(page, "analyze")).ToContainTextAsync("14.21 ± 0.79");
        await Expect(await TryItOutAsync(page, "analyzeTable", Repository.PathTo("tests/Data/oort-a.xls")))
            .ToContainTextAsync("14.21 ± 0.79");
        Assert.Empty(Complaints);
    }

    [SkippableTheory]
    [InlineData("analyzeBatch", "application/json")]
    [InlineData("analyzeBatch", "application/x-ndjson")]
    [InlineData("analyzeTable", "text/csv")]
    [InlineData("writeReport", "application/json")]
    public async Task Each_kind_of_example_works_as_Swagger_UI_sends_it(string operation, string type)
    {
        var page = await Session.OpenAsync(new Uri(Session.Service.Client.BaseAddress!, "/swagger"), Complaints);
        var block = page.Locator($".opblock[id$='-{operation}']");
        await block.Locator(".opblock-summary-control").ClickAsync();
        await block.Locator(".body-param-content-type select").SelectOptionAsync(type);
        await block.Locator(".try-out__btn").ClickAsync();

        var answer = await page.RunAndWaitForResponseAsync(() => block.Locator(".execute").ClickAsync(), "**/v1/**");

        Assert.Equal(type, answer.Request.Headers["content-type"]);
        Assert.Contains("14.21 ± 0.79", await answer.TextAsync());
    }

    [SkippableFact]
    public async Task Under_a_prefix_and_with_keys_on_the_page_and_Swagger_UI_send_a_key()
    {
        using var guarded = ServiceProcess.Start("PathBase=/tools/cm", "ApiKeys=secret");
        var page = await Session.OpenAsync(new Uri(guarded.Client.BaseAddress!, "/tools/cm"), Complaints);
        await page.FillAsync("#key", "secret");
        await page.PressAsync("#key", "Enter");
        await Expect(page.Locator(Result)).ToHaveTextAsync(OortA);

        await page.GotoAsync($"{guarded.Client.BaseAddress}tools/cm/swagger");
        await page.ClickAsync(".auth-wrapper .authorize");
        await page.FillAsync(".auth-container input", "secret");
        await page.ClickAsync(".auth-container .authorize");
        await page.ClickAsync(".auth-container .btn-done");
        await Expect(await TryItOutAsync(page, "analyze")).ToContainTextAsync("14.21 ± 0.79");
        await Expect(page.Locator(".request-url")).ToContainTextAsync("/tools/cm/v1/common-mean");
    }

    [SkippableFact]
    public async Task Nineteen_digits_are_shown_rightly()
    {
        var page = await OpenAsync();

        await page.FillAsync("#text", "1.207507039343337831(55)\n1.207507039343337778(18)\n1.207507039343337880(30)");

        await Expect(page.Locator(Result)).ToHaveTextAsync("1.207507039343337807 ± 0.000000000000000034");
        await Expect(page.Locator("#estimates")).ToContainTextAsync("1.207507039343337778 to 1.207507039343337836");
        await Expect(page.Locator("#measurements")).ToContainTextAsync("1.207507039343337831");
    }

    private static async Task<ILocator> TryItOutAsync(IPage page, string operation, string? file = null)
    {
        var block = page.Locator($".opblock[id$='-{operation}']");
        await block.Locator(".opblock-summary-control").ClickAsync();
        await block.Locator(".try-out__btn").ClickAsync();
        if (file is not null)
            await block.Locator("input[type=file]").SetInputFilesAsync(file);
        await block.Locator(".execute").ClickAsync();
        return block.Locator(".live-responses-table");
    }
}
