using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Questions;
using CommonMean.Application.Reading;
using CommonMean.Application.Report;
using CommonMean.Application.Validation;
using CommonMean.Reports.Registry;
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
            .AddSingleton(new ReportSections(QuestionViews.All.Select(view => view.Question)))
            .AddSingleton(provider => new RequestContract(limits, provider.GetRequiredService<ReportSections>().Types))
            .AddSingleton<RequestReader>()
            .AddSingleton<Validators>()
            .AddSingleton<QueryReader>()
            .AddSingleton<SetIntake>()
            .AddSingleton<BatchService>()
            .AddSingleton<TableService>()
            .AddSingleton<ReportService>()
            .AddValidatorsFromAssemblyContaining<SetIntake>(ServiceLifetime.Singleton, includeInternalTypes: true);
}
