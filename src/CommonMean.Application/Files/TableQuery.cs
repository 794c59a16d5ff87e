using CommonMean.Application.Reading;
using CommonMean.Tables;
using CommonMean.Tables.Sources.Text;

namespace CommonMean.Application.Files;

/// <summary>
/// How to read the file of a table request. A column is named by its
/// header, with or without its unit, or by its number from 1; none turns a role off.
/// </summary>
internal sealed record TableQuery
{
    /// <summary>
    /// The column of the values: its header, or its number from 1. A list, or all, makes a set of each such column.
    /// </summary>
    public string? Value { get; set; }

    /// <summary>The column of the uncertainties: its header, or its number from 1.</summary>
    public string? Uncertainty { get; set; }

    /// <summary>The column of the labels: its header, or its number from 1.</summary>
    public string? Label { get; set; }

    /// <summary>The column of a text that is given back with each measurement, as its id.</summary>
    public string? Id { get; set; }

    /// <summary>The column that says which set a row belongs to; or several, with commas between them.</summary>
    public string? Group { get; set; }

    /// <summary>The column of each row's subgroup.</summary>
    public string? Subgroup { get; set; }

    /// <summary>The column of the numbers or dates on which a trend depends.</summary>
    public string? Covariate { get; set; }

    /// <summary>Whether the day or the month comes first, for a column of dates that does not settle it.</summary>
    public string? DateOrder { get; set; }

    /// <summary>The column that says what each row measures: a quantity, or the epoch or object of a series.</summary>
    public string? Quantity { get; set; }

    /// <summary>In an adjustment, the column of the quantity that each value is measured from.</summary>
    public string? From { get; set; }

    /// <summary>The column of the quantity that it is measured to. The value is to less from, or their ratio.</summary>
    public string? To { get; set; }

    /// <summary>In an adjustment with two columns of values, the column of the correlation between them.</summary>
    public string? RowCorrelation { get; set; }

    /// <summary>
    /// The k by which the uncertainties are divided, greater than 0. It must agree with any that the file gives.
    /// </summary>
    public double? CoverageFactor { get; set; }

    /// <summary>
    /// Whether the uncertainties are in the unit of the values, relative to them, or in units of their last digit.
    /// </summary>
    public string? UncertaintyScale { get; set; }

    /// <summary>The decimal mark, for a file that does not settle it.</summary>
    public string? Decimal { get; set; }

    /// <summary>A workbook's sheet: its name, or its number from 1.</summary>
    public string? Sheet { get; set; }

    /// <summary>
    /// Whether a row with a missing or unreadable number, or an uncertainty of 0 or less, is skipped with a warning,
    /// rather than refused.
    /// </summary>
    public bool SkipIncomplete { get; set; }

    /// <summary>The unit to report, in place of any that the file gives.</summary>
    public string? Unit { get; set; }

    /// <summary>True refuses a file at any doubt, which would otherwise be the warning check-reading.</summary>
    public bool Strict { get; set; }

    /// <summary>The column of the uncertainties above the values.</summary>
    public string? UncertaintyPlus { get; set; }

    /// <summary>The column of the uncertainties below the values.</summary>
    public string? UncertaintyMinus { get; set; }

    /// <summary>The column of the lower limits of intervals.</summary>
    public string? Lower { get; set; }

    /// <summary>The column of the upper limits of intervals. Cells such as 13.4–16.6 serve as both.</summary>
    public string? Upper { get; set; }

    /// <summary>The confidence level of the file's intervals. The default is the header's, or else 0.95.</summary>
    public double? IntervalLevel { get; set; }

    /// <summary>The columns of the components of the uncertainty, with commas between them.</summary>
    public string? Components { get; set; }

    /// <summary>
    /// Those of the components that all rows share, with commas between them: in full, or as in syst=0.5.
    /// </summary>
    public string? Correlated { get; set; }

    /// <summary>Makes the components in correlated hold only among the rows that have this in common.</summary>
    public string? CorrelatedWithin { get; set; }

    /// <summary>
    /// The columns of repeated readings, with commas between them; or one column, whose rows are gathered by label.
    /// </summary>
    public string? Readings { get; set; }

    /// <summary>The column of the weights 1/s².</summary>
    public string? Weight { get; set; }

