namespace CommonMean.Numerics;

/// <summary>
/// The distribution of a smooth density that is known by its masses at 0, 1, 2, … It is cubic between them.
/// </summary>
internal sealed class StepDistribution
{
    private const int Padding = 2;

    private readonly double[] masses;
    private readonly double[] cumulative;

    public StepDistribution(ReadOnlySpan<double> nodeMasses)
    {
        masses = [0, 0, .. nodeMasses, 0, 0];
        cumulative = new double[masses.Length];
        for (var j = 1; j < masses.Length - 1; j++)
        {
            // The trapezoid rule with the first correction of Euler and Maclaurin.
            cumulative[j] = Total + masses[j] / 2 - (masses[j + 1] - masses[j - 1]) / 24;
            Total += masses[j];
        }

        cumulative[^1] = Total;
    }

    public double Total { get; }

    /// <summary>The mass below a position.</summary>
    public double Below(double position)
    {
        var padded = position + Padding;
        if (padded <= 0)
            return 0;
        if (padded >= masses.Length - 1)
            return Total;

        var j = (int)padded;
        var f = padded - j;
        var rise = f * f * (3 - 2 * f) * (cumulative[j + 1] - cumulative[j]);
        var bend = f * (1 - f) * ((1 - f) * masses[j] - f * masses[j + 1]);
        return cumulative[j] + rise + bend;
    }

    public double Quantile(double probability) =>
        Roots.Find(position => Below(position) - probability * Total, -Padding, masses.Length, scale: 1);
}
