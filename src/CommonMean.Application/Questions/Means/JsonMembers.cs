using System.Text.Json;
using CommonMean.Application.Writing;

namespace CommonMean.Application.Questions.Means;

/// <summary>Writes a member of an object, or nothing if its value is null.</summary>
internal static class JsonMembers
{
    public static void Add(this Utf8JsonWriter json, JsonEncodedText name, string? text)
    {
        if (text is not null)
            json.WriteString(name, text);
    }

    public static void Add(this Utf8JsonWriter json, JsonEncodedText name, bool? truth)
    {
        if (truth is { } known)
            json.WriteBoolean(name, known);
    }

    public static void Add(this Utf8JsonWriter json, JsonEncodedText name, double? number)
    {
        if (number is not { } known)
            return;
        if (!double.IsFinite(known))
            throw new ArgumentException("JSON has no such number.", nameof(number));
        Span<byte> text = stackalloc byte[NumberText.MaxBytes];
        json.WritePropertyName(name);
        json.WriteRawValue(text[..NumberText.Write(known, text)], skipInputValidation: true);
    }

    /// <summary>Leaves the value to the serializer.</summary>
    public static void AddRare<T>(this Utf8JsonWriter json, JsonEncodedText name, T? value)
        where T : class
    {
        if (value is null)
            return;
        json.WritePropertyName(name);
        AnswerJson.Serialize(value, json);
    }

    /// <summary>For a list that is always there, and mostly empty.</summary>
    public static void AddList<T>(this Utf8JsonWriter json, JsonEncodedText name, IReadOnlyList<T> items)
    {
        json.WriteStartArray(name);
        for (var i = 0; i < items.Count; i++)
            AnswerJson.Serialize(items[i], json);
        json.WriteEndArray();
    }
}
