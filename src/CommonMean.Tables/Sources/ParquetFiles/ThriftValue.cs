using System.Text;

namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>
/// A value in Thrift's compact protocol, in which Parquet writes its footer and the headers of its pages. It is read
/// where it lies, so a false count allocates nothing.
/// </summary>
internal readonly struct ThriftValue
{
    private const int MaxDepth = 32;
    private const int LongListMark = 15;

    private readonly Kind kind;
    private readonly ReadOnlyMemory<byte> bytes;

    private ThriftValue(Kind kind, ReadOnlyMemory<byte> bytes) => (this.kind, this.bytes) = (kind, bytes);

    private enum Kind
    {
        Absent,
        True,
        False,
        Byte,
        Int16,
        Int32,
        Int64,
        Double,
        Binary,
        List,
        Set,
        Map,
        Struct,
        Uuid,
    }

    public bool Exists => kind != Kind.Absent;

    public bool IsFalse => kind == Kind.False;

    public int Length => bytes.Length;

    public long Number =>
        kind is Kind.Int16 or Kind.Int32 or Kind.Int64 ? new ByteCursor(bytes).Signed() : throw Wrong();

    /// <summary>A number that counts something, or stands for one of several choices.</summary>
    public int Count => Number is >= 0 and <= int.MaxValue and var count ? (int)count : throw Wrong();

    public string Text
    {
        get
        {
            var cursor = CursorAt(Kind.Binary);
            return Encoding.UTF8.GetString(cursor.Take(cursor.Count()).Span);
        }
    }

    /// <summary>A struct's field by its id. An absent struct has only absent fields.</summary>
    public ThriftValue this[int id]
    {
        get
        {
            if (!Exists)
                return default;
            var cursor = CursorAt(Kind.Struct);
            var current = 0L;
            while (NextField(ref cursor, ref current) is not Kind.Absent and var field)
            {
                var value = Take(ref cursor, field, depth: 0);
                if (current == id)
                    return value;
            }

            return default;
        }
    }

    /// <summary>The struct with which these bytes start.</summary>
    /// <exception cref="EndOfStreamException">It goes on past them.</exception>
    public static ThriftValue StructAt(ReadOnlyMemory<byte> bytes)
    {
        var cursor = new ByteCursor(bytes);
        return Take(ref cursor, Kind.Struct, depth: 0);
    }

    public IEnumerable<ThriftValue> Items()
    {
        var cursor = CursorAt(Kind.List);
        var (item, count) = ListStart(ref cursor);
        for (var i = 0; i < count; i++)
            yield return Take(ref cursor, item, depth: 0);
    }

    private static ThriftValue Take(ref ByteCursor cursor, Kind kind, int depth)
    {
        var start = cursor.Rest;
        Skip(ref cursor, kind, depth);
        return new(kind, start[..^cursor.Rest.Length]);
    }

    private static void Skip(ref ByteCursor cursor, Kind kind, int depth)
    {
        if (depth > MaxDepth)
            throw Wrong();
        switch (kind)
        {
            case Kind.True or Kind.False:
                break;
            case Kind.Int16 or Kind.Int32 or Kind.Int64:
                cursor.Unsigned();
                break;
            case Kind.List or Kind.Set:
                var (item, count) = ListStart(ref cursor);
                for (var i = 0; i < count; i++)
                    Skip(ref cursor, item, depth + 1);
                break;
            case Kind.Struct:
                var id = 0L;
                while (NextField(ref cursor, ref id) is not Kind.Absent and var field)
                    Skip(ref cursor, field, depth + 1);
                break;
            default:
                cursor.Take(LengthOf(kind, ref cursor));
                break;
        }
    }

    // Parquet has no maps in its metadata.
    private static int LengthOf(Kind kind, ref ByteCursor cursor) =>
        kind switch
        {
            Kind.Byte => 1,
            Kind.Double => sizeof(double),
            Kind.Uuid => 16,
            Kind.Binary => cursor.Count(),
            _ => throw Wrong(),
        };

    private static Kind NextField(ref ByteCursor cursor, ref long id)
    {
        var header = cursor.Byte();
        var (step, field) = (header >> 4, (Kind)(header & 0xF));
        if (field != Kind.Absent)
            id = step == 0 ? cursor.Signed() : id + step;
        return field;
    }

    private static (Kind Item, int Count) ListStart(ref ByteCursor cursor)
    {
        var header = cursor.Byte();
        var (count, item) = (header >> 4, (Kind)(header & 0xF));

        // A truth value is part of a field's header, but takes a byte in a list.
        return (item is Kind.True or Kind.False ? Kind.Byte : item, count == LongListMark ? cursor.Count() : count);
    }

    private static InvalidDataException Wrong() => new("The metadata is not as Parquet defines it.");

    private ByteCursor CursorAt(Kind expected) => kind == expected ? new(bytes) : throw Wrong();
}
