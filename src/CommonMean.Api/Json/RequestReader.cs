using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using CommonMean.Api.Hosting;

namespace CommonMean.Api.Json;

/// <summary>
/// Reads JSON into a request type, strictly. The serializer would stop at the first fault and let several kinds pass,
/// so this walks the same type metadata and reports every fault with its path.
/// </summary>
internal sealed class RequestReader(LimitSettings limits)
{
    private readonly ConcurrentDictionary<Type, Shape> shapes = new();

    /// <summary>Null if the JSON could not be read to its end. firstLine is the number of its first line in the caller's file.</summary>
    public T? Read<T>(ReadOnlySpan<byte> json, Faults faults, long firstLine = 1)
        where T : class
    {
        json = json.StartsWith(Encoding.UTF8.Preamble) ? json[3..] : json;
        if (json.Trim(" \t\r\n"u8).IsEmpty)
        {
            faults.Add(
                "$",
                """The body is empty. Send a set such as {"measurements": [{"value": 15.0, "uncertainty": 0.8}]}."""
            );
            return null;
        }

        var place = new JsonPlace(faults);
        var reader = new Utf8JsonReader(json);
        try
        {
            reader.Read();
            var request = shapes
                .GetOrAdd(typeof(T), static (type, limits) => Shape.Of(type, "", limits), limits)
                .Read(ref reader, place);
            if (place.Stopped)
                return null;
            reader.Read();
            return (T?)request;
        }
        catch (JsonException broken)
        {
            faults.Add(place.Path, Describe(broken, firstLine));
            return null;
        }
    }

    public static string Describe(JsonException broken, long firstLine = 1)
    {
        // The reader's message may quote all the rest of the body, advise on options that a caller cannot set, and ends with its own position.
        var reason =
            broken.Message.Length > 300
                ? $"{Faults.Shorten(broken.Message)} is not valid JSON."
                : broken
                    .Message.Split(" LineNumber:")[0]
                    .Replace(" which is not supported in this mode. Change the reader options", "");
        return Invariant(
            $"The JSON is broken at line {broken.LineNumber + firstLine}, position {broken.BytePositionInLine + 1}: {reason} Correct it there."
        );
    }
}

/// <summary>Where the reader is in the request. The path is only spelt out when there is a fault to report.</summary>
internal sealed class JsonPlace(Faults faults)
{
    private readonly List<(string? Member, int Index)> steps = new(4);

    /// <summary>Whether reading on would be wasted.</summary>
    public bool Stopped
    {
        get => field || faults.IsFull;
        set;
    }

    public string Path =>
        steps.Count == 0
            ? "$"
            : string.Concat(
                steps.Select(
                    (step, i) =>
                        step.Member is null ? Invariant($"[{step.Index}]")
                        : i == 0 ? step.Member
                        : $".{step.Member}"
                )
            );

    public void Enter(string member) => steps.Add((member, 0));

    public void Enter(int index) => steps.Add((null, index));

    public void Leave() => steps.RemoveAt(steps.Count - 1);

    public void Report(string message) => faults.Add(Path, message);
}
