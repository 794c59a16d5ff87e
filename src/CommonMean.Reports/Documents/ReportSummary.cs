using CommonMean.Application.Questions.Means;
using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Registry;
using CommonMean.Reports.Views.Means;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Documents;

/// <summary>The first page of a report on several sets: their results, what failed, and how each laboratory fared.</summary>
internal sealed class ReportSummary(ReportContent content, Audience audience)
{
    /// <summary>A sentence for each question that has no answer on this set.</summary>
    public static IEnumerable<string> Failures(ReportedSet set, Audience audience) =>
        set
            .Failures.GroupBy(failure => failure.Question, failure => failure.Fault.Fault)
            .Select(faults =>
            {
                var what =
                    faults.Key is AnalysisQuestion
                        ? "No result"
                        : $"No section “{QuestionViews.Of(faults.Key).Manual.Title}”";
                var fault = faults.First();
                var place = fault.Place.Measurement is { } index
                    ? $" In {set.Places.NumberOf(index)}, {fault.Place.Part}:"
                    : "";
                return $"{what} could be given.{place} {audience.Reworded(fault.Describe(set.Places.NumberOf))}";
            });

    public IEnumerable<Block> Blocks(Chapter[] chapters) =>
        [Block.Heading("Summary"), Results(chapters), .. FailedSets(), .. LaboratoryTable.Blocks(chapters)];

    private Block Results(Chapter[] chapters)
    {
        if (chapters.All(chapter => chapter.Set.Answers().First().Question is AnalysisQuestion))
        {
            var rows = chapters.Select(chapter =>
                AnalysisSummary.CellsOf(0, chapter.Name, chapter.Set.Analysis!.Answer, audience)
            );
            return Block.Table(rows, [.. AnalysisSummary.Headers.Select(Column)]);
        }

        return Block.Table(
            chapters,
            ("Set", chapter => chapter.Name),
            ("n", chapter =>
                Invariant($"{chapter.Set.Answers().First().Input.Measurements.Count(one => one.Included)}")
            ),
            ("Leading figure", chapter => LeadOf(chapter)?.Label),
            ("Result", chapter => LeadOf(chapter)?.Text),
            ("Warnings", chapter => Invariant($"{chapter.Blocks.Count(block => block.Kind == "warning")}"))
        );

        static (string, Func<string[], string?>) Column(string header, int index) => (header, cells => cells[index]);

        static Block? LeadOf(Chapter chapter) => Array.Find(chapter.Blocks, block => block.Kind == "result");
    }

    private IEnumerable<Block> FailedSets()
    {
        foreach (var (index, set) in content.Sets.Index())
        {
            foreach (var sentence in Failures(set, audience))
                yield return Block.Warning($"{Phrases.SetName(set.Request.Name, index)}: {sentence}");
        }

        foreach (var failed in content.Request.FailedSets ?? [])
            yield return Block.Warning($"{failed!.Name}: No result could be given. {failed.Reason}");
    }
}
