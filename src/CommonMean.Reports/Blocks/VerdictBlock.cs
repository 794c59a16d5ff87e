using CommonMean.Application.Sets;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Blocks;

/// <summary>The one paragraph below a result: whether the values agree, and what to publish.</summary>
internal static class VerdictBlock
{
    public const string Fiducial = "fiducial";
    public const string Understated = "understated-uncertainty";
    public const string FewReadings = "degrees-of-freedom-unused";
    public const string ImplausiblySmall = "implausibly-small";
    public const string ReadWarnings = "Read the warnings below before you publish.";

    /// <summary>The warnings whose finding a verdict has in its own words.</summary>
    public static bool Tells(WarningResponse warning) =>
        warning.Code is "inconsistent" or "subgroups-differ" or Understated or FewReadings;

    /// <summary>Whether a warning bears on this result. That of no scatter may be about other methods only.</summary>
    public static bool BearsOn(WarningResponse warning, EstimateResponse result) =>
        warning.Source is not null && (warning.Code != "zero-uncertainty" || result.Uncertainty == 0);

    /// <summary>A sentence if the scatter is so large that a mistake is likelier than a poor uncertainty.</summary>
    /// <param name="test">The test of the scatter.</param>
    /// <param name="mistake">A mistake that this question invites.</param>
    public static string? OnGrossScatter(ConsistencyResponse? test, string mistake)
    {
        const double GrossRatio = 15;
        return test?.BirgeRatio > GrossRatio
            ? $"So large a scatter usually comes from a mistake, such as a misprint, a wrong unit, or {mistake}."
            : null;
    }

    /// <summary>The words that begin what to publish.</summary>
    /// <param name="suspicions">The sentences before them that cast doubt on the data, or nulls.</param>
    public static string Publish(params string?[] suspicions) =>
        suspicions.Any(sentence => sentence is not null) ? "Check the data first. If they stand, publish" : "Publish";

    /// <summary>A sentence that names the outliers, the farthest first. Null if there are none.</summary>
    /// <param name="included">Each included measurement.</param>
    /// <param name="places">Names them.</param>
    public static string? OnOutliers(IEnumerable<(int Index, double? Residual, bool IsOutlier)> included, Places places)
    {
        const int MaxNamed = 4;
        var all = included.OrderByDescending(one => Math.Abs(one.Residual ?? 0)).ToList();
        string[] names = [.. all.Where(one => one.IsOutlier).Select(one => places.NameOf(one.Index))];
        if (names.Length == 0)
            return null;

        // One blunder drags the result so far that the good values look like outliers too.
        if (2 * names.Length > all.Count)
            return $"Most values lie too far from the result, and the farthest is {names[0]}.";
        return names.Length == 1
            ? $"The outlier is {names[0]}."
            : $"The outliers are {Phrases.Listed(names, MaxNamed)}.";
    }

    /// <param name="sentences">What it says.</param>
    /// <param name="advice">The advice that they give, if any.</param>
    /// <param name="audience">A terminal is told how to follow it, where a page has a button.</param>
    public static Block Of(IEnumerable<string?> sentences, AdviceResponse? advice, Audience audience)
    {
        var (action, command) = advice switch
        {
            null => (null, null),
            { Method: null } => ("Compare the subgroups", "To compare them, use the verb subgroups."),
            { Method: Fiducial } => ("Use the fiducial interval", "To use it, add --headline fiducial."),
            _ => ("Use the combined uncertainty", $"To use it, give --headline {advice.Method}."),
        };
        return Block.Paragraph([.. sentences, audience.IsTerminal ? command : null]) with
        {
            Topic = "verdict",
            Advice = advice is null ? null : new(advice.Code, advice.Method, action!),
        };
    }
}
