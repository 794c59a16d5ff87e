using CommonMean.Application;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Questions.Outliers;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Csv;
using CommonMean.Reports.Views.Means;
using CommonMean.Reports.Wording;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views.Outliers;

using AnsweredOutliers = Answered<OutliersRequest, OutliersResponse>;

internal sealed class OutliersView() : View<OutliersRequest, OutliersResponse>(new OutliersQuestion())
{
    private const int MaxNamed = 50;

    private static readonly Dictionary<string, string> NamesOfTests = new()
    {
        ["normalizedResidual"] = "Normalised residual",
        ["chauvenet"] = "Chauvenet",
        ["peirce"] = "Peirce",
        ["birch"] = "Birch",
        ["largestConsistentSubset"] = "Largest consistent subset",
        ["leaveOneOut"] = "Leaving out each in turn",
    };

    public override Manual Manual =>
        field ??= new("outliers", "findOutliers", "Outliers", "Find which measurements disagree")
        {
            Description =
                "Applies four outlier criteria, leaves out each measurement in turn, and finds the largest "
                + "consistent subset (up to 500 measurements). "
                + "Nothing is removed. It needs at least three included measurements. "
                + "Criteria that do not apply to correlated or unweighted values go to `skipped`.",
            Row = "measurement",
            Figure = "the measurements round their mean. Triangles are the outliers by the normalised residual",
            MainOptions = ["consistencyLevel", "unweighted"],
            Examples = [("Which measurements disagree, at the 95% level", "results.csv --consistency-level 0.95")],
        };

    public override RowLayout MeasurementRows => MeasurementLayout.Of(Lines, Findings);

    private static Column<Line>[] Findings =>
        [
            new("byNormalizedResidual", line => line.IsIn(line.Set.ByResidual)),
            new("byChauvenet", line => line.IsIn(line.Set.ByChauvenet)),
            new("byPeirce", line => line.IsIn(line.Set.ByPeirce)),
            new("byBirch", line => line.IsIn(line.Set.ByBirch)),
            new("inLargestConsistentSubset", line => line.IsIn(line.Set.Subset)),
            new("valueWithout", line => Exact(line.Rest?.ExactValue, line.Rest?.Value)),
            new("uncertaintyWithout", line => Number(line.Rest?.Uncertainty)),
            new("chiSquareWithout", line => Number(line.Rest?.ChiSquare)),
            new("consistentWithout", line => Truth(line.Rest?.Consistent)),
            new("warnings", line => line.Set.Warnings),
        ];

    public override RowLayout Rows(bool expands) =>
        new RowLayout<Line>(
            Lines,
            [
                new("index", line => Number(line.Index)),
                new("row", line => Number(line.Set.Input.Places.RowOf(line.Index))),
                new("id", line => Text(line.Measurement.Id)),
                new("label", line => Text(line.Measurement.Label)),
                new("included", line => Truth(line.Measurement.Included)),
                .. Findings,
                new("file", line => Text(line.Set.Input.Places.FileOf(line.Index))),
            ]
        );

    public override IEnumerable<string> MethodsSentences(Answered answered, Audience audience)
    {
        var answer = Typed(answered).Answer;
        var applied = Array.FindAll(CriteriaOf(answer), criterion => criterion.Flagged is not null);
        int[] flagged = [.. applied.SelectMany(criterion => criterion.Flagged!).Distinct().Order()];
        var names = string.Join(", ", applied.Select(criterion => NamesOfTests[criterion.Id]));
        yield return $"We looked for outliers by these criteria, and removed none for it: {names}.";
        yield return flagged.Length == 0
            ? "None flagged a measurement."
            : $"At least one flagged {Names(flagged, answered.Places)}.";
    }

    public override Verdicts Verdicts(Answered answered)
    {
        var counts = new int[answered.Input.Measurements.Count];
        foreach (var index in CriteriaOf(Typed(answered).Answer).SelectMany(criterion => criterion.Flagged ?? []))
            counts[index]++;
        return new(
            "Each cell is the number of outlier criteria that flag the measurement. It is marked if any does.",
            [
                .. answered.Input.Measurements.Zip(counts, (one, count) =>
                    (one.Included ? Invariant($"{count}") : "excluded", count > 0)
                ),
            ]
        );
    }

    protected override IEnumerable<Block> Blocks(AnsweredOutliers answered, Audience audience)
    {
        var (answer, places) = (answered.Answer, answered.Places);
        return
        [
            Block.Table(
                CriteriaOf(answer),
                ("Criterion", one => NameOf(one.Id)),
                ("Outliers", one => one.Flagged is null ? "(not computed)" : Names(one.Flagged, places))
            ),
            .. answer.LeaveOneOut.Length == 0 ? [] : WithUncertainties(answered),
            .. audience.Skipped(answer.Skipped.Select(skipped => skipped with { Method = NameOf(skipped.Method) })),
            .. audience.Warnings(answer.Warnings, places),
        ];

        string NameOf(string id) => audience.IsTerminal ? id : NamesOfTests[id];
    }

