using System.Text.Json;
using CommonMean.Application.Problems;

namespace CommonMean.Application.Reading;

/// <summary>Reads an object that maps names of components to a number or a matrix.</summary>
internal sealed class CorrelationsReader(ValueReader matrix) : ValueReader
{
    private const string NumberOrMatrix = "a number from -1 to 1, or a matrix of such numbers";
    private readonly NumberReader number = new();

    protected override string Expected => """an object such as {"calibration": 1}""";

    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            return Mismatch(ref reader, cursor);
        Dictionary<string, CorrelationRequest> entries = [];
        while (!cursor.Stopped && reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            if (!cursor.HasRoom(entries.Count, Limits.MaxComponents))
                break;
            var name = TextAt(ref reader) ?? "?";
            cursor.Enter(Faults.Shorten(name));
            reader.Read();
            if (ReadEntry(ref reader, cursor) is { } entry && !entries.TryAdd(name, entry))
                cursor.Report(ObjectReader.Repeated);
            cursor.Leave();
        }

        return entries;
    }

    private CorrelationRequest? ReadEntry(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.Null:
                return null;
            case JsonTokenType.StartArray:
                return new(0, (List<List<double>>?)matrix.Read(ref reader, cursor));
            case JsonTokenType.Number or JsonTokenType.String:
                return number.Read(ref reader, cursor) is double coefficient ? new(coefficient) : null;
            default:
                Mismatch(ref reader, cursor, NumberOrMatrix);
                return null;
        }
    }
}
