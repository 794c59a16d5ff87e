using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>The value's column and the way of giving the uncertainty, as far as the caller's parameters say.</summary>
/// <param name="Value">The column of the values.</param>
/// <param name="Form">Null if no parameter names a way.</param>
/// <param name="Terms">The columns of the uncertainty.</param>
internal sealed record NamedForm(Column? Value, Form? Form, Term[] Terms)
{
    public Column[] Readings { get; private init; } = [];

    public bool HasComponents { get; private init; }

    public static NamedForm Of(Draft draft)
    {
        var options = draft.Options;
        RequireOneWay(draft);
        var value = draft.Take(Parameter.Value, options.Value);
        var components = Pairing.TermsOf(Take(draft, Parameter.Components, options.Components, value));
        var readings = Take(draft, Parameter.Readings, options.Readings, value);
        if (readings.Length > 0)
            return OfReadings(draft, readings, components);
        if (components.Length > 0)
            return new(value ?? InCell(components), Plans.Form.Terms, components) { HasComponents = true };

        if (Take(draft, Parameter.Uncertainty, options.Uncertainty, value, isList: false) is [var column])
            return new(value ?? InCell([new(column)]), Plans.Form.Terms, [new(column)]);
        if (
            TwoSides(
                draft,
                (Parameter.UncertaintyPlus, options.UncertaintyPlus),
                (Parameter.UncertaintyMinus, options.UncertaintyMinus)
            ) is
            { } sides
        )
            return new(value, Plans.Form.Terms, [sides]);
        if (TwoSides(draft, (Parameter.Upper, options.Upper), (Parameter.Lower, options.Lower)) is { } limits)
            return new(value, Plans.Form.Interval, [limits]);
        if (draft.Take(Parameter.Weight, options.Weight) is { } weight)
            return new(value, Plans.Form.Weight, [new(weight)]);
        return new(value, options.Unweighted && options.Uncertainty is not null ? Plans.Form.None : null, []);
    }

    public Plan ToPlan(Preview preview, Column value) =>
        new(preview, value, Form!.Value, Terms) { Readings = Readings, HasComponents = HasComponents };

    private static Column? InCell(Term[] terms) =>
        terms.Select(term => term.Plus).FirstOrDefault(column => column.HoldsUncertainties);

    // The value's own column may be named again, for cells that hold both.
    private static Column[] Take(Draft draft, string parameter, string? names, Column? value, bool isList = true)
    {
        var columns = isList
            ? draft.Names.FindAll(parameter, names)
            : [.. new[] { draft.Names.Find(parameter, names) }.OfType<Column>()];
        return Array.ConvertAll(columns, column => column == value ? column : draft.Take(parameter, column));
    }

    private static NamedForm OfReadings(Draft draft, Column[] readings, Term[] components)
    {
        if (readings.Length == 1 && components.Length > 0)
            throw draft.Refuse(
                Parameter.Components,
                "readings that are gathered from several rows take no components. Give each laboratory one row.",
                Suggestion.To("Use the readings alone", Parameter.Components, Parameter.None)
            );
        var form = readings.Length == 1 ? Plans.Form.GatheredReadings : Plans.Form.Readings;
        return new(readings[0], form, components) { Readings = readings, HasComponents = components.Length > 0 };
    }

    private static Term? TwoSides(Draft draft, (string Name, string? Given) upper, (string Name, string? Given) lower)
    {
        var above = draft.Take(upper.Name, upper.Given);
        var isOneColumn =
            upper.Name == Parameter.Upper && above is not null && draft.Names.Find(lower.Name, lower.Given) == above;
        var below = isOneColumn ? above : draft.Take(lower.Name, lower.Given);
        if (above is not null && below is not null)
            return new Term(above, below);
        if ((above ?? below) is not { } given)
            return null;

        var (missing, present) = above is null ? (upper.Name, lower.Name) : (lower.Name, upper.Name);
        var neighbours = draft.Free.Where(column => column.IsNumeric && Math.Abs(column.Index - given.Index) == 1);
        throw draft.Refuse(
            missing,
            $"{present} is set, but {missing} is not. Set both.",
            draft.Names.Suggest(missing, neighbours.Where(column => column.Heading.Role != Role.Value))
        );
    }

    private static void RequireOneWay(Draft draft)
    {
        var given = Choices
            .FormParameters(draft.Options)
            .Where(one => Parameter.IsOn(one.Given))
            .Select(one => one.Name);
        var ways = given.GroupBy(WayOf).ToList();
        if (ways.Count < 2)
            return;
        throw draft.Refuse(
            ways[1].First(),
            $"the uncertainty is given in more than one way: by {string.Join(" and ", given)}. Keep one.",
            ways.Select(way => new Suggestion(
                $"Keep {string.Join(" and ", way)}",
                given.Except(way).ToDictionary(other => other, _ => Parameter.None)
            ))
        );

        static string WayOf(string parameter) =>
            parameter switch
            {
                Parameter.UncertaintyMinus => Parameter.UncertaintyPlus,
                Parameter.Lower => Parameter.Upper,
                Parameter.Readings => Parameter.Components,
                _ => parameter,
            };
    }
}
