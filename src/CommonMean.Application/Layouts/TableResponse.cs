using CommonMean.Tables;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Application.Layouts;

/// <summary>How a file was read.</summary>
/// <param name="Format">
/// csv, tsv, text (separated by spaces), ecsv, cds, ipac, latex, html, ncb, avelib, xlsx, xlsb, xls, ods or parquet.
/// </param>
/// <param name="Encoding">The encoding of a text file, such as utf-8, utf-16le or windows-1252.</param>
/// <param name="Separator">The separator of a text file. A space stands for any run of white space.</param>
/// <param name="Sheet">The sheet of a workbook.</param>
/// <param name="Decimal">The decimal mark: point or comma.</param>
/// <param name="HeaderRow">The header's row, from 1. Absent if there is none.</param>
/// <param name="Columns">Which column served as what.</param>
/// <param name="IgnoredColumns">The columns that were not used.</param>
/// <param name="CoverageFactor">What every uncertainty was divided by, from the header or the query.</param>
/// <param name="UncertaintyScale">As the parameter of that name. A % in a cell makes that cell per cent.</param>
/// <param name="Variance">Whether the uncertainties were read as variances.</param>
/// <param name="Preview">Each column with its first cells.</param>
/// <param name="Parameters">The query parameters that read the file this way again, with nothing guessed.</param>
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
    bool Variance,
    ColumnPreviewResponse[] Preview,
    Dictionary<string, string> Parameters
)
{
    public static TableLayoutResponse Of(TableLayout layout, TableOptions options)
    {
        var (format, plan) = (layout.Format!, layout.Plans[0]);
        var used = layout.FirstTable.SelectMany(one => one.Assignments).Select(one => one.Column);
        var ignored = plan
            .Preview.Columns.Except(used)
            .Where(column => !column.IsEmpty || column.Heading.Text.Length > 0);
        return new(
            format.Name,
            format.Encoding,
            format.Separator?.ToString(),
            format.Sheet,
            WireJson.NameOf(layout.Decimal!.Value),
            plan.Preview.Header?.Number is > 0 and var row ? row : null,
            ColumnRolesResponse.Of(layout),
            [.. ignored.Select(column => ColumnResponse.Of(column)!)],
            plan.Scale.Factor,
            WireJson.NameOf(plan.Scale.Kind),
            plan.Scale.IsVariance,
            ColumnPreviewResponse.Of(plan.Preview),
            ReadingParameters.Of(layout, options)
        );
    }
}

/// <summary>What was understood of a file before it was refused.</summary>
/// <param name="Format">Its format, as in a successful answer.</param>
/// <param name="Encoding">The encoding of a text file.</param>
/// <param name="Separator">The separator of a text file.</param>
/// <param name="Sheet">The sheet of a workbook.</param>
/// <param name="HeaderRow">The header's row, from 1, if one was found.</param>
/// <param name="Columns">Which column served as what, if that was decided.</param>
/// <param name="Preview">Each column with its first cells, if a table was found.</param>
internal sealed record PartialTableResponse(
    string Format,
    string? Encoding,
    string? Separator,
    string? Sheet,
    int? HeaderRow,
    ColumnRolesResponse? Columns,
    ColumnPreviewResponse[]? Preview
)
{
    public static PartialTableResponse? Of(TableLayout layout) =>
        layout.Format is not { } format
            ? null
            : new(
                format.Name,
                format.Encoding,
                format.Separator?.ToString(),
                format.Sheet,
                layout.Preview?.Header?.Number is > 0 and var row ? row : null,
                layout.Plans.Count > 0 ? ColumnRolesResponse.Of(layout) : null,
                layout.Preview is { } preview ? ColumnPreviewResponse.Of(preview) : null
            );
}

/// <summary>The start of a column.</summary>
/// <param name="Number">Its number, from 1.</param>
/// <param name="Header">Its header, if it has one.</param>
/// <param name="Cells">Its first five cells, each cut to 40 characters.</param>
internal sealed record ColumnPreviewResponse(int Number, string? Header, string[] Cells)
{
    private const int Rows = 5;

    public static ColumnPreviewResponse[] Of(Preview preview) => Array.ConvertAll(preview.Columns, Of);

    private static ColumnPreviewResponse Of(Column column) =>
        new(
            column.Index + 1,
            ColumnResponse.Of(column)!.Header,
            [.. column.Cells.Take(Rows).Select(cell => cell.Short)]
        );
}

