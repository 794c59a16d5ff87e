using System.Globalization;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables.Columns;

/// <summary>
/// Gives each column its role: by the caller's word, then by its header, then by position where that is safe.
/// </summary>
internal sealed class ColumnResolver
{
    private const string SayWhich =
        "Set the parameters value and uncertainty to their columns' headers, or to their numbers from 1.";

    private readonly Preview preview;
    private readonly TableOptions options;
    private readonly List<Column> free;

    private ColumnResolver(Preview preview, TableOptions options) =>
        (this.preview, this.options, free) = (preview, options, [.. preview.Columns]);

    private string Where =>
        preview.Header is { Number: > 0 } header
            ? Invariant($"Row {header.Number}")
            : Invariant($"Row {preview.BodyStart}");

    public static ColumnMap Resolve(Preview preview, TableOptions options) =>
        new ColumnResolver(preview, options).Resolve();

    private static string List(IEnumerable<Column> columns) => string.Join(" and ", columns.Take(6));

    private static string Squeezed(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));

    private ColumnMap Resolve()
    {
        Column? value = Named("value", options.Value),
            uncertainty = Named("uncertainty", options.Uncertainty);
        Column? label = Named("label", options.Label),
            group = Named("group", options.Group);
        if (preview.Header is null)
            return ByPosition(value, uncertainty, label, group);

        label ??= Headed(Role.Label, "label");
        group ??= Headed(Role.Group, "group");
        value ??= Headed(Role.Value, "value") ?? Single(free.FindAll(column => column.HoldsUncertainties), "value");
        Column? minus = null;
        if (uncertainty is null)
            (uncertainty, minus) = FindUncertainty(value);
        value ??= Headed(Role.Value, "value", exact: false);
        if (value is null || (uncertainty is null && !value.HoldsUncertainties))
            (value, uncertainty) = ByElimination(value, uncertainty);

        if (options.Value is null && RivalOf(value) is { } rival)
            throw new TableRefusedException(
                "value",
                $"{Where}: {value} may be an index or an abscissa, and {rival} the values. "
                    + "Set the parameter value to one of them."
            );

        var heading = (uncertainty ?? value).Heading;

        // Beside U and k, a chosen column u is already standard.
        var factorIsAnothers =
            !heading.IsExpanded
            && free.Exists(column => column.Heading is { Role: Role.Uncertainty, IsExpanded: true });
        return new ColumnMap(preview.Header.Number, preview.Columns, value)
        {
            Uncertainty = uncertainty,
            UncertaintyMinus = minus,
            Label = label
                ?? free.Find(column =>
                    column is { Index: 0, IsEmpty: false, IsNumeric: false, Heading.Role: Role.None }
                ),
            Group = group,
            CoverageFactor = factorIsAnothers ? null : Headed(Role.CoverageFactor),
            DegreesOfFreedom = Headed(Role.DegreesOfFreedom),
            SampleSize = heading.IsDeviation ? Headed(Role.SampleSize) : null,
            Inclusion = Single(free.FindAll(column => column.Heading.Role is Role.Included or Role.Excluded), null),
            Unit = Headed(Role.Unit),
            MinusExcludes = preview.Format.Name == ConsensusBuilderFile.FormatName,
        };
    }

    // x heads the values, but also R's row numbers and the first column of x, y, error.
    private Column? RivalOf(Column value) =>
        free.Find(column =>
            value.Heading.Name == "x"
            && column is { IsNumeric: true, Counts: false, Heading.Role: Role.None }
            && (value.IsIndex || column.Heading.Name == "y")
        );

    private (Column? Plus, Column? Minus) FindUncertainty(Column? value)
    {
        Column? plus = Headed(Role.UncertaintyPlus),
            minus = Headed(Role.UncertaintyMinus);
        var both = Headed(Role.Uncertainty, "uncertainty");
        if (plus is null && minus is null)
            return (
                both
                    ?? (
                        value is { HoldsUncertainties: true }
                            ? null
                            : Headed(Role.Uncertainty, "uncertainty", exact: false)
                    ),
                null
            );
        if (plus is not null && minus is not null && both is not { IsEmpty: false })
            return (plus, minus);
        throw new TableRefusedException(
            "uncertainty",
            $"{Where}: there is neither one uncertainty nor one pair of sides in "
                + $"{List(new[] { both, plus, minus }.OfType<Column>())}. "
                + "Set the parameter uncertainty to one column."
        );
    }

    // Only the value may go by an unknown name beside a known uncertainty: an unknown column beside a value could be
    // anything.
    private (Column Value, Column Uncertainty) ByElimination(Column? value, Column? uncertainty)
    {
        var numeric = free.FindAll(column =>
            column is { IsNumeric: true, Heading.Role: Role.None } and not { Index: 0, Heading.Text: "", IsWhole: true }
        );
        if (value is null && uncertainty is not null && numeric is [{ IsIndex: false } only])
            return (Take(only), uncertainty);
        if (value is null && uncertainty is null && numeric is [{ IsIndex: false } first, { IsIndex: false } second])
            return (Take(first), Take(second));

        var missing = value is null ? "value" : "uncertainty";
        var seen = Array.FindAll(preview.Columns, column => column.IsNumeric);
        throw new TableRefusedException(
            missing,
            $"{Where}: no header says which column is the {missing}. "
                + $"{(seen.Length == 0 ? "No column holds numbers" : $"Numbers stand in {List(seen)}")}. {SayWhich}"
        );
    }

    private ColumnMap ByPosition(Column? value, Column? uncertainty, Column? label, Column? group)
    {
        free.RemoveAll(column => column.IsEmpty);
        if (label is null && free is [{ IsNumeric: false } text, ..])
            label = Take(text);

        Column? degrees = null;
        if (value is null || (uncertainty is null && !value.HoldsUncertainties))
        {
            // "Inf" is not a number, yet it belongs in the column of degrees of freedom.
            var numeric = free.TakeWhile(column => column.Numbers.Length > 0).ToList();
            var wanted =
                (value is null ? 1 : 0)
                + (
                    uncertainty is null && (value ?? numeric.FirstOrDefault()) is not { HoldsUncertainties: true }
                        ? 1
                        : 0
                );
            var spare = value is null && uncertainty is null ? 1 : 0;
            if (
                numeric.Count < wanted
                || numeric.Count > wanted + spare
                || free.Skip(numeric.Count).Any(column => column.IsNumeric)
            )
                throw new TableRefusedException(
                    "value",
                    $"{Where}: the file has no header, and its columns are not [label,] value, uncertainty [, "
                        + $"degrees of freedom]. {SayWhich}"
                );
            if (spare == 1 && LooksLikeIndex(numeric))
                throw new TableRefusedException(
                    "value",
                    $"{Where}: the file has no header, and {numeric[0]} looks like an index, not like values. "
                        + $"{SayWhich}"
                );

            degrees = numeric.ElementAtOrDefault(wanted);
            uncertainty ??= wanted == (value is null ? 2 : 1) ? numeric[wanted - 1] : null;
            value ??= numeric[0];
        }

        return new ColumnMap(null, preview.Columns, value)
        {
            Uncertainty = uncertainty,
            Label = label,
            Group = group,
            DegreesOfFreedom = degrees,
            MinusExcludes = true,
        };

        static bool LooksLikeIndex(List<Column> numeric) =>
            numeric switch
            {
                [{ IsWhole: true } first, var second, var third] => first.Counts
                    || !third.IsWhole
                    || (first.Rises && !second.IsWhole),
                [{ IsWhole: true }, { HoldsUncertainties: true }] => true,
                [{ IsIndex: true } first, var second] => first
                    .Numbers.Zip(second.Numbers)
                    .All(row => Math.Abs(row.Second) > row.First)
                    || (first.Numbers.Length >= 5 && second.Numbers.Distinct().Count() > 2),
                _ => false,
            };
    }

    private Column? Named(string parameter, string? name)
    {
        if (name is null)
            return null;
        Predicate<Column>[] matches =
        [
            column => column.Heading.Text == name.Trim(),
            column => int.TryParse(name, CultureInfo.InvariantCulture, out var number) && column.Index + 1 == number,
            column => Squeezed(column.Heading.Text).Equals(Squeezed(name), StringComparison.OrdinalIgnoreCase),
            column =>
                column.Heading.Name.Length > 0
                && column.Heading.Name.Equals(Squeezed(name), StringComparison.OrdinalIgnoreCase),
        ];
        var found = matches
            .Select(match => Array.FindAll(preview.Columns, match))
            .FirstOrDefault(columns => columns.Length > 0)
            ?? [];
        return found switch
        {
            [var column] when free.Contains(column) => Take(column),
            [var column] => throw new TableRefusedException(
                parameter,
                $"{Where}: {column} is named by two parameters. Set {parameter} to another column."
            ),
            [] => throw new TableRefusedException(
                parameter,
                $"{Where}: there is no column {new Cell(name).Quoted}. "
                    + $"Set {parameter} to a header or a number from 1; the file has "
                    + $"{string.Join(", ", preview.Columns.Take(20))}."
            ),
            _ => throw new TableRefusedException(
                parameter,
                $"{Where}: {List(found)} have that header. Set {parameter} to the column's number."
            ),
        };
    }

    private Column? Headed(Role role, string? parameter = null, bool exact = true)
    {
        var candidates = free.FindAll(column => column.Heading.Role == role && column.Heading.IsExact == exact);

        // A column of words, such as "Result" holding pass and fail, is no rival to one of numbers.
        if (
            role is Role.Value or Role.Uncertainty
            && (candidates.Count > 1 || !exact || candidates.Exists(column => column.IsEmpty))
        )
            candidates.RemoveAll(column => !column.IsNumeric);
        return Single(candidates, parameter);
    }

    private Column? Single(List<Column> candidates, string? parameter) =>
        candidates switch
        {
            [] => null,
            [var column] => Take(column),
            _ when parameter is null => throw TableRefusedException.Unreadable(
                $"{Where}: {List(candidates)} have the same role. Rename or remove all but one."
            ),
            _ => throw new TableRefusedException(
                parameter,
                $"{Where}: {List(candidates)} could each be the {parameter}. "
                    + $"Set the parameter {parameter} to one of them."
            ),
        };

    private Column Take(Column column)
    {
        free.Remove(column);
        return column;
    }
}
