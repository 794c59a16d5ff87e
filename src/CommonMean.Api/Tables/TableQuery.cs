using System.Buffers;
using System.ComponentModel;
using System.Text.Json;
using CommonMean.Api.Analyses;
using CommonMean.Api.Hosting;
using CommonMean.Api.Json;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Sets;
using CommonMean.Tables;
using FluentValidation;

namespace CommonMean.Api.Tables;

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

    /// <summary>The k by which the uncertainties are divided, greater than 0. It must agree with any that the file gives.</summary>
    public double? CoverageFactor { get; set; }

    /// <summary>Whether the uncertainties are in the unit of the values, per cent of them, or fractions of them.</summary>
    [Choices(nameof(Choices.UncertaintyScales))]
    public string? UncertaintyScale { get; set; }

    /// <summary>The decimal mark, for a file that does not settle it.</summary>
    [Choices(nameof(Choices.DecimalMarks))]
    public string? Decimal { get; set; }

    /// <summary>A workbook's sheet: its name, or its number from 1.</summary>
    public string? Sheet { get; set; }

    /// <summary>Whether a row with a missing or unreadable number is skipped with a warning, rather than refused.</summary>
    [DefaultValue(false)]
    public bool? SkipIncomplete { get; set; }

    /// <summary>The unit to report, in place of any that the file gives.</summary>
    public string? Unit { get; set; }

    /// <summary>The query as the JSON object it stands for, so that the one strict reader checks it.</summary>
    public static ReadOnlySpan<byte> AsJson(IQueryCollection query)
    {
        var json = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(json);
        writer.WriteStartObject();
        foreach (var (key, values) in query)
        {
            if (Is(key, nameof(Methods)))
            {
                writer.WritePropertyName(key);
                JsonSerializer.Serialize(
                    writer,
                    values
                        .ToString()
                        .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
                    WireJson.Options
                );
                continue;
            }

            foreach (var value in values)
            {
                if (
                    (Is(key, nameof(SkipIncomplete)) || Is(key, nameof(PerMeasurement)))
                    && bool.TryParse(value, out var flag)
                )
                    writer.WriteBoolean(key, flag);
                else
                    writer.WriteString(key, value is "" ? null : value);
            }
        }

        writer.WriteEndObject();
        writer.Flush();
        return json.WrittenSpan;

        static bool Is(string key, string name) => key.Equals(name, StringComparison.OrdinalIgnoreCase);
    }

    public TableOptions ToTableOptions(LimitSettings limits) =>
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
            SkipIncomplete = SkipIncomplete ?? false,
            Limits = new TableLimits(limits.Measurements, limits.TableGroups, limits.SetBytes, limits.UnpackedBytes),
        };
}

internal sealed class TableQueryValidator : AbstractValidator<TableQuery>
{
    public TableQueryValidator(LimitSettings limits, IValidator<AnalysisOptionsRequest> options)
    {
        Include(options);
        this.Check(query => query.CoverageFactor, Rules.PositiveFault);
        this.Check(query => query.UncertaintyScale, name => Rules.ChoiceFault(name, Choices.UncertaintyScales));
        this.Check(query => query.Decimal, name => Rules.ChoiceFault(name, Choices.DecimalMarks));
        this.Check(query => query.Unit, unit => Rules.TextFault(unit, limits));
    }
}
