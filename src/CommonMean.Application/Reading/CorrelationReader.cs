using System.Text.Json;

namespace CommonMean.Application.Reading;

/// <summary>Reads the correlation of a component: a number or a matrix.</summary>
internal sealed class CorrelationReader(ValueReader matrix) : ValueReader
{
    private readonly NumberReader number = new();

    protected override string Expected => "a number from -1 to 1, or a matrix of such numbers";

    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartArray:
                return new CorrelationRequest(0, (List<List<double>>?)matrix.Read(ref reader, cursor));
            case JsonTokenType.Number or JsonTokenType.String:
                return number.Read(ref reader, cursor) is double coefficient
                    ? new CorrelationRequest(coefficient)
                    : null;
            default:
                return Mismatch(ref reader, cursor);
        }
    }
}
