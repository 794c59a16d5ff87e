using CommonMean.Application;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Sets;
using CommonMean.Reports.Views;

namespace CommonMean.Api.Http;

/// <summary>One set as JSON.</summary>
internal sealed class SetBody(View view, SetRequest? request, Faults faults) : Body
{
    // Up to here, drawing takes a millisecond or two.
    private const int QuickToShow = 50;

    private CheckedInput? input;

    public View View => view;

    public bool IsCostly => request is not null && view.Question.IsCostly(request);

    public bool IsCostlyToShow => request?.Count() > QuickToShow;

    public static async ValueTask<SetBody> BindAsync(HttpContext http)
    {
        const string Remedy = "Send fewer measurements, or many sets to /v1/common-mean/batch.";
        var view = http.View();
        var (request, faults) = await JsonBody.ReadAsync(http, view.Question.RequestType, Remedy);
        return new(view, (SetRequest?)request, faults);
    }

    /// <summary>Runs the validators. <see cref="ValidationFilter"/> calls it.</summary>
    public bool Passes(SetIntake intake)
    {
        input = intake.Check(view.Question, request, faults, Work.Cancellation);
        return input is not null;
    }

    /// <summary>Null if the question does not apply to the set.</summary>
    public Answered? Ask(Detail detail) => view.Question.Answer(input!, detail, faults, Work);

    /// <summary>Why it did not pass, or has no answer.</summary>
    public Problem Problem() => new Places(request).ProblemOf(faults);
}
