using CommonMean.Api.Commands.Terminal;
using CommonMean.Api.Configuration;

namespace CommonMean.Api.Commands;

/// <summary>The service layer, without a web host.</summary>
internal static class CommandServices
{
    private const string LimitsPrefix = $"{Settings.Section}__{nameof(Settings.Limits)}__";

    public static IServiceProvider Create(LimitSettings limits) =>
        new ServiceCollection().AddServiceLayer(limits).BuildServiceProvider();

    /// <summary>The environment changes the limits as it does the service's.</summary>
    public static LimitSettings Limits()
    {
        // Loading the configuration adds to the start-up time, so it is only done when there is any.
        var names = Environment.GetEnvironmentVariables().Keys.Cast<string>();
        return names.Any(name => name.StartsWith(LimitsPrefix, StringComparison.OrdinalIgnoreCase)) ? Read() : new();
    }

    private static LimitSettings Read()
    {
        var configuration = new ConfigurationBuilder().AddEnvironmentVariables().Build();
        if (SettingsReader.TryRead(configuration, out var settings, out var faults))
            return settings.Limits;
        throw Refusal.Of(faults);
    }
}
