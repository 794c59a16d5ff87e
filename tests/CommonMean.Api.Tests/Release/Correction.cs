using System.IO.Enumeration;

namespace CommonMean.Api.Tests.Release;

/// <summary>A deliberate change to a release. Exchanges and members are patterns, in which * is any text.</summary>
internal sealed record Correction(string Name, string Reason, string[] Exchanges, string[] Members)
{
    public bool AppliesTo(string exchange) => Exchanges.Any(pattern => Matches(pattern, exchange));

    public bool Explains(Difference difference) => Members.Any(pattern => Matches(pattern, difference.Member));

    private static bool Matches(string pattern, string text) =>
        FileSystemName.MatchesSimpleExpression(pattern, text, ignoreCase: false);
}

/// <summary>A released member that is gone, or has another value.</summary>
internal sealed record Difference(string Member, string? Released, string? Now);
