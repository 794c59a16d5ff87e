using System.Globalization;
using System.Text;
using CommonMean.Tables.Pooling;

namespace CommonMean.Tables.Tests;

/// <summary>Rows keep their place in a model, however the file is written and read.</summary>
public class ModelTests
{
    private static readonly string[] DateFormats = ["yyyy-MM-dd", "dd.MM.yyyy", "d/M/yyyy", "M/d/yyyy", "d MMM yyyy"];

    [Fact]
    public void The_roles_are_described_in_their_order() =>
        Assert.Equal(Enum.GetValues<Role>().Skip(1), Roles.All.Select(one => one.Role));

    [Fact]
    public void Planted_roles_come_back_from_any_layout()
    {
        for (var seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            var purpose = random.GetItems([Purpose.Subgroups, Purpose.Trend, Purpose.Adjustment], 1)[0];
            var planted = Enumerable.Range(0, random.Next(4, 40)).Select(row => Plant(purpose, row, seed)).ToList();
            var text = Dress(planted, random);
            var limits = Reading.Defaults.Limits with { BlockCharacters = random.Next(1, 400), Cores = 3 };

            var reading = Reading.Of(text, Reading.Defaults with { Purpose = purpose, Limits = limits });

            Assert.True(reading.Faults.Count == 0, $"{reading.Faults.FirstOrDefault()}\n{text}");
            Assert.Equal(planted, reading.Rows.Select(row => row.Roles));
        }
    }

    [Theory]
    [InlineData("value,u", "1.5,0.25")]
    [InlineData("value,u", "1.500000000000000000001,0.25")]
    [InlineData("value,err+,err-", "1.5,0.25,0.5")]
    [InlineData("value,stat,syst", "1.5,0.25,0.5")]
    [InlineData("value,U (k=2),df,include", "1.5,0.25,7,no")]
    public void The_columns_of_a_series_hold_the_rows_of_all_its_files(string header, string cells)
    {
        var plain = string.Concat(Enumerable.Range(0, 3_000).Select(row => $"{row},{row % 7}.5,1\n"));
        var other = string.Concat(Enumerable.Range(1_500, 3_000).Select(row => $"{row},{cells}\n"));
        (string, string)[] files = [("a.csv", $"mjd,value,u\n{plain}"), ("b.csv", $"mjd,{header}\n{other}")];
        var options = Reading.Defaults.With(Role.Quantity, "mjd") with { Label = "@file" };

        using var series = Read(files, options with { Purpose = Purpose.Series });
        using var adjustment = Read(files, options with { Purpose = Purpose.Adjustment });

        var columns = series.SetAt(0).Columns!;
        Assert.Equal(["a", "b"], columns.Labels);
        Assert.Equal(4_500, columns.Quantities.Count);
        Assert.Equal(adjustment.SetAt(0).Rows.Select(Describe), columns.Select(Describe));

        static string Describe(TableRow row) => $"{row} {string.Concat(row.Form?.Components ?? [])}";
    }

    [Fact]
    public void A_series_may_be_longer_than_a_set()
    {
        var rows = string.Concat(Enumerable.Range(0, 50).Select(row => $"{row / 2},c{row % 2},{row},1\n"));
        var options = Reading.Defaults with { Limits = Reading.Defaults.Limits with { Measurements = 10 } };

        using var table = Read([("a.csv", $"mjd,centre,value,u\n{rows}")], options with { Purpose = Purpose.Series });

        Assert.Equal(Enumerable.Range(0, 50).Select(row => (double)row), table.SetAt(0).Columns!.Values);
    }

    [Theory]
    [InlineData(nameof(Role.Subgroup), "beam|bottle")]
    [InlineData(nameof(Role.Quantity), "x|y")]
    [InlineData(nameof(Role.Covariate), "20.5|21")]
    [InlineData(nameof(Role.Covariate), "2024-03-15|2024-04-01")]
    public void The_names_of_files_may_give_a_role(string role, string names)
    {
        var files = names.Split('|').Select((name, i) => ($"{name}.csv", $"value,u\n{i}01,1\n{i}02,1\n"));

        using var table = Read(
            [.. files],
            Reading.Defaults.With(Enum.Parse<Role>(role), "@file") with
            {
                Strict = true,
            }
        );

        var found = table.SetAt(0).Rows.Select(row => row.Roles!).Distinct();
        Assert.Equal(
            names.Split('|'),
            found.Select(one =>
                FormattableString.Invariant($"{one.Subgroup}{one.Quantity}{one.Covariate}{one.Date:yyyy-MM-dd}")
            )
        );
    }

