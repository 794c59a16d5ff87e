using Microsoft.Playwright;

namespace CommonMean.Browser.Tests;

/// <summary>The service and a headless Chromium. Without a browser the tests are skipped, unless CHROMIUM names one.</summary>
public sealed class BrowserSession : IAsyncLifetime
{
    private static readonly string? Executable = Environment.GetEnvironmentVariable("CHROMIUM")
        ?? (
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            from name in new[] { "chromium", "google-chrome" }
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists);

    private IPlaywright? playwright;
    private IBrowser? browser;

    public ServiceProcess Service { get; } = ServiceProcess.Start();

    public async Task InitializeAsync()
    {
        if (Executable is null)
            return;
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Executable, Args = ["--disable-gpu", "--disable-quic"] }
        );
        Assertions.SetDefaultExpectTimeout(30_000);
    }

    /// <summary>Errors of scripts, and requests to any host but that of the address, are added to complaints.</summary>
    public async Task<IPage> NewPageAsync(Uri address, List<string> complaints)
    {
        Skip.If(browser is null, "Chromium is not installed. Put it on the PATH, or name it in CHROMIUM.");
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1400, Height = 900 },
                Permissions = ["clipboard-read", "clipboard-write"],
            }
        );

        // It only ends a test that would hang.
        page.SetDefaultTimeout(60_000);
        page.PageError += (_, error) => complaints.Add(error);
        page.Console += (_, message) => complaints.AddRange(IsComplaint(message) ? [message.Text] : []);
        page.Request += (_, request) =>
            complaints.AddRange(
                request.Url.Contains(address.Authority) || request.Url.StartsWith("data:", StringComparison.Ordinal)
                    ? []
                    : [request.Url]
            );
        return page;
    }

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
        Service.Dispose();
    }

    // The browser logs each request that the API refuses, which is no fault of the page.
    private static bool IsComplaint(IConsoleMessage message) =>
        message.Type == "error" && !message.Location.Contains("/v1/", StringComparison.Ordinal);
}
