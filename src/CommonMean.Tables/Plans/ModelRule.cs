using CommonMean.Tables.Layout;
using CommonMean.Tables.Wide;

namespace CommonMean.Tables.Plans;

/// <summary>Refuses a plan that lacks a column which the question needs, or whose roles do not go together.</summary>
internal sealed class ModelRule(Plan plan, FreeColumns free, Pairing pairing)
{
    private readonly TableOptions options = plan.Options;

    private bool HasQuantities => plan.Gives(Role.Quantity) || plan[Role.To] is not null;

    public void Check()
    {
        CheckEnds();
        CheckRowCorrelation();
        switch (options.Purpose)
        {
            case Purpose.Subgroups when plan[Role.Subgroup] is null:
                throw Lacking(Role.Subgroup, "each row's subgroup");
            case Purpose.Trend when plan[Role.Covariate] is null:
                throw Lacking(Role.Covariate, "the numbers or dates on which the values depend");
            case Purpose.Adjustment when !HasQuantities:
                throw Lacking(Role.Quantity, "what each row measures", " For differences, set from and to.");
            case Purpose.Series when !plan.Gives(Role.Quantity):
                throw Lacking(Role.Quantity, "each row's epoch, object or sample");
            case Purpose.Series when !plan.Gives(Role.Label):
                throw Lacking(Role.Label, "each row's source", " With a file for each source, set it to @file.");
        }

        CheckScope();
    }

    private void CheckEnds()
    {
        if (plan[Role.From] is null == plan[Role.To] is null)
        {
            if (plan[Role.To] is not null && options.Purpose != Purpose.Adjustment)
                throw OnlyForAdjustment(Role.From, Role.To);
            return;
        }

        var (present, missing) = plan[Role.From] is null ? (Role.To, Role.From) : (Role.From, Role.To);
        throw free.Contradiction(
            missing.Name,
            $"the parameter {present.Name} is set, but {missing.Name} is not. Set both.",
            free.Names.Suggest(missing, Candidates(missing))
        );
    }

    private void CheckRowCorrelation()
    {
        if (plan[Role.RowCorrelation] is null)
            return;
        if (options.Purpose != Purpose.Adjustment)
            throw OnlyForAdjustment(Role.RowCorrelation);
        if (plan.Measurand is not { Values.Length: 2 })
            throw free.Contradiction(
                Role.RowCorrelation.Name,
                "rowCorrelation needs exactly two columns of values. List them, as in value=ra,dec."
            );
        if (plan.RoleOfHeader != Role.Quantity)
            throw free.Contradiction(
                Role.RowCorrelation.Name,
                "with rowCorrelation the two columns of values are the quantities, so no column may name them. For an "
                    + "adjustment of each object, name its column in group.",
                plan[Role.Quantity] is { } column
                    ?
                    [
                        Suggestion
                            .To($"Adjust each entry of {column}", Role.Group.Name, free.Names.Of(column))
                            .Without(Role.Quantity),
                    ]
                    : []
            );
    }

    private void CheckScope()
    {
        if (options.CorrelatedWithin is not { } scope)
            return;
        if (!Parameter.IsOn(options.Correlated))
            throw free.Contradiction(
                Parameter.CorrelatedWithin,
                "correlatedWithin needs the parameter correlated, which names the components, as in syst or syst=0.5."
            );
        var role = Enum.Parse<Role>(scope.ToString());
        if (!(role == Role.Quantity ? HasQuantities : plan.Gives(role)))
            throw Lacking(role, $"the {role.Name} within which rows are correlated");
    }

    private TableRefusedException OnlyForAdjustment(params Role[] roles) =>
        free.Contradiction(
            roles[0].Name,
            $"only an adjustment takes {string.Join(" and ", roles.Select(role => role.Name))}. Ask that question.",
            new Suggestion("Leave these columns unused", roles.ToDictionary(role => role.Name, _ => Parameter.None))
        );

    private TableRefusedException Lacking(Role role, string what, string otherWay = "")
    {
        var candidates = Candidates(role);
        var suggestions = candidates.ConvertAll(column => Suggest(role, column));
        var mayBeWide = options.Purpose is Purpose.Adjustment or Purpose.Series && plan.Measurand is null;
        if (mayBeWide && pairing.Pairs.Count > 1)
            suggestions.Insert(0, WideTable.AllFor(options));
        if (options.Purpose == Purpose.Adjustment && candidates.Where(IsName).Take(2).ToList() is [var from, var to])
            suggestions.Insert(ShareNames(from, to) ? 0 : suggestions.Count, SuggestEnds(from, to));
        return free.Refuse(
            role.Name,
            $"no header says which column has {what}. Set the parameter {role.Name} to it.{otherWay}",
            suggestions
        );

        static bool IsName(Column column) => !column.IsOrigin && (!column.IsNumeric || column.IsWhole);

        static bool ShareNames(Column from, Column to) => from.Filled.Intersect(to.Filled).Any();
    }

    // A column that is the group already would put each subgroup or quantity into a set of its own.
    private Suggestion Suggest(Role role, Column column)
    {
        var suggestion = free.Names.Suggest(role, [column]).Single();
        var others = plan.Groups.Except([column]).ToList();
        return options.Group is null || others.Count == plan.Groups.Length
            ? suggestion
            : suggestion.And(Role.Group.Name, others.Count > 0 ? free.Names.Of(others) : Parameter.None);
    }

    private Suggestion SuggestEnds(Column from, Column to)
    {
        var (first, second) = from.Index < to.Index ? (from, to) : (to, from);
        return Suggestion
            .To($"Each value is {second} less {first}", Role.From.Name, free.Names.Of(first))
            .And(Role.To.Name, free.Names.Of(second));
    }

    // The likeliest first. A guessed label or group may have been meant, and so may a plain file's third number.
    private List<Column> Candidates(Role role)
    {
        Column?[] guessed = [.. plan.Groups, plan.Label, plan.Reading.Companion?.Column];
        var all = plan.Unexplained.Concat(guessed.OfType<Column>()).Concat(plan.Preview.OriginColumns);
        var suited = all.Distinct().Where(column => ColumnNames.Suits(role, column) && !IsOtherRole(column));
        return [.. suited.OrderBy(column => column.IsOrigin).ThenByDescending(column => IsLikely(role, column))];

        bool IsOtherRole(Column column) =>
            Roles.OfKind(RoleKind.Model).Any(other => plan[other] == column)
            || (column == plan.Label && options.Purpose == Purpose.Series && options.Label is not null);
    }

    private bool IsLikely(Role role, Column column)
    {
        var isTime = column.HoldsDates || column.Heading.IsTime || column.MayBeTime;
        var isEpoch = role == Role.Quantity && options.Purpose == Purpose.Series;
        return role == Role.Covariate || isEpoch ? isTime : column.Repeats && !isTime && column != plan.Label;
    }
}
