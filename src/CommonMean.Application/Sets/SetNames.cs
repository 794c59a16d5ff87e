namespace CommonMean.Application.Sets;

internal static class SetNames
{
    /// <summary>The set's transform on the wire, or null if it has none.</summary>
    public static string? TransformName(this MeasurementSet set) =>
        set.Transform == Transform.None ? null : WireJson.NameOf(set.Transform);
}
