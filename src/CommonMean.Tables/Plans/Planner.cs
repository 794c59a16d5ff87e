using CommonMean.Tables.Cells;
using CommonMean.Tables.Filtering;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Wide;

namespace CommonMean.Tables.Plans;

/// <summary>Makes the plan: the caller's parameters set its fields, and the headers and cells fill the rest.</summary>
internal sealed class Planner
{
    private readonly FreeColumns free;
    private readonly TableOptions options;
    private readonly Measurand? measurand;
    private readonly Column?[] singles = new Column?[Enum.GetValues<Role>().Length];
    private readonly GivenReading given;
    private readonly Filters[] filters;
    private readonly Column[] groups;

    public Planner(Preview preview, TableOptions options, Measurand? measurand = null)
    {
        (free, this.options, this.measurand) = (new FreeColumns(preview, options), options, measurand);
        given = GivenReading.Take(free);
        groups = Array.ConvertAll(free.Names.FindAll(Role.Group, options.Group), column =>
            free.Take(Role.Group, column)
        );
        foreach (var role in Roles.OfKind(RoleKind.Number, RoleKind.Text).Except([Role.Id]))
            this[role] = free.Take(role);
        filters = [.. Roles.OfKind(RoleKind.Filter).Select(TakeFilters)];
        TakeId();
        free.Remove(measurand?.Others ?? []);

        groups = options.Group is null ? TakeHeadedGroup() : groups;

        // Which of several names labels the rows changes no number.
        this[Role.Label] ??= free.TakeOnly(
            Role.Label,
            [.. free.Headed(Role.Label).OrderBy(one => one.IsNumeric).Take(1)]
        );
        free.Remove(filters[0].Columns.Where(column => column.Heading.Role == Role.None));
        Pairing = new Pairing(free, given);
    }

    public Pairing Pairing { get; }

    private Column? this[Role role]
    {
        get => singles[(int)role];
        set => singles[(int)role] = value;
    }

    /// <summary>One plan, or one for each column of values in a wide table.</summary>
    public static Plan[] PlansFor(Preview preview, TableOptions options)
    {
        if (options.Value is null && options.Transpose is null)
            SidewaysTable.Refuse(preview);
        return WideTable.Of(preview, options)?.Plans() ?? [new Planner(preview, options).Plan()];
    }

    public Plan Plan()
    {
        var fit = new ScatterFit(free.Preview, groups, options);
        var (reading, doubt) = new Ranking(free, given, Pairing, fit).Decide();
        if (reading.Companion is var (role, companion))
            this[role] = free.Take(role, companion);
        free.Remove(reading.Columns);

        var otherPairs = Pairing.Pairs.Where(pair => !pair.Columns.Intersect(reading.Columns).Any());
        var plan = new Plan(free.Preview, options, reading, fit)
        {
            Singles = singles,
            Groups = groups,
            Where = filters[0],
            Include = OrHeaded(filters[1]),
            Exclude = OrHeaded(filters[2]),
            Foreign = [.. otherPairs.SelectMany(pair => pair.Columns).Union(measurand?.Others ?? [])],
            Measurand = measurand,
            Doubt = doubt,
        };
        TakeHeadedSingles(plan);
        return ComponentNames.Apply(ScaleRule.Apply(plan, free), free);
    }

    private Filters TakeFilters(Role role)
    {
        var parsed = Filters.Parse(role, options[role], free.Names);
        foreach (var filter in parsed.All.Where(filter => filter.Text is null))
            free.Take(role, filter.Column);
        return parsed;
    }

    // The ids may be those of any other role, and must not take away a label's minus sign.
    private void TakeId()
    {
        var id = this[Role.Id] = free.Names.Find(Role.Id, options[Role.Id]);
        var mayHaveMinus = id is { IsNumeric: false } && free.Preview.MinusExcludes;
        if (id is { Heading.Role: Role.None or Role.Label or Role.Bookkeeping } && !mayHaveMinus)
            free.Remove([id]);
    }

    private Column[] TakeHeadedGroup()
    {
        var headed = free.Headed(Role.Group);
        if (headed.Count < 2)
            return [.. headed.Select(column => free.Take(Role.Group, column))];
        var all = Suggestion.To("Make a set of each combination of them", Role.Group.Name, free.Names.Of(headed));
        throw free.Refuse(
            Role.Group.Name,
            $"{Column.List(headed)} could each be the group. Set the parameter group to one of them, or to all.",
            free.Names.Suggest(Role.Group, headed).Prepend(all)
        );
    }

    // An empty cell keeps the row, unless others are only ever ticked: then it may well mean no.
    private Filters OrHeaded(Filters parsed)
    {
        if (free.TakeOnly(parsed.Role, free.Headed(parsed.Role)) is not { } column)
            return parsed;
        var includes = parsed.Role == Role.Include;
        return parsed with
        {
            All = [new(column) { IfEmpty = includes && Filters.IsOnlyTicked(column) ? null : includes }],
        };
    }

