using System.Collections;
using System.Text.Json;

namespace CommonMean.Application.Reading;

/// <summary>Reads a list. A faulty item leaves a blank in its place, so that later items keep their indices.</summary>
internal sealed class ListShape(Type type, Shape item, int maxItems, bool isPartOfMeasurement) : Shape
{
    private readonly Func<object> create = WireJson.Options.GetTypeInfo(type).CreateObject!;
    private readonly object? blank = BlankOf(type.GenericTypeArguments[0]);

    protected override string Expected => "an array";

    public override object? Read(ref Utf8JsonReader reader, RequestPlace place)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            return Mismatch(ref reader, place);
        var list = (IList)create();
        while (!place.Stopped && reader.Read() && reader.TokenType != JsonTokenType.EndArray && HasRoom(list, place))
        {
            place.Enter(list.Count);
            list.Add(item.Read(ref reader, place) ?? blank);
            place.Leave();
        }

        return list;
    }

    /// <summary>In a query the items stand between commas.</summary>
    public override object? Read(string text, RequestPlace place)
    {
        var list = (IList)create();
        var parts = text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach (var part in parts.TakeWhile(_ => HasRoom(list, place)))
            list.Add(item.Read(part, place) ?? blank);
        return list;
    }

    private static object? BlankOf(Type item) => item.IsValueType ? Activator.CreateInstance(item) : null;

    private bool HasRoom(IList list, RequestPlace place) =>
        place.HasRoom(list.Count, maxItems) && (!isPartOfMeasurement || place.HasRoomForPart());
}
