using System.Collections;
using System.Text.Json;

namespace CommonMean.Application.Reading;

/// <summary>Reads a list. A faulty item leaves a blank in its place, so that later items keep their indices.</summary>
internal sealed class ListReader(Type type, ValueReader item, MaxItemsAttribute limit, InputLimits limits) : ValueReader
{
    private readonly Func<object> create = WireJson.Options.GetTypeInfo(type).CreateObject!;
    private readonly int maxItems = limit.Under(limits);
    private readonly Tally tally = limit.Tally;
    private readonly (int Count, string Message)? measurementsInAll = limit.MeasurementsInAll;
    private readonly object? blank = BlankOf(type.GenericTypeArguments[0]);

    protected override string Expected => "an array";

    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            return Mismatch(ref reader, cursor);
        if (measurementsInAll is var (count, message))
            cursor.LimitMeasurements(count, message);
        var list = (IList)create();
        while (!cursor.Stopped && reader.Read() && reader.TokenType != JsonTokenType.EndArray && HasRoom(list, cursor))
        {
            cursor.Enter(list.Count);
            list.Add(item.Read(ref reader, cursor) ?? blank);
            cursor.Leave();
        }

        return list;
    }

    /// <summary>In a query the items stand between commas.</summary>
    public override object? Read(string text, RequestCursor cursor)
    {
        var list = (IList)create();
        var parts = text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach (var part in parts.TakeWhile(_ => HasRoom(list, cursor)))
            list.Add(item.Read(part, cursor) ?? blank);
        return list;
    }

    private static object? BlankOf(Type item) => item.IsValueType ? Activator.CreateInstance(item) : null;

    private bool HasRoom(IList list, RequestCursor cursor) =>
        cursor.HasRoom(list.Count, maxItems) && cursor.HasRoomIn(tally);
}
