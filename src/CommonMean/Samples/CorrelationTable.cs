namespace CommonMean.Samples;

/// <summary>The correlations that rules and pairs give to one component, or to the whole uncertainty.</summary>
internal sealed class CorrelationTable
{
    /// <summary>The group of a measurement that a rule leaves alone.</summary>
    public const int NoGroup = -1;

    public List<(int[] Groups, double Correlation)> Rules { get; } = [];

    /// <summary>By the two positions in the set, the lower first.</summary>
    public Dictionary<(int, int), double> Pairs { get; } = [];

    /// <summary>Null if nothing was said about these two.</summary>
    public double? Between(int first, int second) => OfPair(first, second) ?? OfRules(first, second);

    public double? OfPair(int first, int second) =>
        Pairs.TryGetValue((Math.Min(first, second), Math.Max(first, second)), out var correlation) ? correlation : null;

    /// <summary>That of the last rule that holds for them.</summary>
    public double? OfRules(int first, int second)
    {
        for (var k = Rules.Count - 1; k >= 0; k--)
        {
            var (groups, correlation) = Rules[k];
            if (groups[first] != NoGroup && groups[first] == groups[second])
                return correlation;
        }

        return null;
    }
}
