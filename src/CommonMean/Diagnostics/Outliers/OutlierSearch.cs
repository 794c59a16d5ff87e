using System.Text.Json;
using CommonMean.Estimators.Paper;
using CommonMean.Numerics;
using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Diagnostics.Outliers;

/// <summary>Runs the outlier diagnostics, and turns positions in the sample into positions in the set.</summary>
internal sealed class OutlierSearch(MeasurementSet set, double level, CancellationToken cancellation)
{
    public const int MinCount = 3;

    private readonly Sample sample = Sample.Of(set);
    private readonly int[] positions = set.IncludedIndices();

    /// <summary>Why the criterion does not apply to the set, or null if it does.</summary>
    public static string? Obstacle(RejectionCriterion criterion, MeasurementSet set)
    {
        var usesValuesAlone = criterion is RejectionCriterion.Chauvenet or RejectionCriterion.Peirce;
        if (set.IsUnweighted && !usesValuesAlone)
            return Method.NeedsUncertainties;
        if (set.Correlations is not null && criterion != RejectionCriterion.NormalizedResidual)
            return "Assumes independent measurements, but the set has correlations.";
        if (criterion != RejectionCriterion.LargestConsistentSubset || set.Count <= LargestConsistentSubset.MaxCount)
            return null;
        return Invariant($"Takes at most {LargestConsistentSubset.MaxCount} included measurements, ")
            + Invariant($"but the set has {set.Count}.");
    }

    /// <summary>The ascending positions that a criterion flags. It flags none if it does not apply.</summary>
    public int[] Flag(RejectionCriterion criterion)
    {
        if (Obstacle(criterion, set) is not null)
            return [];
        return criterion switch
        {
            RejectionCriterion.NormalizedResidual => ByResidual(),
            RejectionCriterion.Chauvenet => InSet(Chauvenet.Flag(sample, cancellation)),
            RejectionCriterion.Peirce => InSet(Peirce.Flag(sample, cancellation)),
            RejectionCriterion.Birch => InSet(Birch.Flag(sample)),
            _ => [.. positions.Except(Subset(expand: null)?.Indices ?? [])],
        };
    }

    public OutlierReport Report(double? expand) =>
        new()
        {
            NormalizedResidual = Flag(RejectionCriterion.NormalizedResidual),
            Chauvenet = Flag(RejectionCriterion.Chauvenet),
            Peirce = Flag(RejectionCriterion.Peirce),
            Birch = Flag(RejectionCriterion.Birch),
            LargestConsistentSubset = Subset(expand),
            LeaveOneOut = set.IsUnweighted ? [] : LeaveEachOut(expand),
            Skipped = [.. Skipped()],
            Warnings = InputWarnings.Add([], set),
        };

    private IEnumerable<SkippedMethod> Skipped()
    {
        foreach (var criterion in Enum.GetValues<RejectionCriterion>())
        {
            if (Obstacle(criterion, set) is { } reason)
                yield return new SkippedMethod(JsonNamingPolicy.CamelCase.ConvertName(criterion.ToString()), reason);
        }

        if (set.IsUnweighted)
            yield return new SkippedMethod("leaveOneOut", Method.NeedsUncertainties);
    }

    private int[] ByResidual()
    {
        var residuals = Residuals.Of(set, sample, level);
        return Array.FindAll(positions, i => residuals[i].IsOutlier);
    }

    private ConsistentSubset? Subset(double? expand)
    {
        if (Obstacle(RejectionCriterion.LargestConsistentSubset, set) is not null)
            return null;
        if (LargestConsistentSubset.Find(sample, level, cancellation) is not var (members, sums))
            return null;
        var mean = new PartialMean(set.Frame, sums.Mean, sample.Scale / Math.Sqrt(sums.Weight), expand);
        return new ConsistentSubset(InSet(members), mean, sums.ChiSquare);
    }

    private LeaveOneOutResult[] LeaveEachOut(double? expand)
    {
        var critical = ChiSquare.Quantile(level, sample.Count - 2);
        return [.. LeaveOneOut.Of(sample, cancellation).Select(Result)];

        LeaveOneOutResult Result(RunningSums others, int row)
        {
            var uncertainty = Combined.Uncertainty(others.Weight, others.ChiSquare, sample.Count - 1);
            var mean = new PartialMean(set.Frame, others.Mean, uncertainty * sample.Scale, expand);
            return new LeaveOneOutResult(positions[row], mean, others.ChiSquare, others.ChiSquare <= critical);
        }
    }

    private int[] InSet(IEnumerable<int> members) => [.. members.Select(i => positions[i]).Order()];
}
