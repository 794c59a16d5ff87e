using CommonMean.Samples;

namespace CommonMean.Diagnostics.Outliers;

/// <summary>Runs every outlier diagnostic, and turns positions in the sample into positions in the set.</summary>
internal static class OutlierSearch
{
    public static OutlierReport Run(MeasurementSet set, OutlierOptions options, CancellationToken cancellation)
    {
        var sample = Sample.Of(set);
        var positions = set.IncludedIndices();
        var level = options.ConsistencyLevel;
        var residuals = Residuals.Of(set, sample, level);
        var subsetFits = sample.Count <= LargestConsistentSubset.MaxCount;
        return new OutlierReport
        {
            NormalizedResidual = Array.FindAll(positions, i => residuals[i].IsOutlier),
            Chauvenet = InSet(Chauvenet.Flag(sample, cancellation)),
            Peirce = InSet(Peirce.Flag(sample, cancellation)),
            Birch = InSet(Birch.Flag(sample)),
            LargestConsistentSubset =
                subsetFits && LargestConsistentSubset.Find(sample, level, cancellation) is var (members, sums)
                    ? new ConsistentSubset(
                        InSet(members),
                        sums.Mean,
                        sample.Scale / Math.Sqrt(sums.Weight),
                        sums.ChiSquare
                    )
                    : null,
            LeaveOneOut = LeaveOneOut.Of(sample, positions, level),
            Skipped = subsetFits
                ? []
                :
                [
                    new SkippedMethod(
                        "largestConsistentSubset",
                        FormattableString.Invariant(
                            $"Takes at most {LargestConsistentSubset.MaxCount} included measurements, "
                        ) + FormattableString.Invariant($"but the set has {sample.Count}.")
                    ),
                ],
            Warnings = InputWarnings.Add([], set),
        };

        int[] InSet(IEnumerable<int> members) => [.. members.Select(i => positions[i]).Order()];
    }
}
