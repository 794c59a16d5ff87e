using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Wide;

/// <summary>One column of values in a wide table.</summary>
/// <param name="Name">The name of its set.</param>
/// <param name="Others">The columns of the other measurands.</param>
/// <param name="Widen">Turns a suggestion about this measurand into one for the whole table.</param>
internal sealed record Measurand(string Name, Column[] Others, Func<Suggestion, Suggestion> Widen)
{
    /// <summary>Whether the reader found it, and the caller did not list it.</summary>
    public bool IsOfAll { get; init; }
}

/// <summary>
/// A table with several columns of values, each a set with its own plan. A parameter that belongs to a value holds for
/// them all, or lists an entry for each. An empty entry is left to the reader.
/// </summary>
internal sealed class WideTable(Preview preview, TableOptions options, List<Pair> pairs, Column[] values)
{
    public static readonly Suggestion All = Suggestion.To(
        "Make a set of each column of values",
        Role.Value.Name,
        "all"
    );

    /// <summary>The roles that take an entry for each measurand.</summary>
    public static readonly Role[] ListedRoles =
    [
        .. Roles.OfKind(RoleKind.Value, RoleKind.Uncertainty, RoleKind.Number).Except([Role.Readings]),
    ];

    private const int MaxValues = 256;

    // The audit of each set looks at every column that belongs to no set.
    private const int MaxAudited = 16_384;

    private readonly ColumnNames names = new(preview);

    /// <summary>Null unless the parameter value asks for several columns.</summary>
    public static WideTable? Of(Preview preview, TableOptions options)
    {
        var names = new ColumnNames(preview);
        var isAll = AsksForAll(options);
        if (options.Value is not { } list || names.Knows(list) || !(isAll || list.Contains(',')))
            return null;

        var unlisted = ListedRoles.Aggregate(options, (rest, role) => rest.With(role, null));
        var pairing = new Planner(preview, unlisted).Pairing;
        var found =
            options.Unweighted && pairing.Pairs.Count == 0
                ? pairing.Values.Where(column => column.MayBeValues && !column.Heading.IsCircumstance)
                : pairing.Pairs.Select(pair => pair.Value);
        Column[] values = [.. isAll ? found : names.FindAll(Role.Value, list)];
        if (Parameter.IsOn(options[Role.Readings]))
            throw Refuse("Readings give one set, so value cannot name several columns. Leave one of the two out.");
        if (values.Length == 0)
            throw Refuse("No header says which columns are values. List them, as in value=2,4 and uncertainty=3,5.");
        if (values.Length > MaxValues)
            throw Refuse(Invariant($"A wide table may have {MaxValues} columns of values. List some of them."));
        if (values.Distinct().Count() < values.Length)
            throw Refuse("The parameter value names a column twice. Name each once.");
        return new WideTable(preview, options, pairing.Pairs, values);

        static TableRefusedException Refuse(string message) =>
            TableRefusedException.BadParameter(Role.Value.Name, message);
    }

    /// <summary>Questions the columns of numbers that value=all has left out, since each may be a measurand.</summary>
    public static Doubt? AboutLeftOut(Plan[] plans)
    {
        if (plans[0].Measurand is not { IsOfAll: true })
            return null;
        var (preview, names) = (plans[0].Preview, plans[0].Names);
        var explained = plans.SelectMany(plan => plan.Assignments.Select(one => one.Column).Concat(plan.Foreign));
        var leftOut = preview.Columns.Except(explained).Where(MayBeMeasurand).ToList();
        if (leftOut.Count == 0)
            return null;
        var read = plans.Select(plan => plan.Value);
        var asRead = Suggestion.To("Read only the sets that were found", Role.Value.Name, names.Of(read));
        var added = leftOut
            .Take(Suggestion.MaxCount)
            .Select(column =>
                Suggestion.To(
                    $"Make a set of {column} too",
                    Role.Value.Name,
                    names.Of(read.Append(column).OrderBy(one => one.Index))
                )
            );
        var message = $"{preview.Place}: {Column.List(leftOut)} gave no set. List the columns that you want in value.";
        return DoubtRule.UnusedValues.Raise(message, added.Prepend(asRead)).At(preview);

        static bool MayBeMeasurand(Column column)
        {
            var holdsResults =
                column.Numbers.Length > 0 || column.Filled.Any(cell => cell.Text is ['<' or '>' or '≤' or '≥', ..]);
            return holdsResults && column is { IsIndex: false, IsRowNames: false, Heading.Role: not Role.Bookkeeping };
        }
    }

