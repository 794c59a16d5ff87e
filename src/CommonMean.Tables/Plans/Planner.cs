using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>Makes the plan: the caller's parameters set its fields, and the headers and cells fill the rest.</summary>
internal static class Planner
{
    public static Plan PlanFor(Draft draft)
    {
        var options = draft.Options;
        if (options.Value is null && options.Transpose is null)
            SidewaysTable.Refuse(draft.Preview);

        var named = NamedForm.Of(draft);
        var label = draft.Take(Parameter.Label, options.Label);
        var groups = draft.TakeAll(Parameter.Group, options.Group);
        var factor = draft.Take(Parameter.Factor, options.Factor);
        var degrees = draft.Take(Parameter.DegreesOfFreedom, options.DegreesOfFreedom);
        var size = draft.Take(Parameter.Size, options.Size);
        var where = Given(draft, Parameter.Where, options.Where);
        var include = Given(draft, Parameter.Include, options.Include);
        var exclude = Given(draft, Parameter.Exclude, options.Exclude);

        // The ids may be those of any other role, and must not take away a label's minus sign.
        var id = draft.Names.Find(Parameter.Id, options.Id);
        var mayHaveMinus =
            id is { IsNumeric: false } && (draft.Preview.Header is null || draft.Preview.Format.MinusExcludes);
        if (id is { Heading.Role: Role.None or Role.Label or Role.Bookkeeping } && !mayHaveMinus)
            draft.Free.Remove(id);

        groups = options.Group is null ? HeadedGroups(draft) : groups;
        draft.Group = groups.FirstOrDefault();
        label ??= options.Label is null ? HeadedLabel(draft) : null;
        draft.Free.RemoveAll(column => column.Heading.Role == Role.None && where.Columns.Contains(column));
        var plan = draft.Preview.Header is null ? PositionalRoles.Plan(draft, named) : ValueChoice.Plan(draft, named);
        draft.Free.RemoveAll(plan.Numeric.Contains);

        var takesDegrees = plan.Form is Form.Terms or Form.Interval or Form.Weight;
        plan = plan with
        {
            Label = label ?? (options.Label is null ? FirstText(draft) : null),
            Id = id,
            Groups = groups,
            Factor = factor ?? (options.Factor is null ? HeadedFactor(draft, plan) : null),
            DegreesOfFreedom = degrees ?? plan.DegreesOfFreedom ?? (takesDegrees ? HeadedDegrees(draft) : null),
            Size = size ?? (options.Size is null ? HeadedSize(draft, plan) : null),
            Unit = UnitColumn(draft, plan),
            Where = where,
            Include = OrHeaded(draft, Role.Included, include),
            Exclude = OrHeaded(draft, Role.Excluded, exclude),
        };
        RequireLabelForGathering(draft, plan);
        return ComponentNames.Apply(draft, ScaleRule.Apply(draft, plan));
    }

    private static Column[] HeadedGroups(Draft draft)
    {
        var headed = draft.Headed(Role.Group);
        if (headed.Count > 1)
        {
            var all = Suggestion.To("Make a set of each combination of them", Parameter.Group, draft.Names.Of(headed));
            throw draft.Refuse(
                Parameter.Group,
                $"{Column.List(headed)} could each be the group. Set the parameter group to one of them, or to all.",
                draft.Names.Suggest(Parameter.Group, headed).Prepend(all)
            );
        }

        return [.. headed.Select(column => draft.Take(Parameter.Group, column))];
    }

    // Which of several names labels the rows changes no number.
    private static Column? HeadedLabel(Draft draft) =>
        draft.Headed(Role.Label).MinBy(column => column.IsNumeric) is { } label
            ? draft.Take(Parameter.Label, label)
            : null;

    private static Column? FirstText(Draft draft)
    {
        var first = draft.Preview.Header is null
            ? draft.Free.Find(column => !column.IsEmpty)
            : draft.Free.Find(column => column.Index == 0);
        var isFirst =
            first is not null
            && draft.Preview.Columns[..first.Index].All(column => column.IsEmpty || !column.IsNumeric);
        return isFirst && first is { IsEmpty: false, IsNumeric: false, Heading.Role: Role.None }
            ? draft.Take(Parameter.Label, first)
            : null;
    }

    private static Column? HeadedDegrees(Draft draft) =>
        draft.TakeHeaded(Role.DegreesOfFreedom, Parameter.DegreesOfFreedom, draft.Options.DegreesOfFreedom);

