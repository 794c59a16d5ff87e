using CommonMean.Tables.Columns;
using CommonMean.Tables.Rows;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables;

/// <summary>A file that has been read: how, and the measurement sets in it.</summary>
internal sealed record Table(FileFormat Format, DecimalMark Decimal, ColumnMap Columns, ScaleRule Scale, RowStore Sets)
    : IDisposable
{
    public void Dispose() => Sets.Dispose();
}

/// <summary>
/// The rows of one group, or of the whole file if it has no groups. With any fault, the rows are not to be used.
/// </summary>
internal sealed record TableSet(
    string? Name,
    string? Unit,
    List<TableRow> Rows,
    List<TableFault> Faults,
    List<string> SkippedRows
);

/// <summary>One measurement, with absolute standard uncertainties. Number is its row as a spreadsheet counts.</summary>
internal readonly record struct TableRow(
    int Number,
    string? Label,
    ExactNumber Exact,
    double Plus,
    double Minus,
    double? DegreesOfFreedom,
    bool Included
)
{
    public double Value => Exact.ToDouble();
}
