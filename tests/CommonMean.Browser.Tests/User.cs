using System.Diagnostics;
using System.Text;
using Microsoft.Playwright;

namespace CommonMean.Browser.Tests;

/// <summary>What a person does on the page. Each action ends when the page has no answer left to wait for.</summary>
public sealed class User(IPage page)
{
    private const string RowsScript = """
        rows => rows.map(row => [...row.querySelectorAll('input')]
            .map(input => input.type === 'checkbox' ? (input.checked ? '+' : '-') : input.value).join(' ').trim())
        """;

    private const int DownloadsPerSecond = 10;

    /// <summary>When each of the last downloads had begun.</summary>
    private readonly Queue<long> downloads = [];

    public IPage Page => page;

    /// <summary>Whether actions wait. They cannot while a test holds the answers back.</summary>
    public bool Waits { get; set; } = true;

    public Task WaitAsync() =>
        Waits ? page.WaitForFunctionAsync("() => !('busy' in document.body.dataset)") : Task.CompletedTask;

    public ILocator Field(string name) => page.Locator($"[name='{name}']");

    public ILocator Labelled(string label) => page.GetByLabel(label, new() { Exact = true });

    public Task<string> TextAsync(string selector) => page.InnerTextAsync(selector);

    public async Task<string> ResultAsync() => string.Concat(await page.Locator("#mean .result").AllInnerTextsAsync());

    /// <summary>The rows of the table, as in "+ A 15.0 0.8". An unticked one begins with a minus.</summary>
    public Task<string[]> RowsAsync() => page.Locator("#grid tbody tr").EvaluateAllAsync<string[]>(RowsScript);

    public async Task<string> ErrorsAsync() => string.Concat(await page.Locator(".error:visible").AllInnerTextsAsync());

    public Task<string?> FocusAsync() =>
        page.EvaluateAsync<string?>("document.activeElement.ariaLabel ?? document.activeElement.name");

    public Task ClickAsync(string selector) => ClickAsync(page.Locator(selector));

    public async Task ClickAsync(ILocator control)
    {
        await control.ClickAsync();
        await WaitAsync();
    }

    public Task PressButtonAsync(string words) =>
        ClickAsync(page.GetByRole(AriaRole.Button, new() { Name = words }).First);

    public Task TickAsync(int row) => ClickAsync(Labelled($"Use row {row}"));

    public async Task PressAsync(string key)
    {
        await page.Keyboard.PressAsync(key);
        await WaitAsync();
    }

    public async Task TypeAsync(ILocator field, string text)
    {
        await field.FillAsync(text);
        await PressAsync("Tab");
    }

    public async Task ChooseAsync(string menu, string item)
    {
        await page.SelectOptionAsync(menu, item);
        await WaitAsync();
    }

    /// <summary>Fills a field of any kind, after opening its section.</summary>
    public async Task SetAsync(string name, string text)
    {
        var field = Field(name);
        await OpenAsync(await field.EvaluateAsync<string?>("field => field.closest('details')?.id"));
        await (
            await field.EvaluateAsync<string>("field => field.type") switch
            {
                "select-one" => ChooseAsync($"[name='{name}']", text),
                "checkbox" => ClickAsync(field),
                _ => TypeAsync(field, text),
            }
        );
    }

    public async Task OpenAsync(string? section)
    {
        if (section is not null && await page.Locator($"details#{section}:not([open])").CountAsync() > 0)
            await ClickAsync($"#{section} > summary");
    }

    /// <summary>Pastes from the clipboard: into a cell, or else into the box for a new table.</summary>
    public async Task PasteAsync(string text, ILocator? cell = null)
    {
        await (cell ?? page.Locator("#text")).SelectTextAsync();
        await page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await PressAsync("Control+V");
    }

    public Task OpenFileAsync(string name, string text) => OpenFileAsync(name, Encoding.UTF8.GetBytes(text));

    public async Task OpenFileAsync(string name, byte[] content)
    {
        await page.SetInputFilesAsync(
            "#file",
            new FilePayload
            {
                Name = name,
                MimeType = "text/plain",
                Buffer = content,
            }
        );
        await WaitAsync();
    }

    public async Task ReloadAsync()
    {
        await page.ReloadAsync();
        await WaitAsync();
    }

    public async Task<Download> DownloadAsync(string button)
    {
        await PaceDownloadsAsync();
        var started = page.WaitForDownloadAsync();
        await ClickAsync(button);
        Assert.Empty(await page.Locator(".downloads ~ .error:visible").AllInnerTextsAsync());
        var download = await started;
        downloads.Enqueue(Stopwatch.GetTimestamp());
        return new(download.SuggestedFilename, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    /// <summary>A download of the result, such as csv or all-html, or of a section.</summary>
    public Task<Download> SaveAsync(string format, string section = "downloads") =>
        DownloadAsync($"#{section} [name=save-{format}]");

    /// <summary>Chromium drops the eleventh download of a second without a word, and a fast machine gets that far.</summary>
    private async Task PaceDownloadsAsync()
    {
        if (downloads.Count < DownloadsPerSecond)
            return;
        var rest = TimeSpan.FromSeconds(1.1) - Stopwatch.GetElapsedTime(downloads.Dequeue());
        if (rest > TimeSpan.Zero)
            await Task.Delay(rest);
    }
}

public sealed record Download(string Name, byte[] Bytes)
{
    public string Text => Encoding.UTF8.GetString(Bytes);
}
