using System.Text;
using CommonMean.Tables.Pooling;
using static CommonMean.Tables.Tests.Documents;

namespace CommonMean.Tables.Tests;

/// <summary>No sheet, column or part of a cell is left out without a word.</summary>
public class SilentLossTests
{
    private static readonly TableOptions Defaults = Reading.Defaults;

    [Theory]
    [InlineData("lab,value,u / C,1.3, / D,1.4,", true)]
    [InlineData("lab,value,u / C,<0.5,0.1", true)]
    [InlineData("Title / lab,value / C,pending", true)]
    [InlineData("lab,value,u", false)]
    [InlineData("value,what was measured / u,its uncertainty", false)]
    public void A_sheet_like_the_others_is_named_if_it_is_left_out(string second, bool isDoubted)
    {
        string[] sheets = ["lab,value,u / A,1.1,0.1 / B,1.2,0.1", second, "lab,value,u / A,1.3,0.1 / B,1.2,0.1"];
        var file = Ods(sheets.Select(sheet => OdsRows([.. sheet.Split(" / ").Select(row => row.Split(','))])));

        var doubts = DoubtsOf(file, Defaults with { Group = "@sheet" });

        Assert.Equal(isDoubted ? ["sheet=S1,S3"] : [], doubts.Select(doubt => doubt.Suggestions[0].Key));
        Assert.All(doubts, doubt => Assert.Contains("'S2'", doubt.Message, StringComparison.Ordinal));
        Assert.Empty(DoubtsOf(file, Defaults with { Group = "@sheet", Sheet = "S1,S3" }));
    }

    [Theory]
    [InlineData("Zn,u", "7.1,0.1", 1_100)]
    [InlineData("Zn,u", "ca. 7.1,ca. 1", 0)]
    [InlineData("Zn,remark", "7.1 ± 0.1,", 1_100)]
    [InlineData("Zn,remark", "ca. 7.1 ± 0.1,", 0)]
    public void A_measurand_that_gives_no_set_is_named(string header, string cells, int from)
    {
        var file = Long($"lab,Pb,u,{header}", row => row < from ? "," : cells);

        var doubt = Assert.Single(DoubtsOf(file, Defaults with { Value = "all" }));

        Assert.Contains("'Zn'", doubt.Message, StringComparison.Ordinal);
        Assert.DoesNotContain(DoubtsOf(file, Defaults with { Value = "Pb" }), one => one.Parameter == "value");
    }

    [Theory]
    [InlineData("syst", "components=u,syst&value=value")]
    [InlineData("extra", "components=none&uncertainty=u&value=value")]
    public void A_column_that_fills_late_is_questioned(string header, string first)
    {
        var file = Long($"lab,value,u,{header}", row => row < 1_100 ? "" : "5");

        var doubt = Assert.Single(DoubtsOf(file, Defaults));
        var added = Reading.Of(file, Defaults.With(Role.Components, $"u,{header}"));

        Assert.Equal((1_102, first), (doubt.Row, doubt.Suggestions[0].Key));
        Assert.Equal(Math.Sqrt(26), added.Rows[^1].Plus, 1e-12);
        Assert.Empty(DoubtsOf(file, Defaults.With(Role.Components, "none")));
        Assert.Empty(DoubtsOf(Long($"lab,value,u,{header}", _ => ""), Defaults));
    }

    [Fact]
    public void The_second_of_two_whole_numbers_is_not_dropped() =>
        Reading
            .Of("star,value,u\nA,12 34,0.1\nB,12 35,0.1", Defaults with { Value = "value", Uncertainty = "u" })
            .AssertRefused("row 2", "two numbers");

    [Theory]
    [InlineData("12 34", "12 35", true)]
    [InlineData("245 12", "251 15", false)]
    public void Minutes_are_not_taken_for_uncertainties_in_silence(string first, string second, bool isDoubted) =>
        Assert.Equal(
            isDoubted,
            DoubtsOf(Encoding.UTF8.GetBytes($"star,value\nA,{first}\nB,{second}"), Defaults).Count > 0
        );

    private static byte[] Long(string header, Func<int, string> rest) =>
        Encoding.UTF8.GetBytes(
            string.Join(
                '\n',
                Enumerable.Range(0, 1_200).Select(row => $"L{row},4{row % 3}.{row % 7},1,{rest(row)}").Prepend(header)
            )
        );

    private static List<TableFault> DoubtsOf(byte[] file, TableOptions options)
    {
        using var pool = PooledTable.Read([new(null, new MemoryStream(file))], options, CancellationToken.None);
        Assert.Empty(pool.Faults);
        return [.. pool.Doubts];
    }
}
