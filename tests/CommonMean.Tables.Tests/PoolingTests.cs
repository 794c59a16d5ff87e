using System.Text;
using CommonMean.Tables.Pooling;
using static CommonMean.Tables.Tests.Documents;

namespace CommonMean.Tables.Tests;

/// <summary>Several files, and the columns @file and @sheet.</summary>
public class PoolingTests
{
    private static readonly TableOptions Defaults = Reading.Defaults;

    private static NamedFile[] Two =>
        [
            File("data/north.csv", "analyte,value,u\nPb,15.0,0.8\nCd,2.1,0.2\n"),
            File(@"C:\south.v2.txt", "u  value  analyte\n0.3  2.4  Cd\n1.2  14.4  Pb\n0.5  7.5  Zn\n"),
        ];

    private static string[][] Sheet(string value) =>
        [
            ["value", "u"],
            [value, "0.8"],
            ["14.4", "1.2"],
        ];

    [Fact]
    public void Each_file_has_its_own_plan_and_sets_of_one_name_are_joined()
    {
        using var pool = Read(Two, Defaults with { Label = "@file" });

        Assert.Equal(
            ["Pb: north 15 0.8, south.v2 14.4 1.2", "Cd: north 2.1 0.2, south.v2 2.4 0.3", "Zn: south.v2 7.5 0.5"],
            Shown(pool)
        );
        Assert.Empty(pool.Doubts);
        Assert.Equal([2, 2, 1], Enumerable.Range(0, 3).Select(pool.RowsIn));
        var rows = pool.SetAt(0).Rows;
        Assert.Equal(
            [("data/north.csv", 2), (@"C:\south.v2.txt", 3)],
            rows.Select(row => (row.Origin!.File, row.Number))
        );
        Assert.Equal([2, 0], rows.Select(row => pool.PlanOf(row).Scaled.Index));
        Assert.Equal(("@file", "analyte"), (pool.Parameters()["label"], pool.Parameters()["group"]));
    }

    [Fact]
    public void The_file_may_be_one_of_several_group_columns()
    {
        using var pool = Read(Two, Defaults with { Group = "@file,analyte" });

        Assert.Equal(["@file", "analyte"], pool.KeyColumns);
        Assert.Equal(
            ["north / Pb", "north / Cd", "south.v2 / Cd", "south.v2 / Pb", "south.v2 / Zn"],
            pool.Sets().Select(set => set.Name)
        );
    }

    [Fact]
    public void A_filter_s_text_need_only_be_in_one_file()
    {
        var strict = Defaults with { Label = "@file", Strict = true };
        using var zinc = Read(Two, strict.With(Role.Where, "analyte=Zn"));
        using var north = Read(Two, strict.With(Role.Exclude, "@file=north"));
        using var copper = Read(Two, strict.With(Role.Where, "analyte=Cu"));
        using var west = Read(Two, strict.With(Role.Exclude, "@file=west"));

        Assert.Equal(["Zn: south.v2 7.5 0.5"], Shown(zinc));
        Assert.Equal([false, true], north.SetAt(0).Rows.Select(row => row.Included));
        Assert.Contains("'Zn'", Assert.Single(copper.Faults).Message);
        Assert.Equal("exclude", Assert.Single(west.Faults).Parameter);
    }

    [Theory]
    [InlineData("value,u\n14.4,n/a\n15.1,1", "In file 'b.csv': Row 2")]
    [InlineData("value (mg),u\n14.4,1.2", "In file 'b.csv': The values are in 'mg'")]
    [InlineData("group,value,u\nPb,14.4,1.2", "In file 'b.csv': The group columns")]
    [InlineData("", "In file 'b.csv': The file is empty")]
    public void A_fault_names_its_file(string second, string start)
    {
        using var pool = Read([File("a.csv", "value (g),u\n15.0,0.8"), File("b.csv", second)], Defaults);

        var fault = pool.Faults.Concat(pool.Sets().SelectMany(set => set.Faults)).First();
        Assert.StartsWith(start, fault.Message);
        Assert.Equal("b.csv", fault.Origin!.File);
    }