    /// <summary>Components are lists themselves, so their entries need another sign between them.</summary>
    public static string SeparatorOf(Role role) => role == Role.Components ? Parameter.FilterSeparator : ",";

    public Plan[] Plans()
    {
        var entries = ListedRoles.ToDictionary(role => role, EntriesOf);
        var named = entries.SelectMany(role =>
            role.Value.Distinct().SelectMany(entry => names.FindAll(role.Key, entry))
        );
        var paired = pairs
            .Where(pair => values.Contains(pair.Value))
            .ToLookup(pair => pair.Value, pair => pair.Columns);
        Column[] claimed = [.. named.Union(paired.SelectMany(pair => pair).SelectMany(columns => columns))];
        if (values.Length * (preview.Columns.Length - claimed.Length) > MaxAudited)
            throw TableRefusedException.TooLarge(
                Invariant($"In a wide table, the columns of values times the other columns may be {MaxAudited}. ")
                    + "List fewer in value."
            );
        var titles = ColumnNames.Titles(values, column => column.Heading.Measurand ?? column.Heading.Text);
        Plan[] plans = [.. values.Select(PlanOf)];
        RequireFactorSuitsAll(plans);
        return plans;

        Plan PlanOf(Column value, int place)
        {
            var own = entries.Aggregate(options, (rest, role) => rest.With(role.Key, role.Value[place]));
            var ownNamed = ListedRoles.SelectMany(role => names.FindAll(role, own[role]));
            Column[] others = [.. claimed.Except(paired[value].SelectMany(columns => columns)).Except(ownNamed)];
            var measurand = new Measurand(titles[place], others, suggestion => Widen(suggestion, entries, place))
            {
                IsOfAll = AsksForAll(options),
            };
            try
            {
                return new Planner(preview, own, measurand).Plan();
            }
            catch (TableRefusedException refusal)
            {
                throw new TableRefusedException(refusal.Fault.Rewording(measurand.Widen));
            }
        }
    }

    private static bool AsksForAll(TableOptions options) =>
        "all".Equals(options.Value?.Trim(), StringComparison.OrdinalIgnoreCase);

    private static Suggestion Widen(Suggestion suggestion, Dictionary<Role, string?[]> entries, int place)
    {
        var parameters = new Dictionary<string, string>(suggestion.Parameters);
        foreach (var (role, all) in entries.Where(one => parameters.ContainsKey(one.Key.Name)))
            parameters[role.Name] = string.Join(
                SeparatorOf(role),
                all.Select((entry, i) => i == place ? parameters[role.Name] : entry)
            );
        var isForAll = parameters.Keys.Any(name =>
            name is Parameter.CoverageFactor or Parameter.UncertaintyScale or Parameter.UncertaintyMultiplier
        );
        return suggestion with
        {
            Description = suggestion.Description + (isForAll ? ", in every set" : ""),
            Parameters = parameters,
        };
    }

    private string?[] EntriesOf(Role role)
    {
        if (role == Role.Value)
            return Array.ConvertAll(values, names.Of);
        string?[] entries =
            options[role] is { } text && !names.Knows(text)
                ? text.Split(SeparatorOf(role), StringSplitOptions.TrimEntries)
                : new[] { options[role] };
        if (entries.Length != 1 && entries.Length != values.Length)
            throw TableRefusedException.BadParameter(
                role.Name,
                Invariant($"The parameter {role.Name} lists {entries.Length} entries for {values.Length} columns of ")
                    + "values. Give one for each, in the same order."
            );
        return
        [
            .. values.Select((_, place) => entries[place % entries.Length] is { Length: > 0 } entry ? entry : null),
        ];
    }

    // The factor that one measurand's U needs must not halve another's u.
    private void RequireFactorSuitsAll(Plan[] plans)
    {
        var plain = Array.Find(plans, plan => plan.Scaled.Heading is { IsExpanded: false, Factor: null });
        var areMixed = plain is not null && plans.Any(plan => plan.Scaled.Heading.IsExpanded);
        if (areMixed && options.CoverageFactor is not (null or 1))
            throw TableRefusedException.BadParameter(
                Parameter.CoverageFactor,
                $"The factor would divide {plain!.Scaled} too, which is not headed as expanded. State k "
                    + "in the headers, or read these values apart."
            );
    }
}
