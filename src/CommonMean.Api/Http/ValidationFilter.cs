using CommonMean.Application.Problems;
using CommonMean.Application.Sets;

namespace CommonMean.Api.Http;

/// <summary>Lets only a valid set reach the handler.</summary>
internal sealed class ValidationFilter<TRequest>(SetIntake<TRequest> intake) : IEndpointFilter
    where TRequest : SetRequest
{
    public ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var body = context.GetArgument<SetBody<TRequest>>(0);
        if (intake.Check(body.Unchecked, body.Faults, body.Work.Cancellation) is not { } input)
            return new(Problem.BadInput(body.Faults.All).ToResult());
        body.Input = input;
        return next(context);
    }
}
