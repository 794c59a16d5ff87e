using System.Reflection;

namespace CommonMean.Api.Configuration;

/// <summary>
/// Binds the settings, and names each one that is unknown or wrong. A misspelt ApiKeys must not leave the service open.
/// </summary>
internal static class SettingsReader
{
    public static bool TryRead(IConfiguration configuration, out Settings settings, out List<string> faults)
    {
        settings = new Settings();
        faults = [];
        Bind(configuration.GetSection(Settings.Section), settings, faults);
        foreach (var failure in new LimitSettingsValidator().Validate(settings.Limits).Errors)
            faults.Add($"{Settings.Section}:{nameof(Settings.Limits)}:{failure.PropertyName} {failure.ErrorMessage}");

        if (settings.ApiKeys.Any(key => key.Length == 0 || key.Any(c => c is <= ' ' or > '~')))
            faults.Add(
                $"{Settings.Section}:ApiKeys has a key that is empty, or is not printable ASCII without "
                    + "spaces. Correct it, or remove the setting to turn keys off."
            );
        foreach (var origin in settings.CorsOrigins.Where(origin => origin != "*" && !IsOrigin(origin)))
            faults.Add(
                $"{Settings.Section}:CorsOrigins has '{origin}'. "
                    + "Give * or an origin such as https://example.org, with no path or final slash."
            );
        if (settings.PathBase.Length > 0 && !PathPrefix.IsValid(settings.PathBase = settings.PathBase.TrimEnd('/')))
            faults.Add($"{Settings.Section}:PathBase is '{settings.PathBase}'. Give a path such as /commonmean.");
        faults.AddRange(Telemetry.Faults(configuration));
        return faults.Count == 0;
    }

    private static bool IsOrigin(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri)
        && uri.Scheme is "http" or "https"
        && uri.GetLeftPart(UriPartial.Authority).Equals(text, StringComparison.OrdinalIgnoreCase);

    // The binder alone would stop at the first fault, and takes no list with commas.
    private static void Bind(IConfigurationSection section, object target, List<string> faults)
    {
        var properties = target.GetType().GetProperties();
        if (!string.IsNullOrEmpty(section.Value))
            faults.Add(
                $"{section.Path} is a section, not a setting. "
                    + $"Set one of its members, such as {section.Path}:{properties[0].Name}."
            );
        foreach (var child in section.GetChildren())
        {
            var property = Array.Find(properties, candidate =>
                candidate.Name.Equals(child.Key, StringComparison.OrdinalIgnoreCase)
            );
            if (property is null)
                faults.Add(
                    $"{child.Path} is not a setting. The settings there are "
                        + $"{string.Join(", ", properties.Select(known => known.Name))}."
                );
            else if (property.GetValue(target) is LimitSettings limits)
                Bind(child, limits, faults);
            else if (property.PropertyType == typeof(string[]))
                property.SetValue(target, ReadList(child));
            else if (ReadValue(child, property) is { } value)
                property.SetValue(target, value);
            else
                faults.Add($"{child.Path} is '{child.Value}'. It must be {Expected(property.PropertyType)}.");
        }
    }

    // A list may be numbered (ApiKeys:0) or written with commas.
    private static string[] ReadList(IConfigurationSection section) =>
        [
            .. section
                .GetChildren()
                .Select(child => child.Value ?? "")
                .Concat(section.Value?.Split(',', StringSplitOptions.TrimEntries) ?? []),
        ];

    private static object? ReadValue(IConfigurationSection section, PropertyInfo property)
    {
        try
        {
            var value = section.Get(property.PropertyType);
            return value is Enum choice && !Enum.IsDefined(property.PropertyType, choice) ? null : value;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    public static string Expected(Type type)
    {
        if (type.IsEnum)
            return $"one of {string.Join(", ", Enum.GetNames(type))}";
        if (type == typeof(bool))
            return "true or false";
        if (type == typeof(double))
            return "a number";
        return type.IsPrimitive ? "a whole number" : "a single value";
    }
}
