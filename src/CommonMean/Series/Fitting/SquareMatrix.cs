namespace CommonMean.Series.Fitting;

/// <summary>A small dense matrix, with a row and a column for each source or factor.</summary>
/// <remarks>The inner loops need its rows as spans, which MathNet's matrices do not give.</remarks>
internal sealed class SquareMatrix(int size)
{
    private readonly double[] entries = new double[size * size];

    public int Size => size;

    public Span<double> this[int row] => entries.AsSpan(row * size, size);

    public static SquareMatrix Of(int size, Func<int, int, double> entry)
    {
        var matrix = new SquareMatrix(size);
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
                matrix[row][column] = entry(row, column);
        }

        return matrix;
    }

    public void Add(SquareMatrix other)
    {
        for (var i = 0; i < entries.Length; i++)
            entries[i] += other.entries[i];
    }

    /// <summary>The sum for a pair, which may have been added on either side of the diagonal.</summary>
    public double OfPair(int first, int second) => this[first][second] + this[second][first];
}
