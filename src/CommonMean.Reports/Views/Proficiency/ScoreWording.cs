using CommonMean.Application;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Proficiency;

/// <summary>Says what the results were scored against, where that came from, and who has a signal.</summary>
internal sealed class ScoreWording(Answered<ProficiencyRequest, ProficiencyResponse> answered)
{
    private const int MaxNamed = 20;

    private readonly ProficiencyResponse answer = answered.Answer;
    private readonly ProficiencyOptionsRequest options = answered.Request.Options ?? new();
    private readonly string? unit = answered.Request.Unit;

    public string Score => answer.SignalScore == ProficiencyResponse.ZPrime ? "z′" : "z";

    public string AssignedValue => Phrases.WithUnit(AssignedDigits, unit);

    /// <summary>With its standard uncertainty, if it has one.</summary>
    public string AssignedResult =>
        answer.AssignedUncertainty is > 0 and var u
            ? Phrases.WithUnit($"{AssignedDigits} ± {Numbers.Beside(u, null, u)}", unit)
            : AssignedValue;

    private string AssignedDigits =>
        Numbers.Beside(answer.AssignedValue, answer.ExactAssignedValue, answer.AssignedUncertainty);

    private string Kind => answer.AssignedUncertainty > 0 ? "with its standard uncertainty" : "taken as exact";

    private string Sigma =>
        Phrases.WithUnit(
            Numbers.Significant(answer.Sigma),
            answer.Transform is null ? unit : "in the natural logarithm"
        );

    /// <summary>For a reader who sees the assigned value just above.</summary>
    public IEnumerable<string> BelowResult(Audience audience) =>
        [$"This is the assigned value, {Kind}. It {Source(audience)}.", .. Basis(audience)];

    public IEnumerable<string> MethodsSentences(Audience audience) =>
        [$"The assigned value, {AssignedResult} ({Kind}), {Source(audience)}.", .. Basis(audience)];

    public IEnumerable<string?> Signals()
    {
        var satisfactory = With(ProficiencySignal.Satisfactory).Length;
        yield return satisfactory == answer.Scores.Length
            ? "Every result is satisfactory."
            : Invariant($"Satisfactory: {satisfactory} of {answer.Scores.Length}.");
        yield return Named("Action", With(ProficiencySignal.Action));
        yield return Named("Warning", With(ProficiencySignal.Warning));
    }

    private string Source(Audience audience) =>
        options.AssignedValue is null ? $"is the robust mean {Robust(audience)}" : "was given";

    private IEnumerable<string> Basis(Audience audience)
    {
        if (options is { AssignedValue: null, AssignedUncertainty: not null })
            yield return "Its uncertainty was given.";

        var ofSigma = options switch
        {
            { Sigma: not null } => "was given",
            { AssignedValue: null } => "is their robust standard deviation",
            _ => $"is the robust standard deviation {Robust(audience)}",
        };
        yield return $"The standard deviation for assessment, {Sigma}, {ofSigma}.";
        yield return $"The scores follow {audience.Citing("ISO 13528", "algorithmA")}.";
        var reason = answer.SignalScore == ProficiencyResponse.ZPrime ? ", since the assigned value is uncertain" : "";
        yield return $"The signal follows {Score}{reason}: a warning if its size is over 2, and action from 3.";
    }

    private string Robust(Audience audience) =>
        $"of {Phrases.Counted(answer.Scores.Count(score => score.Included), "result")}, by {audience.InSentence(answer.Method!)}";

    private ScoreResponse[] With(ProficiencySignal signal)
    {
        var name = WireJson.NameOf(signal);
        return Array.FindAll(answer.Scores, score => score.Signal == name);
    }

    private string? Named(string signal, ScoreResponse[] scores) =>
        scores.Length switch
        {
            0 => null,
            <= MaxNamed =>
                $"{signal}: {string.Join(", ", scores.Select(score => answered.Places.NameOf(score.Index)))}.",
            _ => $"{signal}: {Phrases.Counted(scores.Length, "result")}.",
        };
}
