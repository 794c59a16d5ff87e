using CommonMean.Application.Fits;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Subgroups;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Views.Fits;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Subgroups;

/// <summary>Whether the subgroups differ, their means, and their differences.</summary>
internal sealed class SubgroupBlocks(Answered<SubgroupsRequest, SubgroupsResponse> answered, Audience audience)
{
    private const double Suspect = MethodTestResponse.Suspect;

    private readonly SubgroupsResponse answer = answered.Answer;
    private readonly FitBlocks shared = new(answered, answered.Answer.Headline(), audience);

    private string? UnitOfDifference => Phrases.UnitOfDifference(answer.Unit, answer.Transform);

    public IEnumerable<Block> All(Block[] figure) =>
        [
            .. Block.About("result", Result()),
            shared.Method(Invariant($"{answer.Subgroups.Length} subgroups of {answer.Count} measurements")),
            Verdict(),
            .. shared.Warnings(),
            .. Block.About("figure", figure),
            .. Block.About("subgroups", Means()),
            .. Block.About("differences", Differences()),
            .. shared.Methods(answer.Headline().ValueHeader("Difference"), OnlyDifference(), answer.Tests),
            .. audience.Skipped(answer.Skipped),
            .. shared.Measurements("Subgroup", m => m.Subgroup, answer.Unit),
        ];

    private static string NameOf(SubgroupDifferenceResponse pair) => $"{pair.First} − {pair.Second}";

    private SubgroupDifferenceResponse? OnlyDifference() => answer.Differences is [var only] ? only : null;

    private Block[] Result() =>
        OnlyDifference() is { } only
            ?
            [
                Block.Result(
                    "Difference",
                    Phrases.WithUnit($"{NameOf(only)} = {audience.TextOf(only.Result)}", UnitOfDifference)
                ),
            ]
            : [];

    private Block Verdict()
    {
        var advised = ((SubgroupsQuestion)answered.Question).AsAdvised(answered);
        var change = advised switch
        {
            null => null,
            { Differences: [var first, ..] } => new AdvisedChange(
                NameOf(first),
                answer.Differences[0].Result,
                first.Result
            ),
            _ => new AdvisedChange("the overall mean", answer.Overall.Result, advised.Overall.Result),
        };
        return shared.Verdict(Finding(advised ?? answer), (answer.Within, "within their subgroups"), change);
    }

    // The test is that of the method that is to be published.
    private string Finding(SubgroupsResponse judged)
    {
        var method = judged.Headline().Method;
        var p = judged.Tests[method].PValue;
        var evidence = Numbers.PValue(p) + (ReferenceEquals(judged, answer) ? "" : ", by the fiducial test");
        if (p < 1 - answer.Between.Level)
            return $"The subgroups differ ({evidence}), so quote each by itself and not the overall mean.";
        if (p < Suspect)
            return $"The subgroups may differ ({evidence}), so quote each by itself.";
        if (answer.Tests.GetValueOrDefault(VerdictBlock.Fiducial) is { PValue: < Suspect and var fiducial })
            return $"The subgroups may differ ({evidence}, but {Numbers.PValue(fiducial)} by the fiducial test), so quote each by itself.";
        if (answer.Between.PValue < Suspect)
            return $"The subgroups differ by more than their stated uncertainties ({Numbers.PValue(answer.Between.PValue)}), but these measurements are too few or too scattered to prove it ({evidence}).";
        return $"No difference between the subgroups shows ({evidence}).";
    }

    private IEnumerable<Block> Means()
    {
        IEnumerable<(string Name, int Count, ConsistencyResponse? Test, EstimateResponse Result)> means =
        [
            .. answer.Subgroups.Select(one => (one.Name, one.Count, one.Consistency, one.Result)),
            ("Overall", answer.Count, null, answer.Overall.Result),
        ];
        yield return shared.Table(
            means,
            mean => mean.Result,
            answer.Unit,
            ("Subgroup", mean => mean.Name),
            ("n", mean => Invariant($"{mean.Count}")),
            ("Method", mean =>
                mean.Result.Method == answer.Headline().Method ? null : audience.InTable(mean.Result.Method)
            ),
            ("χ²", mean => mean.Test is null ? null : Numbers.Significant(mean.Test.ChiSquare)),
            ("p", mean => mean.Test is null ? null : Numbers.Probability(mean.Test.PValue))
        );
        yield return Block.Note(
            "Each subgroup is analysed as if it were alone. Differences and tests come from one joint fit.",
            $"Between the subgroups, {answer.Between.Statistic()}."
        );
    }

    private Block[] Differences() =>
        answer.Differences.Length < 2
            ? []
            :
            [
                Block.Heading("Differences"),
                shared.Table(answer.Differences, pair => pair.Result, UnitOfDifference, ("Pair", NameOf)),
            ];
}