    // It has three included measurements, so the default analysis always exists.
    protected override string Figure(AnsweredOutliers answered, PlotQuery plot) =>
        AnalysisPlot.ToSvg(AnalysisQuestion.Beside(answered)!, plot);

    private static (string Id, IReadOnlyList<int>? Flagged)[] CriteriaOf(OutliersResponse answer) =>
        [
            ("normalizedResidual", answer.Criteria.NormalizedResidual),
            ("chauvenet", answer.Criteria.Chauvenet),
            ("peirce", answer.Criteria.Peirce),
            ("birch", answer.Criteria.Birch),
        ];

    private static IEnumerable<Block> WithUncertainties(AnsweredOutliers answered) =>
        [
            Block.Note(
                "These tests take the stated uncertainties as complete, whatever the method of the result is.",
                "The uncertainties below leave out any shared uncertainty."
            ),
            .. Subset(answered),
            Block.Table(
                answered.Answer.LeaveOneOut,
                ("Without", rest => answered.Places.NameOf(rest.Index)),
                (Phrases.InUnit("Mean", answered.Request.Unit), rest =>
                    Numbers.Beside(rest.Value, rest.ExactValue, rest.Uncertainty)
                ),
                ("σc", rest => Size(rest.Uncertainty)),
                ("U", rest => rest.Expanded is { } expanded ? Size(expanded.Uncertainty) : null),
                ("χ²", rest => Numbers.Significant(rest.ChiSquare)),
                ("Consistent", rest => Phrases.YesOrNo(rest.Consistent))
            ),
        ];

    private static IEnumerable<Block> Subset(AnsweredOutliers answered)
    {
        var answer = answered.Answer;
        if (answer.LargestConsistentSubset is not { } subset)
        {
            var id = WireJson.NameOf(RejectionCriterion.LargestConsistentSubset);
            if (answer.Skipped.All(skipped => skipped.Method != id))
                yield return Block.Paragraph("No two measurements are consistent with each other.");
            yield break;
        }

        int[] others = [.. answer.LeaveOneOut.Select(rest => rest.Index).Except(subset.Indices)];
        yield return Block.Paragraph(
            $"The largest consistent subset has {Phrases.Counted(subset.Indices.Count, "measurement")}.",
            $"It leaves out: {Names(others, answered.Places)}.",
            $"Its weighted mean is {Numbers.Beside(subset.Value, subset.ExactValue, subset.Uncertainty)},",
            $"with the standard uncertainty {Size(subset.Uncertainty)}."
        );
    }

    // In the notation of the mean that it stands beside.
    private static string Size(double uncertainty) => Numbers.Beside(uncertainty, null, uncertainty);

    private static string Names(IReadOnlyList<int> indices, Places places)
    {
        if (indices.Count == 0)
            return "none";
        var more = indices.Count > MaxNamed ? Invariant($" and {indices.Count - MaxNamed} more") : "";
        return string.Join(", ", indices.Take(MaxNamed).Select(places.NameOf)) + more;
    }

    private static IEnumerable<Line> Lines(Answered answered)
    {
        var set = new SetFindings(answered.Input, Typed(answered).Answer);
        return answered.Input.Measurements.Select((measurement, index) => new Line(set, index, measurement));
    }

    private sealed class SetFindings(CheckedInput input, OutliersResponse answer)
    {
        public CheckedInput Input => input;

        public HashSet<int>? ByResidual { get; } = answer.Criteria.NormalizedResidual?.ToHashSet();

        public HashSet<int>? ByChauvenet { get; } = answer.Criteria.Chauvenet?.ToHashSet();

        public HashSet<int>? ByPeirce { get; } = answer.Criteria.Peirce?.ToHashSet();

        public HashSet<int>? ByBirch { get; } = answer.Criteria.Birch?.ToHashSet();

        public HashSet<int>? Subset { get; } = answer.LargestConsistentSubset?.Indices.ToHashSet();

        public Dictionary<int, LeaveOneOutResponse> Rests { get; } = answer.LeaveOneOut.ToDictionary(one => one.Index);

        public CsvCell Warnings { get; } = Codes(answer.Warnings, answer.Skipped);
    }

    private sealed record Line(SetFindings Set, int Index, Measurement Measurement)
    {
        public LeaveOneOutResponse? Rest => Set.Rests.GetValueOrDefault(Index);

        /// <summary>Empty if the test was skipped, or if the measurement is excluded and so took no part.</summary>
        public TruthCell IsIn(HashSet<int>? indices) => Truth(Measurement.Included ? indices?.Contains(Index) : null);
    }
}
