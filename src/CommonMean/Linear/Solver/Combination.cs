namespace CommonMean.Linear.Solver;

/// <summary>A sum of multiples of the unknowns: a row of the matrix A, or a figure that is asked for.</summary>
/// <param name="Columns">The unknowns that occur in it, in ascending order.</param>
/// <param name="Factors">The factor of each.</param>
internal readonly record struct Combination(int[] Columns, double[] Factors)
{
    /// <summary>The column after its last one.</summary>
    public int End => Columns.Length == 0 ? 0 : Columns[^1] + 1;

    public static Combination Single(int column) => new([column], [1]);

    public double Of(double[] unknowns)
    {
        double sum = 0;
        for (var k = 0; k < Columns.Length; k++)
            sum += Factors[k] * unknowns[Columns[k]];
        return sum;
    }

    /// <summary>The sum of the sizes of its terms, to which its rounding error is proportional.</summary>
    public double SizeOf(double[] unknowns)
    {
        double sum = 0;
        for (var k = 0; k < Columns.Length; k++)
            sum += Math.Abs(Factors[k] * unknowns[Columns[k]]);
        return sum;
    }

    /// <summary>Writes its factors into a vector of zeros, and returns the first column that it has.</summary>
    public int WriteTo(double[] vector)
    {
        for (var k = 0; k < Columns.Length; k++)
            vector[Columns[k]] = Factors[k];
        return Columns.Length == 0 ? 0 : Columns[0];
    }

    public void AddTo(double[] vector, double multiple)
    {
        for (var k = 0; k < Columns.Length; k++)
            vector[Columns[k]] += multiple * Factors[k];
    }

    public double[] ToVector(int unknowns)
    {
        var vector = new double[unknowns];
        WriteTo(vector);
        return vector;
    }
}
