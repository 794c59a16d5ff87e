namespace CommonMean.Tables;

/// <summary>Temporary files that cannot outlive their stream.</summary>
internal static class ScratchFile
{
    /// <summary>
    /// Outside Windows the name is removed at once, so not even a killed process leaves users' data behind.
    /// </summary>
    public static FileStream Create()
    {
        var path = Path.Combine(Path.GetTempPath(), $"commonmean-{Guid.NewGuid():N}.tmp");
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            BufferSize = 1 << 16,
        };
        if (OperatingSystem.IsWindows())
        {
            options.Options = FileOptions.DeleteOnClose;
            return new FileStream(path, options);
        }

        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var stream = new FileStream(path, options);
        File.Delete(path);
        return stream;
    }
}
