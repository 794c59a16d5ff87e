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
        if (request is null)
            return null;
        CheckRequest(request, faults);
        return faults.Any ? null : Answer(request, known: [], faults, work);
    }

    /// <summary>The report round answers that are known already. None of them is computed again.</summary>
    /// <param name="answers">One for each set, with each measurement's figures.</param>
    /// <param name="request">The title and so on. It is given the sets.</param>
    /// <param name="faults">Takes the faults.</param>
    /// <param name="work">How long it may take.</param>
    public ReportContent? PrepareRound(IReadOnlyList<Answered> answers, ReportRequest request, Faults faults, Work work)
    {
        request.Sets = [.. answers.Select(ReportSets.Reproducing)];
        CheckRequest(request, faults);

        // Only a set's common mean lists every measurement.
        if (!FitsRoute(request) && answers.Any(answer => answer.Question.PlaceInReport != ReportPlace.InsteadOfMean))
            faults.Add(FaultCodes.OverLimit, new Place(SetsMember), MaxReportSetsAttribute.TooManyMeasurements);
        return faults.Any ? null : Answer(request, answers, faults, work);
    }

    private static Place InSet(int index, string? path) => new(SetsMember, index, path);

    private static bool FitsRoute(ReportRequest request) =>
        request.Sets!.Sum(set => set!.Count()) <= ReportRequest.MaxMeasurements;

    // A fault in a set's members or options is the caller's mistake. A set that does not suit a question is a finding.
    private static bool MayGoOn(ReportedSet[] sets)
    {
        var failures = sets.SelectMany(set => set.Failures);
        return failures.All(failure => failure.Fault.Code == FaultCodes.UnsuitableSet)
            && Array.Exists(sets, set => set.Failures.Count == 0);
    }

    private static void AddFailures(ReportedSet set, int index, Faults faults)
    {
        foreach (var (question, (code, fault)) in set.Failures)
        {
            var message = fault.Describe(set.Places.PathOf);
            var isAboutSet = question.PlaceInReport == ReportPlace.InsteadOfMean && fault.Place.Option is null;
            if (question is AnalysisQuestion || isAboutSet)
                faults.Add(code, InSet(index, fault.Path), message);
            else
                faults.Add(
                    code,
                    new Place(question.Name, Part: fault.Place.Option),
                    $"For {InSet(index, null)}: {message}"
                );
        }
    }

    private void CheckRequest(ReportRequest request, Faults faults)
    {
        validators.Check(request, faults);
        CheckSections(request, path => new Place(path), faults);
        foreach (var (index, set) in (request.Sets ?? []).Index())
        {
            if (set is not null)
                CheckSet(set, request, path => InSet(index, path), faults);
        }

        if (!faults.Any && request.Sets!.Sum(set => PairsIn(set!, request)) is > ReportRequest.MaxPairs and var pairs)
        {
            var finding = Invariant(
                $"A report takes {ReportRequest.MaxPairs} bilateral pairs in all, but has {pairs}."
            );
            faults.Add(FaultCodes.OverLimit, new Place(SetsMember), $"{finding} Send fewer sets in one report.");
        }
    }

    private void CheckSet(ReportSetRequest set, ReportRequest report, Func<string, Place> placeOf, Faults faults)
    {
        CheckSections(set, placeOf, faults);
        if (set.Options is { } options)
            validators.Check(options, faults, member => placeOf($"options.{member}"));

        // The ends of the axis may come from two places, so they are checked again together.
        if (set.Plot is not null && report.Plot is not null)
            validators.Check(Overrides.Combine(set.Plot, report.Plot)!, faults, member => placeOf($"plot.{member}"));
    }

    private void CheckSections(IHasSections owner, Func<string, Place> placeOf, Faults faults)
    {
        const string BelongsToSet =
            "unweighted, transform, reject and period change the set itself. Give them in its own options.";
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
        SectionsOf(set, report).Sum(section => section.Question.PairsIn(section.Options, set.Count()));

    private IEnumerable<(Question Question, SetOptionsRequest Options)> SectionsOf(
        ReportSetRequest set,
        ReportRequest report
    )
    {
        foreach (var question in sections.Questions)
        {
            if (ReportSets.SectionOf(question, set, report) is { } options)
                yield return (question, options);
        }
    }

    private ReportContent? Answer(ReportRequest request, IReadOnlyList<Answered> known, Faults faults, Work work)
    {
        var share = work.SharedBy(request.Sets!.Count);
        ReportedSet[] sets =
        [
            .. request.Sets.Select((set, i) => Ask(set!, request, known.ElementAtOrDefault(i), share)),
        ];
        if (MayGoOn(sets))
            return new(request, FitsRoute(request) ? json.Of(request) : null, sets);
        foreach (var (index, set) in sets.Index())
            AddFailures(set, index, faults);
        return null;
    }

    private ReportedSet Ask(ReportSetRequest set, ReportRequest report, Answered? known, Work work)
    {
        var plot = Overrides.Combine(set.Plot, report.Plot) ?? new();
        var reported = new ReportedSet(set, known?.Places ?? new Places(set), plot);
        new SetReporter(intake, reported, known, work).Ask([.. SectionsOf(set, report)]);
        return reported;
    }
}
