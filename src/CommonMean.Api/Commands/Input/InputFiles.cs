using CommonMean.Api.Commands.Terminal;
using CommonMean.Tables.Pooling;

namespace CommonMean.Api.Commands.Input;

/// <summary>What a verb reads: one file of any kind, or several tables whose rows are pooled.</summary>
internal sealed class InputFiles : IDisposable
{
    private readonly List<(string Path, InputFile File)> files = [];

    public InputFiles(string[] paths, IServiceProvider services, CancellationToken cancellation)
    {
        RefuseRepeated(paths);
        foreach (var path in paths)
            files.Add((path, new InputFile(path, services, cancellation)));
        if (files.Count > 1 && files.Find(one => one.File.Kind != InputKind.Table) is { Path: { } json })
            throw Refusal.Of($"'{json}' is JSON, and only tables can be pooled. Put the sets in one batch.");
    }

    public InputKind Kind => files[0].File.Kind;

    /// <inheritdoc cref="InputFile.Content"/>
    public Stream Content => files[0].File.Content;

    public NamedFile[] Tables =>
        [.. files.Select(one => new NamedFile(one.Path == FileNames.Standard ? null : one.Path, one.File.Content))];

    public void Dispose() => files.ForEach(one => one.File.Dispose());

    // Its rows would count twice, and the uncertainty would be too small.
    private static void RefuseRepeated(string[] paths)
    {
        HashSet<string> seen = [];
        foreach (var path in paths.Where(path => path.Length > 0))
        {
            if (!seen.Add(FileNames.IdentityOfInput(path) ?? path))
                throw Refusal.Of($"'{path}' is among the inputs twice. Give each file once.");
        }
    }
}