    [Fact]
    public void A_row_of_one_file_is_never_offered_to_be_skipped_in_all()
    {
        const string Text = "lab,value,u\nA,15.0,0.8\nB (outlier),14.4,1.2\nC,14.8,0.9\n";
        using var alone = Read([File("a.csv", Text)], Defaults);
        using var pool = Read([File("a.csv", Text), File("a.csv", Text + "\n")], Defaults);

        Assert.Contains("skipRows=3", alone.Doubts[0].Suggestions.Select(one => one.Key));
        Assert.Equal(["skipRows=none"], Assert.Single(pool.Doubts).Suggestions.Select(one => one.Key));
        Assert.Equal(2, pool.SetAt(0).Rows.DistinctBy(row => row.Origin!.File).Count());
    }

    [Theory]
    [InlineData("x,u\n10.1,0.2\n10.3,0.2", "x,u\n1000.1,0.2\n1000.3,0.2", true)]
    [InlineData("Pb,u(Pb)\n10.1,0.2\n10.3,0.2", "Cd,u(Cd)\n10.2,0.2\n10.4,0.2", true)]
    [InlineData("value,u\n10.1,0.2\n10.3,0.2", "result,u\n10.2,0.2\n10.4,0.2", false)]
    [InlineData("x,u\n10.1,0.2", "x,u\n14.3,0.2", false)]
    public void Files_that_may_hold_different_things_are_questioned(string first, string second, bool isDoubt)
    {
        NamedFile[] files = [File("a.csv", first), File("b.csv", second)];
        using var pool = Read(files, Defaults with { Label = "@file" });
        using var strict = Read(files, Defaults with { Strict = true });
        using var settled = Read(files, Defaults with { Group = "none", Strict = true });

        Assert.Equal(isDoubt ? "group=@file" : null, pool.Doubts.SingleOrDefault()?.Suggestions[0].Key);
        Assert.Equal(isDoubt, strict.Faults.Count > 0);
        Assert.Empty(settled.Faults);
    }

    [Fact]
    public void A_file_sent_twice_is_refused_and_so_are_equal_names_in_the_file_column()
    {
        const string Text = "value,u\n15.0,0.8";
        NamedFile[] namesakes = [File("r1/d.csv", Text), File("r2/d.csv", "value,u\n14.4,1.2")];
        using var twice = Read([File("d.csv", Text), File("./d.csv", Text)], Defaults);
        using var grouped = Read(namesakes, Defaults with { Group = "@file" });
        using var pooled = Read(namesakes, Defaults);

        Assert.Contains("count twice", Assert.Single(twice.Faults).Message);
        Assert.Contains("different names", Assert.Single(grouped.Faults).Message);
        Assert.Equal([":  15 0.8,  14.4 1.2"], Shown(pooled));
    }

    [Fact]
    public void A_summary_row_is_known_by_its_own_name_when_the_file_is_the_label()
    {
        using var pool = Read(
            [File("mean.csv", "run,value,u\nA,15.0,0.8\nB,14.4,1.2\nMean,14.9,0.7")],
            Defaults with
            {
                Label = "@file",
            }
        );
        Assert.Equal([": mean 15 0.8, mean 14.4 1.2"], Shown(pool));
    }

    [Fact]
    public void Readings_of_one_label_are_gathered_from_all_files()
    {
        NamedFile[] files = [File("a", "lab,x\nA,1.1\nA,1.3\nB,2.1"), File("b", "lab,x\nB,2.3\nA,1.2")];
        using var pool = Read(files, Defaults.With(Role.Readings, "x"));
        Assert.Equal([3, 2], pool.SetAt(0).Rows.Select(row => row.Form!.Readings.Length));
    }

