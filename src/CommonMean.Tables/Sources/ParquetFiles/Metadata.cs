namespace CommonMean.Tables.Sources.ParquetFiles;

// The numbers in this file are those of parquet.thrift, in Apache's parquet-format.

internal enum PhysicalType
{
    Boolean,
    Int32,
    Int64,
    Int96,
    Float,
    Double,
    ByteArray,
    FixedByteArray,
}

internal enum Codec
{
    None,
    Snappy,
    Gzip,
    Lzo,
    Brotli,
    HadoopLz4,
    Zstd,
    Lz4,
}

internal enum ValueEncoding
{
    Plain = 0,
    PlainDictionary = 2,
    RunLength = 3,
    BitPacked = 4,
    DeltaBinaryPacked = 5,
    DeltaLengthByteArray = 6,
    DeltaByteArray = 7,
    Dictionary = 8,
    ByteStreamSplit = 9,
}

internal enum PageType
{
    Data,
    Index,
    Dictionary,
    DataV2,
}

internal readonly struct FileMetadata(ThriftValue value)
{
    /// <summary>The root, and then the columns.</summary>
    public IEnumerable<SchemaElement> Schema => value[2].Items().Select(item => new SchemaElement(item));

    public long RowCount => value[3].Number;

    public IEnumerable<RowGroup> RowGroups => value[4].Items().Select(item => new RowGroup(item));

    public bool IsEncrypted => value[8].Exists;
}

internal readonly struct SchemaElement(ThriftValue value)
{
    private const int Optional = 1;
    private const int Repeated = 2;

    public PhysicalType Type => (PhysicalType)value[1].Count;

    public int FixedLength => value[2].Count;

    public bool IsOptional => value[3].Count == Optional;

    public bool IsNested => !value[1].Exists || value[3].Count == Repeated;

    public string Name => value[4].Text;

    /// <summary>What the bytes mean. Older files have a converted type, and newer ones a logical type.</summary>
    public Meaning Meaning => value[10].Exists ? LogicalMeaning(value[10]) : ConvertedMeaning();

    private static Meaning LogicalMeaning(ThriftValue union) =>
        union switch
        {
            _ when union[1].Exists => new(Sense.Text),
            _ when union[5].Exists => new(Sense.Decimal, union[5][1].Count),
            _ when union[6].Exists => new(Sense.Date),
            _ when union[7].Exists => new(Sense.Time, DecimalsOf(union[7][2])),
            _ when union[8].Exists => new(Sense.Timestamp, DecimalsOf(union[8][2])),
            _ when union[10][2].IsFalse => new(Sense.Unsigned),
            _ when union[14].Exists => new(Sense.Uuid),
            _ when union[15].Exists => new(Sense.Float16),
            _ => default,
        };

    private static int DecimalsOf(ThriftValue timeUnit) =>
        timeUnit switch
        {
            _ when timeUnit[1].Exists => 3,
            _ when timeUnit[2].Exists => 6,
            _ when timeUnit[3].Exists => 9,
            _ => throw new InvalidDataException("A time has no unit."),
        };

    private Meaning ConvertedMeaning() =>
        (value[6].Exists ? value[6].Count : -1) switch
        {
            0 => new(Sense.Text),
            5 => new(Sense.Decimal, value[7].Exists ? value[7].Count : 0),
            6 => new(Sense.Date),
            7 => new(Sense.Time, 3),
            8 => new(Sense.Time, 6),
            9 => new(Sense.Timestamp, 3),
            10 => new(Sense.Timestamp, 6),
            >= 11 and <= 14 => new(Sense.Unsigned),
            _ => default,
        };
}

internal enum Sense
{
    AsStored,
    Text,
    Unsigned,
    Decimal,
    Float16,
    Date,
    Time,
    Timestamp,
    Uuid,
}

/// <param name="Sense">What kind of thing it is.</param>
/// <param name="Decimals">How many of the stored digits stand after the point: of a decimal, or of seconds.</param>
internal readonly record struct Meaning(Sense Sense, int Decimals = 0);

internal readonly struct RowGroup(ThriftValue value)
{
    public IEnumerable<ColumnChunk> Columns => value[1].Items().Select(item => new ColumnChunk(item));

    public long RowCount => value[3].Number;
}

internal readonly struct ColumnChunk(ThriftValue value)
{
    private readonly ThriftValue metadata = value[3];

    public bool IsInAnotherFile => value[1].Exists && value[1].Text.Length > 0;

    public PhysicalType Type => (PhysicalType)metadata[1].Count;

    public Codec Codec => (Codec)metadata[4].Count;

    public long ValueCount => metadata[5].Number;

    public long PackedLength => metadata[7].Number;

    /// <summary>The place of its first page. Some writers give 0 for a dictionary that is not there.</summary>
    public long Start =>
        metadata[11] is { Exists: true, Number: > 0 and var dictionary }
            ? Math.Min(dictionary, metadata[9].Number)
            : metadata[9].Number;
}

internal readonly struct PageHeader(ThriftValue value)
{
    public int Length => value.Length;

    public PageType Type => (PageType)value[1].Count;

    public int UnpackedLength => value[2].Count;

    public int PackedLength => value[3].Count;

    public uint? Checksum => value[4].Exists ? (uint)value[4].Number : null;

    /// <summary>With the nulls.</summary>
    public int ValueCount => OfType[1].Count;

    public ValueEncoding Encoding => (ValueEncoding)OfType[Type == PageType.DataV2 ? 4 : 2].Count;

    public ValueEncoding LevelEncoding =>
        Type == PageType.Data ? (ValueEncoding)OfType[3].Count : ValueEncoding.RunLength;

    /// <summary>Of the definition levels, which a page of version 2 has before its packed part.</summary>
    public int BareLevelsLength => Type == PageType.DataV2 ? OfType[5].Count : 0;

    /// <summary>Of the repetition levels, which stand before those.</summary>
    public int BareRepetitionsLength => Type == PageType.DataV2 ? OfType[6].Count : 0;

    public bool IsPacked => Type != PageType.DataV2 || !OfType[7].IsFalse;

    private ThriftValue OfType => value[5 + (int)Type];
}
