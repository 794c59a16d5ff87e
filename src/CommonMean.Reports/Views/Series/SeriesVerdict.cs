using CommonMean.Application.Questions.Series;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Series;

/// <summary>Which quantities of a series have a blunder, and what to do about them.</summary>
internal sealed class SeriesVerdict(SeriesResponse answer, Audience audience)
{
    private const int MaxNamed = 5;

    public Block ToBlock() => VerdictBlock.Of(Sentences(), advice: null, audience);

    private static string Named(SeriesQuantity quantity) =>
        quantity.FarthestSource is { } source ? $"{quantity.Name} ({source.Label} is farthest)" : quantity.Name;

    private IEnumerable<string?> Sentences()
    {
        // Good quantities may then have left the fit too, so naming those would mislead.
        if (answer.Warnings.Any(warning => warning.Code == "gross-blunder"))
            return ["Do not publish these results: a gross blunder distorts the fit. A warning below names it."];
        SeriesQuantity[] leftOut = [.. answer.Report().Quantities.Where(one => !one.UsedInFit)];
        var onWarnings = answer.Report().Warnings.Count > 0 ? VerdictBlock.ReadWarnings : null;
        return leftOut is []
            ? ["No quantity disagrees enough to be a blunder.", onWarnings]
            : [.. OnBlunders(leftOut), onWarnings];
    }

    private IEnumerable<string> OnBlunders(SeriesQuantity[] leftOut)
    {
        string[] worstFirst = [.. leftOut.OrderByDescending(one => one.Consistency!.ChiSquare).Select(Named)];
        var count = Phrases.Quantities(leftOut.Length);
        yield return $"The sources disagree grossly on {count}: {Phrases.Listed(worstFirst, MaxNamed)}.";
        yield return "Such a quantity does not count for the offsets and factors, but its result uses all its values.";

        // A median needs a majority of good values.
        var medianHelps = leftOut.Any(one => one.Count > 2 && one.Result.Method.Id != "median");
        var median = audience.IsTerminal ? "--headline median" : "the median";
        yield return medianHelps
            ? $"Check the values and exclude a wrong one, or choose a robust headline such as {median}."
            : "Check the values, and exclude a wrong one.";
    }
}
