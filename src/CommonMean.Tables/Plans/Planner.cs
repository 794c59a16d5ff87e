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
    private readonly Column?[] singles = new Column?[Roles.Count];
    private readonly GivenReading given;
    private readonly Filters[] filters;
    private readonly Column[] groups;

    public Planner(Preview preview, TableOptions options, Measurand? measurand = null)
    {
        (free, this.options, this.measurand) = (new FreeColumns(preview, options), options, measurand);
        given = GivenReading.Take(free);
        groups = [.. free.Names.FindAll(Role.Group, options.Group).Select(column => free.Take(Role.Group, column))];
        foreach (var role in Roles.OfKind(RoleKind.Number, RoleKind.Text).Except([Role.Id]))
            this[role] = free.Take(role);
        filters = [.. Roles.OfKind(RoleKind.Filter).Select(TakeFilters)];
        TakeId();
        foreach (var (role, column) in new ModelColumns(free, given).Take(hasLabel: options.Label is not null))
            this[role] = column;
        free.Remove(measurand?.Others ?? []);

        groups = options.Group is null ? TakeHeadedGroup() : groups;

        // Which of several names labels the rows changes no number.
        if (options.Label is null && free.Headed(Role.Label).MinBy(column => column.IsNumeric) is { } label)
            this[Role.Label] = free.Take(Role.Label, label);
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
        var fit = new ScatterFit(free.Preview, [.. Kinds().Concat(groups)], options);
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
        var sides = new SideColumns(plan, free);
        foreach (var side in Roles.OfKind(RoleKind.Number, RoleKind.Text).Append(Role.Unit))
            this[side] ??= options[side] is null ? sides.Take(side) : null;
        if (plan is { Form: UncertaintyForm.GatheredReadings, Label: null })
            throw free.Refuse(
                Role.Label.Name,
                "a single column of readings is gathered by label. Set the parameter label to the column of labels.",
                free.Names.Suggest(Role.Label, free.All.Where(column => !column.IsNumeric || column.IsWhole))
            );
        new ModelRule(plan, free, Pairing).Check();
        return ComponentNames.Apply(ScaleRule.Apply(plan, free), free);
    }

    // The columns within whose entries the values should agree.
    private IEnumerable<Column> Kinds() =>
        new[] { this[Role.Quantity], this[Role.Subgroup] }.OfType<Column>().Where(column => column.Repeats);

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
        bool? ifEmpty = includes && Filters.IsOnlyTicked(column) ? null : includes;
        return parsed with { All = [new(column) { IfEmpty = ifEmpty }] };
    }
}
