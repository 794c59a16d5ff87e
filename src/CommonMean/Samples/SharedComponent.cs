using CommonMean.Forms;

namespace CommonMean.Samples;

/// <summary>A component whose errors are correlated between the measurements that have it.</summary>
internal sealed class SharedComponent(
    string name,
    ComponentCorrelation correlation,
    Measurement[] measurements,
    CorrelationTable? table = null
)
{
    // Full correlation is possible but singular. Shrunk by this factor, every possible matrix is positive definite.
    private const double Shrinkage = 1 - 1e-6;

    private readonly double[] fractions = Array.ConvertAll(measurements, measurement => FractionOf(measurement, name));

    public string Name => name;

    public bool IsPartOf(int index) => fractions[index] > 0;

    /// <summary>What it adds to the correlation of two different measurements.</summary>
    public double Contribution(int first, int second) => Between(first, second) * fractions[first] * fractions[second];

    /// <summary>Whether a rule correlates these two measurements in it.</summary>
    public bool HasRuleFor(int first, int second) => table?.OfRules(first, second) is not null;

    /// <summary>Whether a pair or a matrix does.</summary>
    public bool SinglesOut(int first, int second) =>
        table?.OfPair(first, second) is not null
        || (correlation.Matrix is not null && Contribution(first, second) != 0);

    /// <summary>Whether any errors could have these correlations.</summary>
    public bool IsPossible(Measurement[] all)
    {
        if (correlation.Matrix is null && table is null)
            return correlation.Coefficient * (fractions.Count(fraction => fraction > 0) - 1) * Shrinkage >= -1;
        return CorrelationMatrix.Factorize(Shrunk, all, out _) is not null;

        double Shrunk(int i, int j) => IsPartOf(i) && IsPartOf(j) ? Shrinkage * Between(i, j) : 0;
    }

    private double Between(int first, int second) =>
        table?.Between(first, second) ?? correlation.Between(first, second);

    private static double FractionOf(Measurement measurement, string name)
    {
        var form = measurement.Form as ComponentForm;
        return form?.Find(name) is { } component ? form.FractionOf(component) : 0;
    }
}
