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

    /// <summary>A member whose value is JSON already.</summary>
    public static void AddText(this Utf8JsonWriter json, JsonEncodedText name, ReadOnlySpan<byte> value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(value, skipInputValidation: true);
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
