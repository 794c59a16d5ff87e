using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Reading;
using CommonMean.Application.Report;
using CommonMean.Application.Sets;
using CommonMean.Tables;
using FluentValidation;

namespace CommonMean.Api.Configuration;

/// <summary>The services that the routes and the command line share.</summary>
internal static class ServiceLayer
{
    public static IServiceCollection AddServiceLayer(this IServiceCollection services, LimitSettings limits) =>
        services
            .AddSingleton(limits)
            .AddSingleton<InputLimits>(limits)
            .AddSingleton(new ScratchSpace(limits.ScratchBytes))
            .AddSingleton<RequestReader>()
            .AddSingleton(typeof(SetIntake<>))
            .AddSingleton<SetService>()
            .AddSingleton<BatchService>()
            .AddSingleton<ReportService>()
            .AddSingleton<TableService>()
            .AddValidatorsFromAssemblyContaining<SetService>(ServiceLifetime.Singleton, includeInternalTypes: true);
}
