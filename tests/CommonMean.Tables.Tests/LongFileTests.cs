namespace CommonMean.Tables.Tests;

/// <summary>Files long enough to be read in many blocks, and to be stored on disk.</summary>
public class LongFileTests
{
    private const int Rows = 80_000;
    private const int Groups = 1_000;

    [Theory]
    [InlineData("\n", "")]
    [InlineData("\r\n", "")]
    [InlineData("\r", "")]
    [InlineData("\r\n", "\"")]
    public void Every_row_reaches_its_group_with_its_number(string lineEnd, string quote)
    {
        var reading = Reading.Of(Table(lineEnd, quote));

        var expected = Enumerable
            .Range(0, Rows)
            .GroupBy(GroupOf)
            .SelectMany(group => group.Select(i => (group.Key, i + 2, $"lab {i}", ValueOf(i))));
        var found = reading.Sets.SelectMany(set =>
            set.Rows.Select(row => (set.Name!, row.Number, row.Label!, row.Value))
        );
        Assert.Empty(reading.Faults);
        Assert.Equal(expected, found);
    }

    [Fact]
    public void A_fault_in_the_last_block_refuses_the_file() =>
        Reading.Of(Table("\n", "") + "g0,lab\0,1.5,1\n").AssertRefused("file", "NUL");

    [Fact]
    public void Groups_whose_rows_stand_together_are_read_back_from_disk()
    {
        var rows = Enumerable.Range(0, Rows).Select(i => $"g{i / 7},lab {i},{ValueOf(i)},1\n");
        var options = Reading.Defaults with { Limits = Reading.Defaults.Limits with { StoreMemoryBytes = 1 } };

        var reading = Reading.Of($"measurand,lab,value,uncertainty\n{string.Concat(rows)}", options);

        var expected = Enumerable.Range(0, Rows).Select(i => ($"g{i / 7}", $"lab {i}", ValueOf(i)));
        var found = reading.Sets.SelectMany(set => set.Rows.Select(row => (set.Name!, row.Label!, row.Value)));
        Assert.Equal(expected, found);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Long_text_in_any_script_is_known_as_UTF8_wherever_a_read_ends(int shift)
    {
        var rows = Enumerable.Repeat("𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸,1.5,0.25\n", 3_000);

        var reading = Reading.Of($"lab{new string(' ', shift)},value,uncertainty\n{string.Concat(rows)}");

        Assert.Equal("utf-8", reading.Table.Layout.Format!.Encoding);
    }

    private static string GroupOf(int row) => $"g{row * 7 % 1_009 % Groups}";

    private static double ValueOf(int row) => 10 + row % 13 / 4.0;

    private static string Table(string lineEnd, string quote)
    {
        var rows = Enumerable.Range(0, Rows).Select(i => $"{GroupOf(i)},{quote}lab {i}{quote},{ValueOf(i)},1{lineEnd}");
        return $"measurand,lab,value,uncertainty{lineEnd}{string.Concat(rows)}";
    }
}
