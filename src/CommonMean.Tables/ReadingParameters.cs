using CommonMean.Tables.Plans;
using CommonMean.Tables.Wide;

namespace CommonMean.Tables;

/// <summary>The parameters that read a file the same way again, with nothing left to guess and so no doubt.</summary>
internal sealed class ReadingParameters
{
    // These are left out where they have no column, since the reader would not find one the next time either.
    private static readonly Role[] AbsentUnlessUsed =
    [
        Role.Value,
        Role.Uncertainty,
        Role.UncertaintyPlus,
        Role.UncertaintyMinus,
        Role.Upper,
        Role.Weight,
        Role.Id,
        .. Roles.OfKind(RoleKind.Model),
        Role.Where,
    ];

    private readonly Dictionary<string, string> all = [];

    public static Dictionary<string, string> Of(TableLayout layout, TableOptions options)
    {
        var parameters = new ReadingParameters();
        parameters.AddFile(layout, options);

        // Tables with different headers have different columns, so only what the caller said holds for them all.
        if (layout.Plans is not [_])
            parameters.AddGiven(options);
        if (layout.Plans.TrueForAll(plan => plan.Preview == layout.Plans[0].Preview))
            parameters.AddShared(layout.Plans.ConvertAll(plan => OfPlan(plan, layout.HasPercentCells)));
        return parameters.all;
    }

    private static Dictionary<string, string> OfPlan(Plan plan, bool hasPercentCells)
    {
        var own = new ReadingParameters();
        var named = plan.Names.Of(plan.Assignments);
        foreach (var role in Roles.Named)
            own.Set(
                role.Name,
                named.GetValueOrDefault(role.Name) ?? (IsAbsentUnlessUsed(role, plan) ? null : Parameter.None)
            );
        foreach (var filters in new[] { plan.Where, plan.Include, plan.Exclude }.Where(one => one.All.Length > 0))
            own.Set(filters.Role.Name, filters);
        own.Set(Role.Uncertainty.Name, plan is { Terms: [] } ? Parameter.None : null);
        own.Set(Parameter.IntervalLevel, plan.HasIntervals ? plan.IntervalLevel : null);
        own.Set(Parameter.Correlated, plan.Correlated.Length > 0 ? ComponentNames.Spell(plan) : null);
        if (plan.Terms.Length > 0 && !plan.HasIntervals)
            own.AddScale(plan, plan.Options, hasPercentCells);
        return own.all;
    }

    private static bool IsAbsentUnlessUsed(Role role, Plan plan) =>
        AbsentUnlessUsed.Contains(role)
        && !(role.Description.Kind == RoleKind.Model && Parameter.IsNone(plan.Options[role]));

    private void Set(string name, object? setting)
    {
        if (setting is not null)
            all[name] = Parameter.TextOf(setting);
    }

    // In a wide table, each measurand has its entry in a list; any other setting must hold for them all.
    private void AddShared(List<Dictionary<string, string>> ofPlans)
    {
        var lists = WideTable.ListedRoles.ToDictionary(role => role.Name, WideTable.SeparatorOf);
        foreach (var name in ofPlans.SelectMany(own => own.Keys).Distinct())
        {
            var entries = ofPlans.ConvertAll(own => own.GetValueOrDefault(name, ""));
            if (entries.Distinct().Count() == 1)
                Set(name, entries[0]);
            else if (lists.TryGetValue(name, out var separator))
                Set(name, string.Join(separator, entries));
        }
    }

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
        Set(Parameter.DateOrder, layout.Plans[0].DateOrder);
        Set(Parameter.CorrelatedWithin, options.CorrelatedWithin);
        Set(Parameter.BracketsNegative, options.BracketsNegative);
        Set(Parameter.Unweighted, options.Unweighted ? true : null);
        Set(Parameter.Transform, options.Transform ?? Transform.None);
    }

    // A setting is given only where it holds for every term and every row.
    private void AddScale(Plan plan, TableOptions options, bool hasPercentCells)
    {
        var scale = plan.Scale;
        var scales = plan.Terms.Select(term => term.Scale).ToList();
        if (scales.TrueForAll(other => other.Factor == scale.Factor))
            Set(Parameter.CoverageFactor, scale.Factor ?? (plan[Role.Factor] is null ? 1 : null));
        var isOneKind = scales.TrueForAll(other => other.Kind == scale.Kind) && !hasPercentCells;
        Set(Parameter.UncertaintyScale, options.UncertaintyScale ?? (isOneKind ? scale.Kind : null));
        var hasUnitsInRows =
            plan[Role.Unit] is not null
            || plan.Numeric.Any(column => column.Quantities.Any(one => one?.Unit is not null));
        var isOneMultiplier = scales.TrueForAll(other => other.Multiplier == scale.Multiplier) && !hasUnitsInRows;
        Set(
            Parameter.UncertaintyMultiplier,
            options.UncertaintyMultiplier ?? (isOneMultiplier ? scale.Multiplier : null)
        );
    }

    private void AddGiven(TableOptions options)
    {
        foreach (var role in Roles.Named)
            Set(role.Name, options[role]);
        Set(Parameter.IntervalLevel, options.IntervalLevel);
        Set(Parameter.Correlated, options.Correlated);
        Set(Parameter.CoverageFactor, options.CoverageFactor);
        Set(Parameter.UncertaintyScale, options.UncertaintyScale);
        Set(Parameter.UncertaintyMultiplier, options.UncertaintyMultiplier);
    }
}
