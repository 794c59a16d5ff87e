using System.Globalization;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables.Plans;

/// <summary>Finds the column that a parameter names, and the name by which a parameter finds a column.</summary>
internal sealed class ColumnNames(Preview preview)
{
    /// <summary>The shortest way to name it: its header if that is plain and its own, or else its number.</summary>
    public string Of(Column column)
    {
        var header = column.Heading.Text;
        var isPlain = header.Length > 0 && !header.AsSpan().ContainsAny(",=\r\n") && !Parameter.IsNone(header);
        var splitsFilters =
            header.StartsWith(';') || header.Contains(Parameter.FilterSeparator, StringComparison.Ordinal);
        return isPlain && !splitsFilters && Matches(header).Length == 1 ? header : Invariant($"{column.Index + 1}");
    }

    public string Of(IEnumerable<Column> columns) => string.Join(',', columns.Select(Of));

    /// <summary>Their headers, with the column's number where one is missing or is not its own.</summary>
    public static string[] Titles(IReadOnlyList<Column> columns)
    {
        var uses = columns.CountBy(column => column.Heading.Text).ToDictionary();
        return [.. columns.Select(column => IsOwn(column.Heading.Text) ? column.Heading.Text : $"{column}")];

        bool IsOwn(string header) => header.Length > 0 && uses[header] == 1;
    }

    public bool Knows(string name) => Matches(name).Length > 0;

    /// <summary>Null if the parameter is not given, or is none.</summary>
    public Column? Find(string parameter, string? name)
    {
        if (name is null || (Parameter.IsNone(name) && !Knows(name)))
            return null;
        return Matches(name) switch
        {
            [var column] => column,
            [] => throw TableRefusedException.BadParameter(
                parameter,
                $"{preview.Place}: there is no column {new Cell(name).Quoted}. "
                    + $"Set {parameter} to a header or a number from 1; the file has "
                    + $"{string.Join(", ", preview.Columns.Take(20))}.",
                Suggest(parameter, preview.Columns.Where(column => Suits(parameter, column)))
            ),
            var several => throw new TableRefusedException(
                parameter,
                $"{preview.Place}: {Column.List(several)} have that header. Set {parameter} to the column's number.",
                Suggest(parameter, several)
            ),
        };
    }

    /// <summary>The columns of a list with commas. A single header may have a comma of its own.</summary>
    public Column[] FindAll(string parameter, string? names)
    {
        if (names is null)
            return [];
        var items = Knows(names) ? [names] : names.Split(',', StringSplitOptions.TrimEntries);
        return [.. items.Take(RowLimits.MaxColumns + 1).Select(name => Find(parameter, name)).OfType<Column>()];
    }

    public IEnumerable<Suggestion> Suggest(string parameter, IEnumerable<Column> columns) =>
        columns.Select(column => Suggestion.To($"Set {parameter} to {column}", parameter, Of(column)));

    private static bool Suits(string parameter, Column column) =>
        parameter switch
        {
            Parameter.Label
            or Parameter.Id
            or Parameter.Group
            or Parameter.Where
            or Parameter.Include
            or Parameter.Exclude => !column.IsNumeric,
            Parameter.Value => column is { IsNumeric: true, Heading.Role: Role.Value or Role.None },
            Parameter.Uncertainty => column is { Heading: { Role: Role.Uncertainty, Side: Side.None } },
            _ => false,
        };

    private static string Squeezed(string text) => string.Concat(text.Where(sign => !char.IsWhiteSpace(sign)));

    private static string WithoutUnit(string header) => header.Split('(', '[')[0];

    private static bool Same(string first, string second) =>
        first.Length > 0 && first.Equals(second, StringComparison.OrdinalIgnoreCase);

    private Column[] Matches(string name)
    {
        var squeezed = Squeezed(name);
        var number = int.TryParse(name, CultureInfo.InvariantCulture, out var given) ? given : 0;
        Predicate<Column>[] tests =
        [
            column => column.Heading.Text == name.Trim(),
            column => column.Index + 1 == number,
            column => Same(Squeezed(column.Heading.Text), squeezed),
            column => Same(column.Heading.Name, squeezed),
            column => Same(Squeezed(WithoutUnit(column.Heading.Text)), squeezed),
            column => Same(Squeezed(column.Heading.Text.Split(" /")[0].Split(", ")[0]), squeezed),
        ];
        return tests.Select(test => Array.FindAll(preview.Columns, test)).FirstOrDefault(found => found.Length > 0)
            ?? [];
    }
}
