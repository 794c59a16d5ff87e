using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Report;

/// <summary>Asks the questions of one set of a report. One that fails does not keep the others from being asked.</summary>
/// <param name="intake">Checks the set.</param>
/// <param name="reported">Takes the answers and failures.</param>
/// <param name="known">An answer that is not to be computed again, if there is one.</param>
/// <param name="work">How long it may take.</param>
internal sealed class SetReporter(SetIntake intake, ReportedSet reported, Answered? known, Work work)
{
    private ReportSetRequest Set => reported.Request;

    public void Ask(IReadOnlyList<(Question Question, SetOptionsRequest Options)> sections)
    {
        var standsAlone = sections.ToLookup(section => section.Question.PlaceInReport == ReportPlace.InsteadOfMean);
        foreach (var (question, options) in standsAlone[true])
            AddSection(question, faults => Alone(question, options, faults));
        if (standsAlone[true].Any() && !standsAlone[false].Any())
            return;

        reported.Analysis = Attempt(AnalysisQuestion.Instance, Analyze);
        if (reported.Analysis is not { } analysis)
            return;
        foreach (var (question, options) in standsAlone[false])
            AddSection(question, faults => ReportSets.Ask(question, options, analysis, faults));
    }

    private void AddSection(Question question, Func<Faults, Answered?> ask)
    {
        if ((known?.Question == question ? known : Attempt(question, ask)) is { } answer)
            reported.Sections.Add(answer);
    }

    private T? Attempt<T>(Question question, Func<Faults, T?> ask)
        where T : Answered
    {
        var faults = new Faults();
        var answer = ask(faults);
        reported.Failures.AddRange(faults.All.Select(fault => (question, fault)));
        return faults.Any ? null : answer;
    }

    private Answered<AnalysisRequest, AnalysisResponse>? Analyze(Faults faults)
    {
        var input = known is null
            ? intake.Check(AnalysisQuestion.Instance, Set, faults, work.Cancellation)
            : known.Input with
            {
                Request = Set,
            };
        if (input is null)
            return null;
        if (reported.Plot.FaultWith(input) is { } message)
            faults.Add(FaultCodes.UnsuitableSet, new Place("plot", Part: "kind"), message);
        return ReportSets.Analyze(input, known, faults, work);
    }

    private Answered? Alone(Question question, SetOptionsRequest options, Faults faults)
    {
        var headline = Set.Options?.Headline is { } id ? MethodCatalogue.Get(id) : null;
        options.TakeSetFrom(Set.Options);
        question.Follow(options, headline, MethodCatalogue.Defaults);
        var request = ReportSets.RequestOf(question, options, Set);
        return intake.Check(question, request, faults, work.Cancellation) is { } input
            ? question.Answer(input, Detail.EachMeasurement, faults, work)
            : null;
    }
}