    private static Column? HeadedFactor(Draft draft, Plan plan)
    {
        // Beside U and k, a chosen column u is already standard.
        var heading = plan.Scaled.Heading;
        var isAnothers =
            !heading.IsExpanded
            && draft.Headed(Role.Uncertainty).Exists(other => other.Heading.IsExpanded && other.IsNumeric);
        if (plan.Form != Form.Terms || plan.HasIntervals || isAnothers)
            return null;
        if (draft.TakeHeaded(Role.CoverageFactor, Parameter.Factor, null) is not { } column)
            return null;

        var promisesStandard = (heading.IsStandard || heading.IsVariance) && heading.Factor is null;
        var use = Suggestion.To($"Divide each uncertainty by {column}", Parameter.Factor, draft.Names.Of(column));
        var leave = Suggestion.To($"Leave {column} unused", Parameter.Factor, Parameter.None);
        if (!Evidence.LooksLikeFactor(column))
        {
            if (promisesStandard)
                return null;
            var message = $"{column} is headed like a coverage factor, but its numbers are not usual ones.";
            throw draft.Refuse(Parameter.Factor, $"{message} Set the parameter factor to it, or to none.", leave, use);
        }

        if (promisesStandard && column.Numbers.Any(k => k != 1))
        {
            var message = $"the header of {plan.Scaled} says standard, yet {column} gives a coverage factor.";
            throw draft.Refuse(Parameter.Factor, $"{message} Set the parameter factor to it, or to none.", leave, use);
        }

        return column;
    }

    private static Column? HeadedSize(Draft draft, Plan plan)
    {
        if (plan is not { Form: Form.Terms, HasComponents: false, HasIntervals: false })
            return null;
        if (plan.Scaled.Heading.IsDeviation)
            return draft.TakeHeaded(Role.SampleSize, Parameter.Size, null);

        var size = draft.Headed(Role.SampleSize).Find(column => !column.Counts);
        if (size is not null && plan.Scaled.Heading.Name == "s" && draft.Options.Uncertainty is null)
            throw draft.Refuse(
                Parameter.Uncertainty,
                $"beside a sample size, {plan.Scaled} may be the deviation of single readings. "
                    + "Set the parameter size to that column to have it divided by √n, or to none.",
                SizeChoices(draft.Names, size)
            );
        return null;
    }

    public static Suggestion[] SizeChoices(ColumnNames names, Column size) =>
        [
            Suggestion.To($"Divide each uncertainty by the root of {size}", Parameter.Size, names.Of(size)),
            Suggestion.To("Take the uncertainties as they stand", Parameter.Size, Parameter.None),
        ];

    private static Column? UnitColumn(Draft draft, Plan plan)
    {
        var headed = draft.Headed(Role.Unit);
        if (headed.Count > 1 && headed.Skip(1).Any(other => !other.Cells.SequenceEqual(headed[0].Cells)))
            throw TableRefusedException.Unreadable(
                $"{draft.Preview.Place}: {Column.List(headed)} have the same role. Rename or remove all but one."
            );

        // A single letter is more often a filter or a flag.
        var beside = draft.Free.Find(column =>
            (column.Index == plan.Value.Index + 1 || column.Index == plan.Scaled.Index + 1)
            && column.All(cell => Units.Is(cell.Text))
            && column.Filled.Any(cell => cell.Text.Length > 2 || cell.Text is [_, 'g' or 'm' or 'K' or 'V' or 's'])
        );
        return headed.FirstOrDefault() ?? beside;
    }

    private static Filters Given(Draft draft, string parameter, string? given)
    {
        var filters = Filters.Parse(parameter, given, draft.Names);
        foreach (var filter in filters.All.Where(filter => filter.Text is null))
            draft.Take(parameter, filter.Column);
        return filters;
    }

    // An empty cell keeps the row, unless others are only ever ticked: then it may well mean no.
    private static Filters OrHeaded(Draft draft, Role role, Filters given)
    {
        if (given.AreGiven || draft.TakeHeaded(role, given.Name, null) is not { } column)
            return given;
        bool? ifEmpty = role == Role.Included && Filters.IsOnlyTicked(column) ? null : role == Role.Included;
        return given with { All = [new RowFilter(column) { IfEmpty = ifEmpty }] };
    }

    private static void RequireLabelForGathering(Draft draft, Plan plan)
    {
        if (plan is { Form: Form.GatheredReadings, Label: null })
            throw draft.Refuse(
                Parameter.Label,
                "a single column of readings is gathered by label. Set the parameter label to the column of labels.",
                draft.Names.Suggest(Parameter.Label, draft.Free.Where(column => !column.IsNumeric || column.IsWhole))
            );
    }
}
