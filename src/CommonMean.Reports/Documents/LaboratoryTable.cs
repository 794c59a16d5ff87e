using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Registry;
using CommonMean.Reports.Views;

namespace CommonMean.Reports.Documents;

/// <summary>Laboratories by measurands: how each label fared in each set of a report.</summary>
internal static class LaboratoryTable
{
    private const int MaxColumns = 8;
    private const int MaxLaboratories = 500;

    /// <summary>Nothing unless a label appears in more than one set.</summary>
    public static IEnumerable<Block> Blocks(Chapter[] chapters)
    {
        var columns = chapters.SelectMany(ColumnsOf).ToList();

        // The residuals of the mean serve only where no section judges the laboratories.
        if (columns.Exists(column => column.Question is not AnalysisQuestion))
            columns.RemoveAll(column => column.Question is AnalysisQuestion);
        Block[] tables = [.. columns.GroupBy(column => column.Question).SelectMany(same => TablesOf([.. same]))];
        return tables.Length == 0 ? [] : [Block.Heading("Laboratories by measurands"), .. tables];
    }

    private static IEnumerable<SetColumn> ColumnsOf(Chapter chapter)
    {
        foreach (var answered in chapter.Set.Answers())
        {
            if (QuestionViews.Of(answered.Question).Verdicts(answered) is not { } verdicts)
                continue;
            var cells = answered
                .Input.Measurements.Zip(verdicts.Cells)
                .Where(pair => !string.IsNullOrWhiteSpace(pair.First.Label));
            yield return new(
                chapter.Name,
                answered.Question,
                verdicts,
                cells.ToLookup(pair => pair.First.Label!.Trim(), pair => pair.Second)
            );
        }
    }

    private static IEnumerable<Block> TablesOf(SetColumn[] columns)
    {
        string[] mentions = [.. columns.SelectMany(column => column.Cells.Select(cells => cells.Key))];
        string[] labels = [.. mentions.Distinct()];
        if (labels.Length == mentions.Length || labels.Length > MaxLaboratories)
            yield break;

        foreach (var some in columns.Chunk(MaxColumns))
        {
            var cells = some.Select(column => (column.Name, (Func<string, string?>)column.TextOf));
            yield return Block.Table(labels, [("Laboratory", label => label), .. cells]);
        }

        var hasMarks = columns.Any(column => column.Verdicts.Cells.Any(cell => cell.IsAlert));
        yield return Block.Note([
            .. columns.Select(column => column.Verdicts.Legend).Distinct(),
            hasMarks ? "The mark is an asterisk." : null,
        ]);
    }

    private sealed record SetColumn(
        string Name,
        Question Question,
        Verdicts Verdicts,
        ILookup<string, (string Text, bool IsAlert)> Cells
    )
    {
        public string TextOf(string label) =>
            string.Join("; ", Cells[label].Select(cell => cell.IsAlert ? $"{cell.Text} *" : cell.Text));
    }
}
