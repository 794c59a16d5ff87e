using CommonMean.Tables.Blocks;

namespace CommonMean.Tables.Rows;

/// <summary>All that parsing a block has given, which waits for its turn to be stored.</summary>
internal sealed class ParsedBlock(MeasuredBlock rows)
{
    private const int UsualRowBytes = 40;

    private readonly EntryWriter packed = new(UsualRowBytes * rows.Count);
    private readonly int[] starts = new int[rows.Count + 1];
    private Dictionary<int, (RowProblem Problem, bool IsIncluded)>? problems;

    public MeasuredBlock Rows => rows;

    /// <summary>The first row whose uncertainty has a % sign, or the number of rows.</summary>
    public int FirstPercentRow { get; set; } = rows.Count;

    /// <summary>Rows must be added in their order.</summary>
    public void Add(int row, in TableRow measurement, string unit)
    {
        rows.Values[row] = measurement.Value;
        rows.Plus[row] = measurement.Plus;
        rows.Minus[row] = measurement.Minus;
        rows.Included[row] = measurement.Included;
        if (unit.Length > 0)
            (rows.Units ??= new string?[rows.Count])[row] = unit;
        if (measurement.Form is { } form)
            (rows.Parts ??= new int[rows.Count])[row] = form.Components.Length + form.Readings.Length;

        starts[row] = packed.Written.Length;
        RowCodec.Write(packed, measurement);
        starts[row + 1] = packed.Written.Length;
    }

    public void Fail(int row, RowProblem problem, bool isIncluded) => (problems ??= [])[row] = (problem, isIncluded);

    public (RowProblem Problem, bool IsIncluded) ProblemAt(int row) => problems![row];

    /// <summary>Adjacent measurements, as the store keeps them.</summary>
    public ReadOnlySpan<byte> Packed(int start, int end) => packed.Written[starts[start]..starts[end]];
}
