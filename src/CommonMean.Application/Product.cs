namespace CommonMean.Application;

internal static class Product
{
    public static string Version { get; } = typeof(EstimatorService).Assembly.GetName().Version!.ToString(3);

    public static string NameAndVersion => $"CommonMean {Version}";
}
