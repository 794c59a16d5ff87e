using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>The way in which a table gives its uncertainties.</summary>
internal enum Form
{
    /// <summary>It gives none.</summary>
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

    public Heading Heading => Plus.Heading;

    public IEnumerable<Column> Columns => Minus is null || Minus == Plus ? [Plus] : [Plus, Minus];

    /// <summary>Its name as a component.</summary>
    public string Name { get; init; } = "";

    /// <summary>
    /// Whether nothing in its headers says that it is an uncertainty, and not the limits of an interval.
    /// </summary>
    public bool MayBeLimits => Minus is not null && (Minus == Plus || !Heading.NamesUncertainty);

    public override string ToString() => Column.List(Columns.OrderBy(column => column.Index));
}

/// <summary>How a table is read: the role of each column, and the scale of the uncertainties.</summary>
/// <param name="Preview">The start of the table.</param>
/// <param name="Value">The column of the values, or the first of the readings.</param>
/// <param name="Form">How the uncertainties are given.</param>
/// <param name="Terms">Their columns.</param>
internal sealed record Plan(Preview Preview, Column Value, Form Form, Term[] Terms)
{
    public Column[] Readings { get; init; } = [];

    /// <summary>Whether the terms are components, even if there is only one.</summary>
    public bool HasComponents { get; init; }

    /// <summary>The names of the components that all rows share in full.</summary>
    public string[] Correlated { get; init; } = [];

    /// <summary>The level of an interval whose cell does not state its own.</summary>
    public double IntervalLevel { get; init; } = Limits.DefaultLevel;

    public Column? Label { get; init; }

    public Column? Id { get; init; }

    /// <summary>The columns that together say which set a row belongs to.</summary>
    public Column[] Groups { get; init; } = [];

    public Column? Factor { get; init; }

    public Column? DegreesOfFreedom { get; init; }

    public Column? Size { get; init; }

    public Column? Unit { get; init; }

    public Filters Where { get; init; } = Filters.Parse(Parameter.Where, null, new(Preview));

    public Filters Include { get; init; } = Filters.Parse(Parameter.Include, null, new(Preview));

    public Filters Exclude { get; init; } = Filters.Parse(Parameter.Exclude, null, new(Preview));

    /// <summary>Whether only their places gave the value and the uncertainty their roles.</summary>
    public bool IsGuessed { get; init; }

    /// <summary>Other quantities, and their uncertainties.</summary>
    public Column[] Foreign { get; init; } = [];

    /// <summary>The Consensus Builder's convention: a label that starts with - is excluded.</summary>
    public bool MinusExcludes => Preview.Header is null || Preview.Format.MinusExcludes;

    /// <summary>The column whose header states the scale of the uncertainties.</summary>
    public Column Scaled => Terms is [var first, ..] ? first.Plus : Value;

    public Scale Scale => Terms is [var first, ..] ? first.Scale : Scale.Plain;

    public bool IsInCell => Form == Form.Terms && Terms[0].Plus == Value;

    /// <summary>Whether the uncertainties come from the limits of intervals.</summary>
    public bool HasIntervals => Form == Form.Interval || (IsInCell && Value.HoldsIntervals);

    public IEnumerable<Column> Numeric =>
        Terms
            .SelectMany(term => term.Columns)
            .Prepend(Value)
            .Concat(Readings)
            .Concat(new[] { Factor, DegreesOfFreedom }.OfType<Column>())
            .Distinct();

    public IEnumerable<Column> Unused
    {
        get
        {
            Column?[] others =
            [
                Label,
                Id,
                Size,
                Unit,
                .. Where.Columns,
                .. Include.Columns,
                .. Exclude.Columns,
                .. Groups,
            ];
            return Preview.Columns.Except(Numeric).Except(others.OfType<Column>());
        }
    }
}
