using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CommonMean.Browser.Tests;

public class SwaggerTests(BrowserSession session) : PageTest(session)
{
    [SkippableFact]
    public async Task Try_it_out_works_unedited_and_the_table_route_has_a_file_picker()
    {
        var page = await VisitAsync(Home);
        await page.GetByText("API for programs").ClickAsync();
        await Expect(await TryItOutAsync(page, "analyze")).ToContainTextAsync("14.21 ± 0.79");
        await Expect(await TryItOutAsync(page, "analyzeTable", Repository.PathTo("tests/Data/oort-a.xls")))
            .ToContainTextAsync("14.21 ± 0.79");
    }

    [SkippableTheory]
    [InlineData("analyzeBatch", "application/json")]
    [InlineData("analyzeBatch", "application/x-ndjson")]
    [InlineData("analyzeTable", "text/csv")]
    [InlineData("writeReport", "application/json")]
    public async Task Each_kind_of_example_works_as_Swagger_UI_sends_it(string operation, string type)
    {
        var page = await VisitAsync(new Uri(Home, "/swagger"));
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
        var page = await VisitAsync(new Uri(guarded.Client.BaseAddress!, "/tools/cm"));
        await page.FillAsync("#key", "secret");
        await page.PressAsync("#key", "Enter");
        await Expect(page.Locator("#mean .result")).ToHaveTextAsync(OortA);

        await page.GotoAsync($"{guarded.Client.BaseAddress}tools/cm/swagger");
        await page.ClickAsync(".auth-wrapper .authorize");
        await page.FillAsync(".auth-container input", "secret");
        await page.ClickAsync(".auth-container .authorize");
        await page.ClickAsync(".auth-container .btn-done");
        await Expect(await TryItOutAsync(page, "analyze")).ToContainTextAsync("14.21 ± 0.79");
        await Expect(page.Locator(".request-url")).ToContainTextAsync("/tools/cm/v1/common-mean");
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
