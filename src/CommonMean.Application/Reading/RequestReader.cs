using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using CommonMean.Application.Problems;
using CommonMean.Tables;

namespace CommonMean.Application.Reading;

/// <summary>
/// Reads JSON or a query into a request type, strictly. The serializer would stop at the first fault and let several
/// kinds pass, so this walks the same type metadata and reports every fault with its place.
/// </summary>
internal sealed class RequestReader(RequestContract contract)
{
    private const int MaxReasonLength = 300;
    private const string EmptyBody =
        """The body is empty. Send a set such as {"measurements": [{"value": 15.0, "uncertainty": 0.8}]}.""";

    private readonly ConcurrentDictionary<Type, ObjectReader> readers = new();

    /// <summary>
    /// UTF-16, if the JSON starts with its byte-order mark or with an ASCII character in it; null for UTF-8.
    /// </summary>
    public static Encoding? WideEncodingOf(ReadOnlySpan<byte> json) =>
        json switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    public static string Describe(JsonException broken, long firstLine = 1)
    {
        // The reader's message may quote all the rest of the body, or advise on options that a caller cannot set.
        var reason = broken.Message.Split(" LineNumber:")[0];
        reason = reason.Replace(" which is not supported in this mode. Change the reader options", "");
        if (broken.Message.Length > MaxReasonLength)
            reason = $"{Faults.Shorten(broken.Message)} is not valid JSON.";

        var line = broken.LineNumber + firstLine;
        var position = broken.BytePositionInLine + 1;
        return Invariant($"The JSON is broken at line {line}, position {position}: {reason} Correct it there.");
    }

    /// <summary>Reads a whole document, in UTF-8 or UTF-16.</summary>
    public object? ReadDocument(Type type, ArraySegment<byte> json, Faults faults)
    {
        if (WideEncodingOf(json) is { } wide)
            json = Encoding.Convert(wide, Encoding.UTF8, json.Array!, json.Offset, json.Count);
        return Read(type, json, faults);
    }

    /// <summary>Reads a seekable stream, whose size the caller has checked.</summary>
    public object? ReadDocument(Type type, Stream json, Faults faults)
    {
        if (json is SpillStream { InMemory: { } held })
            return ReadDocument(type, held, faults);
        var bytes = new byte[json.Length];
        json.Position = 0;
        json.ReadExactly(bytes);
        return ReadDocument(type, bytes, faults);
    }

    /// <summary>Null if the JSON could not be read to its end.</summary>
    /// <param name="type">The type of the request.</param>
    /// <param name="json">The text in UTF-8.</param>
    /// <param name="faults">Takes the faults.</param>
    /// <param name="firstLine">The number of its first line in the caller's file.</param>
    public object? Read(Type type, ReadOnlySpan<byte> json, Faults faults, long firstLine = 1)
    {
        if (json.StartsWith(Encoding.UTF8.Preamble))
            json = json[Encoding.UTF8.Preamble.Length..];
        if (json.Trim(" \t\r\n"u8).IsEmpty)
        {
            faults.Add(FaultCodes.Missing, Faults.Root, EmptyBody);
            return null;
        }

        var cursor = new RequestCursor(faults);
        var reader = new Utf8JsonReader(json);
        try
        {
            reader.Read();
            var request = ReaderOf(type).Read(ref reader, cursor);
            if (cursor.Stopped)
                return null;
            reader.Read();
            return request;
        }
        catch (JsonException broken)
        {
            cursor.Report(Describe(broken, firstLine), FaultCodes.BadJson);
            return null;
        }
    }

    /// <summary>Sets the members that the parameters name, and leaves the others as they are.</summary>
    public void ReadQuery(IEnumerable<GivenParameter> parameters, IEnumerable<QueryTarget> targets, Faults faults)
    {
        var known = targets
            .SelectMany(target => ReaderOf(target.Value.GetType()).Members, (target, member) => (target, member))
            .Select(one => (Name: one.target.NameOf(one.member.Name), Target: one.target.Value, Member: one.member))
            .ToDictionary(one => one.Name, StringComparer.OrdinalIgnoreCase);
        var cursor = new RequestCursor(faults);
        foreach (var (name, values) in parameters.TakeWhile(_ => !cursor.Stopped))
        {
            var isKnown = known.TryGetValue(name, out var found);
            cursor.Enter(isKnown ? found.Name : Faults.Shorten(name));
            if (isKnown)
                found.Member.Read(found.Target, values, cursor);
            else
                cursor.Report(ObjectReader.UnknownAmong(known.Keys), FaultCodes.UnknownName);
            cursor.Leave();
        }
    }

    private ObjectReader ReaderOf(Type request) =>
        readers.GetOrAdd(request, static (type, contract) => new ObjectReader(type, contract), contract);
}
