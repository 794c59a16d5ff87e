using System.Text;
using CommonMean.Reports.Printing;

namespace CommonMean.Api.Commands.Terminal;

/// <summary>Whoever read standard output has had enough, as head has after its lines.</summary>
internal sealed class ReaderGoneException() : Exception("Standard output was closed.");

/// <summary>Takes UTF-8 in any format. A terminal gets it without the characters that would command it.</summary>
internal sealed class Output(Stream stream, bool isTerminal, bool isStandard = false) : WritingStream
{
    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();

    public bool IsTerminal => isTerminal;

    public static Output Standard() => new(Console.OpenStandardOutput(), !Console.IsOutputRedirected, isStandard: true);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        // The console's stream would drop the bytes in silence.
        if (isStandard && !OperatingSystem.IsWindows() && Unix.HasLostItsReader(FileNames.OutputDescriptor))
            throw new ReaderGoneException();
        stream.Write(isTerminal ? Harmless(buffer) : buffer);
    }

    private byte[] Harmless(ReadOnlySpan<byte> utf8)
    {
        var characters = new char[Encoding.UTF8.GetMaxCharCount(utf8.Length)];
        var count = decoder.GetChars(utf8, characters, flush: false);
        var lines = new string(characters, 0, count).Replace("\r", "").Split('\n');
        return Encoding.UTF8.GetBytes(string.Join('\n', lines.Select(PlainText.Harmless)));
    }
}
