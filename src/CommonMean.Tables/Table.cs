using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;
using CommonMean.Tables.Rows;
using CommonMean.Tables.Sources;

namespace CommonMean.Tables;

/// <summary>What is known of a file, as far as its reading got.</summary>
internal sealed class TableLayout
{
    public FileFormat? Format { get; set; }

    /// <summary>The start of its first table.</summary>
    public Preview? Preview { get; set; }

    /// <summary>One for each table with a header of its own, or for each of its columns of values.</summary>
    public List<Plan> Plans { get; } = [];

    /// <summary>The plans of its first table: several if that is wide.</summary>
    public IEnumerable<Plan> FirstTable => Plans.TakeWhile(plan => plan.Preview == Plans[0].Preview);

    public DecimalMark? Decimal { get; set; }

    /// <summary>Whether an uncertainty's cell has a % sign, so that no one scale holds for all rows.</summary>
    public bool HasPercentCells { get; set; }

    /// <summary>Whether gaps, titles or headers stand between its measurements.</summary>
    public bool HasBlocks { get; set; }

    /// <summary>The plan of a measurand of a wide table, at or above this row.</summary>
    public Plan PlanOf(string measurand, int row) =>
        Plans.FindLast(plan => plan.Measurand?.Name == measurand && plan.Preview.BodyStart <= row)
        ?? Plans.Find(plan => plan.Measurand?.Name == measurand)
        ?? Plans[0];

    /// <summary>The plan that read the row, unless its set is a column of a wide table.</summary>
    public Plan PlanOf(in TableRow row)
    {
        var plan = PlanAt(row.Number);
        return plan.RoleOfHeader switch
        {
            Role.Quantity => PlanOf(row.Roles!.Quantity!, row.Number),
            Role.Label => PlanOf(row.Label!, row.Number),
            _ => plan,
        };
    }

    /// <summary>For a set of a wide table, <see cref="TableSet.Plan"/> holds instead.</summary>
    public Plan PlanAt(int row)
    {
        var index = Plans.Count - 1;
        while (index > 0 && Plans[index].Preview.BodyStart > row)
            index--;
        return Plans[index];
    }
}

/// <summary>The outcome of reading a file: its sets and doubts, or the faults that refuse it.</summary>
internal sealed record Table(TableLayout Layout, IReadOnlyList<TableFault> Faults) : IDisposable
{
    /// <summary>What the reading leaves unexplained, though it is the likeliest.</summary>
    public IReadOnlyList<TableFault> Doubts { get; init; } = [];

    public RowStore? Store { get; init; }

    /// <summary>Whether it may hold several sets, each with a name.</summary>
    public bool IsGrouped => Store?.IsGrouped ?? false;

    /// <summary>The names of the group columns, each different, if there are several.</summary>
    public IReadOnlyList<string> KeyColumns =>
        field ??= Layout.Plans is [{ Groups: [_, _, ..] groups }, ..]
            ? ColumnNames.Titles(groups, column => column.Heading.Text)
            : [];

    public int SetCount => Store?.Sets!.Count ?? 0;

    public int RowsIn(int index) => Store!.Sets!.RowsIn(index);

    /// <summary>Several threads may call it at once.</summary>
    /// <param name="index">The set's position.</param>
    /// <param name="columns">If given, the rows are added to these, and the set has none.</param>
    public TableSet SetAt(int index, SetColumns? columns = null)
    {
        var set = SetNames.Show(Store!.Sets!.Load(index, columns), KeyColumns, Layout);
        return Layout.Plans[0].Form == UncertaintyForm.GatheredReadings ? GatheredReadings.Of(set) : set;
    }

    /// <summary>The name under which the set is stored.</summary>
    public string KeyAt(int index) => Store!.Sets!.NameAt(index) ?? "";

    public IEnumerable<TableSet> Sets() => Enumerable.Range(0, SetCount).Select(index => SetAt(index));

    public void Dispose() => Store?.Dispose();
}
