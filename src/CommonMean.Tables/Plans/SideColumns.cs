using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>Finds the column of a role beside the value and its uncertainty, where the caller names none.</summary>
internal sealed class SideColumns(Plan plan, FreeColumns free)
{
    public Column? Take(Role role) =>
        role switch
        {
            Role.Label => FirstText(),
            Role.Factor => plan.HasSizes ? Factor() : null,
            Role.Size => plan is { HasSizes: true, HasComponents: false } ? Size() : null,
            Role.DegreesOfFreedom when plan.Terms.Length == 0 || plan.Form == UncertaintyForm.Readings => null,
            Role.Unit => Unit(),
            _ => free.TakeOnly(role, Headed(role)),
        };

    // Where each of several values has its own k or n, the one that names or follows this value is meant.
    private List<Column> Headed(Role role)
    {
        var named = free.All.FindAll(one =>
            plan.Measurand is not null && one.Heading.RoleBeside(plan.Value.Heading) == role
        );
        var headed = named.Count > 0 ? named : free.Headed(role);
        var following = free.Preview.Columns.Skip(plan.Value.Index).TakeWhile(column => !plan.Foreign.Contains(column));
        return plan.Foreign.Length > 0 && headed.Intersect(following).ToList() is [_] own ? own : headed;
    }

    private Column? FirstText()
    {
        var first = free.All.Find(column => free.Preview.Header is null ? !column.IsEmpty : column.Index == 0);
        var isText = first is { IsEmpty: false, IsNumeric: false, Heading.Role: Role.None };
        return isText && !free.Preview.Columns[..first!.Index].Any(one => one.IsNumeric)
            ? free.Take(Role.Label, first)
            : null;
    }

    private Column? Factor()
    {
        // Beside U and k, a chosen column u is already standard.
        var heading = plan.Scaled.Heading;
        var expanded = free.Preview.Columns.Where(one => one.Heading is { Role: Role.Uncertainty, IsExpanded: true });
        var isAnothers = !heading.IsExpanded && expanded.Any(column => column.IsNumeric);
        if (isAnothers || free.TakeOnly(Role.Factor, Headed(Role.Factor)) is not { } column)
            return null;

        var promisesStandard = (heading.IsStandard || heading.IsVariance) && heading.Factor is null;
        if (!column.MayBeFactors)
            return promisesStandard
                ? null
                : throw Refuse($"{column} is headed like a coverage factor, but its numbers are not usual ones.");
        if (promisesStandard && column.Numbers.Any(k => k != 1))
            throw Refuse($"the header of {plan.Scaled} says standard, yet {column} gives a coverage factor.");
        return column;

        TableRefusedException Refuse(string why) =>
            free.Refuse(
                Role.Factor.Name,
                $"{why} Set the parameter factor to it, or to none.",
                free.Names.DivideBy(Role.Factor, column).Reverse()
            );
    }

    private Column? Size()
    {
        if (plan.Scaled.Heading.IsDeviation)
            return free.TakeOnly(Role.Size, Headed(Role.Size));
        var mayBeDeviation = plan.Scaled.Heading.Name == "s" && plan.Options.Uncertainty is null;
        if (!mayBeDeviation || Headed(Role.Size).Find(column => !column.Counts) is not { } size)
            return null;
        var message =
            $"beside a sample size, {plan.Scaled} may be the deviation of single readings. "
            + "Set the parameter size to that column to have it divided by √n, or to none.";
        throw free.Refuse(Role.Uncertainty.Name, message, free.Names.DivideBy(Role.Size, size));
    }

    private Column? Unit()
    {
        var headed = Headed(Role.Unit);
        if (headed.Skip(1).Any(other => !other.Cells.SequenceEqual(headed[0].Cells)))
            throw TableRefusedException.Unreadable(
                $"{free.Preview.Place}: {Column.List(headed)} have the same role. Rename or remove all but one."
            );
        var beside = free.All.Where(one => one.Index == plan.Value.Index + 1 || one.Index == plan.Scaled.Index + 1);
        return headed.FirstOrDefault() ?? beside.FirstOrDefault(HoldsUnits);
    }

    // A single letter is more often a filter or a flag.
    private static bool HoldsUnits(Column column) =>
        column.All(cell => Units.Is(cell.Text))
        && column.Filled.Any(cell => cell.Text.Length > 2 || cell.Text is [_, 'g' or 'm' or 'K' or 'V' or 's']);
}
