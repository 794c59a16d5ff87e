namespace CommonMean.Tables.Tests;

/// <summary>Files long enough to be read by two threads, and to be stored on disk.</summary>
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
    public void A_fault_that_the_second_thread_meets_refuses_the_file() =>
        Reading.Of(Table("\n", "") + "g0,lab\0,1.5,1\n").AssertRefused("file", "NUL");

    private static string GroupOf(int row) => $"g{row * 7 % 1_009 % Groups}";

    private static double ValueOf(int row) => 10 + row % 13 / 4.0;

    private static string Table(string lineEnd, string quote)
    {
        var rows = Enumerable.Range(0, Rows).Select(i => $"{GroupOf(i)},{quote}lab {i}{quote},{ValueOf(i)},1{lineEnd}");
        return $"measurand,lab,value,uncertainty{lineEnd}{string.Concat(rows)}";
    }
}
