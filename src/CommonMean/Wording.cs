namespace CommonMean;

/// <summary>A message that names measurements, given the words for a measurement's position.</summary>
internal delegate string Wording(Func<int, string> placeOf);

internal static class Wordings
{
    private const int MaxNamesListed = 10;

    /// <summary>The first names in quotes, and how many more there are.</summary>
    public static string Quoted(IEnumerable<string> names)
    {
        string[] all = [.. names];
        var listed = string.Join(", ", all.Take(MaxNamesListed).Select(name => $"'{name}'"));
        var more = all.Length - MaxNamesListed;
        return more > 0 ? FormattableString.Invariant($"{listed} and {more} more") : listed;
    }

    public static string AsPath(int index) => Place.OfMeasurement(index).ToString();

    /// <summary>A measurement by its label, if it has one, and by its position.</summary>
    public static string Name(this Func<int, string> placeOf, MeasurementSet set, int index) =>
        set.Measurements[index].Label is { Length: > 0 } label ? $"'{label}' ({placeOf(index)})" : placeOf(index);
}
