using System.Buffers.Binary;
using System.Globalization;
using CommonMean.Tables.Sources;
using CommonMean.Tables.Sources.ParquetFiles;
using CsvHelper;

namespace CommonMean.Tables.Tests;

/// <summary>tests/Data/parquet/make.py wrote the files with polars and pyarrow, and types.csv with neither.</summary>
public class ParquetTests
{
    // A damaged file of a few kilobytes must not make the reader allocate more than this.
    private const int ModestBytes = 4 << 20;

    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS"), out var rounds)
        ? rounds
        : 4_000;

    private static readonly string[] Ways =
    [
        "polars",
        "pyarrow",
        "plain",
        "checksums",
        "full-dictionary",
        "version2",
        "delta",
        "split",
    ];

    public static TheoryData<string> EveryWay => [.. Ways];

    [Theory]
    [MemberData(nameof(EveryWay))]
    public void Every_type_has_the_same_cells_in_every_encoding(string way)
    {
        using var csv = new CsvParser(new StreamReader(PathOf("types.csv")), CultureInfo.InvariantCulture);
        List<string[]> expected = [];
        while (csv.Read())
            expected.Add(csv.Record!);

        // polars has no type for a UUID, and writes its bytes.
        var uuid = way == "polars" ? Array.IndexOf(expected[0], "uuid") : -1;
        Assert.Equal(41, expected.Count);
        Assert.Equal(expected.Select(Compared), CellsOf(Load($"types-{way}")).Select(Compared));

        string Compared(string[] row) => string.Join('|', row.Where((_, i) => i != uuid));
    }

    [Fact]
    public void Deltas_go_on_over_many_blocks() =>
        Assert.Equal(
            Enumerable.Range(0, 3000).Select(i => FormattableString.Invariant($"{i * i % 1009}")),
            CellsOf(Load("long-deltas")).Skip(1).Select(row => row[0])
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_is_read_as_its_CSV_is(bool isPacked)
    {
        var options = Reading.Defaults with { Group = "star" };
        var ofCsv = Reading.Of(File.ReadAllBytes(PathOf("results.csv")), options);
        var reading = Reading.Of(isPacked ? Gzip(Load("results")) : Load("results"), options);

        Assert.Empty(reading.Faults.Concat(reading.Table.Doubts));
        Assert.Equal("parquet", reading.Table.Layout.Format!.Name);
        Assert.Equal(ofCsv.Sets.SelectMany(set => set.Rows), reading.Sets.SelectMany(set => set.Rows));
        Assert.Equal(
            (7, 27.0, 0.3, false),
            reading.Sets[1].Rows.Select(r => (r.Number, r.Value, r.Plus, r.Included)).Last()
        );
    }

    [Fact]
    public void The_names_of_its_columns_are_never_a_measurement() =>
        Reading
            .Of(Load("numbers-as-names"), Reading.Defaults with { Value = "1", Uncertainty = "2" })
            .AssertHolds((15.0, 0.8), (14.4, 1.2));

    [Theory]
    [InlineData("PARENT")]
    [InlineData("PAR1")]
    public void A_text_may_start_with_the_letters_of_the_signature(string header) =>
        Reading.Of($"{header},value,uncertainty\nA,15.0,0.8\nB,14.4,1.2\n").AssertHolds((15.0, 0.8), (14.4, 1.2));

    [Theory]
    [InlineData("nested-list", "'more' of the Parquet file is nested")]
    [InlineData("nested-struct", "'more' of the Parquet file is nested")]
    [InlineData("encrypted-footer", "is encrypted")]
    [InlineData("encrypted-column", "is encrypted")]
    public void What_is_not_read_is_named(string name, string mention) =>
        Reading.Of(Load(name)).AssertRefused("file", mention);

    [Theory]
    [InlineData("many-rows")]
    [InlineData("repeated-text")]
    [InlineData("large-page")]
    public void The_limit_on_unpacked_size_holds(string name)
    {
        const int Limit = 1 << 20;
        var options = Reading.Defaults with { Limits = Reading.Defaults.Limits with { UnpackedBytes = Limit } };

        var refusal = Assert.Throws<TableRefusedException>(() => CellsOf(Load(name), options));

        Assert.Equal(FaultKind.TooLarge, refusal.Fault.Kind);
        Assert.Contains("limit of 1048576 bytes", refusal.Fault.Message);
        Assert.True(TableReader.UnpacksToMoreThan(new MemoryStream(Load(name)), Limit));
        Assert.False(TableReader.UnpacksToMoreThan(new MemoryStream(Load("results")), Limit));
    }

    [Fact]
    public void The_limit_on_columns_holds()
    {
        Assert.Equal(RowLimits.MaxColumns, CellsOf(WithoutRows(RowLimits.MaxColumns))[0].Length);
        Reading.Of(WithoutRows(RowLimits.MaxColumns + 1)).AssertRefused("file", "more than 1024 columns");
    }

    [Fact]
    public void A_file_that_is_cut_short_anywhere_says_so()
    {
        var whole = Load("results");
        for (var length = "PAR1".Length + 1; length < whole.Length; length++)
            Reading.Of(whole[..length]).AssertRefused("file", "Parquet file is damaged or cut short");
    }

    [Fact]
    public void A_footer_that_is_nested_without_end_is_damage() =>
        Reading.Of(WithFooter([.. Enumerable.Repeat((byte)0x1C, 1 << 20)])).AssertRefused("file", "damaged");

    [Fact]
    public void Checksums_let_no_changed_value_through()
    {
        var whole = Load("types-checksums");
        var expected = CellsOf(whole);
        var footerStart = whole.Length - 8 - BinaryPrimitives.ReadInt32LittleEndian(whole.AsSpan(^8));
        for (var at = "PAR1".Length; at < footerStart; at += 3)
        {
            byte[] file = [.. whole];
            file[at] ^= 0x40;
            if (CellsOrRefusal(file) is { } cells)
                Assert.Equal(expected, cells);
        }
    }

    [Fact]
    public void Any_damage_gives_cells_or_a_refusal_and_allocates_little()
    {
        byte[][] files = [.. Ways.Select(way => Load($"types-{way}")), Load("results"), Load("long-deltas")];

        // The last three are large counts, as Thrift, Snappy and the plain encoding write them.
        byte[][] patches =
        [
            [0],
            [0xFF],
            [0xFE, 0xFF, 0xFF, 0x7F],
            [0xFE, 0xFF, 0xFF, 0xFF, 0x07],
            [0xFF, 0xFF, 0xFF, 0x0F],
        ];
        var random = new Random(1);
        var refused = 0;
        for (var round = 0; round < Rounds; round++)
        {
            byte[] file = [.. files[round % files.Length]];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var patch = random.Next(2) == 0 ? [(byte)random.Next(256)] : patches[random.Next(patches.Length)];
                patch.CopyTo(file, random.Next("PAR1".Length, file.Length - patch.Length));
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            refused += CellsOrRefusal(file) is null ? 1 : 0;
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < ModestBytes, $"round {round}");
        }

        Assert.InRange(refused, Rounds / 4, Rounds - 1);
    }

