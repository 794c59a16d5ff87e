using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace CommonMean.Api.Tests.Commands;

public sealed class CommandLineTests : IDisposable
{
    private const string Groups = "measurand,lab,value,u\nPb,A,1,1\nPb,B,3,1\nZn,A,x,1\n";

    private readonly Command command = new();

    [Fact]
    public async Task Cs_137_gives_its_result_a_table_of_estimates_and_the_warning()
    {
        var run = await command.RunAsync($"analyze '{Repository.PathTo("docs/cs137.csv")}'");

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("Result: 10988 ± 11 d\n", run.Output);
        Assert.Matches(@"\nclassical +10988\.1 ± 2\.5 ", run.Output);
        Assert.Contains("fiducial", run.Output);
    }

    [Theory]
    [InlineData("analyze", "lab,x,u,In KCRV\nA,1,1,yes\nB,3,1,yes\nC,50,1,no", "2.0 ± 1.2")]
    [InlineData("analyze", "x,U\n1,2\n3,2", "2.0 ± 1.2")]
    [InlineData("equivalence", "x,U\n1,2\n3,2", "2.00 ± 0.71")]
    public async Task The_first_suggestion_can_be_pasted(string verb, string table, string result)
    {
        var first = await command.RunAsync($"{verb} -", table);
        var flags = Regex.Match(first.Error, "^  (--.*?) +# ", RegexOptions.Multiline).Groups[1].Value;

        var second = await command.RunAsync($"{verb} - {flags}", table);

        Assert.NotEmpty(flags);
        Assert.Equal((0, ""), (second.Status, second.Error));
        Assert.Contains(result, second.Output);
    }

    [Theory]
    [InlineData("analyze t.csv --confidence-level 95", "--confidence-level: Must be from")]
    [InlineData("analyze t.csv --confidense-level 0.9", "--confidense-level")]
    [InlineData("analyze t.csv --coverageFactor 2", "Write --coverage-factor.")]
    [InlineData("analyze missing.csv", "no file 'missing.csv'")]
    [InlineData("analyze s.json --value 2", "--value: Is for reading a table")]
    [InlineData("equivalence t.csv --coverage-factor 2", "--table-coverage-factor 2")]
    [InlineData("outliers t.csv --output out.txt", "at least 3")]
    [InlineData("analyze t.csv --output t.csv", "is the input")]
    [InlineData("analyze t.csv --plot a.svg --report nowhere/a.html", "cannot be written")]
    [InlineData("outliers g.csv --output out.txt --report a.html", "Nothing was written")]
    [InlineData("analyze g.csv --plot a.svg", "draws one set")]
    [InlineData("analize t.csv", "analize")]
    public async Task A_refusal_has_status_2_names_its_place_and_leaves_no_file(string arguments, string mention)
    {
        command.Write("t.csv", "x,u\n1,1\n3,1\n");
        command.Write("g.csv", Groups);
        command.Write("s.json", Calls.Oort());

        var run = await command.RunAsync(arguments);

        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(mention, run.Error);
        Assert.Equal(["g.csv", "s.json", "t.csv"], command.Files);
    }

    [Fact]
    public async Task Each_group_gets_an_item_under_every_verb_and_a_bad_one_gives_status_1()
    {
        var json = await command.RunAsync("equivalence - --format json", Groups);
        var csv = await command.RunAsync("equivalence - --format csv", Groups);

        var items = JsonNode.Parse(json.Bytes)!;
        Assert.Equal((1, 1), (json.Status, csv.Status));
        Assert.Equal(-1, (double)items[0]!["equivalence"]!["unilateral"]![0]!["difference"]!, 12);
        Assert.NotNull(items[1]!["problem"]!["errors"]!["row 4"]);
        Assert.Matches("\n0,Pb,0,A,true,-1,.*\n0,Pb,1,B,.*\n1,Zn,.*Row 4", csv.Output);
    }

    [Fact]
    public async Task A_report_says_how_the_file_was_read_and_has_the_verbs_section()
    {
        await command.RunAsync("equivalence - --table-coverage-factor 2 --report a.html --title K1", "x,U\n1,2\n3,2");

        var report = command.Read("a.html");
        Assert.All(["K1", "divided by k = 2", "Degrees of equivalence", "2.00 ± 0.71"], part =>
            Assert.Contains(part, report)
        );
    }

