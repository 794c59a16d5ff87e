using CommonMean.Api.Configuration;
using CommonMean.Api.Endpoints;
using CommonMean.Api.Hosting;
using CommonMean.Api.Http;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Page;
using CommonMean.Application.Inputs;
using CommonMean.Reports.Registry;

namespace CommonMean.Api;

/// <summary>The web service and its routes.</summary>
internal static class Service
{
    public static async Task<int> RunAsync(string[] args)
    {
        var builder = ServiceHost.CreateBuilder(args);
        if (!SettingsReader.TryRead(builder.Configuration, out var settings, out var faults))
            return ServiceHost.Refuse(faults);

        using var log = new ServiceLog(settings);
        builder.AddCommonMean(settings, log);

        var app = builder.Build();
        app.UseCommonMean(settings, log);
        app.UseApiDocumentation();

        var v1 = app.MapGroup("/v1").WithSingletons(app.Services);
        foreach (var view in QuestionViews.All)
            v1.MapQuestion(view);
        v1.MapSets();
        v1.MapReport();
        v1.MapSummary();
        v1.MapMethodList();
        app.MapHealth();
        app.MapPage();

        if (settings.WarmUp)
            WarmUp.BeginForService(
                app.Services.GetRequiredService<TableService>(),
                app.Services.GetRequiredService<Admission>().FirstUse
            );
        return await app.ServeAsync();
    }
}
