using CommonMean.Tables.Cells;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables;

/// <summary>
/// The rows of one group, or of the whole file if it has no groups. With any fault, the rows are not to be used.
/// </summary>
internal sealed record TableSet(
    string? Name,
    string? Unit,
    TableRow[] Rows,
    IReadOnlyList<TableFault> Faults,
    IReadOnlyList<string> SkippedRows
)
{
    /// <summary>With several group columns, each of <see cref="Table.KeyColumns"/> and its text in this set.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Keys { get; init; } = [];

    /// <summary>In a wide table, the plan of its own column of values.</summary>
    public Plan? Plan { get; init; }

    /// <summary>The rows of a series, whose <see cref="Rows"/> are then empty.</summary>
    public SetColumns? Columns { get; init; }

    /// <summary>The rows, however they are kept.</summary>
    public IReadOnlyList<TableRow> AllRows => Columns ?? (IReadOnlyList<TableRow>)Rows;
}

/// <summary>One measurement, with absolute standard uncertainties, which are 0 if it has none.</summary>
/// <remarks>Number is its row as a spreadsheet counts.</remarks>
internal record struct TableRow(
    int Number,
    string? Label,
    ExactNumber Exact,
    double Plus,
    double Minus,
    double? DegreesOfFreedom,
    bool Included
)
{
    /// <summary>Its file and sheet, if several are pooled.</summary>
    public Origin? Origin { get; set; }

    public readonly double Value => Exact.ToDouble();

    /// <summary>The text in the column that the parameter id names.</summary>
    public string? Id { get; set; }

    /// <summary>How the file gives the uncertainty, if not as a number. Plus and Minus are then only near it.</summary>
    public StatedForm? Form { get; set; }

    /// <summary>The k by which its whole uncertainty was divided; 0 if that is 1, or if its parts have their own.</summary>
    public double ReportedFactor { get; set; }

    /// <summary>Null if its table has no such columns.</summary>
    public RowRoles? Roles { get; set; }
}

/// <summary>A row's place in a model.</summary>
internal sealed record RowRoles
{
    public string? Subgroup { get; init; }

    public double? Covariate { get; init; }

    public DateTimeOffset? Date { get; init; }

    /// <summary>What it measures; or with <see cref="From"/>, the end of a difference.</summary>
    public string? Quantity { get; init; }

    public string? From { get; init; }

    /// <summary>Its correlation with the other value of the same row.</summary>
    public double? Correlation { get; init; }

    /// <summary>Its unit, where each quantity may have its own.</summary>
    public string? Unit { get; init; }

    public bool IsQuantityAlone =>
        this is { Subgroup: null, Covariate: null, Date: null, From: null, Correlation: null, Unit: null };
}

/// <summary>Components, an interval with its level, or readings with any further components.</summary>
internal sealed record StatedForm(TableComponent[] Components, StatedInterval? Interval, ExactNumber[] Readings);

/// <summary>A named part of an uncertainty, absolute and standard.</summary>
internal readonly record struct TableComponent(string Name, double Plus, double Minus);
