using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace CommonMean.Browser.Tests;

/// <summary>One service and one browser serve every class of tests.</summary>
[CollectionDefinition(nameof(PageTest))]
public sealed class SharedBrowser : ICollectionFixture<BrowserSession>;

/// <summary>What the tests of the page share. Each page that is opened has a fresh profile.</summary>
[Collection(nameof(PageTest))]
public abstract class PageTest(BrowserSession session)
{
    protected const string Result = "#headline-result";
    protected const string OortA = "14.21 ± 0.79 km/s/kpc";
    protected const string OortWithoutC = "14.78 ± 0.50 km/s/kpc";

    protected const string Pcb28 =
        "lab\tvalue\tu\tdof\nIRMM\t34.30\t1.03\t60\nKRISS\t32.90\t0.69\t4\nNARL\t34.53\t0.83\t18\n"
        + "NIST\t32.42\t0.29\t2\nNMIJ\t31.90\t0.40\t13\nNRC\t35.80\t0.38\t60";

    protected BrowserSession Session => session;

    protected List<string> Complaints { get; } = [];

    protected static async Task<byte[]> DownloadAsync(IPage page, string button)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync(button));
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    protected static async Task<string> DownloadTextAsync(IPage page, string button) =>
        System.Text.Encoding.UTF8.GetString(await DownloadAsync(page, button));

    protected async Task<IPage> OpenAsync(int width = 1280, ColorScheme scheme = ColorScheme.Light)
    {
        var page = await session.OpenAsync(session.Service.Client.BaseAddress!, Complaints, width, scheme);
        await Expect(page.Locator(Result)).ToHaveTextAsync(OortA);
        return page;
    }
}
