using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace CommonMean.Browser.Tests;

public class AccessibilityTests(BrowserSession session) : PageTest(session)
{
    [SkippableTheory]
    [InlineData(ColorScheme.Light, 1400)]
    [InlineData(ColorScheme.Dark, 360)]
    public async Task Axe_finds_nothing_and_nothing_is_wider_than_the_window(ColorScheme scheme, int width)
    {
        var user = await OpenAsync();
        await user.Page.SetViewportSizeAsync(width, 900);
        await user.Page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await user.PasteAsync("set,lab,x,u,note\na,P,1,0.1,\na,Q,9,2,\na,R,2,0.2,\na,S,3,1,late\nb,P,7,2,");
        await user.TickAsync(5);
        await user.SetAsync("equivalence.bilateral", "true");
        await user.Page.EvaluateAsync("document.querySelectorAll('details').forEach(one => one.open = true)");
        await AuditAsync(user, width);
        Assert.Contains("▲", await user.Page.Locator("tr.alert").First.InnerTextAsync());

        await user.ChooseAsync("#examples", "A levelling network");
        await user.TypeAsync(user.Labelled("Value, row 2"), "oops");
        await AuditAsync(user, width);
    }

    [SkippableFact]
    public async Task In_print_the_controls_are_left_out()
    {
        var user = await OpenAsync();

        await user.Page.EmulateMediaAsync(new() { Media = Media.Print });

        Assert.False(await user.Page.IsVisibleAsync("#controls"));
        Assert.True(await user.Page.IsVisibleAsync("#mean .figure"));
    }

    private static async Task AuditAsync(User user, int width)
    {
        await user.WaitAsync();
        var audit = await user.Page.RunAxe();

        Assert.NotEmpty(audit.Passes);
        Assert.True(
            audit.Violations.Length == 0,
            string.Join("\n", audit.Violations.Select(one => $"{one.Id}: {one.Nodes[0].Html}"))
        );
        Assert.Equal(width, await user.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}
