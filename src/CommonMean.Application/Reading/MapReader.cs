using System.Text.Json;
using CommonMean.Application.Problems;

namespace CommonMean.Application.Reading;

/// <summary>Reads an object whose members have the caller's own names. A null counts as absent.</summary>
/// <param name="entry">Reads the value of each.</param>
/// <param name="limit">How many there may be.</param>
/// <param name="example">Such an object, for a message.</param>
internal sealed class MapReader<TValue>(ValueReader entry, (int Count, Tally Tally) limit, string example) : ValueReader
{
    protected override string Expected => $"an object such as {example}";

    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            return Mismatch(ref reader, cursor);
        Dictionary<string, TValue> entries = [];
        while (!cursor.Stopped && reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            if (!cursor.HasRoom(entries.Count, limit.Count) || !cursor.HasRoomIn(limit.Tally))
                break;
            var name = TextAt(ref reader) ?? "?";
            cursor.Enter(Faults.Shorten(name));
            reader.Read();
            var value = reader.TokenType == JsonTokenType.Null ? null : entry.Read(ref reader, cursor);
            if (value is TValue given && !entries.TryAdd(name, given))
                cursor.Report(ObjectReader.Repeated);
            cursor.Leave();
        }

        return entries;
    }
}
