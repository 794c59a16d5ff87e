using CommonMean.Tables.Cells;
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

    /// <summary>All the table's columns of values.</summary>
    public required Column[] Values { get; init; }
}

/// <summary>
/// A table with several columns of values, each a set with its own plan. A parameter that belongs to a value holds for
/// them all, or lists an entry for each. An empty entry is left to the reader.
/// </summary>
internal sealed class WideTable(Preview preview, TableOptions options, List<Pair> pairs, Column[] values)
{
    /// <summary>The roles that take an entry for each measurand.</summary>
    public static readonly Role[] ListedRoles =
    [
        .. Roles.OfKind(RoleKind.Value, RoleKind.Uncertainty, RoleKind.Number).Except([Role.Readings]),
    ];

    private const string All = "all";
    private const int MaxValues = 256;

    // The audit of each set looks at every column that belongs to no set.
    private const int MaxAudited = 16_384;

    private readonly ColumnNames names = new(preview);

    public static Suggestion AllFor(TableOptions options) =>
        Suggestion.To(
            options.HasQuantities ? "Use each column of values" : "Make a set of each column of values",
            Role.Value.Name,
            All
        );

    /// <summary>Null unless the parameter value asks for several columns.</summary>
    public static WideTable? Of(Preview preview, TableOptions options)
    {
        var names = new ColumnNames(preview);
        if (options is { Value: null, Purpose: Purpose.Adjustment } && Parameter.IsOn(options[Role.RowCorrelation]))
            options = options with { Value = All };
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

    /// <summary>Questions the columns that none of the plans explains.</summary>
    public static Doubt? AboutUnused(Plan[] plans) => AboutCorrelation(plans) ?? AboutLeftOut(plans);

    /// <summary>The next column, if the two headers are those of a measurand and its uncertainty.</summary>
    public static Column? UncertaintyAfter(Column column, Preview preview)
    {
        var mayBeMeasurand = column.Heading is { Text.Length: > 0, Role: Role.None or Role.Value, IsRemark: false };
        var next = preview.Columns.ElementAtOrDefault(column.Index + 1);
        return mayBeMeasurand && next is { Heading.Role: Role.Uncertainty } ? next : null;
    }

    // Two quantities in one row are often correlated, and that changes both results.
    private static Doubt? AboutCorrelation(Plan[] plans)
    {
        if (plans is not [{ Options.Purpose: Purpose.Adjustment, RoleOfHeader: Role.Quantity } first, var second])
            return null;
        var column = first.Unexplained.Intersect(second.Unexplained).FirstOrDefault(MayBeCorrelation);
        if (column is null || first.Options[Role.RowCorrelation] is not null)
            return null;
        var message = $"{column.Subject} may hold the correlation of each row's two values, and was not used.";
        return DoubtRule
            .UnusedCorrelation.Raise(
                message,
                Suggestion.To(
                    $"Correlate the two values by {column}",
                    Role.RowCorrelation.Name,
                    first.Names.Of(column)
                ),
                Suggestion.To("Take the two values as independent", Role.RowCorrelation.Name, Parameter.None)
            )
            .At(column);

        static bool MayBeCorrelation(Column column) =>
            ColumnNames.Suits(Role.RowCorrelation, column) && !column.IsWhole;
    }

    // Each column of numbers that value=all has left out may be a measurand.
    private static Doubt? AboutLeftOut(Plan[] plans)
    {
        if (plans[0].Measurand is not { IsOfAll: true })
            return null;
        var (preview, names) = (plans[0].Preview, plans[0].Names);
        var used = plans.SelectMany(plan => plan.Assignments.Select(one => one.Column)).ToHashSet();
        var unexplained = preview.Columns.Except(used).Except(plans.SelectMany(plan => plan.Foreign));
        var leftOut = unexplained.Where(column => HoldsResults(column) || OwnUncertainty(column) is not null).ToList();
        if (leftOut.Count == 0)
            return null;
        var read = plans.Select(plan => plan.Value);
        var asRead = Suggestion.To("Read only the sets that were found", Role.Value.Name, names.Of(read));
        var added = leftOut.Take(Suggestion.MaxCount).Select(Adding);
        var message = $"{preview.Place}: {Column.List(leftOut)} gave no set. List the columns that you want in value.";
        return DoubtRule.UnusedValues.Raise(message, added.Prepend(asRead)).At(preview);

        Column? OwnUncertainty(Column column) =>
            UncertaintyAfter(column, preview) is { } next && !used.Contains(next) ? next : null;

        // Cells that show nothing cannot pair the two columns, so the suggestion does.
        Suggestion Adding(Column column)
        {
            var all = read.Append(column).OrderBy(one => one.Index).ToList();
            var suggestion = Suggestion.To($"Make a set of {column} too", Role.Value.Name, names.Of(all));
            return OwnUncertainty(column) is { } own
                ? suggestion.And(
                    Role.Uncertainty.Name,
                    string.Join(',', all.Select(one => one == column ? names.Of(own) : ""))
                )
                : suggestion;
        }

        static bool HoldsResults(Column column)
        {
            var holdsResults =
                column.Numbers.Length > 0
                || column.Filled.Any(cell => cell.Text is ['<' or '>' or '≤' or '≥', ..] || cell.Text.IndexOf('±') > 0);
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
        RequireOneUnitInSeries(plans);
        return plans;

        Plan PlanOf(Column value, int place)
        {
            var own = entries.Aggregate(options, (rest, role) => rest.With(role.Key, role.Value[place]));
            var ownNamed = ListedRoles.SelectMany(role => names.FindAll(role, own[role]));
            Column[] others = [.. claimed.Except(paired[value].SelectMany(columns => columns)).Except(ownNamed)];
            var measurand = new Measurand(titles[place], others, suggestion => Widen(suggestion, entries, place))
            {
                IsOfAll = AsksForAll(options),
                Values = values,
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
        All.Equals(options.Value?.Trim(), StringComparison.OrdinalIgnoreCase);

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

    // A source has one offset for all its quantities.
    private void RequireOneUnitInSeries(Plan[] plans)
    {
        var stated = Array.FindAll(values, column => column.Heading.Unit is not null);
        var other = Array.Find(stated, column => !Units.AreSame(column.Heading.Unit!, stated[0].Heading.Unit!));
        if (options.Purpose == Purpose.Series && plans[0].OwnSet is null && other is not null)
            throw TableRefusedException.BadParameter(
                Role.Value.Name,
                $"{preview.Place}: {stated[0]} and {other} have different units. Convert them to one, or list fewer."
            );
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
