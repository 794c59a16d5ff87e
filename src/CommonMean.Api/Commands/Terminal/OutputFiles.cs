namespace CommonMean.Api.Commands.Terminal;

/// <summary>Files that appear whole or not at all: each is a draft until it is renamed at the end.</summary>
internal sealed class OutputFiles : IDisposable
{
    private readonly string input;
    private readonly CancellationToken cancellation;
    private readonly CancellationTokenRegistration onInterrupt;
    private readonly List<FileStream> streams = [];
    private readonly List<(string Draft, string Target)> drafts = [];

    public OutputFiles(string input, CancellationToken cancellation)
    {
        this.input = input;
        this.cancellation = cancellation;

        // After Ctrl+C the process ends at once, without disposing of anything.
        onInterrupt = cancellation.Register(DeleteDrafts);
    }

    /// <summary>Null for no path. A path that cannot be written is refused here, before any long work.</summary>
    public Stream? Begin(string? path)
    {
        if (path is null)
            return null;
        if (Directory.Exists(path))
            throw Refusal.Of($"'{path}' is a folder. Give the name of a file to write.");
        try
        {
            streams.Add(IsDevice(path) ? File.OpenWrite(path) : BeginDraft(path));
            return streams[^1];
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Refusal.Of(
                $"'{path}' cannot be written. Check that its folder exists, and that you may write there."
            );
        }
    }

    public void Commit()
    {
        streams.ForEach(stream => stream.Dispose());
        lock (drafts)
        {
            cancellation.ThrowIfCancellationRequested();
            drafts.ForEach(file => File.Move(file.Draft, file.Target, overwrite: true));
        }
    }

    public void Dispose()
    {
        onInterrupt.Dispose();
        DeleteDrafts();
        streams.ForEach(stream => stream.Dispose());
    }

    // Renaming onto /dev/stdout or /dev/null would replace the device.
    private static bool IsDevice(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" or "/proc/self/fd";

    private static string Resolved(string path) =>
        File.Exists(path) && File.ResolveLinkTarget(path, returnFinalTarget: true) is { } linked
            ? linked.FullName
            : Path.GetFullPath(path);

    private FileStream BeginDraft(string path)
    {
        var target = Resolved(path);
        var isInput = File.Exists(input) && target == Resolved(input);
        if (isInput || drafts.Exists(file => file.Target == target))
            throw Refusal.Of($"'{path}' is the input, or is named twice. Give each output a file of its own.");

        var draft = Path.Combine(Path.GetDirectoryName(target)!, $".commonmean-{Guid.NewGuid():N}.tmp");
        lock (drafts)
        {
            cancellation.ThrowIfCancellationRequested();
            var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            drafts.Add((draft, target));
            if (File.Exists(target) && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            return stream;
        }
    }

    private void DeleteDrafts()
    {
        lock (drafts)
            drafts.ForEach(file => File.Delete(file.Draft));
    }
}
