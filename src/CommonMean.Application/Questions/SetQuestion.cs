using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Application.Questions;

/// <summary>A question with the types of its request and its answer.</summary>
internal abstract class Question<TRequest, TAnswer>(string name) : Question(name)
    where TRequest : SetRequest, new()
    where TAnswer : class
{
    public sealed override Type RequestType => typeof(TRequest);

    public sealed override Type OptionsType { get; } = new TRequest().OwnOptions().GetType();

    public sealed override Type AnswerType => typeof(TAnswer);

    public sealed override SetRequest NewRequest() => new TRequest();
}

/// <summary>A question whose measurements form one <see cref="MeasurementSet"/>.</summary>
internal abstract class SetQuestion<TRequest, TAnswer>(string name) : Question<TRequest, TAnswer>(name)
    where TRequest : SetRequest, new()
    where TAnswer : class
{
    public sealed override CheckedInput? Check(CheckedInput measured, Faults faults, CancellationToken cancellation)
    {
        var (request, measurements, places) = measured;
        var options = request.ToSetOptions(hasFaults: faults.Any);
        var needsNone = request.MayLackUncertainties() || request.AsksForValuesAlone();
        if (needsNone && !measurements.All(one => one.HasUncertainty))
            options = options with { Unweighted = true };

        var set = faults.Take(MeasurementSet.Prepare(measurements, options, cancellation));
        return faults.Any ? null : new CheckedSet(request, set!, places) { Period = options.Period };
    }

    public sealed override Answered? Answer(CheckedInput input, Detail detail, Faults faults, Work work)
    {
        var request = (TRequest)input.Request;
        var answer = Answer(request, (CheckedSet)input, detail, faults, work);
        return answer is null ? null : new Answered<TRequest, TAnswer>(this, input, request, answer, work);
    }

    protected abstract TAnswer? Answer(TRequest request, CheckedSet input, Detail detail, Faults faults, Work work);
}
