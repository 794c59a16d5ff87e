using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;
using CommonMean.Numerics;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>A column of a Parquet file, which turns its values into the cells that they would be in CSV.</summary>
internal sealed class ParquetColumn
{
    public const int MaxBytesPerCharacter = 3;

    // Arrow's widest decimal has 256 bits, which hold 76 digits.
    private const int MaxDecimalBytes = 32;
    private const int MaxDecimals = 76;

    private const int UuidBytes = 16;

    private static readonly Cell True = new("true");
    private static readonly Cell False = new("false");

    private readonly Func<ReadOnlySpan<byte>, Cell> cellOf;

    public ParquetColumn(SchemaElement element)
    {
        Name = element.Name;
        if (element.IsNested)
            throw ParquetFaults.Nested(Name);
        (Type, IsOptional) = (element.Type, element.IsOptional);
        Width = Type switch
        {
            PhysicalType.Boolean or PhysicalType.ByteArray => 0,
            PhysicalType.Int32 or PhysicalType.Float => 4,
            PhysicalType.Int64 or PhysicalType.Double => 8,
            PhysicalType.Int96 => 12,
            PhysicalType.FixedByteArray when element.FixedLength > 0 => element.FixedLength,
            _ => throw ParquetFaults.NotRead(Name, "has a type"),
        };
        cellOf = ConversionFor(element.Meaning);
    }

    public string Name { get; }

    public PhysicalType Type { get; }

    /// <summary>Whether it may have nulls.</summary>
    public bool IsOptional { get; }

    /// <summary>The bytes of each value, or 0 if that is not a fixed number.</summary>
    public int Width { get; }

    private bool IsInteger => Type is PhysicalType.Int32 or PhysicalType.Int64;

    private bool IsBytes => Type is PhysicalType.ByteArray or PhysicalType.FixedByteArray;

    public Cell CellOf(ReadOnlySpan<byte> value)
    {
        if (Width > 0 && value.Length != Width)
            throw new InvalidDataException("A value has the wrong length.");
        if (value.Length > MaxBytesPerCharacter * RowLimits.MaxCharacters)
            throw ParquetFaults.LongValue(Name);
        return cellOf(value);
    }

    // A float gets the shortest digits that tell it from other floats: 0.1, and not 0.10000000149011612.
    private static Cell Number<T>(T number)
        where T : IFormattable => new(number.ToString(null, CultureInfo.InvariantCulture), Native: true);

    private static Cell Double(double number)
    {
        Span<byte> digits = stackalloc byte[ShortestDecimal.MaxBytes];
        return new(Encoding.ASCII.GetString(digits[..ShortestDecimal.Write(number, digits)]), Native: true);
    }

    private static long Signed(ReadOnlySpan<byte> value) =>
        value.Length == sizeof(int)
            ? BinaryPrimitives.ReadInt32LittleEndian(value)
            : BinaryPrimitives.ReadInt64LittleEndian(value);

    private static ulong Unsigned(ReadOnlySpan<byte> value) =>
        value.Length == sizeof(uint)
            ? BinaryPrimitives.ReadUInt32LittleEndian(value)
            : BinaryPrimitives.ReadUInt64LittleEndian(value);

    private static BigInteger BigEndian(ReadOnlySpan<byte> value) =>
        value.Length is > 0 and <= MaxDecimalBytes
            ? new(value, isBigEndian: true)
            : throw new InvalidDataException("A decimal has an impossible length.");

    private static Cell Decimal(BigInteger unscaled, int decimals)
    {
        var digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
        var text = decimals == 0 ? digits : digits.Insert(digits.Length - decimals, ".");
        return new(unscaled.Sign < 0 ? $"-{text}" : text, Native: true);
    }

    private static Cell Text(ReadOnlySpan<byte> value) =>
        Utf8.IsValid(value)
            ? Cell.Of(Encoding.UTF8.GetString(value))
            : throw new InvalidDataException("A text is not UTF-8.");

    // Older writers do not mark their text as such. The prefix keeps other bytes from reading as a number.
    private static Cell TextOrBytes(ReadOnlySpan<byte> value) =>
        Utf8.IsValid(value) ? Text(value) : new($"hex:{Convert.ToHexStringLower(value)}");

    private Func<ReadOnlySpan<byte>, Cell> ConversionFor(Meaning meaning)
    {
        var decimals = meaning.Decimals;
        return meaning.Sense switch
        {
            _ when decimals > MaxDecimals => throw ParquetFaults.NotRead(Name, "has a type"),
            Sense.AsStored => ConversionAsStored(),
            Sense.Text when IsBytes => Text,
            Sense.Unsigned when IsInteger => value => Number(Unsigned(value)),
            Sense.Decimal when IsInteger => value => Decimal(Signed(value), decimals),
            Sense.Decimal when IsBytes => value => Decimal(BigEndian(value), decimals),
            Sense.Float16 when Width == 2 => value => Number(BinaryPrimitives.ReadHalfLittleEndian(value)),
            Sense.Date when IsInteger => value => ParquetTimes.Date(Signed(value)),
            Sense.Time when IsInteger => value => ParquetTimes.Time(Signed(value), decimals),
            Sense.Timestamp when IsInteger => value => ParquetTimes.Timestamp(Signed(value), decimals),
            Sense.Uuid when Width == UuidBytes => value => new(new Guid(value, bigEndian: true).ToString()),
            _ => throw ParquetFaults.NotRead(Name, "has a type"),
        };
    }

    private Func<ReadOnlySpan<byte>, Cell> ConversionAsStored() =>
        Type switch
        {
            PhysicalType.Boolean => value => value[0] == 0 ? False : True,
            PhysicalType.Int32 or PhysicalType.Int64 => value => Number(Signed(value)),
            PhysicalType.Int96 => ParquetTimes.ImpalaTimestamp,
            PhysicalType.Float => value => Number(BinaryPrimitives.ReadSingleLittleEndian(value)),
            PhysicalType.Double => value => Double(BinaryPrimitives.ReadDoubleLittleEndian(value)),
            _ => TextOrBytes,
        };
}
