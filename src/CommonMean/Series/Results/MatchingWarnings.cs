using CommonMean.Series.Fitting;
using CommonMean.Series.Input;
using static System.FormattableString;

namespace CommonMean.Series.Results;

/// <summary>Signs that quantities or labels which were meant to match do not.</summary>
internal sealed class MatchingWarnings(MeasurementSeries series, ResidualSums sums)
{
    private const double FewStrays = 0.1;

    private readonly Sources sources = series.Sources;
    private readonly Grouping grouping = series.Grouping;

    public IEnumerable<Warning> All() => new[] { Unmatched(), Strays(), AlikeLabels() }.OfType<Warning>();

    private static string LettersOf(string label) =>
        string.Concat(label.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private Warning? Unmatched()
    {
        var alone = grouping.QuantityCount - grouping.SharedCount;
        if (alone <= grouping.SharedCount)
            return null;
        var aloneBySource = new int[sources.Count];
        for (var quantity = 0; quantity < grouping.QuantityCount; quantity++)
        {
            if (grouping[quantity] is [var only])
                aloneBySource[only.Source]++;
        }

        var mostOften = sources.Quoted([Array.IndexOf(aloneBySource, aloneBySource.Max())]);
        return new(
            "quantities-unmatched",
            Invariant($"{alone} of the {grouping.QuantityCount} quantities have one source only, most often ")
                + $"{mostOften}. Probably the epochs or names do not match. Nothing is interpolated, so bring the "
                + "sources to the same ones first."
        );
    }

    private Warning? Strays()
    {
        var quantities = series.Quantities;
        if (quantities.Kind != QuantityKind.Name)
            return null;
        var all = Enumerable.Range(0, quantities.Count);
        var (usual, count) = all.CountBy(quantities.KindOf).MaxBy(kind => kind.Value);
        if (usual == QuantityKind.Name || quantities.Count - count > FewStrays * quantities.Count)
            return null;
        var strays = all.Where(quantity => quantities.KindOf(quantity) != usual).Select(quantities.NameOf);
        return new(
            "quantities-mixed",
            $"Nearly all quantities are {(usual == QuantityKind.Date ? "dates" : "numbers")}, but not "
                + $"{Wordings.Quoted(strays)}. Each of these counts as a quantity of its own. Correct any misprint."
        );
    }

    // Two spellings of one source never have a quantity in common.
    private Warning? AlikeLabels()
    {
        var alike = Enumerable.Range(0, sources.Count).ToLookup(source => LettersOf(sources.Labels[source]));
        int[] suspects =
        [
            .. alike.SelectMany(group => group.Where(i => group.Any(j => i != j && sums.Information(i, j) == 0))),
        ];
        if (suspects is [])
            return null;
        return new(
            "labels-alike",
            $"The labels {sources.Quoted(suspects)} look alike, but each is a source with an offset of its own. "
                + "If they are the same source, spell them the same."
        );
    }
}
