using System.Buffers.Binary;

namespace CommonMean.Tables.Sources.ParquetFiles;

using Bytes = ReadOnlyMemory<byte>;

/// <summary>
/// The values of a page, each as the bytes that the plain encoding has for it, and a boolean as one byte. These bytes
/// last only until the next value is asked for.
/// </summary>
internal static class StoredValues
{
    private static readonly byte[][] Booleans =
    [
        [0],
        [1],
    ];

    public static IEnumerable<Bytes> In(Bytes page, ValueEncoding encoding, ParquetColumn column) =>
        (encoding, column.Type) switch
        {
            (ValueEncoding.Plain, PhysicalType.Boolean) => Bits(page),
            (ValueEncoding.Plain, PhysicalType.ByteArray) => Counted(page),
            (ValueEncoding.Plain, _) => Fixed(page, column.Width),
            (ValueEncoding.RunLength, PhysicalType.Boolean) => BitRuns(page),
            (ValueEncoding.DeltaBinaryPacked, PhysicalType.Int32 or PhysicalType.Int64) => Deltas(page, column.Width),
            (ValueEncoding.DeltaLengthByteArray, PhysicalType.ByteArray) => AfterLengths(page),
            (ValueEncoding.DeltaByteArray, PhysicalType.ByteArray or PhysicalType.FixedByteArray) => WithPrefixes(page),
            (ValueEncoding.ByteStreamSplit, not (PhysicalType.Boolean or PhysicalType.ByteArray)) => Split(
                page,
                column.Width
            ),
            _ => throw ParquetFaults.NotRead(column.Name, "has an encoding"),
        };

    private static IEnumerable<Bytes> Bits(Bytes page)
    {
        for (var i = 0L; i < 8L * page.Length; i++)
            yield return Booleans[IntegerRuns.BitsAt(page.Span, i, bitWidth: 1)];
    }

    private static IEnumerable<Bytes> BitRuns(Bytes page)
    {
        foreach (var bit in IntegerRuns.Hybrid(new ByteCursor(page).TakeCounted(), bitWidth: 1))
            yield return Booleans[bit];
    }

    private static IEnumerable<Bytes> Counted(Bytes page)
    {
        for (var cursor = new ByteCursor(page); !cursor.Rest.IsEmpty; )
            yield return cursor.TakeCounted();
    }

    private static IEnumerable<Bytes> Fixed(Bytes page, int width)
    {
        for (var cursor = new ByteCursor(page); !cursor.Rest.IsEmpty; )
            yield return cursor.Take(width);
    }

    private static IEnumerable<Bytes> Deltas(Bytes page, int width)
    {
        var value = new byte[sizeof(long)];
        foreach (var number in IntegerRuns.Deltas(page))
        {
            BinaryPrimitives.WriteInt64LittleEndian(value, number);
            yield return value.AsMemory(0, width);
        }
    }

    private static IEnumerable<Bytes> AfterLengths(Bytes page)
    {
        var cursor = new ByteCursor(IntegerRuns.AfterDeltas(page));
        foreach (var length in IntegerRuns.Deltas(page))
            yield return cursor.Take((int)length);
    }

    // Each value starts with some bytes of the one before it.
    private static IEnumerable<Bytes> WithPrefixes(Bytes page)
    {
        Bytes value = default;
        foreach (var (shared, suffix) in IntegerRuns.Deltas(page).Zip(AfterLengths(IntegerRuns.AfterDeltas(page))))
        {
            byte[] joined = [.. new ByteCursor(value).Take((int)shared).Span, .. suffix.Span];
            yield return value = joined;
        }
    }

    // The first bytes of all values come first, then all their second bytes.
    private static IEnumerable<Bytes> Split(Bytes page, int width)
    {
        var (count, extra) = Math.DivRem(page.Length, width);
        if (extra != 0 || count == 0)
            throw new InvalidDataException("A page does not hold whole values.");
        var value = new byte[width];
        for (var i = 0; i < count; i++)
        {
            for (var part = 0; part < width; part++)
                value[part] = page.Span[part * count + i];
            yield return value;
        }
    }
}
