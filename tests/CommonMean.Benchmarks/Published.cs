namespace CommonMean.Benchmarks;

/// <summary>The program as it is installed, published into a temporary folder.</summary>
internal sealed class Published : IDisposable
{
    private const string Release10 = "f994c68";

    private readonly string folder = Directory.CreateTempSubdirectory("commonmean-benchmark").FullName;

    public string Assembly => PathTo("program/CommonMean.Api.dll");

    public static async Task<Published> CurrentAsync()
    {
        var published = new Published();
        await published.PublishAsync(Repository.PathTo("src/CommonMean.Api"));
        return published;
    }

    /// <summary>Version 1.0, from the repository's history.</summary>
    public static async Task<Published> FirstReleaseAsync()
    {
        var published = new Published();
        var archive = published.PathTo("source.tar");
        await Tools.RequireAsync("git", "-C", Repository.PathTo("."), "archive", "--output", archive, Release10);
        await Tools.RequireAsync("tar", "-xf", archive, "-C", published.folder);
        await published.PublishAsync(published.PathTo("src/CommonMean.Api"));
        return published;
    }

    public string PathTo(string name) => Path.Combine(folder, name);

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private Task<string> PublishAsync(string project) =>
        Tools.RequireAsync("dotnet", "publish", project, "--output", PathTo("program"), "--disable-build-servers");
}