    [Fact]
    public async Task A_name_cannot_command_the_terminal()
    {
        var run = await command.RunAsync(
            "analyze -",
            """{"name":"a\u001b[2Jb","unit":"\r\u202e","measurements":[{"value":1,"uncertainty":1}]}"""
        );

        Assert.Contains("a [2Jb", run.Output);
        Assert.DoesNotMatch("[\u001b\r\u202e]", run.Output);
    }

    [SkippableFact]
    public async Task A_signal_stops_long_work_and_leaves_the_old_file()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no kill.");
        var slow = Calls.SetOf(100, "\"methods\":[\"extendedBootstrap\"],\"replicates\":1000000");
        command.Write("slow.ndjson", string.Join('\n', Enumerable.Repeat(slow, 1_000)));
        command.Write("out.txt", "old");
        using var process = command.Start("analyze slow.ndjson --output out.txt");
        await ServiceProcess.UntilAsync(() => command.Files.Length == 3, "the draft is begun");

        // A process that a script starts in the background ignores SIGINT. SIGTERM takes the same path.
        await Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExitAsync();
        await process.WaitForExitAsync();

        Assert.InRange(process.ExitCode, 130, 143);
        Assert.Equal(["out.txt", "slow.ndjson"], command.Files);
        Assert.Equal("old", command.Read("out.txt"));
    }

    [Theory]
    [InlineData("analyze")]
    [InlineData("outliers")]
    [InlineData("equivalence")]
    [InlineData("proficiency")]
    [InlineData("coverage")]
    [InlineData("subgroups")]
    [InlineData("trend")]
    [InlineData("adjustment")]
    [InlineData("series")]
    public async Task The_examples_in_the_help_work(string verb)
    {
        (string Word, string Table)[] tables =
        [
            ("mass", "star,mass,U\na,1,1\na,3,1\na,2.2,2\na,1.7,2\n"),
            ("start", "start,end,x,u\nA,B,1,1\nB,C,3,1\n"),
            ("star", "star,x,u\na,1,1\na,3,1\n"),
            ("date", "date,x,u\n2024-01-01,1,1\n2024-02-01,3,1\n2024-03-01,2.2,2\n"),
            ("temperature", "temperature,x,u\n20,1,1\n22,3,1\n25,2.2,2\n"),
            ("technique", "technique,x,u\na,1,1\nb,3,1\nb,2.2,2\n"),
            ("rho", "object,ra,ra_err,dec,dec_err,rho\na,1,1,5,1,0.2\na,2,1,6,1,0.1\n"),
            ("centre", "mjd,centre,x,u\n60001,a,1,1\n60001,b,3,1\n60002,a,2.2,2\n"),
            ("@file", "mjd,x,u\n60001,1,1\n60002,3,1\n"),
            ("", "x,u\n1,1\n3,1\n2.2,2\n1.7,2\n"),
        ];
        var help = await command.RunAsync($"{verb} --help");
        var examples = Regex.Matches(help.Output, $@"^  commonmean ({verb}) (\S+\.\w+)(.*)$", RegexOptions.Multiline);

        Assert.NotEmpty(examples);
        command.Write("south.csv", "mjd,x,u\n60001,1.5,1\n60002,2.5,2\n");
        foreach (var flags in examples.Select(example => example.Groups[3].Value.TrimEnd()))
        {
            command.Write("t.csv", tables.First(one => flags.Contains(one.Word)).Table);
            var run = await command.RunAsync($"{verb} t.csv{flags}");
            Assert.True(run.Status == 0, $"{flags}: {run.Error}");
        }
    }

    [Fact]
    public async Task The_help_lists_about_a_dozen_flags_in_groups_and_points_to_the_rest()
    {
        var help = (await command.RunAsync("analyze --help")).Output;

        Assert.InRange(Regex.Count(help, "\n  --"), 10, 13);
        Assert.Matches("(?s)\nReading a table:.*\nWhat to compute:.*\nOutput:.*--help-all", help);
    }

    [Theory]
    [InlineData("x,u\n1,1\n2,", "set --skip-incomplete=true")]
    [InlineData("x,u\n1,1\nskipRows,1", "'skipRows'")]
    [InlineData("""{"measurements":[{"value":1}]}""", "both uncertaintyPlus and")]
    [InlineData("""{"measurements":[{"value":1}]}""", "option --unweighted")]
    public async Task A_message_names_flags_but_leaves_members_and_users_text(string input, string mention) =>
        Assert.Contains(mention, (await command.RunAsync("analyze -", input)).Error);

    public void Dispose() => command.Dispose();
}
