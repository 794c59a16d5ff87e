using CommonMean.Linear.Solver;
using CommonMean.Numerics;

namespace CommonMean.Linear.Adjustment;

/// <summary>
/// Finds the unknowns that the rows of A leave free, by Gaussian elimination on its decimal factors modulo a large
/// prime. That has no rounding, so it needs no tolerance, and neither the uncertainties nor the units can mislead it.
/// </summary>
internal sealed class Rank
{
    private const ulong Prime = (1UL << 61) - 1;

    // The row that leads with each column, scaled so that it leads with 1; without that first element.
    private readonly (int Column, ulong Factor)[]?[] leading;
    private readonly Dictionary<double, ulong> residues = [];
    private readonly ulong[] scratch;
    private int rank;

    private Rank(int unknowns)
    {
        leading = new (int, ulong)[]?[unknowns];
        scratch = new ulong[unknowns];
    }

    /// <summary>The columns that can change without changing any row, and how many must be fixed to stop that.</summary>
    public static (int[] Floating, int Defect) Of(Combination[] rows, int unknowns, WorkMeter work)
    {
        var elimination = new Rank(unknowns);
        foreach (var row in rows.TakeWhile(_ => elimination.rank < unknowns))
            work.Reserve(elimination.Add(row));
        return (elimination.Floating(), unknowns - elimination.rank);
    }

    private static ulong Times(ulong first, ulong second)
    {
        var high = Math.BigMul(first, second, out var low);
        return ((high << 3 | low >> 61) + (low & Prime)) % Prime;
    }

    private static ulong Minus(ulong first, ulong second) => first >= second ? first - second : first + Prime - second;

    private static ulong Power(ulong number, ulong exponent)
    {
        ulong result = 1;
        for (; exponent > 0; exponent >>= 1, number = Times(number, number))
            result = exponent % 2 == 1 ? Times(result, number) : result;
        return result;
    }

    // By Fermat's little theorem.
    private static ulong Inverse(ulong number) => Power(number, Prime - 2);

    private ulong Residue(double factor)
    {
        if (residues.TryGetValue(factor, out var known))
            return known;
        var (digits, exponent) = BigDecimal.Of(factor);
        var scale = Power(exponent < 0 ? Inverse(10) : 10, (ulong)Math.Abs(exponent));
        return residues[factor] = Times((ulong)((digits % Prime + Prime) % Prime), scale);
    }

    /// <summary>Returns its nominal work.</summary>
    private double Add(Combination row)
    {
        double work = scratch.Length + 100 * row.Columns.Length;
        foreach (var (column, factor) in row.Columns.Zip(row.Factors))
            scratch[column] = Residue(factor);
        while (scratch.AsSpan().IndexOfAnyExcept(0UL) is >= 0 and var first)
        {
            var lead = scratch[first];
            scratch[first] = 0;
            if (leading[first] is not { } known)
            {
                Keep(first, Inverse(lead));
                break;
            }

            foreach (var (column, factor) in known)
                scratch[column] = Minus(scratch[column], Times(lead, factor));
            work += 10 + 0.1 * first + 3 * known.Length;
        }

        return work;
    }

    private void Keep(int first, ulong inverse)
    {
        var columns = Enumerable.Range(first, scratch.Length - first).Where(column => scratch[column] != 0);
        leading[first] = [.. columns.Select(column => (column, Times(scratch[column], inverse)))];
        Array.Clear(scratch);
        rank++;
    }

    // With arbitrary values for the free unknowns, a solution of A·β = 0 is 0 only where every solution is.
    private int[] Floating()
    {
        var random = RandomStreams.Create(seed: 1, stream: 0);
        var solution = new ulong[leading.Length];
        for (var k = leading.Length - 1; k >= 0; k--)
        {
            solution[k] = leading[k] is { } row
                ? row.Aggregate(0UL, (sum, term) => Minus(sum, Times(term.Factor, solution[term.Column])))
                : (ulong)random.NextInt64(1, (long)Prime);
        }

        return [.. Enumerable.Range(0, solution.Length).Where(k => solution[k] != 0)];
    }
}