/// <summary>Which column served as what. A role without a column is absent.</summary>
/// <param name="Value">The values.</param>
/// <param name="Uncertainty">
/// The uncertainties, their upper sides or limits, or their first component. It is the value's column for cells like
/// 15.0 ± 0.8, for readings, and if there are none.
/// </param>
/// <param name="UncertaintyMinus">The lower sides of asymmetric uncertainties.</param>
/// <param name="Label">The labels.</param>
/// <param name="Group">The set that each row belongs to.</param>
/// <param name="CoverageFactor">Each row's k.</param>
/// <param name="DegreesOfFreedom">The degrees of freedom.</param>
/// <param name="SampleSize">The n by whose root each standard deviation was divided.</param>
/// <param name="Included">Whether each row is included, or excluded.</param>
/// <param name="Unit">Each row's unit.</param>
/// <param name="Excluded">Which rows are excluded, if another column says which are included.</param>
/// <param name="Lower">The lower limits of intervals.</param>
/// <param name="Upper">The upper limits of intervals.</param>
/// <param name="Weight">The weights 1/s².</param>
/// <param name="Components">The components of the uncertainty.</param>
/// <param name="Readings">The repeated readings.</param>
/// <param name="Id">The ids.</param>
/// <param name="Values">In a wide table, the values of each set. The other members are those of the first.</param>
/// <param name="Subgroup">The subgroups.</param>
/// <param name="Covariate">The covariates or dates.</param>
/// <param name="Quantity">What each row measures.</param>
/// <param name="From">The start of each difference.</param>
/// <param name="To">The end of each difference.</param>
/// <param name="RowCorrelation">The correlation of each row's two values.</param>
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
    ColumnResponse? Unit,
    ColumnResponse? Excluded,
    ColumnResponse? Lower,
    ColumnResponse? Upper,
    ColumnResponse? Weight,
    ColumnResponse[]? Components,
    ColumnResponse[]? Readings,
    ColumnResponse? Id,
    ColumnResponse[]? Values,
    ColumnResponse? Subgroup,
    ColumnResponse? Covariate,
    ColumnResponse? Quantity,
    ColumnResponse? From,
    ColumnResponse? To,
    ColumnResponse? RowCorrelation
)
{
    /// <summary>Each column that was used, with what people call its role.</summary>
    internal (ColumnResponse Column, string Meaning)[] Meanings { get; private init; } = [];

    /// <summary>The roles in the file's first table; in a wide one, those of its first set.</summary>
    public static ColumnRolesResponse Of(TableLayout layout)
    {
        var plan = layout.Plans[0];
        var columns = plan.Assignments.ToLookup(one => one.Role, one => ColumnResponse.Of(one.Column)!);
        var used = layout
            .FirstTable.SelectMany(one => one.Assignments)
            .DistinctBy(one => one.Column)
            .OrderBy(one => one.Column.Index);
        return new(
            ColumnResponse.Of(plan.Value)!,
            ColumnResponse.Of(plan.Scaled)!,
            ColumnResponse.Of(plan.Form == UncertaintyForm.Interval ? null : plan.Terms.FirstOrDefault()?.Minus),
            One(Role.Label),
            One(Role.Group),
            One(Role.Factor),
            One(Role.DegreesOfFreedom),
            One(Role.Size),
            One(Role.Include) ?? One(Role.Exclude),
            One(Role.Unit),
            columns.Contains(Role.Include) ? One(Role.Exclude) : null,
            One(Role.Lower),
            One(Role.Upper),
            One(Role.Weight),
            All(Role.Components),
            All(Role.Readings),
            One(Role.Id),
            plan.Measurand is null ? null : [.. layout.FirstTable.Select(one => ColumnResponse.Of(one.Value)!)],
            One(Role.Subgroup),
            One(Role.Covariate),
            One(Role.Quantity),
            One(Role.From),
            One(Role.To),
            One(Role.RowCorrelation)
        )
        {
            Meanings = [.. used.Select(one => (ColumnResponse.Of(one.Column)!, one.Role.Description.Meaning))],
        };

        ColumnResponse? One(Role role) => columns[role].FirstOrDefault();

        ColumnResponse[]? All(Role role) => columns.Contains(role) ? [.. columns[role]] : null;
    }
}

/// <summary>A column of the file.</summary>
/// <param name="Number">Its number, from 1.</param>
/// <param name="Header">Its header, if it has one.</param>
internal sealed record ColumnResponse(int Number, string? Header)
{
    public static ColumnResponse? Of(Column? column) =>
        column is null ? null : new(column.Index + 1, column.Heading.Text is { Length: > 0 } text ? text : null);
}
