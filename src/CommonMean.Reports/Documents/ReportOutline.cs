using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Documents;

/// <summary>A report as a title and a list of blocks, in the order in which they are read.</summary>
internal sealed class ReportOutline
{
    private readonly Bibliography bibliography = new();

    public ReportOutline(ReportContent content)
    {
        var request = content.Request;
        var usualTitle = content.Sets is [{ Analysis.Name: { Length: > 0 } name }] ? name : "Common mean";
        Title = string.IsNullOrWhiteSpace(request.Title) ? usualTitle : request.Title;
        Byline = $"{request.Date}{(request.Date is null ? "" : ". ")}Computed with {Product}.";
        Blocks = [.. Chapters(content)];
    }

    /// <summary>Our name and version.</summary>
    public static string Product { get; } =
        $"CommonMean {typeof(EstimatorService).Assembly.GetName().Version!.ToString(3)}";

    public string Title { get; }

    public string Byline { get; }

    public Block[] Blocks { get; }

    private static string NameOf(ReportedSet set, int index) =>
        string.IsNullOrWhiteSpace(set.Analysis.Name) ? Invariant($"Set {index + 1}") : set.Analysis.Name;

    private IEnumerable<Block> Chapters(ReportContent content)
    {
        var hasSeveral = content.Sets.Length > 1;
        if (hasSeveral)
        {
            yield return Block.Heading("Summary");
            yield return Summary(content.Sets);
        }

        foreach (var (index, set) in content.Sets.Index())
        {
            if (hasSeveral)
                yield return Block.Chapter(NameOf(set, index));
            var analysis = new AnalysisSections(set, bibliography);
            var comparisons = new ComparisonSections(set, bibliography);
            var paragraph = new MethodsParagraph(set, bibliography);
            foreach (var block in analysis.All().Concat(comparisons.All()).Concat(paragraph.All()))
                yield return block;
        }

        if (hasSeveral)
            yield return Block.Chapter("Sources");
        if (content.Request.Reading is { Count: > 0 } reading)
        {
            yield return Block.Heading("How the data were read");
            yield return Block.List(reading);
        }

        bibliography.Cite("combined");
        yield return Block.Heading("References");
        yield return Block.References(bibliography.Entries);
        yield return Block.Heading("The request that reproduces this report");
        yield return Block.Note($"Send it to POST /v1/report of {Product}.");
        yield return Block.Code(RequestJson.Of(content.Request));
    }

    private Block Summary(ReportedSet[] sets) =>
        Block.Table(
            sets.Index(),
            ("Set", row => NameOf(row.Item, row.Index)),
            ("n", row => Invariant($"{row.Item.Analysis.Count}")),
            ("Result", row => Phrases.WithUnit(row.Item.Analysis.Result.Text(), row.Item.Analysis.Unit)),
            ("k", row => Numbers.Stated(row.Item.Analysis.Result.Expanded?.CoverageFactor ?? 1)),
            ("Method", row => bibliography.Named(row.Item.Analysis.Result.Method)),
            ("Consistent", row => ResultTables.YesOrNo(row.Item.Analysis.Consistency?.Consistent)),
            ("Warnings", row => Invariant($"{row.Item.Analysis.WarningsOfHeadline().Count()}"))
        );
}