    private void TakeHeadedSingles(Plan plan)
    {
        this[Role.Label] ??= options.Label is null ? TakeFirstText() : null;
        this[Role.Factor] ??= options[Role.Factor] is null && plan.HasSizes ? TakeHeadedFactor(plan) : null;
        if (plan.Form is UncertaintyForm.Terms or UncertaintyForm.Interval or UncertaintyForm.Weight)
            this[Role.DegreesOfFreedom] ??= free.TakeOnly(
                Role.DegreesOfFreedom,
                HeadedFor(plan, Role.DegreesOfFreedom)
            );
        this[Role.Size] ??=
            options[Role.Size] is null && plan is { HasSizes: true, HasComponents: false }
                ? TakeHeadedSize(plan)
                : null;
        this[Role.Unit] = UnitColumn(plan);
        if (plan is { Form: UncertaintyForm.GatheredReadings, Label: null })
            throw free.Refuse(
                Role.Label.Name,
                "a single column of readings is gathered by label. Set the parameter label to the column of labels.",
                free.Names.Suggest(Role.Label, free.All.Where(column => !column.IsNumeric || column.IsWhole))
            );
    }

    // Where each of several values has its own k or n, the one that follows this value is meant.
    private List<Column> HeadedFor(Plan plan, Role role)
    {
        if (
            measurand is not null
            && free.All.Find(column => column.Heading.RoleBeside(plan.Value.Heading) == role) is { } named
        )
            return [named];
        var headed = free.Headed(role);
        var end = plan
            .Foreign.Select(column => column.Index)
            .Where(index => index > plan.Value.Index)
            .Append(int.MaxValue)
            .Min();
        var own = headed.FindAll(column => column.Index > plan.Value.Index && column.Index < end);
        return headed.Count > 1 && plan.Foreign.Length > 0 && own.Count == 1 ? own : headed;
    }

    private Column? TakeFirstText()
    {
        var first = free.All.Find(column => free.Preview.Header is null ? !column.IsEmpty : column.Index == 0);
        if (first is not { IsEmpty: false, IsNumeric: false, Heading.Role: Role.None })
            return null;
        return free.Preview.Columns[..first.Index].Any(column => column.IsNumeric)
            ? null
            : free.Take(Role.Label, first);
    }

    private Column? TakeHeadedFactor(Plan plan)
    {
        // Beside U and k, a chosen column u is already standard.
        var heading = plan.Scaled.Heading;
        var hasExpanded = free.Preview.Columns.Any(other =>
            other is { IsNumeric: true, Heading: { Role: Role.Uncertainty, IsExpanded: true } }
        );
        if (
            (hasExpanded && !heading.IsExpanded)
            || free.TakeOnly(Role.Factor, HeadedFor(plan, Role.Factor)) is not { } column
        )
            return null;

        var promisesStandard = (heading.IsStandard || heading.IsVariance) && heading.Factor is null;
        var why = (column.MayBeFactors, promisesStandard) switch
        {
            (false, false) => $"{column} is headed like a coverage factor, but its numbers are not usual ones.",
            (true, true) when column.Numbers.Any(k => k != 1) =>
                $"the header of {plan.Scaled} says standard, yet {column} gives a coverage factor.",
            _ => null,
        };
        if (why is not null)
            throw free.Refuse(
                Role.Factor.Name,
                $"{why} Set the parameter factor to it, or to none.",
                free.Names.DivideBy(Role.Factor, column).Reverse()
            );
        return column.MayBeFactors ? column : null;
    }

    private Column? TakeHeadedSize(Plan plan)
    {
        var headed = HeadedFor(plan, Role.Size);
        if (plan.Scaled.Heading.IsDeviation)
            return free.TakeOnly(Role.Size, headed);
        if (
            plan.Scaled.Heading.Name == "s"
            && options.Uncertainty is null
            && headed.Find(one => !one.Counts) is { } size
        )
            throw free.Refuse(
                Role.Uncertainty.Name,
                $"beside a sample size, {plan.Scaled} may be the deviation of single readings. "
                    + "Set the parameter size to that column to have it divided by √n, or to none.",
                free.Names.DivideBy(Role.Size, size)
            );
        return null;
    }

    private Column? UnitColumn(Plan plan)
    {
        var headed = HeadedFor(plan, Role.Unit);
        if (headed.Skip(1).Any(other => !other.Cells.SequenceEqual(headed[0].Cells)))
            throw TableRefusedException.Unreadable(
                $"{free.Preview.Place}: {Column.List(headed)} have the same role. Rename or remove all but one."
            );
        var beside = free.All.Where(column =>
            column.Index == plan.Value.Index + 1 || column.Index == plan.Scaled.Index + 1
        );
        return headed.FirstOrDefault() ?? beside.FirstOrDefault(HoldsUnits);

        // A single letter is more often a filter or a flag.
        static bool HoldsUnits(Column column) =>
            column.All(cell => Units.Is(cell.Text))
            && column.Filled.Any(cell => cell.Text.Length > 2 || cell.Text is [_, 'g' or 'm' or 'K' or 'V' or 's']);
    }
}
