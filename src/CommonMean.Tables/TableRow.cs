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
}

/// <summary>Components, an interval with its level, or readings with any further components.</summary>
internal sealed record StatedForm(TableComponent[] Components, StatedInterval? Interval, ExactNumber[] Readings);

/// <summary>A named part of an uncertainty, absolute and standard.</summary>
internal readonly record struct TableComponent(string Name, double Plus, double Minus);
