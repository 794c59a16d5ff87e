namespace CommonMean.Application.Report;

/// <summary>Combines options that were given in several places. A member that was not given is null.</summary>
internal static class Overrides
{
    /// <summary>A new object with the members of the first, and those of the second where the first has none.</summary>
    public static T? Combine<T>(T? first, T? second)
        where T : class
    {
        if ((first ?? second)?.GetType() is not { } type)
            return null;
        var combined = (T)Activator.CreateInstance(type)!;
        var names = Array.ConvertAll(type.GetProperties(), member => member.Name);
        foreach (var source in new[] { first, second }.OfType<T>())
            FillIn(combined, source, names);
        return combined;
    }

    /// <summary>Gives the target those of the named members that it lacks. The two types may differ.</summary>
    public static void FillIn(object target, object source, IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            var member = target.GetType().GetProperty(name)!;
            if (member.GetValue(target) is null)
                member.SetValue(target, source.GetType().GetProperty(name)!.GetValue(source));
        }
    }
}
