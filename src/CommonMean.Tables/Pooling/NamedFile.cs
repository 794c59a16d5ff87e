namespace CommonMean.Tables.Pooling;

/// <summary>A file to read.</summary>
/// <param name="Name">Its name or path, or null if it came without one.</param>
/// <param name="Content">Its bytes. The stream must be seekable, and is left open.</param>
/// <param name="Charset">The encoding that its sender claims.</param>
internal sealed record NamedFile(string? Name, Stream Content, string? Charset = null);