    [Theory]
    [InlineData("Béta", "BÉTA", true)]
    [InlineData("Béta", "Be\u0301ta", true)]
    [InlineData("Beta", "Beta.", true)]
    [InlineData("BM 1", "BM1", true)]
    [InlineData("Beta", "Ｂｅｔａ", true)]
    [InlineData("Beta", "Beta", false)]
    [InlineData("B+", "B-", false)]
    [InlineData("P1.1", "P11", false)]
    public void Names_that_differ_as_by_a_slip_are_questioned(string first, string second, bool isQuestioned)
    {
        var text = $"from,to,value,u\nAlpha,{first},5,1\n{second},Gamma,6,1\n";
        var options = Reading.Defaults with { Purpose = Purpose.Adjustment };

        Assert.Equal(isQuestioned ? [3] : [], Reading.Of(text, options).Table.Doubts.Select(doubt => doubt.Row!.Value));
        Assert.Empty(Reading.Of(text, options with { SkipRows = RowRanges.Of([]) }).Table.Doubts);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(40, true)]
    public void Among_values_that_pass_through_it_minus_99_is_suspect_only_if_it_is_frequent(int times, bool isSuspect)
    {
        var values = Enumerable.Range(-200, 1_500).Concat(Enumerable.Repeat(-99, times - 1));
        var text = "value,u\n" + string.Concat(values.Select(value => $"{value},300\n"));

        var doubts = Reading.Of(text).Table.Doubts;

        Assert.Equal(isSuspect, doubts.Any(doubt => doubt.Rule == nameof(DoubtRule.StandIn)));
    }

    [Theory]
    [InlineData("value,U (k=2)\n5,1", 2)]
    [InlineData("value,U,k\n5,1,2.5", 2.5)]
    [InlineData("value,stat (2σ),syst (2σ)\n5,1,1", 2)]
    [InlineData("value,stat (2σ),syst (1σ)\n5,1,1", 0)]
    [InlineData("value,u\n5,1", 0)]
    public void A_row_remembers_the_factor_of_its_whole_uncertainty(string text, double factor) =>
        Assert.Equal(factor, Reading.Of(text).Rows[0].ReportedFactor);

    private static PooledTable Read((string Name, string Text)[] files, TableOptions options)
    {
        var named = files.Select(file => new NamedFile(file.Name, new MemoryStream(Encoding.UTF8.GetBytes(file.Text))));
        var table = PooledTable.Read([.. named], options, CancellationToken.None);
        Assert.Empty(table.Faults);
        return table;
    }

    // The fourth date is past the 12th, so it settles the order of day and month.
    private static RowRoles Plant(Purpose purpose, int row, int seed) =>
        (purpose, seed % 2) switch
        {
            (Purpose.Subgroups, _) => new() { Subgroup = $"way {row % 3}" },
            (Purpose.Trend, 0) => new() { Covariate = row * 1.25 - 3 },
            (Purpose.Trend, _) => new() { Date = new DateTimeOffset(2023, 2, 1, 0, 0, 0, default).AddDays(5 * row) },
            (_, 0) => new() { Quantity = $"B, {row % 4}" },
            _ => new() { From = $"{row % 5 + 1}", Quantity = $"{row % 3 + 6}" },
        };

    private static string Dress(List<RowRoles> planted, Random random)
    {
        var separator = random.GetItems([",", ";", "\t"], 1)[0];
        var mark = separator != "," && random.Next(2) == 0 ? "," : ".";
        var dateFormat = DateFormats[random.Next(DateFormats.Length)];
        (string Header, string?[] Cells)[] all =
        [
            ("lab", [.. planted.Select((_, row) => $"L{row}")]),
            ("value", [.. planted.Select(_ => Number(Math.Round(10 + 2 * random.NextDouble(), 2)))]),
            ("uncertainty", [.. planted.Select(_ => Number(0.55))]),
            ("Subgroup", [.. planted.Select(one => one.Subgroup)]),
            ("Covariate", [.. planted.Select(one => Number(one.Covariate))]),
            ("Date", [.. planted.Select(one => one.Date?.ToString(dateFormat, CultureInfo.InvariantCulture))]),
            ("From", [.. planted.Select(one => one.From)]),
            (planted[0].From is null ? "Quantity" : "To", [.. planted.Select(one => one.Quantity)]),
        ];
        var columns = Array.FindAll(all, column => column.Cells[0] is not null);
        random.Shuffle(columns);
        var rows = planted.Select((_, row) => Line(columns.Select(column => column.Cells[row]!)));
        var title = random.Next(2) == 0 ? "Results of the campaign\n\n" : "";
        return title
            + string.Join(random.Next(2) == 0 ? "\n" : "\r\n", rows.Prepend(Line(columns.Select(one => one.Header))));

        string? Number(double? number) => number?.ToString(CultureInfo.InvariantCulture).Replace(".", mark);

        string Line(IEnumerable<string> cells) =>
            string.Join(separator, cells.Select(cell => cell.Contains(separator) ? $"\"{cell}\"" : cell));
    }
}
