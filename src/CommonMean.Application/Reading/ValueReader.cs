using System.Text;
using System.Text.Json;
using CommonMean.Application.Problems;

namespace CommonMean.Application.Reading;

/// <summary>Reads the value of one .NET type. After a fault it has passed over the value and returns null.</summary>
internal abstract class ValueReader
{
    private const int MaxQuotedBytes = 300;

    /// <summary>What the value must be, for a message.</summary>
    protected abstract string Expected { get; }

    /// <param name="type">The member's type.</param>
    /// <param name="limit">The member's limit, if it is or holds a list.</param>
    /// <param name="contract">The members of objects.</param>
    public static ValueReader Of(Type type, MaxItemsAttribute? limit, RequestContract contract)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(double))
            return new NumberReader();
        if (type == typeof(ExactNumber))
            return new ExactNumberReader();
        if (type == typeof(int) || type == typeof(long))
            return new IntegerReader(wide: type == typeof(long));
        if (type == typeof(string))
            return new TextValueReader();
        if (type == typeof(bool))
            return new FlagReader();
        if (!type.IsGenericType)
            return new ObjectReader(type, contract);

        var stated = limit
            ?? throw new InvalidOperationException($"A list of {type.GenericTypeArguments[0]} has no limit.");
        return MapOf(type, stated, contract)
            ?? new ListReader(type, Of(type.GenericTypeArguments[0], limit, contract), stated, contract.Limits);
    }

    /// <summary>Reads a JSON value.</summary>
    public abstract object? Read(ref Utf8JsonReader reader, RequestCursor cursor);

    /// <summary>Reads the text of a query parameter.</summary>
    public virtual object? Read(string text, RequestCursor cursor)
    {
        var value = Parse(text);
        if (value is null)
            cursor.Report($"Must be {Expected}, but is \"{Faults.Shorten(text)}\".");
        return value;
    }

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

    /// <summary>The value that a text stands for, or null.</summary>
    protected virtual object? Parse(string text) => null;

    /// <summary>The value that a JSON string stands for. Anything else is a fault.</summary>
    protected object? ReadString(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        var text = reader.TokenType == JsonTokenType.String ? TextAt(ref reader) : null;
        var value = text is null ? null : Parse(text);
        return value ?? Mismatch(ref reader, cursor);
    }

    protected object? Mismatch(ref Utf8JsonReader reader, RequestCursor cursor, string? expected = null)
    {
        var start = reader.ValueSpan[..Math.Min(reader.ValueSpan.Length, MaxQuotedBytes)];
        var written = Faults.Shorten(Encoding.UTF8.GetString(start));
        var actual = reader.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "an array",
            JsonTokenType.String => $"\"{written}\"",
            _ => written,
        };
        cursor.Report($"Must be {expected ?? Expected}, but is {actual}.");
        reader.Skip();
        return null;
    }

    private static ValueReader? MapOf(Type type, MaxItemsAttribute limit, RequestContract contract)
    {
        var entries = (limit.Under(contract.Limits), limit.Tally);
        if (type == typeof(Dictionary<string, double>))
            return new MapReader<double>(new NumberReader(), entries, """{"B": 1, "A": -1}""");
        if (type == typeof(Dictionary<string, ExactNumber>))
            return new MapReader<ExactNumber>(new ExactNumberReader(), entries, """{"A": 437.596}""");
        if (type != typeof(Dictionary<string, CorrelationRequest>))
            return null;

        // Here the member's limit is that of each matrix.
        var entry = new CorrelationReader(Of(typeof(List<List<double>>), limit, contract));
        return new MapReader<CorrelationRequest>(entry, (Limits.MaxComponents, Tally.None), """{"calibration": 1}""");
    }
}
