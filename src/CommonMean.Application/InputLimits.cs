namespace CommonMean.Application;

/// <summary>The sizes past which input is refused. The operator of a service can change them.</summary>
internal class InputLimits
{
    public const int Megabyte = 1 << 20;

    /// <summary>
    /// The components and readings of all measurements in a set. It bounds the memory of one request.
    /// </summary>
    public const int Parts = 1_000_000;

    public int Measurements { get; set; } = 100_000;

    public int CorrelatedMeasurements { get; set; } = 1_000;

    public int TextLength { get; set; } = 200;

    public int SetBytes { get; set; } = 32 * Megabyte;

    public long BatchBytes { get; set; } = 256 * Megabyte;

    public long UnpackedBytes { get; set; } = 256 * Megabyte;

    public int TableGroups { get; set; } = 1_000_000;
}
