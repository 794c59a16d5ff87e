using System.Globalization;
using System.Text;
using System.Text.Json;
using CommonMean.Numerics;

namespace CommonMean.Application.Reading;

/// <summary>A finite number, bare or in quotes.</summary>
internal sealed class NumberReader : ValueReader
{
    public const string Description = "a finite number, written like 15.0 or 1.5e-3";

    protected override string Expected => Description;

    public static double? Finite(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        if (reader.TokenType != JsonTokenType.Number)
            return ReadString(ref reader, cursor);
        if (PlainDecimal.TryParse(reader.ValueSpan, out var number, out _))
            return number;
        return reader.TryGetDouble(out number) && double.IsFinite(number) ? number : Mismatch(ref reader, cursor);
    }

    protected override object? Parse(string text) => Finite(text);
}

/// <summary>A finite number, bare or in quotes, with all its digits.</summary>
internal sealed class ExactNumberReader : ValueReader
{
    protected override string Expected => NumberReader.Description;

    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        if (reader.TokenType != JsonTokenType.Number)
            return ReadString(ref reader, cursor);
        return ExactNumber.TryParse(reader.ValueSpan, out var number) ? number : Mismatch(ref reader, cursor);
    }

    protected override object? Parse(string text) => ExactNumber.TryParse(text, out var number) ? number : null;
}

internal sealed class IntegerReader(bool wide) : ValueReader
{
    // Up to here a double holds every whole number.
    private const double MaxExactWhole = 9e15;

    protected override string Expected => Invariant($"a whole number of at most {(wide ? 18 : 9)} digits");

    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        if (reader.TokenType != JsonTokenType.Number)
            return ReadString(ref reader, cursor);
        return Parse(Encoding.UTF8.GetString(reader.ValueSpan)) ?? Mismatch(ref reader, cursor);
    }

    protected override object? Parse(string text)
    {
        var whole = Whole(text);
        if (wide)
            return whole;
        return whole is >= int.MinValue and <= int.MaxValue ? (int)whole : null;
    }

    // 1e5 is a whole number too, but a long seed must not pass through a double.
    private static long? Whole(string text)
    {
        if (long.TryParse(text, CultureInfo.InvariantCulture, out var exact))
            return exact;
        var number = NumberReader.Finite(text) ?? double.NaN;
        return double.IsInteger(number) && Math.Abs(number) < MaxExactWhole ? (long)number : null;
    }
}

internal class TextValueReader : ValueReader
{
    protected override string Expected => "a string in quotes";

    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        if (reader.TokenType != JsonTokenType.String)
            return Mismatch(ref reader, cursor);
        return TextAt(ref reader) ?? Mismatch(ref reader, cursor, "valid Unicode (send the body as UTF-8)");
    }

    protected override object? Parse(string text) => text;
}

/// <summary>A string, or a number as it is written.</summary>
internal sealed class NameReader : TextValueReader
{
    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor) =>
        reader.TokenType == JsonTokenType.Number
            ? Encoding.UTF8.GetString(reader.ValueSpan)
            : base.Read(ref reader, cursor);
}

internal sealed class FlagReader : ValueReader
{
    protected override string Expected => "true or false";

    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor) =>
        reader.TokenType is JsonTokenType.True or JsonTokenType.False
            ? reader.GetBoolean()
            : Mismatch(ref reader, cursor);

    protected override object? Parse(string text) => bool.TryParse(text, out var flag) ? flag : null;
}
