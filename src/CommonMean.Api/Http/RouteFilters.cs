using CommonMean.Application.Sets;

namespace CommonMean.Api.Http;

internal static class RouteFilters
{
    /// <summary>The handler's first parameter must be the body.</summary>
    public static RouteHandlerBuilder WithAdmission<TBody>(this RouteHandlerBuilder route, Func<TBody, bool> isCostly)
        where TBody : Body => route.AddEndpointFilter(new AdmissionFilter<TBody>(isCostly));

    /// <summary>Admission comes first, because validating a large set is costly too.</summary>
    public static RouteHandlerBuilder WithAdmissionAndValidation<TRequest>(
        this RouteHandlerBuilder route,
        Func<SetBody<TRequest>, bool> isCostly
    )
        where TRequest : SetRequest =>
        route
            .WithAdmission<SetBody<TRequest>>(body => body.IsCostlyToPrepare || isCostly(body))
            .AddEndpointFilterFactory(Validating<TRequest>);

    // AddEndpointFilter<T> would build the filter anew for every request.
    private static EndpointFilterDelegate Validating<TRequest>(
        EndpointFilterFactoryContext route,
        EndpointFilterDelegate next
    )
        where TRequest : SetRequest
    {
        var filter = ActivatorUtilities.CreateInstance<ValidationFilter<TRequest>>(route.ApplicationServices);
        return context => filter.InvokeAsync(context, next);
    }
}
