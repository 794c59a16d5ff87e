using CommonMean.Application;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Report;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Registry;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Documents;

/// <summary>A report as a title and a list of blocks, in the order in which they are read.</summary>
internal sealed class ReportOutline
{
    private readonly Bibliography bibliography = new();

    public ReportOutline(ReportContent content)
    {
        var request = content.Request;
        Title = string.IsNullOrWhiteSpace(request.Title) ? UsualTitle(content.Sets) : request.Title;
        Byline = $"{request.Date}{(request.Date is null ? "" : ". ")}Computed with {Product.NameAndVersion}.";
        Blocks = [.. Chapters(content)];
        Request = content.RequestJson;
    }

    public string Title { get; }

    public string Byline { get; }

    public Block[] Blocks { get; }

    /// <summary>The JSON that gives this report again. It is attached, and not printed.</summary>
    public string? Request { get; }

    private static string UsualTitle(ReportedSet[] sets)
    {
        if (sets is [{ Request.Name: { Length: > 0 } name }])
            return name;
        var lead = sets.SelectMany(set => set.Answers()).First().Question;
        return lead is AnalysisQuestion ? "Common mean" : QuestionViews.Of(lead).Manual.Title;
    }

    private static IEnumerable<Block> WithoutRepeatedWarnings(IEnumerable<Block> blocks)
    {
        HashSet<string> said = [];
        return blocks.Where(block => block.Kind != "warning" || said.Add(block.Text));
    }

    private IEnumerable<Block> Chapters(ReportContent content)
    {
        var hasSeveral = content.Sets.Length + (content.Request.FailedSets?.Count ?? 0) > 1;
        var summary = new ReportSummary(content, Audience.OfReport(bibliography, plot: null));
        Chapter[] chapters = [.. content.Sets.Index().Where(one => one.Item.Answers().Any()).Select(ChapterOf)];
        foreach (var block in hasSeveral ? summary.Blocks(chapters) : [])
            yield return block;

        foreach (var chapter in chapters)
        {
            if (hasSeveral)
                yield return Block.Chapter(chapter.Name);
            foreach (var block in chapter.Blocks)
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
    }

    private Chapter ChapterOf((int Index, ReportedSet Set) numbered)
    {
        var set = numbered.Set;
        var audience = Audience.OfReport(bibliography, plot: null);
        var published = set.Answers().Where(answer => answer.Question is not AnalysisQuestion || !set.IsMeanAside);
        Block[] blocks =
        [
            .. ReportSummary.Failures(set, audience).Select(Block.Warning),
            .. WithoutRepeatedWarnings(set.Answers().SelectMany((answer, position) => Section(answer, set, position))),
            Block.Heading("Methods paragraph"),
            Block.Paragraph([
                .. published.SelectMany(answer => QuestionViews.Of(answer.Question).MethodsSentences(answer, audience)),
                $"We computed with {Product.NameAndVersion}.",
            ]),
        ];
        return new(Phrases.SetName(set.Request.Name, numbered.Index), set, blocks);
    }

    private IEnumerable<Block> Section(Answered answered, ReportedSet set, int position)
    {
        var view = QuestionViews.Of(answered.Question);
        var isLaterMean = answered.Question is AnalysisQuestion && position > 0;
        var heading = Block.Heading(isLaterMean ? "Common mean" : view.Manual.Title);
        return view.Blocks(answered, AudienceOf(answered, set)).Prepend(heading);
    }

    // The kind, order and ends of the result's figure mean nothing to the other figures.
    private Audience AudienceOf(Answered answered, ReportedSet set)
    {
        if (answered.Question is AnalysisQuestion)
            return set.IsMeanAside
                ? Audience.AfterLead(bibliography, set.Plot)
                : Audience.OfReport(bibliography, set.Plot);
        var hasVerdictAbove = !ReportedSet.Leads(answered) && !set.IsMeanAside;
        var methodAbove = hasVerdictAbove ? set.Analysis!.Answer.Result.Method : null;
        return Audience.OfReport(bibliography, new PlotQuery { Width = set.Plot.Width }, methodAbove);
    }
}

/// <summary>The part of a report that is about one set.</summary>
internal sealed record Chapter(string Name, ReportedSet Set, Block[] Blocks);
