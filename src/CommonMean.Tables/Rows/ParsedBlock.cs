using CommonMean.Tables.Blocks;

namespace CommonMean.Tables.Rows;

/// <summary>All that parsing a block has given, which waits for its turn to be stored.</summary>
internal sealed class ParsedBlock(MeasuredBlock rows, SharedLabels labels)
{
    private const int UsualRowBytes = 24;

    private readonly EntryWriter packed = new(UsualRowBytes * rows.Count);
    private readonly int[] starts = new int[rows.Count + 1];
    private readonly short?[] labelNumbers = new short?[rows.Labels?.Variety ?? 1];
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
        RowCodec.Write(packed, measurement, LabelNumberAt(row, measurement.Label));
        starts[row + 1] = packed.Written.Length;
    }

    public void Fail(int row, RowProblem problem, bool isIncluded) => (problems ??= [])[row] = (problem, isIncluded);

    public (RowProblem Problem, bool IsIncluded) ProblemAt(int row) => problems![row];

    /// <summary>Adjacent measurements, as the store keeps them.</summary>
    public ReadOnlySpan<byte> Packed(int start, int end) => packed.Written[starts[start]..starts[end]];

    // Without a column of labels, all rows have the same.
    private short LabelNumberAt(int row, string? label) =>
        string.IsNullOrEmpty(label)
            ? SharedLabels.None
            : labelNumbers[rows.Labels?.CodeAt(row) ?? 0] ??= labels.NumberOf(label);
}
