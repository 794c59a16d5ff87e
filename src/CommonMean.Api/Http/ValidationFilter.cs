using CommonMean.Application.Questions;

namespace CommonMean.Api.Http;

/// <summary>Lets only a valid set reach the handler.</summary>
internal sealed class ValidationFilter(SetIntake intake) : IEndpointFilter
{
    public ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var body = context.GetArgument<SetBody>(0);
        return body.Passes(intake) ? next(context) : new(body.Problem().ToResult());
    }
}
