using System.Text;
using CommonMean.Api.Commands.Input;
using CommonMean.Api.Commands.Terminal;
using CommonMean.Application;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Reports.Documents;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Plots.Parts;
using CommonMean.Reports.Wording;

namespace CommonMean.Api.Commands.Questions;

/// <summary>The figure and the report of a question. By default they are those of the analysis.</summary>
internal abstract class DocumentedQuestion<TRequest>(string verb, string description, Type optionsType)
    : Question(verb, description, optionsType)
    where TRequest : SetRequest, new()
{
    public override byte[] Plot(Job job)
    {
        var options = job.Parameters.Figure();
        using var input = Open(job);
        if (input.All().Take(2).ToList() is not [var set])
            throw Refusal.Of("--plot draws one set, but the input has another number. Use --report, which draws each.");
        var svg = Draw(job, Required(set, input), options);
        return svg.Succeeded
            ? Encoding.UTF8.GetBytes(svg.Value)
            : throw new ProblemException(set.ProblemOf(svg.Faults));
    }

    public override byte[] Report(Job job)
    {
        using var input = Open(job);
        var sets = input.All().Take(ReportRequest.MaxSets + 1).ToList();
        if (sets.Count > ReportRequest.MaxSets)
            throw Refusal.Of(Invariant($"--report takes at most {ReportRequest.MaxSets} sets. Split the input."));

        var analyses = sets.ConvertAll(set => AsAnalysis(Required(set, input)).Request);
        var request = new ReportRequest
        {
            Title = job.Parameters.Title,
            Sets = [.. analyses],
            Reading = HowRead(input, sets),
        };
        AddSection(request, sets.ConvertAll(set => set.Checked!.Request));
        var content = job.Service<ReportService>().Prepare(request, new Faults(), job.Work);
        if (!content.Succeeded)
            throw new ProblemException(Problem.BadInput(content.Faults));
        var text = job.Parameters.WantsLatex ? ReportWriter.ToLatex(content.Value) : ReportWriter.ToHtml(content.Value);
        return Encoding.UTF8.GetBytes(text);
    }

    protected static InputSets<TRequest> Open(Job job) =>
        new(job.Input, job.Parameters, job.Services, job.Work.Cancellation);

    /// <summary>The options of a report's section, which has no room for those that change the set.</summary>
    protected static TOptions SectionOf<TOptions>(List<TRequest> requests)
        where TOptions : SetOptionsRequest, new()
    {
        var sections = requests.ConvertAll(request => (TOptions)request.OwnOptions().WithoutChangesToSet());
        if (sections.DistinctBy(RequestJson.Of).Count() > 1)
            throw Refusal.Of("--report needs the same options in every set. Give them as flags, or split the input.");
        return sections.FirstOrDefault() ?? new();
    }

    protected virtual Result<string> Draw(Job job, CheckedSet<TRequest> set, PlotOptions options) =>
        AnalysisPlot.Draw(AsAnalysis(set), options, job.Work);

    protected virtual void AddSection(ReportRequest report, List<TRequest> requests) { }

    private static CheckedSet<TRequest> Required(InputSet<TRequest> set, InputSets<TRequest> input)
    {
        if (set.Problem is not { } problem)
            return set.Checked!;
        if (input.IsSingle)
            throw new ProblemException(problem);
        var which = set.Name is null ? "a set" : $"the set '{Faults.Shorten(set.Name)}'";
        var lead = new Complaint("", $"Nothing was written, since {which} cannot be used.", NamesPlace: true);
        throw new ProblemException(
            Problem.BadInput([lead, .. problem.Complaints ?? []]) with
            {
                Suggestions = problem.Suggestions,
            }
        );
    }

    private static CheckedSet<AnalysisRequest> AsAnalysis(CheckedSet<TRequest> set)
    {
        if (set is CheckedSet<AnalysisRequest> already)
            return already;
        var own = set.Request.OwnOptions();
        var request = set.Request.CopyAs<AnalysisRequest>();
        request.Options = new()
        {
            Unweighted = set.Set.IsUnweighted,
            Transform = own.Transform,
            Reject = own.Reject,
            Expand = own.Expand,
            ConsistencyLevel = own.ConsistencyLevel,
        };
        return new(request, set.Set);
    }

    private static List<string>? HowRead(InputSets<TRequest> input, List<InputSet<TRequest>> sets)
    {
        if (input.Table is not { } table)
            return null;
        var warnings = sets.SelectMany(set => set.Warnings).Select(warning => warning.Message).Distinct();
        List<string> notes = [.. ReadingText.Of(table.Layout()), .. warnings];
        if (notes.Count > ReportRequest.MaxNotes)
            notes = [.. notes.Take(ReportRequest.MaxNotes - 1), "More rows were not used than this list has room for."];
        return notes.ConvertAll(note => note[..Math.Min(note.Length, ReportRequest.MaxNoteLength)]);
    }
}