    [Theory]
    [InlineData("Snappy", new byte[] { 0xFF, 0xFF, 0xFF, 0x7F, 0, 0 })]
    [InlineData("Lz4", new byte[] { 0x10, 0x41 })]
    [InlineData("Zstd", new byte[] { 0x28, 0xB5, 0x2F, 0xFD, 0xA0, 0xFF, 0xFF, 0xFF, 0x0F, 0x09, 0, 0, 0x41 })]
    [InlineData("Brotli", new byte[] { 0x0B, 0x00, 0x80, 0x41, 0x03 })]
    [InlineData("Gzip", new byte[] { 0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 0x73, 0x04, 0 })]
    public void A_page_that_claims_to_be_large_is_not_believed(string codec, byte[] packed)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.ThrowsAny<Exception>(() => PageCodecs.Unpack(packed, Enum.Parse<Codec>(codec), 0x0FFFFFFF));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, ModestBytes);
    }

    private static string PathOf(string name) => Repository.PathTo($"tests/Data/parquet/{name}");

    private static byte[] Load(string name) => File.ReadAllBytes(PathOf($"{name}.parquet"));

    private static List<string[]> CellsOf(byte[] file, TableOptions? options = null) =>
        [
            .. ParquetTable
                .Open(new MemoryStream(file), options ?? Reading.Defaults)
                .Rows()
                .Select(row => Array.ConvertAll(row.Cells, cell => cell.Text)),
        ];

    private static List<string[]>? CellsOrRefusal(byte[] file)
    {
        try
        {
            return CellsOf(file);
        }
        catch (TableRefusedException)
        {
            return null;
        }
    }

    private static byte[] Gzip(byte[] file)
    {
        var packed = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Fastest))
            gzip.Write(file);
        return packed.ToArray();
    }

    // A root and so many required doubles named x, with 0 rows and no row group.
    private static byte[] WithoutRows(int columns)
    {
        byte[] element = [0x15, 10, 0x25, 0, 0x18, 1, (byte)'x', 0];
        byte[] count = [(byte)((columns + 1) | 0x80), (byte)((columns + 1) >> 7)];
        var schema = Enumerable.Repeat(element, columns + 1).SelectMany(bytes => bytes);
        return WithFooter([0x29, 0xFC, .. count, .. schema, 0x16, 0, 0x19, 0x0C, 0]);
    }

    private static byte[] WithFooter(byte[] footer) =>
        [.. "PAR1\0"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8];
}
