namespace CommonMean.Tables;

/// <summary>The temporary files together have reached their limit.</summary>
internal sealed class ScratchFullException() : Exception("The scratch space is full.");

/// <summary>Temporary files that cannot outlive their stream, and that share one limit on their size.</summary>
internal sealed class ScratchSpace(long maxBytes)
{
    private readonly Allowance allowance = new(maxBytes);

    public static ScratchSpace Unlimited { get; } = new(long.MaxValue);

    /// <summary>
    /// Outside Windows the name is removed at once, so not even a killed process leaves users' data behind.
    /// The file has no buffer, so write to it in blocks.
    /// </summary>
    public ScratchFile CreateFile()
    {
        var path = Path.Combine(Path.GetTempPath(), $"commonmean-{Guid.NewGuid():N}.tmp");
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            BufferSize = 0,
        };
        if (OperatingSystem.IsWindows())
        {
            options.Options = FileOptions.DeleteOnClose;
            return new ScratchFile(new FileStream(path, options), allowance);
        }

        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var stream = new ScratchFile(new FileStream(path, options), allowance);
        File.Delete(path);
        return stream;
    }
}
