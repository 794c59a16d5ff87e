using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>
/// Finds the columns that give a row its place in a model. A header gives such a role only if the question needs it, so
/// a column headed date or quantity keeps its meaning for a common mean.
/// </summary>
internal sealed class ModelColumns(FreeColumns free, GivenReading given)
{
    // For each need, the headers that say it outright, and then those that are usual for it.
    private static readonly string[][] Subgroups = Tiers("subgroup subgroups");
    private static readonly string[][] Covariates = Tiers(
        "covariate",
        "date datum datetime timestamp time year month day epoch mjd jd"
    );
    private static readonly string[][] Quantities = Tiers("quantity", "measurand observable");
    private static readonly string[][] Epochs = Tiers(
        "quantity",
        "date datetime timestamp time year month day epoch mjd jd object sample"
    );
    private static readonly string[][] Sources = Tiers("source centre center catalogue catalog instrument");
    private static readonly string[][] Starts = Tiers("from");
    private static readonly string[][] Ends = Tiers("to");

    private readonly TableOptions options = free.Options;
    private readonly Dictionary<Role, Column> taken = [];

    /// <summary>Takes them from the free columns. A series may find its label here too.</summary>
    public IReadOnlyDictionary<Role, Column> Take(bool hasLabel)
    {
        foreach (var role in Roles.OfKind(RoleKind.Model))
            Take(role, free.Names.Find(role, options[role]));
        if (options.Purpose == Purpose.Subgroups || options.CorrelatedWithin == CorrelationScope.Subgroup)
            TakeHeaded(Role.Subgroup, Subgroups);
        if (options.Purpose == Purpose.Trend)
            TakeHeaded(Role.Covariate, Covariates);
        if (options.Purpose == Purpose.Adjustment)
            TakeQuantities();
        if (options.Purpose != Purpose.Series)
            return taken;

        TakeHeaded(Role.Quantity, Epochs);
        if (!hasLabel && free.Headed(Role.Label).Count == 0)
            TakeHeaded(Role.Label, Sources);
        return taken;
    }

    private static string[][] Tiers(params string[] lists) => Array.ConvertAll(lists, list => list.Split(' '));

    private void TakeQuantities()
    {
        var namesEnd = taken.ContainsKey(Role.From) || taken.ContainsKey(Role.To);
        var hasBothEnds = Headed(Role.From, Starts) is not null && Headed(Role.To, Ends) is not null;
        if (namesEnd || (hasBothEnds && !taken.ContainsKey(Role.Quantity)))
        {
            TakeHeaded(Role.From, Starts);
            TakeHeaded(Role.To, Ends);
        }

        if (!namesEnd)
            TakeHeaded(Role.Quantity, Quantities);
    }

    private void TakeHeaded(Role role, string[][] tiers) => Take(role, Headed(role, tiers));

    // Of several, none is taken. The plan then lacks the role, and suggests them.
    private Column? Headed(Role role, string[][] tiers)
    {
        if (options[role] is not null)
            return null;
        var headed = tiers.Select(names =>
            free.All.FindAll(column => names.Contains(column.Heading.Name) && MayServe(role, column))
        );

        // As in "Date of measurement".
        if (tiers[^1].Contains("date"))
            headed = headed.Append(
                free.All.FindAll(column => column.Heading.Words.Contains("date") && column.HoldsDates)
            );
        return headed.FirstOrDefault(found => found.Count > 0) is [var only] ? only : null;
    }

    // A time that stands before an uncertainty may be what was measured, unless the values are known.
    private bool MayServe(Role role, Column column)
    {
        var next = free.Preview.Columns.ElementAtOrDefault(column.Index + 1);
        var isCertain =
            column.Heading.Name == role.Name || given.Value is not null || free.Headed(Role.Value).Count > 0;
        var mayBeMeasured = column.IsNumeric && next is { Heading.Role: Role.Uncertainty } && !isCertain;
        return ColumnNames.Suits(role, column) && !mayBeMeasured;
    }

    // It may be a label, a group or a filter as well.
    private void Take(Role role, Column? column)
    {
        if (column is null)
            return;
        if (column == given.Value || given.Terms.Any(term => term.Columns.Contains(column)))
            free.Take(role, column);
        taken[role] = column;
        if (column.Heading.Role != Role.Label || role is not (Role.Subgroup or Role.Covariate))
            free.Remove([column]);
    }
}
