namespace CommonMean.Tables;

/// <summary>The character between a number's whole part and its fraction.</summary>
internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Which comes first in a date such as 03/04/2024.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>What the rows are read for. It decides which columns are needed, and what a wide table means.</summary>
internal enum Purpose
{
    CommonMean,
    Subgroups,
    Trend,
    Adjustment,
    Series,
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
    // The text of the parameter of each role, by the role's number. It is copied, and never changed.
    private string?[] Columns { get; init; } = new string?[Roles.Count];

    public string? Value
    {
        get => this[Role.Value];
        init => Columns = ColumnsWith(Role.Value, value);
    }

    public string? Uncertainty
    {
        get => this[Role.Uncertainty];
        init => Columns = ColumnsWith(Role.Uncertainty, value);
    }

    public string? Label
    {
        get => this[Role.Label];
        init => Columns = ColumnsWith(Role.Label, value);
    }

    public string? Group
    {
        get => this[Role.Group];
        init => Columns = ColumnsWith(Role.Group, value);
    }

    public double? IntervalLevel { get; init; }

    public string? Correlated { get; init; }

    public CorrelationScope? CorrelatedWithin { get; init; }

    public DateOrder? DateOrder { get; init; }

    public Purpose Purpose { get; init; }

    public double? CoverageFactor { get; init; }

    public UncertaintyScale? UncertaintyScale { get; init; }

    public double? UncertaintyMultiplier { get; init; }

    public DecimalMark? Decimal { get; init; }

    public string? Sheet { get; init; }

    public Sources.Text.FieldWidths? Widths { get; init; }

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

    /// <summary>The file's name or path, which the column @file is made of.</summary>
    public string? FileName { get; init; }

    public bool Strict { get; init; }

    public bool Unweighted { get; init; }

    public Transform? Transform { get; init; }

    public required TableLimits Limits { get; init; }

    public ScratchSpace Scratch { get; init; } = ScratchSpace.Unlimited;

    /// <summary>Stops the reading. Every loop whose length the file decides must heed it.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether the rows of a set measure different things.</summary>
    public bool HasQuantities => Purpose is Purpose.Adjustment or Purpose.Series;

    /// <summary>Whether the caller has said which rows to leave out.</summary>
    public bool NamesRowsToSkip => SkipRows is { OnlyCutsEnd: false };

    /// <summary>Whether the caller has said which rows count.</summary>
    public bool NamesFilters => this[Role.Include] is not null || this[Role.Exclude] is not null;

    public string? this[Role role] => Columns[(int)role];

    public TableOptions With(Role role, string? text) => this with { Columns = ColumnsWith(role, text) };

    /// <summary>Whether a parameter that names columns has @file or @sheet in it.</summary>
    public bool Names(string origin) => Columns.Any(given => given?.Contains(origin, StringComparison.Ordinal) == true);

    private string?[] ColumnsWith(Role role, string? text)
    {
        var columns = (string?[])Columns.Clone();
        columns[(int)role] = text;
        return columns;
    }
}

/// <summary>The sizes past which a file is refused. Parts are the components and readings of a set.</summary>
internal sealed record TableLimits(int Measurements, int Groups, long WorkbookBytes, long UnpackedBytes, int Parts)
{
    /// <summary>A series is kept in columns, so it may be longer than any other set.</summary>
    public const int MaxSeriesRows = 20_000_000;

    /// <summary>Past this size a table's rows are kept on disk.</summary>
    public int StoreMemoryBytes { get; init; } = 1 << 22;

    /// <summary>The size of a block of rows. Its characters just stay out of the collector's heap of large objects.</summary>
    public int BlockCharacters { get; init; } = 40_000;

    /// <summary>How many cores read blocks at once.</summary>
    public int Cores { get; init; } = Environment.ProcessorCount;
}
