namespace CommonMean.Api.Tests.Commands;

/// <summary>What the command line does to files, links, pipes and terminals, as a shell sets them up.</summary>
public sealed class OutputFileTests : IDisposable
{
    private const string Table = "x,u\n1,1\n3,1\n";
    private const string Result = "2.0 ± 1.2";

    private readonly Command command = new();

    public OutputFileTests() => command.Write("in.csv", Table);

    [SkippableTheory]
    [InlineData("echo old > target.txt; ln -s target.txt out.txt", "target.txt")]
    [InlineData("ln -s target.txt out.txt", "target.txt")]
    [InlineData("mkdir -p a/b; ln -s a/b c; ln -s ../target.txt a/b/l; ln -s c/l out.txt", "a/target.txt")]
    public async Task A_link_stays_and_its_target_is_written(string setUp, string target)
    {
        var run = await command.InShellAsync($"{setUp}; commonmean analyze in.csv --output out.txt && test -L out.txt");

        Assert.Equal(0, run.Status);
        Assert.Contains(Result, command.Read(target));
    }

    [SkippableTheory]
    [InlineData("ln -s in.csv link.csv; commonmean analyze link.csv --output in.csv")]
    [InlineData("ln -s in.csv link.csv; commonmean analyze in.csv --output link.csv")]
    [InlineData("ln -s . here; commonmean analyze in.csv --output here/in.csv")]
    [InlineData("ln in.csv hard.csv; commonmean analyze hard.csv --output in.csv")]
    [InlineData("ln -s in.csv a.svg; commonmean analyze in.csv --plot a.svg")]
    [InlineData("commonmean analyze - --output in.csv < in.csv")]
    [InlineData("commonmean analyze /dev/stdin --output in.csv < in.csv")]
    [InlineData("commonmean analyze in.csv >> in.csv")]
    public async Task The_input_is_never_written_under_any_name(string script)
    {
        var run = await command.InShellAsync(script);

        Assert.Equal((2, Table), (run.Status, command.Read("in.csv")));
        Assert.Contains("is the input", run.Error);
    }

    [SkippableTheory]
    [InlineData("ln -s . here; commonmean analyze in.csv --output a --plot here/a")]
    [InlineData("commonmean analyze in.csv --plot a.svg > a.svg")]
    public async Task Two_outputs_cannot_share_a_file(string script) =>
        Assert.Contains("is named twice", (await command.InShellAsync(script)).Error);

    [SkippableFact]
    public async Task A_named_pipe_is_written_and_stays_a_pipe()
    {
        var run = await command.InShellAsync(
            "mkfifo pipe; timeout 60 cat pipe & commonmean analyze in.csv --output pipe; wait; test -p pipe"
        );

        Assert.Equal(0, run.Status);
        Assert.Contains(Result, run.Output);
    }

    [SkippableFact]
    public async Task A_name_of_standard_output_adds_to_the_shells_file()
    {
        await command.InShellAsync("echo first > log; commonmean analyze in.csv --output /dev/stdout >> log");

        Assert.Matches($"(?s)^first\n.*{Result}", command.Read("log"));
    }

    [SkippableFact]
    public async Task A_read_only_file_is_kept()
    {
        var run = await command.InShellAsync("echo old > out; chmod 444 out; commonmean analyze in.csv --output out");

        Assert.Equal((2, "old\n"), (run.Status, command.Read("out")));
        Assert.Contains("read-only", run.Error);
    }

    [SkippableFact]
    public async Task The_work_stops_when_its_reader_does()
    {
        // The last set is bad, so a command that gets as far as that one says so.
        command.Write("many.ndjson", string.Join('\n', [.. Enumerable.Repeat(Calls.Oort(), 50_000), "{}"]));

        var run = await command.InShellAsync("commonmean analyze many.ndjson --format json | head -1");

        Assert.StartsWith("{\"index\":0,", run.Output);
        Assert.Equal("", run.Error);
    }

    [SkippableTheory]
    [InlineData("analyze bad.json --format csv")]
    [InlineData("analyze bad.json --format json")]
    [InlineData("analyze bad.json --format csv --output /dev/tty")]
    [InlineData("serve --CommonMean:LogFormat=$(cat name)")]
    public async Task No_format_sends_commands_to_a_terminal(string arguments)
    {
        command.Write("name", "a\u001b[2J\u009b2J\u202eb");
        command.Write(
            "bad.json",
            """{"name":"a\u001b[2J\u009b2J\u202eb","measurements":[{"value":1,"uncertainty":1}]}"""
        );
        command.Write("terminal.py", "import pty, sys\npty.spawn(['sh', '-c', sys.argv[1]])\n");

        var run = await command.InShellAsync($"python3 terminal.py 'commonmean {arguments}'");

        Assert.Contains("2J", run.Output);
        Assert.DoesNotMatch("[\u001b\u009b]\\[?2J|\u202e", run.Output);
    }

    [Theory]
    [InlineData("--unit --strict")]
    [InlineData("--title --strict --report a.html")]
    [InlineData("--label --no-such-flag")]
    public async Task A_flag_is_never_taken_for_a_value(string flags)
    {
        var run = await command.RunAsync($"analyze in.csv {flags}");

        Assert.Equal(2, run.Status);
        Assert.Contains($"{flags.Split(' ')[0]} needs a value", run.Error);
    }

    [Fact]
    public async Task A_value_may_look_like_a_flag_after_an_equals_sign() =>
        Assert.Contains($"{Result} --x", (await command.RunAsync("analyze in.csv --unit=--x")).Output);

    [Fact]
    public async Task A_flag_that_replaces_an_earlier_one_says_so()
    {
        var run = await command.RunAsync("analyze in.csv --unit g --unit kg");

        Assert.Contains($"{Result} kg", run.Output);
        Assert.Contains("--unit is given more than once", run.Error);
    }

    public void Dispose() => command.Dispose();
}
