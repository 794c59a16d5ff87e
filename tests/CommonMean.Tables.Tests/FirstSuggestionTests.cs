using CommonMean.Tables.Headers;

namespace CommonMean.Tables.Tests;

/// <summary>What names and figures make the likeliest reading, and what a refusal says. A / ends a row.</summary>
public class FirstSuggestionTests
{
    private const string Judged = "lab,value,u,status,site / A,1,1,ok,N / B,2,1,ok,N / C,9,1,rejected,S";

    private static readonly TableOptions Defaults = Reading.Defaults;

    [Theory]
    [InlineData("label=series&readings=g", "g,series / 56,1 / 62,1 / 64,1 / 67,2 / 75,2 / 78,2 / 85,3 / 63,3 / 57,3")]
    [InlineData("label=Reihe&readings=g", "g,Reihe / 56,1 / 62,2 / 64,3 / 37,1 / 75,3 / 78,2 / 95,1 / 63,3 / 57,2")]
    [InlineData("include=none", "value,u,coast / 5.1,.2,0 / 5.3,.3,1 / 5.2,.2,1")]
    [InlineData("include=selected", "value,u,selected / 5.1,.2,0 / 5.3,.3,1 / 5.2,.2,1")]
    [InlineData("skipRows=none", "method,age,u / Li,56,5 / Isochrone,40,5 / Spin,53,4 / Isochrone,45,2")]
    [InlineData("skipRows=5", "split,age,u / A,56,5 / B,40,5 / C,53,4 / Total gas,47,6")]
    [InlineData("size=repeat count", "repeat count,limit,mean,sd / 12,4,5.1,.21 / 7,4,5.3,.33")]
    public void The_likeliest_comes_first(string first, string table) =>
        Assert.Equal(first, DoubtsOf(table)[0].Suggestions[0].Key);

    [Theory]
    [InlineData("x,flux,flux_errn,flux_errp / 1,10,1,2 / 2,11,1.1,2.3 / 3,12,1.2,2.1", 2, 1)]
    [InlineData("value,erru,errl / 10,1,2 / 11,1.1,2.3", 1, 2)]
    [InlineData("id,ages,ageSds,position / a,410,15,10 / b,420,20,20 / c,395,15,35", 15, 15)]
    [InlineData("Gehalt,Abw / 15,1 / 14,2 / 17,3 / 16,1 / 13,2 / 12,3", 1, 1)]
    [InlineData("no,\tage,\terror / 11,\t250,\t30 / 12,\t260,\t40", 30, 30)]
    public void It_is_read_without_a_doubt(string table, double plus, double minus)
    {
        var row = Read(table).Rows[0];

        Assert.Equal((plus, minus), (row.Plus, row.Minus));
        Assert.Empty(DoubtsOf(table));
    }

    [Fact]
    public void A_tab_after_a_comma_is_no_separator() =>
        Assert.Equal(',', Read("no,\tage,\terror / 11,\t250,\t30 / 12,\t260,\t40").Table.Layout.Format!.Separator);

    [Fact]
    public void Letters_that_name_values_are_no_sides() =>
        Assert.DoesNotContain(
            DoubtsOf("Ep,En,errp,errn / 10.1,20.5,.1,.2 / 10.2,20.1,.2,.3")[0].Suggestions.Take(1),
            suggestion => suggestion.Parameters.ContainsKey("uncertaintyPlus")
        );

    [Fact]
    public void The_counts_of_a_two_by_two_table_give_no_set() =>
        Assert.Single(
            Read(
                "n1i,m1i,sd1i,ai,bi,ci,di / 25,2.2,1.5,31,62,35,57 / 16,2.6,1.2,22,14,28,7",
                Defaults with
                {
                    Value = "all",
                }
            ).Sets
        );

    [Fact]
    public void Entries_that_differ_less_than_their_scatter_are_no_groups()
    {
        var rows = Enumerable.Range(0, 16).Select(i => $"{i / 2 + 2}.{i % 2 * 3}1,0.01,{(i % 2 == 0 ? "wet" : "dry")}");

        Assert.DoesNotContain(DoubtsOf(string.Join(" / ", rows.Prepend("value,u,way"))), doubt =>
            doubt.Parameter == "group"
        );
    }

    [Theory]
    [InlineData(Judged, "status")]
    [InlineData("value,u,exclude / 1,1,keep / 2,1,keep / 9,1,drop", null)]
    public void Under_exclude_a_word_of_approval_keeps_its_row(string table, string? exclude) =>
        Assert.Equal(
            [true, true, false],
            Read(table, Defaults.With(Role.Exclude, exclude)).Rows.Select(row => row.Included)
        );

    [Fact]
    public void A_misspelt_column_keeps_its_text_and_the_other_filters() =>
        Assert.Equal(
            "exclude=lab=A;;status=rejected",
            DoubtsOf(Judged, Defaults.With(Role.Exclude, "lab=A;;stats=rejected"))[0].Suggestions[0].Key
        );

    [Theory]
    [InlineData("site!=N")]
    [InlineData("value>1")]
    public void A_comparison_is_named_as_such(string where) =>
        Read(Judged, Defaults.With(Role.Where, where)).AssertRefused("where", "takes only =");

    [Fact]
    public void A_text_to_exclude_may_be_in_rows_that_are_gone() =>
        Assert.Empty(DoubtsOf(Judged, Defaults.With(Role.Where, "site=N").With(Role.Exclude, "site=S")));

    [Theory]
    [InlineData("flux (1/(m2 s))", "1/(m2 s)")]
    [InlineData("flux [W/(m K)]", "W/(m K)")]
    [InlineData("Azimuth (°)", "°")]
    public void A_unit_is_kept_whole(string header, string unit) => Assert.Equal(unit, new Heading(header).Unit);

    [Fact]
    public void Angles_are_offered_their_factor() =>
        Assert.Equal(
            "uncertaintyMultiplier=60",
            DoubtsOf("angle (arcsec),error (arcmin) / 51.5,0.2 / 52.5,0.3")[0].Suggestions[0].Key
        );

    [Fact]
    public void The_cell_that_is_quoted_is_of_the_values() =>
        Assert.Contains(
            "'310 + 15' is not a number. If the +",
            DoubtsOf("site,pit,level,age / a,3b,5,310 + 15 / b,4c,7,350 + 20")[0].Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("date", "01.02.24")]
    [InlineData("Date of test", "15/01/24")]
    public void A_short_year_gets_the_remedy_for_dates(string header, string date) =>
        Read($"{header},value,u / {date},10.1,0.4", Defaults with { Purpose = Purpose.Trend })
            .AssertRefused("row 2", "four digits");

    private static Reading Read(string table, TableOptions? options = null) =>
        Reading.Of(table.Replace(" / ", "\n"), options);

    private static List<TableFault> DoubtsOf(string table, TableOptions? options = null)
    {
        var reading = Read(table, options);
        return [.. reading.Faults, .. reading.Table.Doubts];
    }
}
