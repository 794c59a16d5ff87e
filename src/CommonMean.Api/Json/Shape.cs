using System.Globalization;
using System.Text;
using System.Text.Json;
using CommonMean.Api.Hosting;

namespace CommonMean.Api.Json;

/// <summary>Reads the JSON value of one .NET type. After a fault it has passed over the value and returns null.</summary>
internal abstract class Shape
{
    private const int MaxOptionItems = 100;

    public static Shape Of(Type type, string member, LimitSettings limits)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(double))
            return new NumberShape();
        if (type == typeof(int) || type == typeof(long))
            return new IntegerShape(wide: type == typeof(long));
        if (type == typeof(string))
            return new TextShape();
        if (type == typeof(bool))
            return new FlagShape();
        if (!type.IsGenericType)
            return new ObjectShape(type, limits);

        // Lists are cut off while they are read: a body of nothing but {} would otherwise fill memory many times over.
        var maxItems = member switch
        {
            "measurements" => limits.Measurements,
            "correlations" => limits.CorrelatedMeasurements,
            _ => MaxOptionItems,
        };
        return new ListShape(type, Of(type.GenericTypeArguments[0], member, limits), maxItems);
    }

    public abstract object? Read(ref Utf8JsonReader reader, JsonPlace place);

    /// <summary>The string or member name at the reader, or null if it is not valid Unicode.</summary>
    protected static string? TextAt(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString();
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    protected static object? Mismatch(ref Utf8JsonReader reader, JsonPlace place, string expected)
    {
        var written = Faults.Shorten(
            Encoding.UTF8.GetString(reader.ValueSpan[..Math.Min(reader.ValueSpan.Length, 300)])
        );
        var actual = reader.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "an array",
            JsonTokenType.String => $"\"{written}\"",
            _ => written,
        };
        place.Report($"Must be {expected}, but is {actual}.");
        reader.Skip();
        return null;
    }

    private static double? NumberAt(ref Utf8JsonReader reader) =>
        reader.TokenType switch
        {
            JsonTokenType.Number when reader.TryGetDouble(out var number) && double.IsFinite(number) => number,
            JsonTokenType.String
                when double.TryParse(
                    TextAt(ref reader),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var number
                ) && double.IsFinite(number) => number,
            _ => null,
        };

    private sealed class NumberShape : Shape
    {
        public override object? Read(ref Utf8JsonReader reader, JsonPlace place) =>
            NumberAt(ref reader) ?? Mismatch(ref reader, place, "a finite number, written like 15.0 or 1.5e-3");
    }

    private sealed class IntegerShape(bool wide) : Shape
    {
        public override object? Read(ref Utf8JsonReader reader, JsonPlace place)
        {
            // 1e5 is a whole number too, but a long seed must not pass through a double.
            long? whole =
                reader.TokenType is JsonTokenType.Number or JsonTokenType.String
                && long.TryParse(reader.ValueSpan, CultureInfo.InvariantCulture, out var exact)
                    ? exact
                : NumberAt(ref reader) is { } number && double.IsInteger(number) && Math.Abs(number) < 9e15
                    ? (long)number
                : null;
            if (wide)
                return whole ?? Mismatch(ref reader, place, "a whole number of at most 18 digits");
            return whole is >= int.MinValue and <= int.MaxValue
                ? (int)whole
                : Mismatch(ref reader, place, "a whole number of at most 9 digits");
        }
    }

    private sealed class TextShape : Shape
    {
        public override object? Read(ref Utf8JsonReader reader, JsonPlace place) =>
            reader.TokenType == JsonTokenType.String
                ? TextAt(ref reader) ?? Mismatch(ref reader, place, "valid Unicode (send the body as UTF-8)")
                : Mismatch(ref reader, place, "a string in quotes");
    }

    private sealed class FlagShape : Shape
    {
        public override object? Read(ref Utf8JsonReader reader, JsonPlace place) =>
            reader.TokenType is JsonTokenType.True or JsonTokenType.False
                ? reader.GetBoolean()
                : Mismatch(ref reader, place, "true or false");
    }
}
