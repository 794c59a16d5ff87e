using System.Text.Json;
using CommonMean.Application.Requests;

namespace CommonMean.Application.Reading;

/// <summary>Reads an object that maps names of components to a number or a matrix.</summary>
internal sealed class CorrelationsShape(Shape matrix) : Shape
{
    private const string NumberOrMatrix = "a number from -1 to 1, or a matrix of such numbers";
    private readonly NumberShape number = new();

    protected override string Expected => """an object such as {"calibration": 1}""";

    public override object? Read(ref Utf8JsonReader reader, RequestPlace place)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            return Mismatch(ref reader, place);
        Dictionary<string, CorrelationRequest> entries = [];
        while (!place.Stopped && reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            if (!place.HasRoom(entries.Count, Limits.MaxComponents))
                break;
            var name = TextAt(ref reader) ?? "?";
            place.Enter(Faults.Shorten(name));
            reader.Read();
            if (ReadEntry(ref reader, place) is { } entry && !entries.TryAdd(name, entry))
                place.Report(ObjectShape.Repeated);
            place.Leave();
        }

        return entries;
    }

    private CorrelationRequest? ReadEntry(ref Utf8JsonReader reader, RequestPlace place)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.Null:
                return null;
            case JsonTokenType.StartArray:
                return new(0, (List<List<double>>?)matrix.Read(ref reader, place));
            case JsonTokenType.Number or JsonTokenType.String:
                return number.Read(ref reader, place) is double coefficient ? new(coefficient) : null;
            default:
                Mismatch(ref reader, place, NumberOrMatrix);
                return null;
        }
    }
}
