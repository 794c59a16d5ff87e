using System.Reflection;
using System.Text;
using System.Text.Json;
using CommonMean.Application.Requests;

namespace CommonMean.Application.Reading;

/// <summary>
/// Reads an object. Names match in any letter case; an unknown or repeated member is a fault, and null counts as
/// absent.
/// </summary>
internal sealed class ObjectShape : Shape
{
    public const string Repeated = "Is repeated. Give it once.";

    private readonly Func<object> create;
    private readonly Member[] members;

    public ObjectShape(Type type, InputLimits limits)
    {
        var info = WireJson.Options.GetTypeInfo(type);
        create = info.CreateObject!;
        members =
        [
            .. info
                .Properties.Where(property => property.Set is not null)
                .Select(property => new Member(
                    property.Name,
                    Encoding.ASCII.GetBytes(property.Name),
                    Of(property.PropertyType, property.Name, limits),
                    property.Set!,
                    (property.AttributeProvider as MemberInfo)?.GetCustomAttribute<RepeatableAttribute>()?.Separator
                )),
        ];
    }

    protected override string Expected => $"an object with members such as {Names(members.Take(4))}";

    private string Unknown => $"Is unknown. Remove it, or use one of {Names(members)}.";

    public override object? Read(ref Utf8JsonReader reader, RequestPlace place)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            return Mismatch(ref reader, place);
        var target = create();
        var seen = 0UL;
        while (!place.Stopped && reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var name = reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(TextAt(ref reader) ?? "") : reader.ValueSpan;
            var index = Find(name);
            place.Enter(index >= 0 ? members[index].Name : Faults.Shorten(TextAt(ref reader) ?? "?"));
            reader.Read();
            if (index < 0 || (seen & 1UL << index) != 0)
            {
                place.Report(index < 0 ? Unknown : Repeated);
                reader.Skip();
            }
            else
            {
                seen |= 1UL << index;
                if (reader.TokenType != JsonTokenType.Null && members[index].Shape.Read(ref reader, place) is { } value)
                    members[index].Set(target, value);
            }

            place.Leave();
        }

        return target;
    }

    /// <summary>Reads the parameters of a query, each name with all its values.</summary>
    public void ReadInto(object target, IEnumerable<(string Name, string[] Values)> parameters, RequestPlace place)
    {
        foreach (var (name, values) in parameters.TakeWhile(_ => !place.Stopped))
        {
            var index = Find(Encoding.UTF8.GetBytes(name));
            place.Enter(index >= 0 ? members[index].Name : Faults.Shorten(name));
            if (index < 0)
                place.Report(Unknown);
            else if (ReadParameter(members[index], values, place) is { } value)
                members[index].Set(target, value);
            place.Leave();
        }
    }

    private static object? ReadParameter(Member member, string[] values, RequestPlace place)
    {
        var shape = member.Shape;
        if (member.Separator is { } separator)
            values = [string.Join(separator, values.Where(value => value.Length > 0))];
        if (shape is ListShape)
            return shape.Read(string.Join(',', values), place);
        if (values.Length > 1)
            place.Report(Repeated);

        // A form sends its empty fields too.
        return values is [{ Length: > 0 } text] ? shape.Read(text, place) : null;
    }

    private static string Names(IEnumerable<Member> members) =>
        string.Join(", ", members.Select(member => member.Name));

    private int Find(ReadOnlySpan<byte> name)
    {
        for (var i = 0; i < members.Length; i++)
        {
            if (name.Length == members[i].Utf8.Length && Ascii.EqualsIgnoreCase(name, members[i].Utf8))
                return i;
        }

        return -1;
    }

    private sealed record Member(string Name, byte[] Utf8, Shape Shape, Action<object, object?> Set, string? Separator);
}
