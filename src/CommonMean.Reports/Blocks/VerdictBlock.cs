using CommonMean.Application.Sets;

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
