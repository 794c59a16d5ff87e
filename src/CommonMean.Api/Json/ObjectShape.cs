using System.Text;
using System.Text.Json;
using CommonMean.Api.Hosting;

namespace CommonMean.Api.Json;

/// <summary>Reads an object. Names match in any letter case; an unknown or repeated member is a fault, and null counts as absent.</summary>
internal sealed class ObjectShape : Shape
{
    private readonly Func<object> create;
    private readonly Member[] members;

    public ObjectShape(Type type, LimitSettings limits)
    {
        var info = WireJson.Options.GetTypeInfo(type);
        create = info.CreateObject!;
        members =
        [
            .. info.Properties.Select(property => new Member(
                property.Name,
                Encoding.ASCII.GetBytes(property.Name),
                Of(property.PropertyType, property.Name, limits),
                property.Set!
            )),
        ];
    }

    public override object? Read(ref Utf8JsonReader reader, JsonPlace place)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            return Mismatch(
                ref reader,
                place,
                $"an object with members such as {string.Join(", ", members.Take(4).Select(member => member.Name))}"
            );
        var target = create();
        var seen = 0UL;
        while (!place.Stopped && reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var index = Find(ref reader);
            place.Enter(index >= 0 ? members[index].Name : Faults.Shorten(TextAt(ref reader) ?? "?"));
            reader.Read();
            if (index < 0 || (seen & 1UL << index) != 0)
            {
                place.Report(
                    index < 0
                        ? $"Is unknown. Remove it, or use one of {string.Join(", ", members.Select(member => member.Name))}."
                        : "Is repeated. Give it once."
                );
                reader.Skip();
            }
            else
            {
                seen |= 1UL << index;
                if (reader.TokenType != JsonTokenType.Null)
                    members[index].Set(target, members[index].Shape.Read(ref reader, place));
            }

            place.Leave();
        }

        return target;
    }

    private int Find(ref Utf8JsonReader reader)
    {
        var name = reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(TextAt(ref reader) ?? "") : reader.ValueSpan;
        for (var i = 0; i < members.Length; i++)
        {
            if (name.Length == members[i].Utf8.Length && Ascii.EqualsIgnoreCase(name, members[i].Utf8))
                return i;
        }

        return -1;
    }

    private sealed record Member(string Name, byte[] Utf8, Shape Shape, Action<object, object?> Set);
}
