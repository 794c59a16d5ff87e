using CommonMean.Diagnostics.Outliers;
using static System.FormattableString;

namespace CommonMean.Preparation;

/// <summary>Excludes what an outlier criterion flags, once, and says so.</summary>
internal static class Rejection
{
    private const int MaxNamed = 20;
    private static readonly Place Option = Place.OfOption("reject");

    public static readonly Fault NeedsOneQuantity = Fault.At(
        Option,
        "Its criteria judge values by their common mean, which this fit does not assume. Leave it out, look at the "
            + "residuals, and exclude measurements yourself."
    );

    private static readonly Warning TooFew = new(
        "reject-skipped",
        "Nothing was rejected, because a search for outliers needs at least three included measurements."
    );

    public static Outcome<MeasurementSet> Apply(MeasurementSet set, SetOptions options, CancellationToken cancellation)
    {
        var criterion = options.Reject!.Value;
        if (OutlierSearch.Obstacle(criterion, set) is { } obstacle)
            return Refusal($"{Title(criterion)} cannot be applied to this set. {obstacle}");
        if (set.Count < OutlierSearch.MinCount)
            return SetAssembly.Assemble(set.Stated, options, TooFew);

        var flagged = new OutlierSearch(set, options.ConsistencyLevel, cancellation).Flag(criterion);
        if (flagged.Length == 0)
            return new(set);
        if (set.Count - flagged.Length < 2)
            return Refusal(Invariant($"{Title(criterion)} would reject {flagged.Length} of {set.Count} measurements."));

        Measurement[] marked = [.. set.Stated];
        foreach (var index in flagged)
            marked[index] = marked[index] with { Included = false, IsRejected = true };
        return SetAssembly.Assemble(marked, options, Rejected(set, criterion, flagged));
    }

    private static Outcome<MeasurementSet> Refusal(string finding) =>
        new(Fault.At(Option, $"{finding} Choose another criterion, or leave reject out."));

    private static Warning Rejected(MeasurementSet set, RejectionCriterion criterion, int[] flagged)
    {
        var finding = Invariant($"{Title(criterion)} rejected {flagged.Length} of {set.Count} measurements");
        var more = flagged.Length > MaxNamed ? Invariant($" and {flagged.Length - MaxNamed} more") : "";
        return Warning.About(flagged, "rejected", place =>
        {
            var names = string.Join(", ", flagged.Take(MaxNamed).Select(index => place.Name(set, index)));
            return $"{finding}: {names}{more}. Say so when you publish the result.";
        });
    }

    private static string Title(RejectionCriterion criterion) =>
        criterion switch
        {
            RejectionCriterion.NormalizedResidual => "The test of normalised residuals",
            RejectionCriterion.LargestConsistentSubset => "The search for the largest consistent subset",
            _ => $"{criterion}'s criterion",
        };
}
