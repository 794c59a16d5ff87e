namespace CommonMean.Tables;

/// <summary>The character between a number's whole part and its fraction.</summary>
internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>How the uncertainties relate to the values.</summary>
internal enum UncertaintyScale
{
    Absolute,
    Percent,
    Fraction,
}

/// <summary>What the caller says about a file. A column is given by its header, or by its number from 1.</summary>
internal sealed record TableOptions
{
    public string? Value { get; init; }

    public string? Uncertainty { get; init; }

    public string? Label { get; init; }

    public string? Group { get; init; }

    public double? CoverageFactor { get; init; }

    public UncertaintyScale? UncertaintyScale { get; init; }

    public DecimalMark? Decimal { get; init; }

    public string? Sheet { get; init; }

    public bool SkipIncomplete { get; init; }

    public required TableLimits Limits { get; init; }
}

/// <summary>The sizes past which a file is refused.</summary>
internal sealed record TableLimits(int Measurements, int Groups, long WorkbookBytes, long UnpackedBytes);
