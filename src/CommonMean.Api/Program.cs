using CommonMean.Api;
using CommonMean.Api.Commands;
using CommonMean.Api.Hosting;

return args switch
{
    [HealthCheck.Switch, .. var rest] => await HealthCheck.ProbeAsync(rest),
    _ when CommandLine.ServiceArguments(args) is { } settings => await Service.RunAsync(settings),
    _ => await CommandLine.RunAsync(args),
};
