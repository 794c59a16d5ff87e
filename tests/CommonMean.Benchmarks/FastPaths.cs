using static CommonMean.Benchmarks.SideBySide;

namespace CommonMean.Benchmarks;

/// <summary>
/// Each piece of code that we wrote for speed, beside a build of the last commit that has the framework's in its place.
/// It is measured on the work that it helps most, and stays if it gains a tenth there.
/// </summary>
internal static class FastPaths
{
    private const string Baseline = "without it";

    public static async Task RunAsync()
    {
        using var current = await Published.OfCommitAsync("HEAD");
        foreach (var (name, edit) in Paths())
        {
            using var plain = await Published.OfCommitAsync("HEAD", edit);
            await CompareAsync($"{name}, NDJSON", current, Baseline, plain, BatchAsync);
        }

        foreach (var (name, edit) in PathsOfTables())
        {
            using var plain = await Published.OfCommitAsync("HEAD", edit);
            await CompareAsync($"{name}, table", current, Baseline, plain, TableAsync);
        }

        Edit[] edits =
        [
            new("CommonMean.Api/Service.cs", "if (settings.WarmUp)", "if (false)"),
            new("CommonMean.Api/Commands/CommandLine.cs", "WarmUp.BeginForCommand();", ""),
        ];
        using var cold = await Published.OfCommitAsync("HEAD", edits);
        await CompareAsync(
            "WarmUp, first table",
            () => FirstTableAsync(current),
            Baseline,
            () => FirstTableAsync(cold)
        );
        await CompareAsync("WarmUp, command line", () => CommandAsync(current), Baseline, () => CommandAsync(cold));
    }

    private static (string Name, Edit Edit)[] Paths() =>
        [
            (
                "AnalysisJson",
                new(
                    "CommonMean.Application/Questions/Means/AnalysisQuestion.cs",
                    "AnalysisJson.Write(",
                    "Writing.AnswerJson.Serialize("
                )
            ),
            (
                "RequestValidator.Passes",
                new("CommonMean.Application/Validation/Validators.cs", "if (validator.Passes(request))", "if (false)")
            ),
            ("ShortestDecimal", new("CommonMean/Numerics/ShortestDecimal.cs", "size is >= 1e-4 and < 1e15", "false")),
        ];

    private static (string Name, Edit Edit)[] PathsOfTables() =>
        [
            (
                "RowMeasurements",
                new("CommonMean.Application/Questions/SetIntake.cs", "!faults.Any && Row", "false && Row")
            ),
            (
                "PlainDecimal",
                new("CommonMean/Numerics/PlainDecimal.cs", "text.Length is 0 or > MaxLength", "text.Length >= 0")
            ),
        ];
}
