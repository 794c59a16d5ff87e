using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables;

/// <summary>The parameters that read a file the same way again, with nothing left to guess and so no doubt.</summary>
internal sealed class ReadingParameters
{
    private readonly Dictionary<string, string> all = [];

    public static Dictionary<string, string> Of(TableLayout layout, TableOptions options)
    {
        var parameters = new ReadingParameters();
        parameters.AddFile(layout, options);

        // Tables with different headers have different columns, so only what the caller said holds for them all.
        if (layout.Plans is [var plan])
        {
            var names = new ColumnNames(plan.Preview);
            parameters.AddForm(plan, names);
            parameters.AddScale(plan, options, layout.HasPercentCells);
            parameters.AddOtherRoles(plan, names);
        }
        else
        {
            parameters.AddGiven(options);
        }

        return parameters.all;
    }

    private static string? NameOf(Column? column, ColumnNames names) => column is null ? null : names.Of(column);

    private void Set(string name, object? setting)
    {
        if (setting is not null)
            all[name] = Parameter.TextOf(setting);
    }

    private void SetRole(string name, string? columns) =>
        all[name] = string.IsNullOrEmpty(columns) ? Parameter.None : columns;

    private void AddFile(TableLayout layout, TableOptions options)
    {
        var format = layout.Format!;
        Set(Parameter.Encoding, format.Encoding);
        Set(Parameter.Sheet, format.Sheet);
        Set(Parameter.Widths, format.Widths);
        Set(Parameter.Transpose, options.Transpose ?? false);
        if (layout.Preview!.Header is not { Number: 0 })
            Set(Parameter.HeaderRow, layout.Preview.Header?.Number ?? 0);
        Set(Parameter.SkipRows, options.SkipRows?.Closed() ?? RowRanges.Of([]));
        Set(Parameter.SkipIncomplete, options.SkipIncomplete);
        Set(Parameter.Blocks, options.Blocks ?? (layout.HasBlocks ? BlockUse.Together : null));
        if (format.Separator is null)
        {
            Set(Parameter.HiddenRows, options.HiddenRows ?? RowUse.Use);
            Set(Parameter.StruckRows, options.StruckRows ?? RowUse.Use);
        }

        Set(Parameter.Decimal, layout.Decimal);
        Set(Parameter.BracketsNegative, options.BracketsNegative);
        Set(Parameter.Unweighted, options.Unweighted ? true : null);
        Set(Parameter.Transform, options.Transform ?? Transform.None);
    }

    private void AddForm(Plan plan, ColumnNames names)
    {
        var term = plan.Terms.FirstOrDefault();
        if (plan.Readings.Length == 0)
            Set(Parameter.Value, names.Of(plan.Value));
        if (!plan.HasComponents)
        {
            var (upper, lower) = plan.Form switch
            {
                Form.Interval => (Parameter.Upper, Parameter.Lower),
                Form.Weight => (Parameter.Weight, ""),
                _ => (
                    term?.Minus is null ? Parameter.Uncertainty : Parameter.UncertaintyPlus,
                    Parameter.UncertaintyMinus
                ),
            };
            SetRole(upper, NameOf(term?.Plus, names));
            Set(lower, NameOf(term?.Minus, names));
        }

        all.TryAdd(Parameter.Lower, Parameter.None);
        Set(Parameter.IntervalLevel, plan.HasIntervals ? plan.IntervalLevel : null);
        SetRole(Parameter.Components, plan.HasComponents ? names.Of(plan.Terms.SelectMany(one => one.Columns)) : null);
        Set(Parameter.Correlated, plan.Correlated.Length > 0 ? string.Join(',', plan.Correlated.Select(InList)) : null);
        SetRole(Parameter.Readings, names.Of(plan.Readings));

        string InList(string component) =>
            Array.Find(plan.Terms, one => one.Name == component) is { } found ? names.Of(found.Plus) : component;
    }

    // A setting is given only where it holds for every term and every row.
    private void AddScale(Plan plan, TableOptions options, bool hasPercentCells)
    {
        if (plan.Terms.Length == 0 || plan.HasIntervals)
            return;
        var scale = plan.Scale;
        var scales = plan.Terms.Select(term => term.Scale).ToList();
        if (scales.TrueForAll(other => other.Factor == scale.Factor))
            Set(Parameter.CoverageFactor, scale.Factor ?? (plan.Factor is null ? 1 : null));
        var isOneKind = scales.TrueForAll(other => other.Kind == scale.Kind) && !hasPercentCells;
        Set(Parameter.UncertaintyScale, options.UncertaintyScale ?? (isOneKind ? scale.Kind : null));
        var hasUnitsInRows =
            plan.Unit is not null || plan.Numeric.Any(column => column.Quantities.Any(one => one?.Unit is not null));
        var isOneMultiplier = scales.TrueForAll(other => other.Multiplier == scale.Multiplier) && !hasUnitsInRows;
        Set(
            Parameter.UncertaintyMultiplier,
            options.UncertaintyMultiplier ?? (isOneMultiplier ? scale.Multiplier : null)
        );
    }

    private void AddOtherRoles(Plan plan, ColumnNames names)
    {
        SetRole(Parameter.Factor, NameOf(plan.Factor, names));
        SetRole(Parameter.Size, NameOf(plan.Size, names));
        SetRole(Parameter.DegreesOfFreedom, NameOf(plan.DegreesOfFreedom, names));
        SetRole(Parameter.Label, NameOf(plan.Label, names));
        Set(Parameter.Id, NameOf(plan.Id, names));
        SetRole(Parameter.Group, names.Of(plan.Groups));
        Set(Parameter.Where, plan.Where.All.Length > 0 ? plan.Where : null);
        Set(Parameter.Include, plan.Include);
        Set(Parameter.Exclude, plan.Exclude);
    }

    private void AddGiven(TableOptions options)
    {
        (string Name, object? Given)[] others =
        [
            (Parameter.Value, options.Value),
            (Parameter.IntervalLevel, options.IntervalLevel),
            (Parameter.Correlated, options.Correlated),
            (Parameter.CoverageFactor, options.CoverageFactor),
            (Parameter.UncertaintyScale, options.UncertaintyScale),
            (Parameter.UncertaintyMultiplier, options.UncertaintyMultiplier),
            (Parameter.Factor, options.Factor),
            (Parameter.Size, options.Size),
            (Parameter.DegreesOfFreedom, options.DegreesOfFreedom),
            (Parameter.Label, options.Label),
            (Parameter.Id, options.Id),
            (Parameter.Group, options.Group),
            (Parameter.Where, options.Where),
            (Parameter.Include, options.Include),
            (Parameter.Exclude, options.Exclude),
        ];
        foreach (var (name, given) in Choices.FormParameters(options))
            Set(name, given);
        foreach (var (name, given) in others)
            Set(name, given);
    }
}