    /// <summary>The column of the sample size n. Each uncertainty is then divided by √n.</summary>
    public string? Size { get; set; }

    /// <summary>The column of the degrees of freedom.</summary>
    public string? DegreesOfFreedom { get; set; }

    /// <summary>The column of each row's coverage factor k.</summary>
    public string? Factor { get; set; }

    /// <summary>
    /// Which rows exist, as column=text. Repeat it, or put ;; between several: all apply.
    /// </summary>
    [Repeatable(Parameter.FilterSeparator)]
    public string? Where { get; set; }

    /// <summary>
    /// Which rows count: a column of yes and no, or column=text. Repeat it, or put ;; between several: all apply.
    /// </summary>
    [Repeatable(Parameter.FilterSeparator)]
    public string? Include { get; set; }

    /// <summary>
    /// Which rows do not count: a column of yes and no, or column=text. Repeat it, or put ;; between several: all
    /// apply.
    /// </summary>
    [Repeatable(Parameter.FilterSeparator)]
    public string? Exclude { get; set; }

    /// <summary>What the uncertainties are multiplied by, such as 1e-6 for a column headed SE ×10⁶.</summary>
    public double? UncertaintyMultiplier { get; set; }

    /// <summary>The header's row, from 1; or 0 if there is none.</summary>
    public int? HeaderRow { get; set; }

    /// <summary>Rows to pass over, as in 3,7-9,20- or none.</summary>
    public string? SkipRows { get; set; }

    /// <summary>The widths of fixed columns in characters, as in 2,2,2,9. The rest of a line is one more column.</summary>
    public string? Widths { get; set; }

    /// <summary>Whether the table lies sideways, with a column for each measurement.</summary>
    public bool? Transpose { get; set; }

    /// <summary>Whether several tables in one file are separate sets, or are read together as one.</summary>
    public string? Blocks { get; set; }

    /// <summary>What becomes of hidden rows.</summary>
    public string? HiddenRows { get; set; }

    /// <summary>What becomes of rows that are struck through.</summary>
    public string? StruckRows { get; set; }

    /// <summary>Whether a value in brackets is negative, as in accounts.</summary>
    public bool? BracketsNegative { get; set; }

    /// <summary>The code page of a text file, such as windows-1251 or shift_jis.</summary>
    public string? Encoding { get; set; }

    /// <param name="limits">The service's limits.</param>
    /// <param name="charset">The encoding that the sender claims for the file.</param>
    public TableOptions ToTableOptions(InputLimits limits, string? charset)
    {
        // Each role has the property of its own name.
        var options = WithoutColumns(limits, charset);
        foreach (var role in Roles.Named)
            options = options.With(role, (string?)typeof(TableQuery).GetProperty(role.ToString())!.GetValue(this));
        return options;
    }

    public static TableLimits LimitsOf(InputLimits limits) =>
        new(limits.Measurements, limits.TableGroups, limits.SetBytes, limits.UnpackedBytes, InputLimits.Parts);

    private TableOptions WithoutColumns(InputLimits limits, string? charset) =>
        new()
        {
            IntervalLevel = IntervalLevel,
            Correlated = Correlated,
            CorrelatedWithin = WireJson.Parse<CorrelationScope>(CorrelatedWithin),
            DateOrder = WireJson.Parse<DateOrder>(DateOrder),
            CoverageFactor = CoverageFactor,
            UncertaintyScale = WireJson.Parse<UncertaintyScale>(UncertaintyScale),
            UncertaintyMultiplier = UncertaintyMultiplier,
            Decimal = WireJson.Parse<DecimalMark>(Decimal),
            Sheet = Sheet,
            HeaderRow = HeaderRow,
            SkipRows = SkipRows is null ? null : RowRanges.Parse(SkipRows),
            SkipIncomplete = SkipIncomplete,
            Widths = Widths is null ? null : FieldWidths.Parse(Widths),
            Transpose = Transpose,
            Blocks = WireJson.Parse<BlockUse>(Blocks),
            HiddenRows = WireJson.Parse<RowUse>(HiddenRows),
            StruckRows = WireJson.Parse<RowUse>(StruckRows),
            BracketsNegative = BracketsNegative,
            Encoding = Encoding,
            Charset = charset,
            Strict = Strict,
            Limits = LimitsOf(limits),
        };
}
