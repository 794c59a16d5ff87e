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

    /// <summary>One for each table with a header of its own.</summary>
    public List<Plan> Plans { get; } = [];

    public DecimalMark? Decimal { get; set; }

    /// <summary>Whether an uncertainty's cell has a % sign, so that no one scale holds for all rows.</summary>
    public bool HasPercentCells { get; set; }

    /// <summary>Whether gaps, titles or headers stand between its measurements.</summary>
    public bool HasBlocks { get; set; }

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
        field ??= Layout.Plans is [{ Groups: [_, _, ..] groups }, ..] ? ColumnNames.Titles(groups) : [];

    public int SetCount => Store?.Sets!.Count ?? 0;

    public int RowsIn(int index) => Store!.Sets!.RowsIn(index);

    /// <summary>Several threads may call it at once.</summary>
    public TableSet SetAt(int index)
    {
        var set = SetNames.Show(Store!.Sets!.Load(index), KeyColumns);
        return Layout.Plans[0].Form == Form.GatheredReadings ? GatheredReadings.Of(set) : set;
    }

    public IEnumerable<TableSet> Sets() => Enumerable.Range(0, SetCount).Select(SetAt);

    public void Dispose() => Store?.Dispose();
}
