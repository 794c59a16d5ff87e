namespace CommonMean.Api.Commands.Terminal;

/// <summary>What a name on the command line stands for, whatever links lead to it.</summary>
internal static class FileNames
{
    /// <summary>The name for standard input, or for standard output.</summary>
    public const string Standard = "-";

    public const int OutputDescriptor = 1;

    private const int InputDescriptor = 0;
    private const int MaxLinks = 40;

    /// <summary>
    /// The same text for every name of one plain file, whether it exists yet or not. Null for a pipe or a device.
    /// </summary>
    public static string? IdentityOf(string path)
    {
        if (OperatingSystem.IsWindows())
            return IsStream(path) ? null : FinalTarget(path).ToUpperInvariant();
        return Unix.StatusOf(path) is { } status ? IdentityOf(status) : FinalTarget(path);
    }

    public static string? IdentityOfInput(string path) =>
        path == Standard ? IdentityOfDescriptor(InputDescriptor) : IdentityOf(path);

    /// <summary>The plain file that the shell has made standard output, if any.</summary>
    public static string? IdentityOfStandardOutput() => IdentityOfDescriptor(OutputDescriptor);

    /// <summary>Whether it must be written where it is: a pipe, a device, or a name of an open file.</summary>
    public static bool IsStream(string path)
    {
        if (OperatingSystem.IsWindows())
            return Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);
        return Unix.StatusOf(path) is { IsPlainFile: false } || Chain(path).Any(NamesOpenFile);
    }

    public static bool MayBeTerminal(string path) =>
        OperatingSystem.IsWindows()
            ? IsStream(path)
            : path != "/dev/null" && Unix.StatusOf(path) is { IsCharacterDevice: true };

    /// <summary>The file at the end of any links. It need not exist.</summary>
    public static string FinalTarget(string path) => Chain(path).Last();

    /// <summary>The full path as the system takes it. .NET alone would cancel link/.. without following the link.</summary>
    public static string InRealFolder(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        var real = OperatingSystem.IsWindows() ? null : Unix.RealPathOf(folder);
        return real is null ? Path.GetFullPath(path) : Path.Combine(real, Path.GetFileName(path));
    }

    private static IEnumerable<string> Chain(string path)
    {
        for (var links = 0; links <= MaxLinks; links++)
        {
            path = InRealFolder(path);
            yield return path;
            if (new FileInfo(path).LinkTarget is not { } target)
                yield break;
            path = Path.Combine(Path.GetDirectoryName(path)!, target);
        }

        throw new IOException("Its links form a circle.");
    }

    // /dev/stdout leads here. A rename would replace the file that the shell has opened, and lose what it holds.
    private static bool NamesOpenFile(string path) =>
        Path.GetDirectoryName(path) is { } folder
        && (folder == "/dev/fd" || folder == Invariant($"/proc/{Environment.ProcessId}/fd"));

    private static string? IdentityOfDescriptor(int descriptor) =>
        !OperatingSystem.IsWindows() && Unix.StatusOf(descriptor) is { } status ? IdentityOf(status) : null;

    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private static string? IdentityOf(Unix.FileStatus status) =>
        status.IsPlainFile ? Invariant($"{status.Device}:{status.Inode}") : null;
}
