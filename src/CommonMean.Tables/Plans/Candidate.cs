using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>The way in which a table gives its uncertainties.</summary>
internal enum UncertaintyForm
{
    None,

    /// <summary>One term, or several as components. A term in the value's own column is read from its cells.</summary>
    Terms,

    /// <summary>One term, whose columns are the limits.</summary>
    Interval,

    /// <summary>One term, whose column is 1/s².</summary>
    Weight,

    /// <summary>Several columns of readings, and any terms as further components.</summary>
    Readings,

    /// <summary>One column of readings, whose rows are gathered by label.</summary>
    GatheredReadings,
}

/// <summary>The column of an uncertainty, or the columns of its upper and its lower side.</summary>
internal sealed record Term(Column Plus, Column? Minus = null)
{
    public Scale Scale { get; init; } = Scale.Plain;

    /// <summary>Its name as a component.</summary>
    public string Name { get; init; } = "";

    public Heading Heading => Plus.Heading;

    public IEnumerable<Column> Columns => Minus is null || Minus == Plus ? [Plus] : [Plus, Minus];

    /// <summary>Whether no header says that it is an uncertainty, and not the limits of an interval.</summary>
    public bool MayBeLimits => Minus is not null && (Minus == Plus || !Heading.NamesUncertainty);

    public override string ToString() => Column.List(Columns.OrderBy(column => column.Index));
}

/// <summary>One way to read a table: a column of values, or the first of readings, and their uncertainty.</summary>
internal sealed record Candidate(Column Value, UncertaintyForm Form, params Term[] Terms)
{
    public Column[] Readings { get; init; } = [];

    public bool HasComponents { get; init; }

    /// <summary>The level of its limits, where the file states none.</summary>
    public double? Level { get; init; }

    /// <summary>The label that gathers its readings, or the degrees of freedom that follow by their place.</summary>
    public (Role Role, Column Column)? Companion { get; init; }

    public Clue[] Clues { get; private init; } = [];

    public double Score => Clues.Sum(clue => clue.Weight);

    public Clue? Objection => Array.Find(Clues, clue => clue.Objection is not null);

    public bool IsSupported => Clues.Any(clue => clue.Supports) && !Clues.Any(clue => clue.RulesOut);

    public bool IsInCell => Form == UncertaintyForm.Terms && Terms[0].Plus == Value;

    public IEnumerable<Column> TermColumns => Terms.SelectMany(term => term.Columns);

    public IEnumerable<Column> Columns => TermColumns.Prepend(Value).Union(Readings);

    /// <summary>The same for two candidates that read the table alike.</summary>
    public object Key =>
        (Form, Level, Companion, string.Concat(Assignments(HasComponents).Select(one => (one.Role, one.Column.Index))));

    public static Candidate Of(Column value, params Term[] terms) =>
        new(value, terms is [{ Heading.Role: Role.Weight }] ? UncertaintyForm.Weight : UncertaintyForm.Terms, terms)
        {
            HasComponents = terms.Length > 1,
        };

    public static Candidate OfReadings(params Column[] readings) =>
        new(readings[0], readings.Length > 1 ? UncertaintyForm.Readings : UncertaintyForm.GatheredReadings)
        {
            Readings = readings,
        };

    public bool Has(Clue clue) => Clues.Contains(clue);

    public Candidate With(Clue clue) => this with { Clues = [.. Clues, clue] };

    public Candidate If(bool holds, Clue clue) => holds ? With(clue) : this;

    /// <summary>With further columns as components; and if that is possible, with the one as its lower side.</summary>
    public Candidate[] Adding(params Column[] further)
    {
        var added = this with { Terms = [.. Terms, .. HeadedTerms.JoinSides(further)], HasComponents = true };
        var mayBeSide =
            this is { Terms: [{ Minus: null }], IsInCell: false } && further is [{ Heading.IsComponent: false }];
        return mayBeSide ? [added, this with { Terms = [new Term(Terms[0].Plus, further[0])] }] : [added];
    }

    /// <summary>With its two sides as limits: at the level that is stated, or else at each usual one.</summary>
    public IEnumerable<Candidate> AsIntervals(TableOptions options)
    {
        var interval = this with { Form = UncertaintyForm.Interval };
        if (Terms[0].Heading is { NamesLimit: true } or { Quantile: not null } || options.IntervalLevel is not null)
            return [interval];
        double[] levels = [Value.Heading.Level ?? Limits.DefaultLevel, Scale.NormalLevel(1), 0.9];
        return levels
            .Distinct()
            .Select((level, place) => interval.If(place > 0, Clue.LessUsualLevel) with { Level = level });
    }

    /// <summary>Its columns, by the parameters that would name them.</summary>
    public IEnumerable<(Role Role, Column Column)> Assignments(bool asComponents)
    {
        var value = Readings.Length > 0 ? Readings.Select(column => (Role.Readings, column)) : [(Role.Value, Value)];
        if (asComponents)
            return value.Concat(TermColumns.Select(column => (Role.Components, column)));
        return (Form, Terms) switch
        {
            (UncertaintyForm.Interval, [var term]) => [.. value, (Role.Lower, term.Minus!), (Role.Upper, term.Plus)],
            (UncertaintyForm.Weight, [var term]) => [.. value, (Role.Weight, term.Plus)],
            (_, [{ Minus: { } minus } term]) =>
            [
                .. value,
                (Role.UncertaintyPlus, term.Plus),
                (Role.UncertaintyMinus, minus),
            ],
            (_, [var term]) => [.. value, (Role.Uncertainty, term.Plus)],
            _ => value,
        };
    }

    public Suggestion ToSuggestion(ColumnNames names, TableOptions options)
    {
        var suggestion = new Suggestion(ToString(), names.Of(Assignments(HasComponents)));
        if (Companion is var (role, column))
            suggestion = suggestion.And(role.Name, names.Of(column));
        if (Level is { } level)
            suggestion = suggestion.And(Parameter.IntervalLevel, level);
        if (Form == UncertaintyForm.None)
            suggestion = suggestion.Without(Role.Uncertainty).And(Parameter.Unweighted, true);

        // A suggestion is added to the request, so it must turn off any other way that the request names.
        var named = Roles.OfKind(RoleKind.Value, RoleKind.Uncertainty).Where(other => Parameter.IsOn(options[other]));
        return named.Aggregate(suggestion, (result, other) => result.Without(other));
    }

    public override string ToString()
    {
        var terms = Column.List(TermColumns.OrderBy(column => column.Index));
        var level = Level is { } own ? Invariant($"a {own * 100:G4}%") : "an";
        var degrees = Companion is (Role.DegreesOfFreedom, var column)
            ? $" and the degrees of freedom in {column}"
            : "";
        return Form switch
        {
            UncertaintyForm.None => $"Use {Value}, with no uncertainties",
            UncertaintyForm.Readings => $"Take {Column.List(Readings)} as repeated readings",
            UncertaintyForm.GatheredReadings =>
                $"Gather the readings in {Value} by their labels in {Companion?.Column}",
            UncertaintyForm.Weight => $"Use {Value}, with {terms} as 1/s²",
            UncertaintyForm.Interval => $"Use {Value}, with {terms} as the limits of {level} interval",
            _ when HasComponents => $"Use {Value}, and add {terms} in quadrature",
            _ when Terms[0].Minus is not null => $"Use {Value}, with {terms} as the two sides of the uncertainty",
            _ => $"Use {Value}, with the uncertainties in {(IsInCell ? "their own cells" : terms)}{degrees}",
        };
    }
}
