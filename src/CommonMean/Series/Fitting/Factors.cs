namespace CommonMean.Series.Fitting;

/// <summary>The factors that are estimated. Each belongs to one source, but two sources alone share one.</summary>
internal sealed class Factors
{
    public const double LeastRedundancy = 10;

    // Without it, factors that the data cannot tell apart would make the information singular.
    private const double Damping = 1e-8;

    /// <param name="asStated">The fit with every f = 1.</param>
    public Factors(SourceFit asStated)
    {
        int[] all = [.. Enumerable.Range(0, asStated.Variances.Length)];
        int[][] possible = all.Length == 2 ? [all] : [.. all.Chunk(1)];
        SourcesOf = Array.FindAll(possible, HasEnough);
        WithoutFactor = [.. all.Except(SourcesOf.SelectMany(sources => sources))];

        // Rounding must not take a redundancy of exactly 10 below that.
        bool HasEnough(int[] sources) => sources.Sum(j => asStated.Sums[j].Redundancy) >= LeastRedundancy - 1e-9;
    }

    /// <summary>The sources of each factor.</summary>
    public int[][] SourcesOf { get; }

    /// <summary>The sources that share too few quantities, and keep f = 1.</summary>
    public int[] WithoutFactor { get; }

    public int Count => SourcesOf.Length;

    /// <summary>f² of each factor.</summary>
    public double[] Variances(SourceFit fit) => Array.ConvertAll(SourcesOf, sources => fit.Variances[sources[0]]);

    /// <summary>Σw·r² − Σρ of each factor: how fast the deviance falls with its ln f².</summary>
    public double[] Scores(SourceFit fit) =>
        Array.ConvertAll(SourcesOf, sources => sources.Sum(j => fit.Sums[j].Squares - fit.Sums[j].Redundancy));

    /// <summary>Σw·r²/Σρ of each factor; or 1 where rounding has left no redundancy.</summary>
    public double[] Ratios(SourceFit fit) =>
        Array.ConvertAll(SourcesOf, sources =>
            sources.Sum(j => fit.Sums[j].Redundancy) is > 0 and var redundancy
                ? sources.Sum(j => fit.Sums[j].Squares) / redundancy
                : 1
        );

    /// <summary>The expected curvature of the deviance in each pair of ln f².</summary>
    public SquareMatrix Information(SourceFit fit) => SquareMatrix.Of(Count, (first, second) =>
        {
            double sum = 0;
            foreach (var i in SourcesOf[first])
            {
                foreach (var j in SourcesOf[second])
                    sum += fit.Sums.Information(i, j);
            }

            return first == second ? sum * (1 + Damping) : sum;
        });

    /// <summary>f² of each source, from that of each factor.</summary>
    public double[] OfSources(double[] variances)
    {
        double[] all = [.. Enumerable.Repeat(1.0, SourcesOf.Sum(sources => sources.Length) + WithoutFactor.Length)];
        foreach (var (sources, variance) in SourcesOf.Zip(variances))
            Array.ForEach(sources, source => all[source] = variance);
        return all;
    }
}
