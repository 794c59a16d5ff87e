using CommonMean.Application;
using CommonMean.Application.Questions;
using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Registry;
using CommonMean.Reports.Views.Means;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Documents;

/// <summary>A report as a title and a list of blocks, in the order in which they are read.</summary>
internal sealed class ReportOutline
{
    private readonly Bibliography bibliography = new();

    public ReportOutline(ReportContent content)
    {
        var request = content.Request;
        var usualTitle = content.Sets is [{ Analysis.Answer.Name: { Length: > 0 } name }] ? name : "Common mean";
        Title = string.IsNullOrWhiteSpace(request.Title) ? usualTitle : request.Title;
        Byline = $"{request.Date}{(request.Date is null ? "" : ". ")}Computed with {Product.NameAndVersion}.";
        Blocks = [.. Chapters(content)];
    }

    public string Title { get; }

    public string Byline { get; }

    public Block[] Blocks { get; }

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
                yield return Block.Chapter(Phrases.SetName(set.Analysis.Answer.Name, index));
            foreach (var block in WithoutRepeatedWarnings(Sections(set)))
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
        yield return Block.Note($"Send it to POST /v1/report of {Product.NameAndVersion}.");
        yield return Block.Code(content.RequestJson);
    }

    private static IEnumerable<Block> WithoutRepeatedWarnings(IEnumerable<Block> blocks)
    {
        HashSet<string> said = [];
        return blocks.Where(block => block.Kind != "warning" || said.Add(block.Text));
    }

    private static IEnumerable<Block> Section(Answered answered, Audience audience)
    {
        var view = QuestionViews.Of(answered.Question);
        return view.Blocks(answered, audience).Prepend(Block.Heading(view.Manual.Title));
    }

    // The kind, order and ends of the result's figure mean nothing to the other figures.
    private IEnumerable<Block> Sections(ReportedSet set)
    {
        var headline = set.Analysis.Answer.Result.Method;
        var ofSections = Audience.OfReport(bibliography, new PlotQuery { Width = set.Plot.Width }, headline);
        return Section(set.Analysis, Audience.OfReport(bibliography, set.Plot))
            .Concat(set.Sections.SelectMany(section => Section(section, ofSections)))
            .Concat(new MethodsParagraph(set.Analysis, bibliography).All());
    }

    private Block Summary(ReportedSet[] sets)
    {
        var audience = Audience.OfReport(bibliography, plot: null);
        var rows = sets.Select(set => set.Analysis.Answer)
            .Select((analysis, index) => AnalysisSummary.CellsOf(index, analysis.Name, analysis, audience));
        return Block.Table(rows, [.. AnalysisSummary.Headers.Select(Column)]);

        static (string, Func<string[], string?>) Column(string header, int index) => (header, cells => cells[index]);
    }
}
