using CommonMean.Tables.Filtering;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Wide;

namespace CommonMean.Tables.Plans;

/// <summary>How a table is read: the role of each column, and the scale of the uncertainties.</summary>
internal sealed record Plan(Preview Preview, TableOptions Options, Candidate Reading, ScatterFit Fit)
{
    public ColumnNames Names { get; } = new(Preview);

    /// <summary>The column of each role that has just one, by the role's number.</summary>
    public required Column?[] Singles { private get; init; }

    /// <summary>The columns that together say which set a row belongs to.</summary>
    public required Column[] Groups { get; init; }

    public required Filters Where { get; init; }

    public required Filters Include { get; init; }

    public required Filters Exclude { get; init; }

    /// <summary>Other quantities, and their uncertainties.</summary>
    public required Column[] Foreign { get; init; }

    /// <summary>Its place in a wide table, which has a plan for each column of values.</summary>
    public Measurand? Measurand { get; init; }

    /// <summary>What the ranking left open.</summary>
    public Doubt? Doubt { get; init; }

    /// <summary>The columns of the uncertainty, each with its scale and its name.</summary>
    public Term[] Terms { get; init; } = Reading.Terms;

    /// <summary>Whether the terms are components, even if there is only one.</summary>
    public bool HasComponents { get; init; } = Reading.HasComponents;

    /// <summary>The components that all rows share, each with its correlation.</summary>
    public KeyValuePair<string, double>[] Correlated { get; init; } = [];

    /// <summary>The level of an interval whose cell does not state its own.</summary>
    public double IntervalLevel { get; init; } = Limits.DefaultLevel;

    /// <summary>How the covariate's dates are read. Null if none was found to depend on it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>What the header of a wide table's column gives its rows. With none, the column is a set of its own.</summary>
    public Role RoleOfHeader =>
        (Measurand, Options.Purpose) switch
        {
            (null, _) or (_, not (Purpose.Adjustment or Purpose.Series)) => Role.None,
            _ when this[Role.Quantity] is null && this[Role.To] is null => Role.Quantity,
            (_, Purpose.Series) when Label is null => Role.Label,
            _ => Role.None,
        };

    /// <summary>In a wide table, the name of the set that its column of values is, if it is one.</summary>
    public string? OwnSet => RoleOfHeader == Role.None ? Measurand?.Name : null;

    /// <summary>Whether its rows have <see cref="RowRoles"/>.</summary>
    public bool HasModel => RoleOfHeader != Role.None || ModelColumns.Any();

    public IEnumerable<Column> ModelColumns => Roles.OfKind(RoleKind.Model).Select(role => this[role]).OfType<Column>();

    /// <summary>Whether the rows of a set may differ in their units. A difference needs one unit for both its ends.</summary>
    public bool HasUnitPerQuantity => Options.Purpose == Purpose.Adjustment && this[Role.To] is null;

    /// <summary>The unit that the header gives a whole set.</summary>
    public string? UnitOfSet => HasUnitPerQuantity ? null : Value.Heading.Unit;

    /// <summary>Whether a row that equals the mean of the others is suspect. Along a line it is not.</summary>
    public bool MayHaveSummaries => Options.Purpose is Purpose.CommonMean or Purpose.Subgroups;

    public Column Value => Reading.Value;

    public UncertaintyForm Form => Reading.Form;

    public Column? Label => this[Role.Label];

    /// <summary>The column whose header states the scale of the uncertainties.</summary>
    public Column Scaled => Terms is [var first, ..] ? first.Plus : Value;

    public Scale Scale => Terms is [var first, ..] ? first.Scale : Scale.Plain;

    public bool IsInCell => Reading.IsInCell;

    /// <summary>Whether the uncertainties come from the limits of intervals.</summary>
    public bool HasIntervals => Form == UncertaintyForm.Interval || (IsInCell && Value.HoldsIntervals);

    /// <summary>Whether the uncertainties are stated as numbers, to which a factor or a scale can apply.</summary>
    public bool HasSizes => Form == UncertaintyForm.Terms && !HasIntervals;

    public IEnumerable<Column> Numeric =>
        Reading.Columns.Union(
            new[] { Role.Factor, Role.DegreesOfFreedom, Role.Covariate, Role.RowCorrelation }
                .Select(role => this[role])
                .OfType<Column>()
                .Where(column => column != this[Role.Covariate] || !column.HoldsDates)
        );

    /// <summary>Each column that is used, with its role. Of two roles, the more exact comes first.</summary>
    public IEnumerable<(Role Role, Column Column)> Assignments =>
        [
            .. Reading.Assignments(HasComponents),
            .. Roles.All.Where(one => this[one.Role] is not null).Select(one => (one.Role, this[one.Role]!)),
            .. Groups.Select(column => (Role.Group, column)),
            .. new[] { Where, Include, Exclude }.SelectMany(one => one.Columns.Select(column => (one.Role, column))),
        ];

    public IEnumerable<Column> Unused => Preview.Columns.Except(Assignments.Select(one => one.Column));

    /// <summary>The columns that neither this plan nor another quantity explains.</summary>
    public IEnumerable<Column> Unexplained => Unused.Except(Foreign);

    public Column? this[Role role] => Singles[(int)role];

    public bool Gives(Role role) => this[role] is not null || RoleOfHeader == role;

    /// <summary>The suggestion as the caller must send it.</summary>
    public Suggestion ForCaller(Suggestion suggestion) => Measurand?.Widen(suggestion) ?? suggestion;
}
