using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Application.Validation;

namespace CommonMean.Application.Report;

/// <summary>Asks every question that a report shows, as its own route would.</summary>
internal sealed class ReportService(Validators validators, SetIntake intake, ReportSections sections)
{
    private const string SetsMember = "sets";

    private readonly RequestJson json = new(sections);

    /// <summary>Null if there are faults, found here or by the reader before.</summary>
    /// <param name="request">The request, or null if it could not be read.</param>
    /// <param name="faults">What the reader has found.</param>
    /// <param name="work">Its budget is that of all simulations together.</param>
    public ReportContent? Prepare(ReportRequest? request, Faults faults, Work work)
    {
        if (request is null || !Passes(request, faults))
            return null;
        var inputs = request.Sets!.Select((set, index) => Check(set, index, faults, work.Cancellation)).ToArray();
        return faults.Any ? null : Answer(request, inputs!, known: [], faults, work);
    }

    /// <summary>The report round answers that are known already. None of them is computed again.</summary>
    /// <param name="answers">One for each set, with each measurement's figures.</param>
    /// <param name="request">The title and so on. It is given the sets.</param>
    /// <param name="faults">Takes the faults.</param>
    /// <param name="work">How long it may take.</param>
    public ReportContent? PrepareRound(IReadOnlyList<Answered> answers, ReportRequest request, Faults faults, Work work)
    {
        request.Sets = [.. answers.Select(ReportSets.Reproducing)];
        if (!Passes(request, faults))
            return null;
        CheckedInput[] inputs = [.. answers.Zip(request.Sets, (answer, set) => answer.Input with { Request = set! })];
        return Answer(request, inputs, answers, faults, work);
    }

    private static Place InSet(int index, string? path) => new(SetsMember, index, path);

    private static void AddInSet(Faults own, int index, Places? places, Faults faults)
    {
        foreach (var (code, fault) in own.All)
            faults.Add(code, InSet(index, fault.Path), places is null ? fault.Message : fault.Describe(places.PathOf));
    }

    private bool Passes(ReportRequest request, Faults faults)
    {
        validators.Check(request, faults);
        CheckSections(request, path => new Place(path), faults);
        foreach (var (index, set) in (request.Sets ?? []).Index())
        {
            if (set is not null)
                CheckSections(set, path => InSet(index, path), faults);
        }

        if (!faults.Any && request.Sets!.Sum(set => PairsIn(set!, request)) is > ReportRequest.MaxPairs and var pairs)
        {
            var finding = Invariant(
                $"A report takes {ReportRequest.MaxPairs} bilateral pairs in all, but has {pairs}."
            );
            faults.Add(FaultCodes.OverLimit, new Place(SetsMember), $"{finding} Send fewer sets in one report.");
        }

        return !faults.Any;
    }

    private void CheckSections(IHasSections owner, Func<string, Place> placeOf, Faults faults)
    {
        const string BelongsToSet =
            "unweighted, transform and reject change the set itself. Give them in its own options.";
        foreach (var (name, options) in owner.Sections)
        {
            if (options.ChangesSet())
                faults.Add(FaultCodes.InvalidValue, placeOf(name), BelongsToSet);
            validators.Check(options, faults, member => placeOf($"{name}.{member}"));
        }

        if (owner.Plot is { } plot)
            validators.Check(plot, faults, member => placeOf($"plot.{member}"));
    }

    private long PairsIn(ReportSetRequest set, ReportRequest report) =>
        sections.Questions.Sum(question =>
            ReportSets.SectionOf(question, set, report) is { } options ? question.PairsIn(options, set.Count()) : 0
        );

    private CheckedInput? Check(ReportSetRequest? set, int index, Faults faults, CancellationToken cancellation)
    {
        var own = new Faults();
        var input = intake.Check(AnalysisQuestion.Instance, set, own, cancellation);
        AddInSet(own, index, places: null, faults);
        return input;
    }

    private ReportContent? Answer(
        ReportRequest request,
        CheckedInput[] inputs,
        IReadOnlyList<Answered> known,
        Faults faults,
        Work work
    )
    {
        var share = work.SharedBy(inputs.Length);
        List<ReportedSet> sets = [];
        foreach (var (index, input) in inputs.Index())
        {
            var set = (ReportSetRequest)input.Request;
            var own = new Faults();
            var analysis = ReportSets.Analyze(input, known.ElementAtOrDefault(index), own, share);
            var plot = PlotOf(set, request, input, own);
            AddInSet(own, index, input.Places, faults);
            if (faults.Any)
                return null;

            var answers = Sections(request, analysis!, known.ElementAtOrDefault(index), index, faults).ToArray();
            if (faults.Any)
                return null;
            sets.Add(new(analysis!, plot, answers));
        }

        return new(request, json.Of(request), [.. sets]);
    }

    // The ends of the axis may come from two places, so they are checked again together.
    private PlotQuery PlotOf(ReportSetRequest set, ReportRequest report, CheckedInput input, Faults faults)
    {
        var plot = Overrides.Combine(set.Plot, report.Plot) ?? new();
        validators.Check(plot, faults, member => new Place("plot", Part: member));
        if (plot.FaultWith(input) is { } message)
            faults.Add(FaultCodes.UnsuitableSet, new Place("plot", Part: "kind"), message);
        return plot;
    }

    private IEnumerable<Answered> Sections(
        ReportRequest report,
        Answered<AnalysisRequest, AnalysisResponse> analysis,
        Answered? known,
        int index,
        Faults faults
    )
    {
        foreach (var question in sections.Questions)
        {
            if (ReportSets.SectionOf(question, report.Sets![index]!, report) is not { } options)
                continue;
            var own = new Faults();
            if ((known?.Question == question ? known : ReportSets.Ask(question, options, analysis, own)) is { } answer)
                yield return answer;
            foreach (var (code, fault) in own.All)
            {
                var message = $"For {InSet(index, null)}: {fault.Describe(analysis.Places.PathOf)}";
                faults.Add(code, new Place(question.Name, Part: fault.Place.Option), message);
            }
        }
    }
}
