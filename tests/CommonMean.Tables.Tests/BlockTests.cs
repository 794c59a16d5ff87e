using System.Text;

namespace CommonMean.Tables.Tests;

/// <summary>What is read must not depend on where blocks end, or on how many are read at once.</summary>
public class BlockTests
{
    private static readonly string[] Labels = ["NIST", "PTB", "NPL", "BAM", "IRMM", "KRISS", "LNE"];

    private static readonly string[] Intruders =
    [
        "",
        "# checked",
        "Second campaign",
        "measurand,lab,value,uncertainty,remark",
        "\nmeasurand,lab,mass,u,remark",
        "{0},Mean,14.1,0.3,",
        "{0},plateau,14.1,0.3,",
        "{0},NMIJ,pending,0.3,",
        "{0},NMIJ,14.1,,",
        "{0},NMIJ,-999,0.3,",
        "{0},NMIJ*,14.1,0.3,",
        "{0},NMIJ,14.1,0.3,withdrawn",
        "{0},NMIJ,14.1,0.3,k=2",
        "{0},NMIJ,14.1 mg,0.3,",
        "{0},NMIJ,14.1 kg,0.3,",
        "{0},\"NMIJ, Japan\",14.10000000000000000001,3e-1,\"two\nlines\"",
        "{0},NMIJ (excluded),14.1,0.3,",
        "{0},NMIJ*,14.1,0.3,\n# * excluded from the mean",
        "* excluded from the mean",
    ];

    [Fact]
    public void Sets_doubts_and_faults_are_the_same_for_any_block_size_and_any_number_of_cores()
    {
        HashSet<string> rules = [];
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var (text, options) = (Table(random), Options(random));
            var inOneBlock = Read(text, options, blockCharacters: 1 << 20, cores: 1);
            rules.UnionWith(inOneBlock.Table.Doubts.Select(doubt => $"{doubt.Rule}"));

            Assert.Equal(Describe(inOneBlock), Describe(Read(text, options, blockCharacters: 1, cores: 1)));
            Assert.Equal(Describe(inOneBlock), Describe(Read(text, options, random.Next(50, 900), cores: 5)));
        }

        Assert.True(rules.Count >= 6, $"The tables raised only these doubts: {string.Join(", ", rules)}");
    }

    [Theory]
    [InlineData(30)]
    [InlineData(500)]
    [InlineData(40_000)]
    public void A_mean_under_every_group_is_found_in_every_block(int blockCharacters)
    {
        // The weighted mean of the first three is 11 ± 0.4/√3.
        var groups = Enumerable
            .Range(0, 100)
            .Select(i => $"q{i},NIST,10.50,0.40\nq{i},PTB,11.10,0.40\nq{i},NPL,11.40,0.40\nq{i},Ours,11.00,0.23\n");

        var reading = Read(
            $"measurand,lab,value,uncertainty\n{string.Concat(groups)}",
            Reading.Defaults,
            blockCharacters,
            3
        );

        Assert.Contains("rows 5, 9, 13, 17, 21, 25, 29, 33 and 92 more", Assert.Single(reading.Table.Doubts).Message);
    }

    private static Reading Read(string text, TableOptions options, int blockCharacters, int cores) =>
        Reading.Of(
            text,
            options with
            {
                Limits = options.Limits with { BlockCharacters = blockCharacters, Cores = cores },
            }
        );

    private static string Table(Random random)
    {
        var text = new StringBuilder("measurand,lab,value,uncertainty,remark\n");
        var isShuffled = random.Next(4) == 0;
        var intruders = random.GetItems(Intruders, 3);
        for (var row = 0; row < 200; row++)
        {
            var group = $"q{(isShuffled ? random.Next(40) : row / 5)}";
            text.Append(
                $"{group},{Labels[row % Labels.Length]},{13 + 2 * random.NextDouble():F2},{0.4 + random.NextDouble():F2},\n"
            );
            if (random.Next(30) == 0)
                text.Append(intruders[random.Next(intruders.Length)].Replace("{0}", group)).Append('\n');
        }

        return text.ToString();
    }

    private static TableOptions Options(Random random)
    {
        var options = Reading.Defaults with { SkipIncomplete = random.Next(2) == 0 };
        return random.Next(9) switch
        {
            0 => options with { Blocks = BlockUse.Separate },
            1 => options with { Blocks = BlockUse.Together },
            2 => options with { Group = "none" },
            3 => options with { SkipRows = RowRanges.Parse("7,30-90") },
            4 => options.With(Role.Where, "lab=PTB"),
            5 => options.With(Role.Exclude, "remark=withdrawn"),
            6 => options with { Limits = options.Limits with { Measurements = 5 } },
            _ => options,
        };
    }

    private static string Describe(Reading reading)
    {
        var sets = reading.Sets.SelectMany(set =>
            set.Rows.Select(row => $"{set.Name} {set.Unit} {row}").Concat(set.SkippedRows)
        );
        var faults = reading
            .Faults.Concat(reading.Table.Doubts)
            .Select(fault => $"{fault.Message} {string.Join(' ', fault.Suggestions.Select(one => one.Key))}");
        return string.Join('\n', sets.Concat(faults));
    }
}
