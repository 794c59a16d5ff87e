using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>A plan in the making: the columns that have no role yet, and the doubts so far.</summary>
internal sealed class Draft
{
    public Draft(Preview preview, TableOptions options, List<Doubt> doubts)
    {
        Preview = preview;
        Options = options;
        Doubts = doubts;
        Names = new ColumnNames(preview);
        Choices = new Choices(Names, options);
        Alternatives = new Alternatives(preview, Choices, options);
        Free = [.. preview.Columns];
    }

    public Preview Preview { get; }

    public TableOptions Options { get; }

    public List<Doubt> Doubts { get; }

    public ColumnNames Names { get; }

    public Choices Choices { get; }

    public Alternatives Alternatives { get; }

    public List<Column> Free { get; }

    /// <summary>A column of groups, within which the scatter of the values is judged.</summary>
    public Column? Group { get; set; }

    /// <summary>The column that a parameter names, which is then no longer free.</summary>
    public Column? Take(string parameter, string? name) =>
        Names.Find(parameter, name) is { } column ? Take(parameter, column) : null;

    public Column[] TakeAll(string parameter, string? names) =>
        Array.ConvertAll(Names.FindAll(parameter, names), column => Take(parameter, column));

    public Column Take(string parameter, Column column) =>
        column.IsOrigin || Free.Remove(column)
            ? column
            : throw Refuse(
                parameter,
                $"{column} is named by two parameters. Set {parameter} to another column.",
                Suggestion.To($"Turn {parameter} off", parameter, Parameter.None)
            );

    /// <summary>The free column whose header gives it the role, unless the parameter has been set.</summary>
    public Column? TakeHeaded(Role role, string parameter, string? given)
    {
        var headed = given is null ? Headed(role) : [];
        if (headed.Count > 1)
            throw Refuse(
                parameter,
                $"{Column.List(headed)} could each be the {parameter}. Set the parameter {parameter} to one of them.",
                Names.Suggest(parameter, headed)
            );
        return headed is [var column] ? Take(parameter, column) : null;
    }

    public List<Column> Headed(Role role) => Free.FindAll(column => column.Heading.Role == role);

    public double Misfit(Column value, Term term)
    {
        var kind =
            term.Heading.IsPercent && !value.Heading.IsPercent ? UncertaintyScale.Percent : UncertaintyScale.Absolute;
        return Evidence.Misfit(
            value,
            Evidence.Sizes(value, term, new(kind) { IsVariance = term.Heading.IsVariance }),
            Group
        );
    }

    public TableRefusedException Refuse(string parameter, string message, params IEnumerable<Suggestion> suggestions) =>
        new(parameter, $"{Preview.Place}: {message}", suggestions);

    public void Warn(string parameter, string message, params IEnumerable<Suggestion> suggestions) =>
        Doubts.Add(Doubt.Warning(parameter, $"{Preview.Place}: {message}", suggestions));
}
