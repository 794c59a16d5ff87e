using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Columns;

/// <summary>What a column's header says: its role, its unit, and how its uncertainties are scaled.</summary>
internal sealed partial class Heading
{
    public static readonly Heading None = new("");

    private const int MaxLength = 200;

    private readonly string[] words;
    private readonly string[] scaleWords;

    public Heading(string text)
    {
        Text = text.Length > MaxLength ? text[..MaxLength] : text;
        var stated = StatedScale.In(Text.Replace("+/-", "±").Replace("+-", "±"));
        var name = stated.Rest;
        List<string> bracketWords = [];
        foreach (
            var part in UnitPart()
                .Matches(name)
                .SelectMany(match => match.Groups["text"].Value.Split(',', ';'))
                .Select(part => part.Trim())
        )
        {
            var inner = Words(part);
            if (
                inner.All(word =>
                    Vocabulary.Qualifiers.Contains(word)
                    || (word.Length > 1 && Vocabulary.UncertaintyWords.Contains(word))
                    || word is "x" or "xi" or "σ" or "±"
                )
            )
                bracketWords.AddRange(inner);
            else
                Unit ??= part;
        }

        name = UnitPart().Replace(name, " ");
        words = Words(name);
        scaleWords =
        [
            .. words,
            .. bracketWords,
            .. stated.Multiple is null ? [] : new[] { string.Concat(Words(stated.Multiple)) },
        ];
        if (words.Length > 1 && UnitWord().Match(name) is { Success: true } suffix)
            (Unit, words) = (Unit ?? suffix.Value, words[..^1]);

        Name = string.Concat(words);
        Factor = stated.Factor;
        IsExpanded = stated.Expanded || CapitalU().IsMatch(name);
        HasUnclearFactor = Factor is null && StatedScale.UnclearFactor().IsMatch(stated.Rest);
        IsPercent = stated.Rest.Contains('%') || Says("percent", "pct");
        Unit ??= IsPercent ? "%" : null;
        IsVariance = scaleWords.Any(Vocabulary.Variances.Contains) || Squared().IsMatch(name);
        (Role, IsExact) = FindRole(name, stated, bracketWords);
    }

    public string Text { get; }

    /// <summary>The header in lower case, without its unit, scale, spaces and punctuation.</summary>
    public string Name { get; }

    public Role Role { get; }

    /// <summary>Whether the whole header is a usual one, rather than merely holding a usual word.</summary>
    public bool IsExact { get; }

    public string? Unit { get; }

    public double? Factor { get; }

    public bool IsExpanded { get; }

    public bool HasUnclearFactor { get; }

    public bool IsPercent { get; }

    public bool IsVariance { get; }

    public bool IsRelative => Says("rel", "relative", "rsd", "rse", "cv", "ur", "urel", "fractional");

    public bool IsAbsolute => Says("abs", "absolute");

    public bool IsStandard => !IsExpanded && scaleWords.Any(Vocabulary.Standard.Contains);

    /// <summary>Whether it is the deviation of single readings, not that of their mean.</summary>
    public bool IsDeviation =>
        (Role == Role.Value || !Says("mean"))
        && (
            Vocabulary.Deviations.Any(word => Name.EndsWith(word, StringComparison.Ordinal))
            || (scaleWords.Any(Vocabulary.Deviations.Contains) && !Says("err", "error", "unc", "uncertainty"))
        );

    /// <summary>How many of the two roles, value and uncertainty, the row's cells name.</summary>
    public static int MeasurementRoles(Row row) =>
        row
            .Cells.Take(256)
            .Where(cell => !cell.IsEmpty)
            .Select(cell => new Heading(cell.Text).Role)
            .Select(role => role is Role.UncertaintyPlus or Role.UncertaintyMinus ? Role.Uncertainty : role)
            .Where(role => role is Role.Value or Role.Uncertainty)
            .Distinct()
            .Count();

