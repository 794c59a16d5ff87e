using System.IO.Compression;
using System.Text;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application;
using CommonMean.Application.Problems;
using CommonMean.Application.Reading;
using CommonMean.Tables;
using CommonMean.Tables.Sources;

namespace CommonMean.Api.Commands.Input;

internal enum InputKind
{
    Table,
    Set,
    SetArray,
    SetLines,
}

/// <summary>The file that a verb reads, and what kind it is.</summary>
internal sealed class InputFile : IDisposable
{
    private const int HeadBytes = 4_096;
    private const int BlockBytes = 1 << 16;

    private readonly InputLimits limits;
    private readonly ScratchSpace scratch;
    private readonly CancellationToken cancellation;
    private readonly Stream file;
    private readonly JsonFile? json;

    public InputFile(string path, IServiceProvider services, CancellationToken cancellation)
    {
        limits = services.GetRequiredService<InputLimits>();
        scratch = services.GetRequiredService<ScratchSpace>();
        this.cancellation = cancellation;
        Content = file = Seekable(Source(path));
        RequireWithinLimit(file.Length);

        var ending = Path.GetExtension(path.EndsWith(".gz", StringComparison.Ordinal) ? path[..^3] : path)
            .ToLowerInvariant();
        var start = FirstSigns();
        var isNamedLines = ending is ".ndjson" or ".jsonl";

        // A header may start with a bracket too, as [Fe/H] does.
        if (start is not ("{\"" or "{}" or "[{" or "[]") && !isNamedLines && ending != ".json")
            return;
        json = new JsonFile(file, scratch);
        Content = json.Open(limits.BatchBytes, cancellation);
        if (start.StartsWith('['))
            Kind = InputKind.SetArray;
        else
            Kind = isNamedLines || HasSetOnEachLine() ? InputKind.SetLines : InputKind.Set;
        if (Kind == InputKind.Set && Content.Length > limits.SetBytes)
            throw new ProblemException(Problem.TooLarge("The set", limits.SetBytes, "Give fewer measurements."));
    }

    public InputKind Kind { get; }

    /// <summary>Seekable. JSON has been unpacked, and is UTF-8.</summary>
    public Stream Content { get; }

    public void Dispose()
    {
        json?.Dispose();
        file.Dispose();
    }

    private static Stream Source(string path)
    {
        if (path == FileNames.Standard)
            return Console.OpenStandardInput();
        var full = path.Length == 0 ? path : FileNames.InRealFolder(path);
        if (!File.Exists(full))
            throw Refusal.Of($"There is no file '{path}'. Give the path of a file, or - for standard input.");

        // A spreadsheet program may have the file open.
        return new FileStream(full, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BlockBytes);
    }

    private void RequireWithinLimit(long length)
    {
        if (length > limits.BatchBytes)
            throw new ProblemException(
                Problem.TooLarge("The file", limits.BatchBytes, "Split it, or raise CommonMean__Limits__BatchBytes.")
            );
    }

    private Stream Seekable(Stream source)
    {
        if (source is { CanSeek: true, Length: > 0 })
            return source;

        using var pipe = source;
        var copy = new SpillStream(scratch);
        var buffer = new byte[BlockBytes];
        while (pipe.Read(buffer) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            RequireWithinLimit(copy.Length + count);
            copy.Write(buffer, 0, count);
        }

        copy.Position = 0;
        return copy;
    }

    /// <summary>The first two characters that are not white space.</summary>
    private string FirstSigns()
    {
        var head = new byte[HeadBytes];
        var length = ReadHead(head);
        file.Position = 0;
        var encoding = RequestReader.WideEncodingOf(head.AsSpan(0, length)) ?? Encoding.UTF8;
        var text = encoding.GetString(head, 0, length).TrimStart('\uFEFF');
        return string.Concat(text.Where(sign => !char.IsWhiteSpace(sign)).Take(2));
    }

    private int ReadHead(byte[] head)
    {
        if (!FileSignature.IsGzip(file))
            return file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        try
        {
            using var unpacked = new GZipStream(file, CompressionMode.Decompress, leaveOpen: true);
            return unpacked.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException)
        {
            // Whoever reads the whole file will say that it is damaged.
            return 0;
        }
    }

    // Within one set, no line ends in } with the next one starting with {.
    private bool HasSetOnEachLine()
    {
        var lines = new BatchSplitter(Content, limits.SetBytes, cancellation).Lines().Take(3).ToList();
        return lines
            .Zip(lines.Skip(1))
            .Any(pair => Trimmed(pair.First) is [.., (byte)'}'] && Trimmed(pair.Second) is [(byte)'{', ..]);

        static ReadOnlySpan<byte> Trimmed(SetText line) => line.Json.GetValueOrDefault().Span.TrimEnd(" \t"u8);
    }
}
