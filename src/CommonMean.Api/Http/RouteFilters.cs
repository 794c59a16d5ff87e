namespace CommonMean.Api.Http;

internal static class RouteFilters
{
    /// <summary>The name of the time limit for batches and tables.</summary>
    public const string LongTimeLimit = "long";

    /// <summary>The handler's first parameter must be the body.</summary>
    public static RouteHandlerBuilder WithAdmission<TBody>(this RouteHandlerBuilder route, Func<TBody, bool> isCostly)
        where TBody : Body => route.AddEndpointFilter(new AdmissionFilter<TBody>(isCostly));

    /// <summary>Admission comes first, because validating a large set is costly too.</summary>
    /// <param name="route">A route whose handler takes a set.</param>
    /// <param name="isCostly">What makes it costly, apart from the question itself.</param>
    public static RouteHandlerBuilder WithAdmissionAndValidation(
        this RouteHandlerBuilder route,
        Func<SetBody, bool> isCostly
    ) => route.WithAdmission<SetBody>(body => body.IsCostly || isCostly(body)).AddEndpointFilterFactory(Validating);

    public static IEndpointConventionBuilder WithLongTimeLimit(this RouteHandlerBuilder route) =>
        route.WithRequestTimeout(LongTimeLimit);

    // AddEndpointFilter<T> would build the filter anew for every request.
    private static EndpointFilterDelegate Validating(EndpointFilterFactoryContext route, EndpointFilterDelegate next)
    {
        var filter = ActivatorUtilities.CreateInstance<ValidationFilter>(route.ApplicationServices);
        return context => filter.InvokeAsync(context, next);
    }
}