    private static string[] Words(string text) =>
        [.. Word().Matches(text).Select(match => match.Value.ToLowerInvariant())];

    private static string Bare(IEnumerable<string> words) =>
        string.Concat(words.Where(word => !Vocabulary.Qualifiers.Contains(word)));

    private bool Says(params string[] any) => scaleWords.Intersect(any).Any();

    private (Role, bool) FindRole(string name, StatedScale stated, List<string> bracketWords)
    {
        var statesScale = stated.Factor is not null || stated.Expanded;
        var plusMinus = Array.IndexOf(words, "±");
        if (
            plusMinus > 0
            && Vocabulary.Roles.GetValueOrDefault(string.Concat(words[..plusMinus])) == Role.Value
            && (plusMinus < words.Length - 1 || statesScale)
        )
            return (Role.Value, true);
        if (
            Side().Match(name.Trim()) is { Success: true } side
            && Bare(Words(Side().Replace(name.Trim(), ""))) is var sideOf
            && (
                Vocabulary.Roles.GetValueOrDefault(sideOf) == Role.Uncertainty
                || (sideOf == "" && stated.Multiple is not null && name.Trim().Length == 1)
            )
        )
        {
            return (side.Groups["plus"].Success ? Role.UncertaintyPlus : Role.UncertaintyMinus, true);
        }

        var bare = Bare(words.Where(word => word != "±"));
        var known = Vocabulary.Roles.GetValueOrDefault(
            Name,
            Vocabulary.Roles.GetValueOrDefault(bare) is Role.Uncertainty ? Role.Uncertainty : Role.None
        );
        if (bare is "" or "ci" && (statesScale || plusMinus >= 0 || (IsPercent && words.Length > 0)))
            return (Role.Uncertainty, true);
        if (
            known == Role.Value
            && (stated.Multiple is not null || bracketWords.Exists(Vocabulary.UncertaintyWords.Contains))
        )
            return (Role.Uncertainty, false);

        // With a unit, K is potassium and N nitrogen.
        if (
            known != Role.None
            && !(known is Role.CoverageFactor or Role.SampleSize && Unit is not null and not ("k" or "n" or "-"))
        )
            return (known, true);
        if (
            statesScale
            || words.Any(Vocabulary.UncertaintyWords.Contains)
            || bracketWords.Exists(Vocabulary.UncertaintyWords.Contains)
        )
            return (Role.Uncertainty, false);
        return (
            words.Any(Vocabulary.ValueWords.Contains) && words is not [{ Length: 1 }, _] ? Role.Value : Role.None,
            false
        );
    }

    [GeneratedRegex(
        @"[(\[](?<text>[^)\]]*)[)\]]?|(\s/|(?<=^(?i:value|result|mean|age|uncertainty|error|[xus]))/|,\s)(?<text>[^(\[]+)$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex UnitPart();

    [GeneratedRegex(
        @"(?<=[ _.])([kmµμunpcMG]?(g|m|l|L|V|Hz|eV|Bq|Pa)|[mµμunp]s|[kMG]a|pp[mb])(?=[ _.]*$)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex UnitWord();

    // The U of 238U and U-Pb is uranium.
    [GeneratedRegex(@"23[0-9]U|U[-–/](?:Pb|Th)|\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{L}+|[0-9]+|[±‰]")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![\p{L}0-9/])U(i|x|c|r|rel|lab|exp)?(?![\p{L}/]|[-–](Pb|Th))", RegexOptions.ExplicitCapture)]
    private static partial Regex CapitalU();

    [GeneratedRegex(@"²|\^2|squared", RegexOptions.IgnoreCase)]
    private static partial Regex Squared();

    [GeneratedRegex(
        @"^(?<plus>\+|plus|upper)|^([-−]|minus|lower)|(?<plus>\+|plus|upper|high|hi|up)$|([-−]|minus|lower|low|lo|down)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Side();
}
