using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>The value's column and the way of giving the uncertainty, as far as the caller's parameters say.</summary>
internal sealed record GivenReading(Column? Value, UncertaintyForm? Form, params Term[] Terms)
{
    private Column[] Readings { get; init; } = [];

    private bool HasComponents { get; init; }

    public static GivenReading Take(FreeColumns free)
    {
        RequireOneWay(free);
        var options = free.Options;
        var value = free.Take(Role.Value);
        var components = HeadedTerms.JoinSides(TakeBesideValue(Role.Components));
        var readings = TakeBesideValue(Role.Readings);
        if (readings.Length > 0)
            return OfReadings(free, readings, components);

        var terms =
            components.Length > 0 ? components : [.. TakeBesideValue(Role.Uncertainty).Select(one => new Term(one))];
        value ??= Array.Find(terms, term => term.Plus.HoldsUncertainties)?.Plus;
        if (terms.Length > 0)
            return new(value, UncertaintyForm.Terms, terms) { HasComponents = components.Length > 0 };
        if (TwoSides(free, Role.UncertaintyPlus, Role.UncertaintyMinus) is { } sides)
            return new(value, UncertaintyForm.Terms, sides);
        if (TwoSides(free, Role.Upper, Role.Lower) is { } limits)
            return new(value, UncertaintyForm.Interval, limits);
        if (free.Take(Role.Weight) is { } weight)
            return new(value, UncertaintyForm.Weight, new Term(weight));
        return new(value, options.Unweighted && options.Uncertainty is not null ? UncertaintyForm.None : null);

        // The value's own column may be named again, for cells that hold both.
        Column[] TakeBesideValue(Role role) =>
            Array.ConvertAll(free.Names.FindAll(role, options[role]), one => one == value ? one : free.Take(role, one));
    }

    public Candidate With(Column value) =>
        new(value, Form!.Value, Terms) { Readings = Readings, HasComponents = HasComponents };

    private static GivenReading OfReadings(FreeColumns free, Column[] readings, Term[] components)
    {
        if (readings.Length == 1 && components.Length > 0)
            throw free.Contradiction(
                Role.Components.Name,
                "readings that are gathered from several rows take no components. Give each laboratory one row.",
                Suggestion.To("Use the readings alone", Role.Components.Name, Parameter.None)
            );
        var form = readings.Length == 1 ? UncertaintyForm.GatheredReadings : UncertaintyForm.Readings;
        return new(readings[0], form, components) { Readings = readings, HasComponents = components.Length > 0 };
    }

    private static Term? TwoSides(FreeColumns free, Role upper, Role lower)
    {
        var above = free.Take(upper);
        var isOneColumn = upper == Role.Upper && free.Names.Find(lower, free.Options[lower]) == above;
        var below = isOneColumn ? above : free.Take(lower);
        if (above is not null && below is not null)
            return new Term(above, below);
        if ((above ?? below) is not { } given)
            return null;

        var (missing, present) = above is null ? (upper, lower) : (lower, upper);
        var neighbours = free.All.Where(column => column.IsNumeric && Math.Abs(column.Index - given.Index) == 1);
        throw free.Contradiction(
            missing.Name,
            $"{present.Name} is set, but {missing.Name} is not. Set both.",
            free.Names.Suggest(missing, neighbours.Where(column => column.Heading.Role != Role.Value))
        );
    }

    private static void RequireOneWay(FreeColumns free)
    {
        var given = Roles.OfKind(RoleKind.Uncertainty).Where(role => Parameter.IsOn(free.Options[role])).ToList();
        var ways = given.GroupBy(WayOf, role => role.Name).ToList();
        if (ways.Count < 2)
            return;
        var names = given.ConvertAll(role => role.Name);
        throw free.Contradiction(
            ways[1].First(),
            $"the uncertainty is given in more than one way: by {string.Join(" and ", names)}. Keep one.",
            ways.Select(way => new Suggestion(
                $"Keep {string.Join(" and ", way)}",
                names.Except(way).ToDictionary(other => other, _ => Parameter.None)
            ))
        );

        static Role WayOf(Role role) =>
            role switch
            {
                Role.UncertaintyMinus => Role.UncertaintyPlus,
                Role.Lower => Role.Upper,
                Role.Readings => Role.Components,
                _ => role,
            };
    }
}
