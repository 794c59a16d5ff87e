using static CommonMean.Benchmarks.SideBySide;

namespace CommonMean.Benchmarks;

/// <summary>
/// Each piece of code that we wrote for speed, beside a build of the last commit that has the framework's in its place.
/// It is measured on the work that it helps most, and stays if it gains a tenth there.
/// </summary>
internal static class FastPaths
{
    private const string Baseline = "without it";

    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(5);

    public static async Task RunAsync()
    {
        using var current = await Published.OfCommitAsync("HEAD");
        foreach (var (name, edit, works) in Paths())
        {
            using var plain = await Published.OfCommitAsync("HEAD", edit);
            foreach (var (work, run) in works)
                await CompareAsync($"{name}, {work}", current, Baseline, plain, run);
        }

        Edit[] edits =
        [
            new("CommonMean.Api/Service.cs", "if (settings.WarmUp)", "if (false)"),
            new("CommonMean.Api/Commands/CommandLine.cs", "WarmUp.BeginForCommand();", ""),
        ];
        using var cold = await Published.OfCommitAsync("HEAD", edits);
        await CompareAsync("WarmUp, first table", () => FirstAsync(current), Baseline, () => FirstAsync(cold));
        await CompareAsync("WarmUp, command line", () => CommandAsync(current), Baseline, () => CommandAsync(cold));
    }

    private static (string Name, Edit Edit, (string, Func<Server, Task<double>>)[] Works)[] Paths()
    {
        (string, Func<Server, Task<double>>) batch = ("NDJSON", BatchAsync);
        (string, Func<Server, Task<double>>) table = ("table", TableAsync);
        return
        [
            (
                "AnalysisJson",
                new(
                    "CommonMean.Application/Questions/Means/AnalysisQuestion.cs",
                    "AnalysisJson.Write(",
                    "Writing.AnswerJson.Serialize("
                ),
                [batch]
            ),
            (
                "RequestValidator.Passes",
                new("CommonMean.Application/Validation/Validators.cs", "if (validator.Passes(request))", "if (false)"),
                [batch]
            ),
            (
                "ShortestDecimal",
                new("CommonMean/Numerics/ShortestDecimal.cs", "size is >= 1e-4 and < 1e15", "false"),
                [batch, table]
            ),
            (
                "PlainDecimal",
                new("CommonMean/Numerics/PlainDecimal.cs", "text.Length is 0 or > MaxLength", "text.Length >= 0"),
                [batch, table]
            ),
            (
                "EntryLog.Lookup",
                new(
                    "CommonMean.Tables/Rows/EntryLog.cs",
                    "new(start + position, (int)Math.Min((long)mapped!.ByteLength - position, int.MaxValue));",
                    """
                    Copy(mapped!, (ulong)position);
                    private static byte[] Copy(SafeBuffer from, ulong at)
                    {
                        var entry = new byte[sizeof(int) + from.Read<int>(at)];
                        from.ReadSpan<byte>(at, entry);
                        return entry;
                    }
                    """
                ),
                [table]
            ),
        ];
    }

    private static async Task<double> FirstAsync(Published program)
    {
        using var fresh = Server.Of(program);
        await Task.Delay(Idle);
        return await TableAsync(fresh);
    }
}
