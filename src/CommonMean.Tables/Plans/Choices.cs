using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>Words each way to read the values and their uncertainties as a suggestion.</summary>
internal sealed class Choices(ColumnNames names, TableOptions options)
{
    public ColumnNames Names => names;

    /// <summary>The parameters that each give the uncertainty in one way, with what the caller set them to.</summary>
    public static (string Name, string? Given)[] FormParameters(TableOptions options) =>
        [
            (Parameter.Uncertainty, options.Uncertainty),
            (Parameter.UncertaintyPlus, options.UncertaintyPlus),
            (Parameter.UncertaintyMinus, options.UncertaintyMinus),
            (Parameter.Lower, options.Lower),
            (Parameter.Upper, options.Upper),
            (Parameter.Components, options.Components),
            (Parameter.Readings, options.Readings),
            (Parameter.Weight, options.Weight),
        ];

    public Suggestion Value(Column value) =>
        Suggestion.To($"Use the values in {value}", Parameter.Value, names.Of(value));

    public Suggestion Uncertainty(Column value, Term term)
    {
        if (term.Minus is not null)
            return Sides(value, term);
        var source = term.Plus == value ? "their own cells" : $"{term}";
        return Form($"with the uncertainties in {source}", value, (Parameter.Uncertainty, names.Of(term.Plus)));
    }

    /// <summary>As <see cref="Uncertainty"/>, and no other column is a part of it.</summary>
    public Suggestion Only(Column value, Term term) =>
        Uncertainty(value, term).And(Parameter.Components, Parameter.None);

    public Suggestion Sides(Column value, Term term) =>
        Form(
            $"with {term} as the two sides of the uncertainty",
            value,
            (Parameter.UncertaintyPlus, names.Of(term.Plus)),
            (Parameter.UncertaintyMinus, names.Of(term.Minus!))
        );

    public Suggestion Interval(Column value, Term term, double level) =>
        Form(
            Invariant($"with {term} as the limits of a {level * 100:G4}% interval"),
            value,
            (Parameter.Lower, names.Of(term.Minus!)),
            (Parameter.Upper, names.Of(term.Plus)),
            (Parameter.IntervalLevel, Parameter.TextOf(level))
        );

    /// <summary>The interval at each usual level.</summary>
    public IEnumerable<Suggestion> Intervals(Column value, Term term) =>
        new[] { term.Heading.Level ?? Limits.DefaultLevel, Scale.NormalLevel(1), 0.9 }.Select(level =>
            Interval(value, term, level)
        );

    public Suggestion Components(Column value, IEnumerable<Term> terms)
    {
        Column[] columns = [.. terms.SelectMany(term => term.Columns).OrderBy(column => column.Index)];
        return Form($"and add {Column.List(columns)} in quadrature", value, (Parameter.Components, names.Of(columns)));
    }

    public Suggestion Weight(Column value, Column weight) =>
        Form($"with {weight} as 1/s²", value, (Parameter.Weight, names.Of(weight)));

    public Suggestion Unweighted(Column value) =>
        Form("with no uncertainties", value, (Parameter.Uncertainty, Parameter.None), (Parameter.Unweighted, "true"));

    public Suggestion Readings(IReadOnlyList<Column> columns)
    {
        var description = columns is [var only]
            ? $"Gather the readings in {only} by their labels"
            : $"Take {Column.List(columns)} as repeated readings";
        var suggestion = Replacing(Suggestion.To(description, Parameter.Readings, names.Of(columns)));
        return options.Value is null ? suggestion : suggestion.And(Parameter.Value, Parameter.None);
    }

    private Suggestion Form(string how, Column value, params (string Name, string Text)[] settings)
    {
        var parameters = settings.Prepend((Name: Parameter.Value, Text: names.Of(value)));
        return Replacing(new($"Use {value}, {how}", parameters.ToDictionary(one => one.Name, one => one.Text)));
    }

    // A suggestion is added to the request, so it must turn off any other way that the request names.
    private Suggestion Replacing(Suggestion suggestion) =>
        FormParameters(options)
            .Where(other => Parameter.IsOn(other.Given) && !suggestion.Parameters.ContainsKey(other.Name))
            .Aggregate(suggestion, (result, other) => result.And(other.Name, Parameter.None));
}
