using MathNet.Numerics.LinearAlgebra;

namespace CommonMean.Tests.Series;

/// <summary>
/// The factors by their definition, and by brute force: one design matrix for all unknowns, redundancies from its hat
/// matrix, and f ← f·√(Σw·r²/Σρ) until nothing moves.
/// </summary>
internal static class PlainIteration
{
    public static Dictionary<string, double> Factors(Measurement[] all, double minScale)
    {
        string[] labels = [.. all.Select(one => one.Label!).Distinct()];
        string[] days = [.. all.Select(one => one.Quantity!).Distinct()];
        var design = Matrix<double>.Build.Dense(all.Length, days.Length + labels.Length - 1, (i, j) =>
            (j < days.Length ? all[i].Quantity == days[j] : all[i].Label == labels[j - days.Length]) ? 1 : 0
        );
        var factors = labels.ToDictionary(label => label, _ => 1.0);
        string[] estimated = [.. Sums().Where(one => one.Redundancy >= 10).Select(one => one.Label)];
        for (var change = 1.0; change > 1e-8; )
        {
            change = 0;
            foreach (var (label, squares, redundancy) in Sums().Where(one => estimated.Contains(one.Label)))
            {
                var next = Math.Max(minScale, factors[label] * Math.Sqrt(squares / redundancy));
                change = Math.Max(change, Math.Abs(next / factors[label] - 1));
                factors[label] = next;
            }
        }

        return factors;

        (string Label, double Squares, double Redundancy)[] Sums()
        {
            var deviations = Array.ConvertAll(all, one => factors[one.Label!] * one.Uncertainty);
            var whitened = design.MapIndexed((i, _, entry) => entry / deviations[i]);
            var values = Vector<double>.Build.Dense(all.Length, i => all[i].Value / deviations[i]);
            var solved = whitened.TransposeThisAndMultiply(whitened).Cholesky().Solve(whitened.Transpose());
            var residuals = values - whitened * (solved * values);
            return Array.ConvertAll(labels, label =>
            {
                int[] own = [.. Enumerable.Range(0, all.Length).Where(i => all[i].Label == label)];
                return (
                    label,
                    own.Sum(i => residuals[i] * residuals[i]),
                    own.Sum(i => 1 - whitened.Row(i) * solved.Column(i))
                );
            });
        }
    }
}
