using CommonMean.Api.Configuration;
using CommonMean.Application;

namespace CommonMean.Api.Http;

/// <summary>
/// Runs brief work at once. Work that is known to be costly, or that turns out to be, waits for a slot and starts
/// anew.
/// </summary>
internal sealed class AdmissionFilter<TBody>(Func<TBody, bool> isCostly) : IEndpointFilter
    where TBody : Body
{
    private static readonly TimeSpan BriefWork = TimeSpan.FromMilliseconds(2);

    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var http = context.HttpContext;
        var body = context.GetArgument<TBody>(0);
        var budget = http.Service<LimitSettings>().SimulationBudget();
        if (Admission.SlotOf(http) is null && !isCostly(body))
        {
            try
            {
                body.Work = new Work(BriefWork, http.RequestAborted) { Budget = budget };
                return await next(context);
            }
            catch (WorkLimitException)
            {
                // It is costly after all.
            }
        }

        await http.Service<Admission>().AdmitAsync(http);
        body.Work = Work.Unlimited(http.RequestAborted) with { Budget = budget };
        var result = await Admission.RunAsync(() => next(context).AsTask());

        var answer = result is INestedHttpResult nested ? nested.Result : result;
        if (answer is not ISendsItself)
            Admission.SlotOf(http)!.Dispose();
        return result;
    }
}
