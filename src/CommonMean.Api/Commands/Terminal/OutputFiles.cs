namespace CommonMean.Api.Commands.Terminal;

/// <summary>
/// The files that a command writes. A plain file appears whole or not at all: it is written under another name, and
/// renamed at the end. A pipe or a device is written where it is.
/// </summary>
internal sealed class OutputFiles : IDisposable
{
    private const string StandardOutputName = "Standard output";

    private readonly HashSet<string> inputs;
    private readonly HashSet<string> outputs = [];
    private readonly CancellationToken cancellation;
    private readonly CancellationTokenRegistration onInterrupt;
    private readonly List<Stream> streams = [];
    private readonly List<(string Temporary, string Target)> unfinished = [];

    public OutputFiles(IEnumerable<string> inputPaths, CancellationToken cancellation)
    {
        inputs = [.. inputPaths.Where(path => path.Length > 0).Select(FileNames.IdentityOfInput).OfType<string>()];
        this.cancellation = cancellation;

        // After Ctrl+C the process ends at once, without disposing of anything.
        onInterrupt = cancellation.Register(DeleteUnfinished);
    }

    public Output BeginStandardOutput()
    {
        Claim(FileNames.IdentityOfStandardOutput(), StandardOutputName);
        return Output.Standard();
    }

    /// <summary>Null for no path. A path that cannot be written is refused here, before any long work.</summary>
    public Output? Begin(string? path)
    {
        if (path is null)
            return null;
        try
        {
            if (Directory.Exists(FileNames.InRealFolder(path)))
                throw Refusal.Of($"'{path}' is a folder. Give the name of a file to write.");
            Claim(FileNames.IdentityOf(path), $"'{path}'");
            streams.Add(FileNames.IsStream(path) ? OpenStream(path) : BeginFile(path));
            return new Output(streams[^1], FileNames.MayBeTerminal(path));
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
        lock (unfinished)
        {
            cancellation.ThrowIfCancellationRequested();
            unfinished.ForEach(file => File.Move(file.Temporary, file.Target, overwrite: true));
        }
    }

    public void Dispose()
    {
        onInterrupt.Dispose();
        DeleteUnfinished();
        streams.ForEach(stream => stream.Dispose());
    }

    private static FileStream OpenStream(string path)
    {
        var name = FileNames.InRealFolder(path);
        var stream = new FileStream(name, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (stream.CanSeek)
            stream.Seek(0, SeekOrigin.End);
        return stream;
    }

    // A rename needs no right to the old file, and the superuser has every right. So the mark itself is honoured.
    private static void RequireWritable(string path, string target)
    {
        const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
        var file = new FileInfo(target);
        if (!file.Exists)
            return;
        if (file.IsReadOnly || (!OperatingSystem.IsWindows() && (file.UnixFileMode & AnyWrite) == 0))
            throw Refusal.Of($"'{path}' is read-only. Give another name, or make it writable.");
        File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
    }

    private void Claim(string? identity, string name)
    {
        if (identity is null)
            return;
        if (inputs.Contains(identity))
            throw Refusal.Of($"{name} is the input. Give each output a file of its own.");
        if (!outputs.Add(identity))
            throw Refusal.Of($"{name} is named twice. Give each output a file of its own.");
    }

    private FileStream BeginFile(string path)
    {
        var target = FileNames.FinalTarget(path);
        RequireWritable(path, target);

        var temporary = Path.Combine(Path.GetDirectoryName(target)!, $".commonmean-{Guid.NewGuid():N}.tmp");
        lock (unfinished)
        {
            cancellation.ThrowIfCancellationRequested();
            var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            unfinished.Add((temporary, target));
            if (File.Exists(target) && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            return file;
        }
    }

    private void DeleteUnfinished()
    {
        lock (unfinished)
            unfinished.ForEach(file => File.Delete(file.Temporary));
    }
}
