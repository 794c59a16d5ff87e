using Microsoft.Playwright;

namespace CommonMean.Browser.Tests;

/// <summary>One service and one browser serve every class of tests.</summary>
[CollectionDefinition(nameof(PageTest))]
public sealed class SharedBrowser : ICollectionFixture<BrowserSession>;

/// <summary>What the tests of the page share. Each page has a fresh profile, and no script of it may fail.</summary>
[Collection(nameof(PageTest))]
public abstract class PageTest(BrowserSession session) : IAsyncLifetime
{
    protected const string OortA = "14.21 ± 0.79 km/s/kpc";
    protected const string OortWithoutC = "14.78 ± 0.50 km/s/kpc";
    protected const string Pcb28 = "PCB 28 in sediment (CCQM-K25)";
    protected const string TwoGroups = "set,lab,x,u\na,P,1,3\na,Q,1,3\nb,P,700,2\nb,Q,700,2\nb,R,700,2";

    private readonly List<string> complaints = [];
    private readonly List<IPage> pages = [];

    protected Uri Home => session.Service.Client.BaseAddress!;

    protected HttpClient Api => session.Service.Client;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        foreach (var page in pages)
            await page.Context.CloseAsync();
        Assert.Empty(complaints);
    }

    /// <summary>Opens an address, after giving the browser a script to run before the page's own.</summary>
    protected async Task<IPage> VisitAsync(Uri address, string? script = null)
    {
        var page = await session.NewPageAsync(address, complaints);
        pages.Add(page);
        if (script is not null)
            await page.AddInitScriptAsync(script);
        await page.GotoAsync(address.ToString());
        return page;
    }

    protected async Task<User> OpenAsync(string fragment = "", string? script = null)
    {
        var user = new User(await VisitAsync(new Uri(Home, fragment), script));
        await user.WaitAsync();
        return user;
    }

    protected async Task<User> OpenWithAsync(string table)
    {
        var user = await OpenAsync();
        await user.PasteAsync(table);
        return user;
    }
}
