using static System.FormattableString;

namespace CommonMean.Preparation;

/// <summary>What is wrong with the size or the entries of a correlation matrix.</summary>
internal static class MatrixFaults
{
    // Matrices computed in floating point miss symmetry and a unit diagonal by rounding.
    private const double Slack = 1e-9;

    public static Fault[] Of(IReadOnlyList<IReadOnlyList<double>> rows, int size, Place place)
    {
        Fault[] faults = [.. SizeFaults(rows, size, place).Take(SetAssembly.MaxFaults)];
        return faults.Length > 0 ? faults : [.. EntryFaults(rows, place).Take(SetAssembly.MaxFaults)];
    }

    private static Place Row(Place matrix, int row) =>
        matrix.Part is null ? matrix with { Index = row } : matrix with { Part = Invariant($"{matrix.Part}[{row}]") };

    private static Place Entry(Place matrix, int row, int column)
    {
        var place = Row(matrix, row);
        return place with { Part = Invariant($"{place.Part}[{column}]") };
    }

    private static IEnumerable<Fault> SizeFaults(IReadOnlyList<IReadOnlyList<double>> rows, int n, Place place)
    {
        var remedy = Invariant(
            $"Its size must be {n} × {n}: a row and a column for each measurement, excluded ones too."
        );
        if (rows.Count != n)
            return [Fault.At(place, Invariant($"The matrix has {rows.Count} rows. {remedy}"))];
        return Enumerable
            .Range(0, n)
            .Where(i => rows[i].Count != n)
            .Select(i =>
                Fault.At(Row(place, i), Invariant($"This row of the matrix has {rows[i].Count} entries. {remedy}"))
            );
    }

    private static IEnumerable<Fault> EntryFaults(IReadOnlyList<IReadOnlyList<double>> rows, Place place)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            for (var j = 0; j < rows.Count; j++)
            {
                if (EntryFault(rows, i, j, place) is { } message)
                    yield return Fault.At(Entry(place, i, j), message);
            }
        }
    }

    private static string? EntryFault(IReadOnlyList<IReadOnlyList<double>> rows, int i, int j, Place place)
    {
        var entry = rows[i][j];
        if (i == j)
        {
            var isOne = Math.Abs(entry - 1) <= Slack;
            return isOne
                ? null
                : Invariant($"The diagonal must be 1, but is {entry}. Send correlations, not covariances.");
        }

        if (!(Math.Abs(entry) <= 1))
            return Invariant($"Must be from -1 to 1, but is {entry}, so the matrix is not positive definite.");
        var mirror = rows[j][i];
        var isAsymmetric = i < j && Math.Abs(entry - mirror) > Slack;
        if (!isAsymmetric)
            return null;
        return Invariant($"The matrix is not symmetric: this is {entry}, ")
            + Invariant($"but {Entry(place, j, i)} is {mirror}. Make them equal.");
    }
}
