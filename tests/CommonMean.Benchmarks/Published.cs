namespace CommonMean.Benchmarks;

/// <summary>A change to one source file, by which a benchmark gets another build to compare with.</summary>
internal sealed record Edit(string File, string Old, string New);

/// <summary>The program as it is installed, published into a temporary folder.</summary>
internal sealed class Published : IDisposable
{
    public const string Release11 = "9d44eab";

    private readonly string folder = Directory.CreateTempSubdirectory("commonmean-benchmark").FullName;

    private string? ready;

    public string Assembly => Path.Combine(ready ?? PathTo("program"), "CommonMean.Api.dll");

    /// <summary>The working tree, or the folder that COMMONMEAN_PUBLISHED names.</summary>
    public static async Task<Published> CurrentAsync()
    {
        var published = new Published { ready = Environment.GetEnvironmentVariable("COMMONMEAN_PUBLISHED") };
        if (published.ready is null)
            await published.PublishAsync(Repository.PathTo("src/CommonMean.Api"));
        return published;
    }

    /// <summary>A commit from the repository's history, with any edits.</summary>
    public static async Task<Published> OfCommitAsync(string commit, params Edit[] edits)
    {
        var published = new Published();
        var archive = published.PathTo("source.tar");
        await Tools.RequireAsync("git", "-C", Repository.PathTo("."), "archive", "--output", archive, commit);
        await Tools.RequireAsync("tar", "-xf", archive, "-C", published.folder);
        foreach (var edit in edits)
            await published.ApplyAsync(edit);
        await published.PublishAsync(published.PathTo("src/CommonMean.Api"));
        return published;
    }

    public string PathTo(string name) => Path.Combine(folder, name);

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private async Task ApplyAsync(Edit edit)
    {
        var path = PathTo($"src/{edit.File}");
        var source = await File.ReadAllTextAsync(path);
        if (!source.Contains(edit.Old, StringComparison.Ordinal))
            throw new InvalidOperationException($"{edit.File} no longer has '{edit.Old}'. Update the benchmark.");
        await File.WriteAllTextAsync(path, source.Replace(edit.Old, edit.New, StringComparison.Ordinal));
    }

    // An edit may leave code unused, which is no fault here.
    private Task<string> PublishAsync(string project) =>
        Tools.RequireAsync(
            "dotnet",
            "publish",
            project,
            "--output",
            PathTo("program"),
            "--disable-build-servers",
            "-p:RunAnalyzers=false",
            "-p:TreatWarningsAsErrors=false"
        );
}
