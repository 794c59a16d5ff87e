using CommonMean.Tables;
using CommonMean.Tables.Columns;

namespace CommonMean.Application.Answers;

/// <summary>How a file was read, and the analysis of each set in it.</summary>
/// <param name="Table">How the file was read.</param>
/// <param name="Results">One item per group in order of first appearance, or one for a file without groups.</param>
internal sealed record TableResponse(TableLayoutResponse Table, BatchItem[] Results);

/// <summary>How a file was read.</summary>
/// <param name="Format">csv, tsv, text (parted by white space), xlsx, xls or ncb.</param>
/// <param name="Encoding">The encoding of a text file, such as utf-8, utf-16le or windows-1252.</param>
/// <param name="Separator">The separator of a text file. A space stands for any run of white space.</param>
/// <param name="Sheet">The sheet of a workbook.</param>
/// <param name="Decimal">The decimal mark: point or comma.</param>
/// <param name="HeaderRow">The header's row, from 1. Absent if there is none.</param>
/// <param name="Columns">Which column served as what.</param>
/// <param name="IgnoredColumns">The columns that were not used.</param>
/// <param name="CoverageFactor">What every uncertainty was divided by, from the header or the query.</param>
/// <param name="UncertaintyScale">absolute, percent or fraction. A % in a cell makes that cell per cent.</param>
/// <param name="Variance">Whether the uncertainties were read as variances.</param>
internal sealed record TableLayoutResponse(
    string Format,
    string? Encoding,
    string? Separator,
    string? Sheet,
    string Decimal,
    int? HeaderRow,
    ColumnRolesResponse Columns,
    ColumnResponse[] IgnoredColumns,
    double? CoverageFactor,
    string UncertaintyScale,
    bool Variance
)
{
    public static TableLayoutResponse Of(Table table) =>
        new(
            table.Format.Name,
            table.Format.Encoding,
            table.Format.Separator?.ToString(),
            table.Format.Sheet,
            WireJson.NameOf(table.Decimal),
            table.Columns.HeaderRow is > 0 and var row ? row : null,
            ColumnRolesResponse.Of(table.Columns),
            [.. table.Columns.Ignored.Select(column => ColumnResponse.Of(column)!)],
            table.Scale.Factor,
            WireJson.NameOf(table.Scale.Scale),
            table.Scale.IsVariance
        );
}

/// <summary>Which column served as what. A role without a column is absent.</summary>
/// <param name="Value">The values.</param>
/// <param name="Uncertainty">
/// The uncertainties, or their upper sides. It is the value's column for cells like 15.0 ± 0.8.
/// </param>
/// <param name="UncertaintyMinus">The lower sides of asymmetric uncertainties.</param>
/// <param name="Label">The labels.</param>
/// <param name="Group">The set that each row belongs to.</param>
/// <param name="CoverageFactor">Each row's k.</param>
/// <param name="DegreesOfFreedom">The degrees of freedom.</param>
/// <param name="SampleSize">The n by whose root each standard deviation was divided.</param>
/// <param name="Included">Whether each row is included, or excluded.</param>
/// <param name="Unit">Each row's unit.</param>
internal sealed record ColumnRolesResponse(
    ColumnResponse Value,
    ColumnResponse Uncertainty,
    ColumnResponse? UncertaintyMinus,
    ColumnResponse? Label,
    ColumnResponse? Group,
    ColumnResponse? CoverageFactor,
    ColumnResponse? DegreesOfFreedom,
    ColumnResponse? SampleSize,
    ColumnResponse? Included,
    ColumnResponse? Unit
)
{
    public static ColumnRolesResponse Of(ColumnMap map) =>
        new(
            ColumnResponse.Of(map.Value)!,
            ColumnResponse.Of(map.Scaled)!,
            ColumnResponse.Of(map.UncertaintyMinus),
            ColumnResponse.Of(map.Label),
            ColumnResponse.Of(map.Group),
            ColumnResponse.Of(map.CoverageFactor),
            ColumnResponse.Of(map.DegreesOfFreedom),
            ColumnResponse.Of(map.SampleSize),
            ColumnResponse.Of(map.Inclusion),
            ColumnResponse.Of(map.Unit)
        );
}

/// <summary>A column of the file.</summary>
/// <param name="Number">Its number, from 1.</param>
/// <param name="Header">Its header, if it has one.</param>
internal sealed record ColumnResponse(int Number, string? Header)
{
    public static ColumnResponse? Of(Column? column) =>
        column is null ? null : new(column.Index + 1, column.Heading.Text is { Length: > 0 } text ? text : null);
}
