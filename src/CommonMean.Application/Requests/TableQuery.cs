using CommonMean.Tables;

namespace CommonMean.Application.Requests;

/// <summary>The query of a table request: every option of an analysis, and how to read the file.</summary>
internal sealed class TableQuery : AnalysisOptionsRequest
{
    /// <summary>The column of the values: its header, or its number from 1.</summary>
    public string? Value { get; set; }

    /// <summary>The column of the uncertainties: its header, or its number from 1.</summary>
    public string? Uncertainty { get; set; }

    /// <summary>The column of the labels: its header, or its number from 1.</summary>
    public string? Label { get; set; }

    /// <summary>The column that says which set a row belongs to: its header, or its number from 1.</summary>
    public string? Group { get; set; }

    /// <summary>
    /// The k by which the uncertainties are divided, greater than 0. It must agree with any that the file gives.
    /// </summary>
    public double? CoverageFactor { get; set; }

    /// <summary>
    /// Whether the uncertainties are in the unit of the values, per cent of them, or fractions of them.
    /// </summary>
    public string? UncertaintyScale { get; set; }

    /// <summary>The decimal mark, for a file that does not settle it.</summary>
    public string? Decimal { get; set; }

    /// <summary>A workbook's sheet: its name, or its number from 1.</summary>
    public string? Sheet { get; set; }

    /// <summary>
    /// Whether a row with a missing or unreadable number is skipped with a warning, rather than refused.
    /// </summary>
    public bool SkipIncomplete { get; set; }

    /// <summary>The unit to report, in place of any that the file gives.</summary>
    public string? Unit { get; set; }

    public TableOptions ToTableOptions(InputLimits limits) =>
        new()
        {
            Value = Value,
            Uncertainty = Uncertainty,
            Label = Label,
            Group = Group,
            CoverageFactor = CoverageFactor,
            UncertaintyScale = WireJson.Parse<UncertaintyScale>(UncertaintyScale),
            Decimal = WireJson.Parse<DecimalMark>(Decimal),
            Sheet = Sheet,
            SkipIncomplete = SkipIncomplete,
            Limits = new TableLimits(limits.Measurements, limits.TableGroups, limits.SetBytes, limits.UnpackedBytes),
        };
}
