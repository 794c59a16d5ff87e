using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>The columns of a table that have no role yet.</summary>
internal sealed class FreeColumns(Preview preview, TableOptions options)
{
    private readonly List<Column> measured =
    [
        .. preview.Columns.Where(column =>
            column is { IsNumeric: true, IsIndex: false, Heading.Role: Role.None or Role.Value or Role.Uncertainty }
        ),
    ];

    public List<Column> All { get; } = [.. preview.Columns];

    public Preview Preview => preview;

    public TableOptions Options => options;

    public ColumnNames Names { get; } = new(preview);

    /// <summary>The column that the role's parameter names.</summary>
    public Column? Take(Role role) => Names.Find(role, options[role]) is { } column ? Take(role, column) : null;

    public Column Take(Role role, Column column) =>
        column.IsOrigin || All.Remove(column)
            ? column
            : throw Contradiction(
                role.Name,
                $"{column} is named by two parameters. Set {role.Name} to another column.",
                Suggestion.To($"Turn {role.Name} off", role.Name, Parameter.None)
            );

    public void Remove(IEnumerable<Column> columns) => All.RemoveAll(columns.ToHashSet().Contains);

    public List<Column> Headed(Role role) => All.FindAll(column => column.Heading.Role == role);

    /// <summary>The nearest columns that hold measured numbers, whether they are free or not.</summary>
    public IEnumerable<Column> Near(Column column) => Relations.Near(measured, column);

    /// <summary>Two neighbours that look like limits round the value, unless the caller has spoken of limits.</summary>
    public Term? LimitsOf(Column value)
    {
        var near = Near(value)
            .Where(column => !column.Heading.IsCircumstance && !column.IsCode)
            .OrderBy(column => column.Index)
            .ToList();
        var sides = near.Zip(near.Skip(1), (left, right) =>
            left.Numbers.Sum() < right.Numbers.Sum() ? new Term(right, left) : new Term(left, right)
        );
        return options[Role.Lower] is null ? sides.FirstOrDefault(limits => Relations.AreLimits(limits, value)) : null;
    }

    /// <summary>The one column of these, unless the role's parameter has been set.</summary>
    public Column? TakeOnly(Role role, List<Column> headed)
    {
        if (options[role] is not null || headed.Count == 0)
            return null;
        var message =
            $"{Column.List(headed)} could each be the {role.Name}. Set the parameter {role.Name} to one of them.";
        return headed is [var only] ? Take(role, only) : throw Refuse(role.Name, message, Names.Suggest(role, headed));
    }

    public TableRefusedException Refuse(string parameter, string message, params IEnumerable<Suggestion> suggestions) =>
        new(TableFault.Asking(parameter, $"{preview.Place}: {message}", suggestions).At(preview));

    public TableRefusedException Contradiction(
        string parameter,
        string message,
        params IEnumerable<Suggestion> suggestions
    ) => TableRefusedException.BadParameter(parameter, $"{preview.Place}: {message}", suggestions);
}
