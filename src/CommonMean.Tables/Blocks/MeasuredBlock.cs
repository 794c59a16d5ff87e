using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Blocks;

/// <summary>What a plan makes of a row.</summary>
internal enum Finding : byte
{
    /// <summary>A header, a title, a comment or an empty row.</summary>
    NotBody,
    Hidden,
    Struck,

    /// <summary>In a wide table, a row that did not measure this column's quantity.</summary>
    Unmeasured,
    Summary,
    Failed,
    WithoutGroup,
    Measurement,
}

/// <summary>A block as one plan reads it, in typed columns. Only the rows that are measurements have figures.</summary>
internal sealed class MeasuredBlock(RowBlock cells, TextColumn? labels)
{
    public RowBlock Cells => cells;

    public int Count => cells.Count;

    /// <summary>The texts of the label's column, if there is one.</summary>
    public TextColumn? Labels => labels;

    public Finding[] Findings { get; } = new Finding[cells.Count];

    public double[] Values { get; } = new double[cells.Count];

    /// <summary>Absolute and standard, or 0.</summary>
    public double[] Plus { get; } = new double[cells.Count];

    /// <inheritdoc cref="Plus"/>
    public double[] Minus { get; } = new double[cells.Count];

    public bool[] Included { get; } = new bool[cells.Count];

    /// <summary>The texts of each row's group columns, joined. Adjacent rows of one group share the same string.</summary>
    public string?[] Groups { get; } = new string?[cells.Count];

    /// <summary>The number of each row's set, once the row has been stored.</summary>
    public int[] Sets { get; } = new int[cells.Count];

    /// <summary>The unit that each row states, or null if none does.</summary>
    public string?[]? Units { get; set; }

    /// <summary>How many components and readings each row has, or null if none has any.</summary>
    public int[]? Parts { get; set; }

    /// <summary>The first row from this one on that is no measurement, or that has a boundary; at least the next.</summary>
    public int EndOfMeasurements(int start)
    {
        if (Findings[start] != Finding.Measurement)
            return start + 1;
        var end = start + 1;
        while (end < Count && Findings[end] == Finding.Measurement && !HasBoundary(end))
            end++;
        return end;
    }

    /// <summary>The first row after this one, up to the end, that has another group or unit.</summary>
    public int EndOfSet(int start, int end)
    {
        var next = start + 1;
        while (next < end && ReferenceEquals(Groups[next], Groups[start]) && Units?[next] == Units?[start])
            next++;
        return next;
    }

    public bool HasBoundary(int row) => cells.WholeAt(row) is { Boundary: not Boundary.None };

    /// <summary>Whether the format itself says that the row is a measurement, whatever its label.</summary>
    public bool IsDeclared(int row) => cells.WholeAt(row) is { Kind: DeclaredKind.Measurement };

    public string? LabelAt(int row) => labels is null ? null : new Cell(labels[row]).Name;

    /// <summary>Marks the rows whose label passes the test. Null if none does.</summary>
    public bool[]? WhereLabel(Func<string, bool> test) =>
        labels?.Where(text => new Cell(text).Name is { } label && test(label));
}
