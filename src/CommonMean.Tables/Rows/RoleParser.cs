using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>Reads what a row says of its place in a model: its subgroup, covariate, quantity and correlation.</summary>
internal sealed class RoleParser(Plan plan, CellReader cells)
{
    private readonly Purpose purpose = plan.Options.Purpose;
    private readonly Role roleOfHeader = plan.RoleOfHeader;

    // Adjacent rows of a series often have the same epoch, and no other role.
    private readonly Column? onlyColumn =
        plan.Options.Purpose == Purpose.Series && plan.ModelColumns.Count() == 1 ? plan[Role.Quantity] : null;
    private RowRoles? above;

    /// <param name="measurement">The row so far.</param>
    /// <param name="unit">The unit that the row states, or an empty text.</param>
    public void Add(ref TableRow measurement, string unit)
    {
        if (roleOfHeader == Role.Label)
            measurement.Label = plan.Measurand!.Name;
        if (purpose == Purpose.Series && string.IsNullOrEmpty(measurement.Label))
            ReportMissing(Role.Label, plan.Label!);
        var isAsAbove = onlyColumn is not null && above?.Quantity is { } last && cells.Holds(onlyColumn, last);
        measurement.Roles = isAsAbove ? above : above = Parse(unit);
    }

    private RowRoles Parse(string unit)
    {
        var (quantity, from) = Quantities();
        var (covariate, date) = plan[Role.Covariate] is { } column ? Covariate(column) : default;
        return new RowRoles
        {
            Subgroup = plan[Role.Subgroup] is { } subgroup ? Name(Role.Subgroup, subgroup, Purpose.Subgroups) : null,
            Covariate = covariate,
            Date = date,
            Quantity = quantity,
            From = from,
            Correlation = plan[Role.RowCorrelation] is { } correlation ? Correlation(correlation) : null,
            Unit = plan.HasUnitPerQuantity ? (unit.Length > 0 ? unit : plan.Value.Heading.Unit) : null,
        };
    }

    private void ReportMissing(Role role, Column column)
    {
        cells.RequireCalculated(column);
        var what = $"the {role.Description.Meaning} is missing; every row needs its own, also under a merged cell.";
        cells.Report(new RowProblem(column, what, Incomplete: true));
    }

    private string? Name(Role role, Column column, Purpose neededBy)
    {
        cells.RequireCalculated(column);
        var name = cells.Repeating(column).Name;
        if (name is null && purpose == neededBy)
            ReportMissing(role, column);
        return name;
    }

    private (string? Quantity, string? From) Quantities()
    {
        if (roleOfHeader == Role.Quantity)
            return (plan.Measurand!.Name, null);
        var single = plan[Role.Quantity];
        if (plan[Role.To] is not { } to || plan[Role.From] is not { } from)
            return (single is null ? null : Quantity(single), null);

        // A table with all three columns may have a single quantity in one row, and a difference in the next.
        var hasQuantity = single is not null && !cells[single].IsEmpty;
        if (hasQuantity && cells[from].IsEmpty && cells[to].IsEmpty)
            return (Quantity(single!), null);
        if (hasQuantity)
            cells.Fail(
                single!,
                "names a quantity, but the row has from or to as well. Give one or the other.",
                incomplete: false,
                Suggestion.To($"Leave {single} unused", Role.Quantity.Name, Parameter.None)
            );
        var (start, end) = (Name(Role.From, from, purpose), Name(Role.To, to, purpose));
        if (start is not null && start == end)
            cells.Fail(to, $"is also in {from}. A difference needs two different quantities.");
        return (end, start);
    }

    private string? Quantity(Column column)
    {
        if (purpose != Purpose.Series)
            return Name(Role.Quantity, column, Purpose.Adjustment);

        // The epochs of a series seldom repeat within a block, and match by their value.
        var name = cells[column].Name;
        if (name is null)
            ReportMissing(Role.Quantity, column);
        var hasComma = cells.Mark == DecimalMark.Comma && UsualNumber.Is(name);
        return hasComma ? name!.Replace(',', '.') : name;
    }

    private (double? Number, DateTimeOffset? Date) Covariate(Column column)
    {
        if (!cells.IsMissing(column))
            return column.HoldsDates ? (null, Date(column)) : (Number(column), null);
        if (purpose == Purpose.Trend)
            ReportMissing(Role.Covariate, column);
        return default;
    }

    private double Number(Column column)
    {
        var number = cells.Peek(column);
        if (number is null && WrittenDate.Of(cells[column].Text).IsDate)
            cells.Fail(column, "is a date, but the column holds numbers. Give all dates, or all numbers.");
        var read = number ?? cells.Read(column);
        if (read.HasUncertainty || read.IsBracketed)
            cells.Fail(column, "is not a plain number. Correct it.");
        var first = Array.Find(column.Quantities, one => one is not null) ?? read;
        if (read.InPercent != first.InPercent || read.Unit != first.Unit)
            cells.Fail(column, "is not in the unit of the column's first number. Convert it.");
        return read.Value;
    }

    private DateTimeOffset? Date(Column column)
    {
        var cell = cells[column];
        var written = WrittenDate.Of(cell.Text);
        var order = plan.DateOrder ?? (written.DependsOnOrder ? written.OnlyOrder : DateOrder.DayFirst);
        if (order is not null && written.In(order.Value) is { } date)
            return date;

        if (order is null)
            cells.Report(
                new RowProblem(
                    column,
                    $"{cell.Quoted} may have the day or the month first. Set the parameter dateOrder.",
                    Incomplete: false,
                    Parameter.DateOrder
                )
                {
                    Suggestions = DateOrderDetector.Suggestions,
                }
            );
        else if (written.IsDate)
            cells.Fail(
                column,
                $"is no date with the {FirstPart(order.Value)} first, as the column is read. Correct it."
            );
        else if (WrittenDate.HasShortYear(cell.Text))
            cells.Fail(column, $"has a year of two digits. {WrittenDate.Remedy}");
        else if (cell.Guess() is not null)
            cells.Fail(column, "is a number, but the column holds dates. Give all dates, or all numbers.");
        else
            cells.Fail(column, $"is not a date. {WrittenDate.Remedy}", incomplete: true);
        return null;

        static string FirstPart(DateOrder order) => order == DateOrder.DayFirst ? "day" : "month";
    }

    // A row that has only one of the two values needs no correlation.
    private double? Correlation(Column column)
    {
        if (Array.Exists(plan.Measurand!.Values, cells.IsMissing))
            return null;
        var correlation = cells.Plain(column);
        if (Math.Abs(correlation) >= 1)
            cells.Fail(column, "is not a correlation. Give a number between -1 and 1, and not one of the two.");
        return correlation;
    }
}
