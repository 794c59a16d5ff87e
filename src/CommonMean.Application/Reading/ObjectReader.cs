using System.Reflection;
using System.Text;
using System.Text.Json;
using CommonMean.Application.Problems;

namespace CommonMean.Application.Reading;

/// <summary>
/// Reads an object. Names match in any letter case; an unknown or repeated member is a fault, and null counts as
/// absent.
/// </summary>
internal sealed class ObjectReader : ValueReader
{
    public const string Repeated = "Is repeated. Give it once.";

    private readonly Func<object> create;
    private readonly Member[] members;

    public ObjectReader(Type type, InputLimits limits)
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

    public override object? Read(ref Utf8JsonReader reader, RequestCursor cursor)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            return Mismatch(ref reader, cursor);
        var target = create();
        var seen = 0UL;
        while (!cursor.Stopped && reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var name = reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(TextAt(ref reader) ?? "") : reader.ValueSpan;
            var index = Find(name);
            cursor.Enter(index >= 0 ? members[index].Name : Faults.Shorten(TextAt(ref reader) ?? "?"));
            reader.Read();
            if (index < 0 || (seen & 1UL << index) != 0)
            {
                cursor.Report(index < 0 ? Unknown : Repeated);
                reader.Skip();
            }
            else
            {
                seen |= 1UL << index;
                if (
                    reader.TokenType != JsonTokenType.Null
                    && members[index].Reader.Read(ref reader, cursor) is { } value
                )
                    members[index].Set(target, value);
            }

            cursor.Leave();
        }

        return target;
    }

    /// <summary>Reads the parameters of a query, each name with all its values.</summary>
    public void ReadInto(object target, IEnumerable<(string Name, string[] Values)> parameters, RequestCursor cursor)
    {
        foreach (var (name, values) in parameters.TakeWhile(_ => !cursor.Stopped))
        {
            var index = Find(Encoding.UTF8.GetBytes(name));
            cursor.Enter(index >= 0 ? members[index].Name : Faults.Shorten(name));
            if (index < 0)
                cursor.Report(Unknown);
            else if (ReadParameter(members[index], values, cursor) is { } value)
                members[index].Set(target, value);
            cursor.Leave();
        }
    }

    private static object? ReadParameter(Member member, string[] values, RequestCursor cursor)
    {
        var reader = member.Reader;
        if (member.Separator is { } separator)
            values = [string.Join(separator, values.Where(value => value.Length > 0))];
        if (reader is ListReader)
            return reader.Read(string.Join(',', values), cursor);
        if (values.Length > 1)
            cursor.Report(Repeated);

        // A form sends its empty fields too.
        return values is [{ Length: > 0 } text] ? reader.Read(text, cursor) : null;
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

    private sealed record Member(
        string Name,
        byte[] Utf8,
        ValueReader Reader,
        Action<object, object?> Set,
        string? Separator
    );
}