    [Fact]
    public void The_limits_hold_for_the_files_together()
    {
        using var rows = Read(
            Two,
            Defaults with
            {
                Group = "none",
                Limits = Defaults.Limits with { Measurements = 4 },
            }
        );
        using var groups = Read(
            Two,
            Defaults with
            {
                Group = "@file,analyte",
                Limits = Defaults.Limits with { Groups = 4 },
            }
        );
        using var files = Read([.. Enumerable.Range(0, 1_001).Select(i => File($"{i}", "1.5,0.2"))], Defaults);

        Assert.Equal(FaultKind.TooManyRows, Assert.Single(rows.SetAt(0).Faults).Kind);
        Assert.Contains("4 groups", Assert.Single(groups.Faults).Message);
        Assert.Contains("1000 files", Assert.Single(files.Faults).Message);
    }

    [Fact]
    public void Long_files_are_pooled_from_the_disk()
    {
        var text = string.Concat(Enumerable.Range(0, 9_000).Select(i => $"{10 + i % 7},2\n").Prepend("value,u\n"));
        using var pool = Read([File("a", text), File("b", text)], Defaults);
        Assert.Equal(2 * Enumerable.Range(0, 9_000).Sum(i => 10 + i % 7), pool.SetAt(0).Rows.Sum(row => row.Value));
    }

    [Theory]
    [InlineData("ods")]
    [InlineData("xlsx")]
    public void The_sheet_column_reads_every_sheet_that_holds_measurements(string format)
    {
        string[][][] sheets =
        [
            Sheet("15.0"),
            [
                ["Read me"],
            ],
            Sheet("15.5"),
            Sheet("16.5"),
        ];
        var bytes = format == "ods" ? Ods(sheets.Select(OdsRows)) : Xlsx([.. sheets.Select(XlsxRows)]);
        NamedFile[] file = [new(null, new MemoryStream(bytes))];
        using var asked = Read(file, Defaults);
        using var all = Read(file, Defaults with { Group = "@sheet" });
        using var some = Read(file, Defaults with { Label = "@sheet", Sheet = "s4,1" });

        Assert.Equal("group=@sheet", asked.Faults[0].Suggestions[^1].Key);
        Assert.Equal(["S1", "S3", "S4"], all.Sets().Select(set => set.Name));
        Assert.DoesNotContain("sheet", all.Parameters().Keys);
        Assert.Equal([": S4 16.5 0.8, S4 14.4 1.2, S1 15 0.8, S1 14.4 1.2"], Shown(some));
    }

    [Fact]
    public void A_hidden_sheet_is_not_pooled_and_one_that_is_refused_can_be_left_out()
    {
        object[][] table =
        [
            ["value", "u"],
            [15, 0.8],
        ];
        var bytes = WorkbookTests.Xlsx(
            sheet => sheet.Hide(),
            table,
            table,
            [
                ["value", "U"],
                [15, 0.8],
            ],
            table
        );
        using var pool = Read([new("a.xlsx", new MemoryStream(bytes))], Defaults with { Label = "@sheet" });

        Assert.StartsWith("In file 'a.xlsx', sheet 'S3': Row 3", pool.Faults[0].Message);
        Assert.Equal("sheet=S2,S4", pool.Faults[0].Suggestions[^1].Key);
    }

    [Theory]
    [InlineData(null, "@file")]
    [InlineData("a.csv", "@sheet")]
    public void A_column_that_the_file_cannot_give_is_a_fault_of_its_parameter(string? name, string column)
    {
        using var pool = Read([File(name, "value,u\n15.0,0.8")], Defaults with { Label = column });
        Assert.Equal((FaultKind.BadParameter, "label"), (pool.Faults[0].Kind, pool.Faults[0].Parameter));
    }

    private static NamedFile File(string? name, string text) =>
        new(name, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static PooledTable Read(NamedFile[] files, TableOptions options) =>
        PooledTable.Read(files, options, default);

    private static IEnumerable<string> Shown(PooledTable pool)
    {
        Assert.Empty(pool.Faults);
        return pool.Sets()
            .Select(set =>
                $"{set.Name}: {string.Join(", ", set.Rows.Select(row => $"{row.Label} {row.Value} {row.Plus}"))}"
            );
    }
}
