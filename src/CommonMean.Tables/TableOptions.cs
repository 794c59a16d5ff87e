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
    Permille,
    Ppm,
    Ppb,
    LastDigits,
}

/// <summary>What becomes of several tables in one file.</summary>
internal enum BlockUse
{
    Separate,
    Together,
}

/// <summary>What becomes of rows that are hidden or struck through.</summary>
internal enum RowUse
{
    Use,
    Skip,
}

/// <summary>
/// What the caller says about a file, member for member as <see cref="Parameter"/> names it. Null leaves the decision
/// to the reader.
/// </summary>
internal sealed record TableOptions
{
    public string? Value { get; init; }

    public string? Uncertainty { get; init; }

    public string? UncertaintyPlus { get; init; }

    public string? UncertaintyMinus { get; init; }

    public string? Lower { get; init; }

    public string? Upper { get; init; }

    public double? IntervalLevel { get; init; }

    public string? Components { get; init; }

    public string? Correlated { get; init; }

    public string? Readings { get; init; }

    public string? Weight { get; init; }

    public string? Size { get; init; }

    public string? DegreesOfFreedom { get; init; }

    public string? Factor { get; init; }

    public string? Label { get; init; }

    public string? Id { get; init; }

    public string? Group { get; init; }

    public string? Where { get; init; }

    public string? Include { get; init; }

    public string? Exclude { get; init; }

    public double? CoverageFactor { get; init; }

    public UncertaintyScale? UncertaintyScale { get; init; }

    public double? UncertaintyMultiplier { get; init; }

    public DecimalMark? Decimal { get; init; }

    public string? Sheet { get; init; }

    public int? HeaderRow { get; init; }

    public RowRanges? SkipRows { get; init; }

    public bool SkipIncomplete { get; init; }

    public bool? Transpose { get; init; }

    public BlockUse? Blocks { get; init; }

    public RowUse? HiddenRows { get; init; }

    public RowUse? StruckRows { get; init; }

    public bool? BracketsNegative { get; init; }

    public string? Encoding { get; init; }

    /// <summary>The encoding that the sender's content type claims.</summary>
    public string? Charset { get; init; }

    public bool Strict { get; init; }

    public bool Unweighted { get; init; }

    public Transform? Transform { get; init; }

    public required TableLimits Limits { get; init; }

    public ScratchSpace Scratch { get; init; } = ScratchSpace.Unlimited;

    /// <summary>Stops the reading. Every loop whose length the file decides must heed it.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>The sizes past which a file is refused. Parts are the components and readings of a set.</summary>
internal sealed record TableLimits(int Measurements, int Groups, long WorkbookBytes, long UnpackedBytes, int Parts);
