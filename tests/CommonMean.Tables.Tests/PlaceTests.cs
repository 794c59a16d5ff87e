namespace CommonMean.Tables.Tests;

/// <summary>What lets a program join an answer or a fault back to its file: ids, keys, rows and columns.</summary>
public class PlaceTests
{
    private const string Labelled = "id,lab,value,u\n007,A,1,1\n,B,2,1";

    [Fact]
    public void A_column_headed_id_is_a_label_unless_the_parameter_names_it()
    {
        var plain = Reading.Of("id,value,u\n007,1,1\n008,2,1").Rows[0];
        var named = Reading.Of(Labelled, Reading.Defaults.With(Role.Id, "id")).Rows;

        Assert.Equal(("007", null), (plain.Label, plain.Id));
        Assert.Equal([("A", "007"), ("B", null)], named.Select(row => (row.Label, row.Id)));
    }

    [Fact]
    public void The_ids_may_be_the_labels_and_a_minus_still_excludes()
    {
        var both = Reading.Of(Labelled, Reading.Defaults.With(Role.Id, "lab") with { Label = "lab" }).Rows[0];
        var struck = Reading.Of("A 1.5 0.5\n-B 2.5 0.5", Reading.Defaults.With(Role.Id, "1")).Rows[1];

        Assert.Equal(("A", "A"), (both.Label, both.Id));
        Assert.Equal(("-B", false), (struck.Id, struck.Included));
    }

    [Fact]
    public void Sets_know_their_keys_and_stay_apart_where_their_names_are_the_same()
    {
        const string File = "site,depth,value,u\na / b,c,1,1\na,b / c,2,1\nd,e,x,1";
        var reading = Reading.Of(File, Reading.Defaults with { Group = "site,depth" });

        Assert.Equal(["site", "depth"], reading.Table.KeyColumns);
        Assert.Equal(["a / b / c", "a / b / c", "d / e"], reading.Sets.Select(set => set.Name));
        Assert.Equal(
            ["[site, a / b][depth, c]", "[site, a][depth, b / c]", "[site, d][depth, e]"],
            reading.Sets.Select(set => string.Concat(set.Keys))
        );
        Assert.Empty(Reading.Of(File, Reading.Defaults with { Group = "site" }).Sets[0].Keys);
    }

    [Theory]
    [InlineData("lab,value,u\nA,1,1\nB,2,n/a", "IncompleteRow", 3, 3, "u")]
    [InlineData("lab,value,u,df\nA,1,1,5\nB,2,1,0", "BadRow", 3, 4, "df")]
    [InlineData("lab,value,u\nA,1,1\nB,2,1,7", "BadRow", 3, null, null)]
    [InlineData("lab,value,U\nA,1,1\nB,2,1", "Ambiguous", 1, 3, "U")]
    [InlineData("only words", "Unreadable", null, null, null)]
    public void A_fault_has_its_kind_row_and_column(string file, string kind, int? row, int? column, string? header)
    {
        var fault = Reading.Of(file).Faults[0];

        Assert.Equal(
            (kind, row, column, header),
            ($"{fault.Kind}", fault.Row, fault.Column?.Number, fault.Column?.Header)
        );
    }

    [Fact]
    public void A_column_that_is_not_there_is_a_fault_of_the_parameter() =>
        Assert.Equal(
            FaultKind.BadParameter,
            Reading.Of(Labelled, Reading.Defaults.With(Role.Id, "key")).Faults[0].Kind
        );
}
