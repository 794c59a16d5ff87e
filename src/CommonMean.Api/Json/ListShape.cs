using System.Collections;
using System.Text.Json;

namespace CommonMean.Api.Json;

/// <summary>Reads a list. A faulty item leaves a blank in its place, so that later items keep their indices.</summary>
internal sealed class ListShape(Type type, Shape item, int maxItems) : Shape
{
    private readonly Func<object> create = WireJson.Options.GetTypeInfo(type).CreateObject!;
    private readonly object? blank = type.GenericTypeArguments[0] == typeof(double) ? 0.0 : null;

    public override object? Read(ref Utf8JsonReader reader, JsonPlace place)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            return Mismatch(ref reader, place, "an array");
        var list = (IList)create();
        while (!place.Stopped && reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (list.Count == maxItems)
            {
                place.Report(Invariant($"Has more than {maxItems} items, which is the limit. Send fewer."));
                place.Stopped = true;
                break;
            }

            place.Enter(list.Count);
            list.Add(item.Read(ref reader, place) ?? blank);
            place.Leave();
        }

        return list;
    }
}
