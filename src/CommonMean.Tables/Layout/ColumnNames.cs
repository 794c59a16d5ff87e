using System.Globalization;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables.Layout;

/// <summary>Finds the column that a parameter names, and the name by which a parameter finds a column.</summary>
internal sealed class ColumnNames(Preview preview)
{
    private const int MaxListed = 20;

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

    /// <summary>The parameters that give the columns these roles.</summary>
    public Dictionary<string, string> Of(IEnumerable<(Role Role, Column Column)> assignments) =>
        assignments.GroupBy(one => one.Role.Name, one => one.Column).ToDictionary(role => role.Key, Of);

    /// <summary>Their headers, with the column's number where one is missing or is not its own.</summary>
    public static string[] Titles(IReadOnlyList<Column> columns, Func<Column, string> header)
    {
        var uses = columns.CountBy(header).ToDictionary();
        return [.. columns.Select(column => header(column) is [_, ..] own && uses[own] == 1 ? own : $"{column}")];
    }

    /// <summary>The columns that have this text in one of their first cells.</summary>
    public Column[] Holding(string text) =>
        Array.FindAll(preview.Columns, column => column.Cells.Any(cell => Same(cell.Text, text.Trim())));

    /// <summary>Where a filter may have meant to look: the columns of this name, or with this text, or of any text.</summary>
    public Column[] LikelyToHold(string text, string name) =>
        Matches(name) is [_, ..] named ? named
        : Holding(text) is [_, ..] holders ? holders
        : Array.FindAll(preview.Columns, column => !column.IsNumeric);

    public bool Knows(string name) => Matches(name).Length > 0;

    /// <summary>Null if the parameter is not given, or is none.</summary>
    public Column? Find(Role role, string? name)
    {
        if (name is null || (Parameter.IsNone(name) && !Knows(name)))
            return null;
        var found = Matches(name);
        if (found is [var column])
            return column;
        if (found.Length == 0 && name.Trim() is Origin.FileHeader or Origin.SheetHeader)
            throw TableRefusedException.BadParameter(
                role.Name,
                "The column @file needs a file with a name, as in curl -F file=@results.csv, and @sheet needs a "
                    + $"workbook. Send such a file, or set {role.Name} to another column."
            );
        var message =
            found.Length > 0
                ? $"{Column.List(found)} have that header. Set {role.Name} to the column's number."
                : $"there is no column {new Cell(name).Quoted}. Set {role.Name} to a header or a number from 1; the "
                    + $"file has {Column.List(preview.Columns, MaxListed, ", ")}.";
        var suited = found.Length > 0 ? found : preview.Columns.Where(one => Suits(role, one));
        throw TableRefusedException.BadParameter(role.Name, $"{preview.Place}: {message}", Suggest(role, suited));
    }

    /// <summary>
    /// The columns of a list with commas, if the role takes one. A single header may have a comma too.
    /// </summary>
    public Column[] FindAll(Role role, string? names)
    {
        var isList = role is Role.Value or Role.Components or Role.Readings or Role.Group;
        string?[] items =
            names is not null && isList && !Knows(names)
                ? names.Split(',', StringSplitOptions.TrimEntries)
                : new[] { names };
        return [.. items.Take(RowLimits.MaxColumns + 1).Select(name => Find(role, name)).OfType<Column>()];
    }

    public IEnumerable<Suggestion> Suggest(Role role, IEnumerable<Column> columns) =>
        columns
            .Take(Suggestion.MaxCount + 1)
            .Select(column => Suggestion.To($"Set {role.Name} to {column}", role.Name, Of(column)));

    /// <summary>Using the column as the factor or the sample size, and then not using it.</summary>
    public IEnumerable<Suggestion> DivideBy(Role role, Column column) =>
        [
            Suggestion.To(
                $"Divide each uncertainty by {(role == Role.Size ? "the root of " : "")}{column}",
                role.Name,
                Of(column)
            ),
            Suggestion.To($"Leave {column} unused", role.Name, Parameter.None),
        ];

    /// <summary>Whether the column is worth suggesting for the role.</summary>
    public static bool Suits(Role role, Column column) =>
        role.Description.Kind switch
        {
            RoleKind.Value => column is { MayBeValues: true, Heading.Role: Role.Value or Role.None },
            RoleKind.Uncertainty => role == Role.Uncertainty
                && column.Heading is { Role: Role.Uncertainty, Side: Side.None },
            RoleKind.Number => column.Heading.Role == role,
            RoleKind.Filter => role != Role.Where && column.All(cell => VerdictWords.Of(cell.Text) is not null),
            RoleKind.Model => SuitsModel(role, column),
            _ => !column.IsNumeric || (role == Role.Label && column.IsOrigin),
        };

    private static bool SuitsModel(Role role, Column column)
    {
        if (column.IsEmpty || column.HoldsUncertainties || column.Heading.Role is Role.Uncertainty or Role.Unit)
            return false;
        return role switch
        {
            Role.Covariate => column.IsNumeric || column.HoldsDates,
            Role.RowCorrelation => column.IsNumeric && column.Numbers.All(number => Math.Abs(number) <= 1),
            Role.Quantity => true,
            _ => !column.IsNumeric || column.IsWhole || column.Repeats || column.Heading.Name == role.Name,
        };
    }

    private static string Squeezed(string text) => string.Concat(text.Where(sign => !char.IsWhiteSpace(sign)));

    private static string WithoutUnit(string header) => header.Split('(', '[')[0];

    private static bool Same(string first, string second) =>
        first.Length > 0 && first.Equals(second, StringComparison.OrdinalIgnoreCase);

    private static bool IsUnder(Column column, string name) =>
        column.Heading.Measurand is { } above
        && (Same(Squeezed(above), name) || Same(Squeezed(WithoutUnit(above)), name));

    public Column[] Matches(string name)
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
            column => column.Heading.Role == Role.Value && IsUnder(column, squeezed),
        ];
        return tests.Select(test => Array.FindAll(preview.Columns, test)).FirstOrDefault(found => found.Length > 0)
            ?? Array.FindAll(preview.OriginColumns, tests[0]);
    }
}
