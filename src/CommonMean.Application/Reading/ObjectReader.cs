using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using CommonMean.Application.Problems;

namespace CommonMean.Application.Reading;

/// <summary>
/// Reads an object. Names match in any letter case; an unknown or repeated member is a fault, and null counts as
/// absent.
/// </summary>
internal sealed class ObjectReader : ValueReader
{
    public const string Repeated = "Is repeated. Give it once.";

    private const int ExampleMembers = 4;

    private readonly Func<object> create;

    public ObjectReader(Type type, RequestContract contract)
    {
        var info = contract.Of(type);
        create = info.CreateObject!;
        var settable = info.Properties.Where(property => property.Set is not null).OrderBy(property => property.Order);
        Members = [.. settable.Select(property => new MemberReader(property, contract))];
    }

    public MemberReader[] Members { get; }

    protected override string Expected =>
        $"an object with members such as {string.Join(", ", Members.Take(ExampleMembers).Select(one => one.Name))}";

    public static string UnknownAmong(IEnumerable<string> names) =>
        $"Is unknown. Remove it, or use one of {string.Join(", ", names)}.";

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
            cursor.Enter(index >= 0 ? Members[index].Name : Faults.Shorten(TextAt(ref reader) ?? "?"));
            reader.Read();
            if (index >= 0 && (seen & 1UL << index) == 0)
            {
                seen |= 1UL << index;
                Members[index].Read(target, ref reader, cursor);
            }
            else
            {
                Refuse(isKnown: index >= 0, cursor);
                reader.Skip();
            }

            cursor.Leave();
        }

        return target;
    }

    private void Refuse(bool isKnown, RequestCursor cursor)
    {
        if (isKnown)
            cursor.Report(Repeated);
        else
            cursor.Report(UnknownAmong(Members.Select(member => member.Name)), FaultCodes.UnknownName);
    }

    private int Find(ReadOnlySpan<byte> name)
    {
        var members = Members;
        for (var i = 0; i < members.Length; i++)
        {
            if (members[i].IsNamed(name))
                return i;
        }

        return -1;
    }
}

/// <summary>Reads one member of an object, from JSON or from a query.</summary>
internal sealed class MemberReader(JsonPropertyInfo property, RequestContract contract)
{
    private const int LowerCaseBit = 0x20;

    private readonly byte[] utf8Name = Encoding.ASCII.GetBytes(property.Name);
    private readonly Action<object, object?> set = property.Set!;
    private readonly string? separator = AttributeOf<RepeatableAttribute>(property)?.Separator;
    private readonly ValueReader values = AttributeOf<MayBeNumberAttribute>(property) is null
        ? ValueReader.Of(property.PropertyType, AttributeOf<MaxItemsAttribute>(property), contract)
        : new NameReader();
    private readonly Lazy<NumberSetter?> numbers = new(() => NumberSetter.Of(property));

    public string Name { get; } = property.Name;

    /// <summary>In any letter case. The length and the first letter rule most names out.</summary>
    public bool IsNamed(ReadOnlySpan<byte> name) =>
        name.Length == utf8Name.Length
        && (name[0] | LowerCaseBit) == (utf8Name[0] | LowerCaseBit)
        && Ascii.EqualsIgnoreCase(name, utf8Name);

    public void Read(object target, ref Utf8JsonReader reader, RequestCursor cursor)
    {
        if (reader.TokenType == JsonTokenType.Number && numbers.Value?.TrySet(target, reader.ValueSpan) == true)
            return;
        if (reader.TokenType != JsonTokenType.Null && values.Read(ref reader, cursor) is { } value)
            set(target, value);
    }

    /// <summary>Reads all the values that a query gives it.</summary>
    public void Read(object target, string[] texts, RequestCursor cursor)
    {
        if (ValueOf(texts, cursor) is { } value)
            set(target, value);
    }

    private static T? AttributeOf<T>(JsonPropertyInfo property)
        where T : Attribute => (property.AttributeProvider as MemberInfo)?.GetCustomAttribute<T>();

    private object? ValueOf(string[] texts, RequestCursor cursor)
    {
        if (separator is not null)
            texts = [string.Join(separator, texts.Where(text => text.Length > 0))];
        if (values is ListReader)
            return values.Read(string.Join(',', texts), cursor);
        if (texts.Length > 1)
            cursor.Report(ObjectReader.Repeated);

        // A form sends its empty fields too.
        return texts is [{ Length: > 0 } text] ? values.Read(text, cursor) : null;
    }
}
