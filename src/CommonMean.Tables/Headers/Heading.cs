using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Headers;

/// <summary>What a column's header says: its role, its unit, and how its uncertainties are scaled.</summary>
internal sealed partial class Heading
{
    public static readonly Heading None = new("");

    private const int MaxLength = 200;

    private readonly string[] words;
    private readonly string[] scaleWords;

    /// <param name="text">The header.</param>
    /// <param name="above">In a header of two rows, the measurand that stands above it.</param>
    public Heading(string text, Heading? above = null)
    {
        Text =
            text.Length > MaxLength
                ? text[..(char.IsHighSurrogate(text[MaxLength - 1]) ? MaxLength - 1 : MaxLength)]
                : text;
        Overflow = text[Text.Length..];
        Measurand = above?.Text;
        var stated = StatedScale.In(Text.Replace("+/-", "±").Replace("+-", "±"));
        (Unit, var bracketWords) = ReadBrackets(stated.Rest);
        var name = UnitPart().Replace(stated.Rest, " ");
        words = WordsOf(name);
        string[] multiple = stated.Multiple is null ? [] : [string.Concat(WordsOf(stated.Multiple))];
        scaleWords = [.. words, .. bracketWords, .. multiple];
        if (words.Length > 1 && UnitWord().Match(name) is { Success: true } suffix)
            (Unit, words) = (Unit ?? suffix.Value, words[..^1]);

        Name = string.Concat(words);
        Factor = stated.Factor;
        Level = stated.Level;
        PowerOfTen = StatedScale.PowerOfTenIn(Text);
        IsExpanded = stated.Expanded || CapitalU().IsMatch(name);
        HasUnclearFactor = Factor is null && StatedScale.UnclearFactor().IsMatch(stated.Rest);
        IsPercent = stated.Rest.Contains('%') || Says("percent", "pct");
        Unit = Unit is null ? null : StatedScale.ShowPowers(Unit);
        Unit ??= IsPercent ? "%" : null;
        Unit ??= Text.Contains('‰') ? "‰" : null;
        IsVariance = scaleWords.Any(Vocabulary.Variances.Contains) || Squared().IsMatch(name);
        Side = HeaderSides.Of(Text, name, scaleWords);
        NamesUncertainty = stated.Multiple is not null || scaleWords.Any(IsUncertaintyWord);
        (Role, IsExact) = FindRole(stated, bracketWords);
        Quantile = HeaderSides.Quantile(Text);
        if (above is not null && Role is Role.Value or Role.None && Unit is null)
            (Unit, PowerOfTen, IsPercent) = (above.Unit, PowerOfTen ?? above.PowerOfTen, above.IsPercent);
    }

    public string Text { get; }

    /// <summary>What a very long header holds after <see cref="Text"/>. It is read as a note.</summary>
    public string Overflow { get; }

    public string? Measurand { get; }

    /// <summary>The header in lower case, without its unit, scale, spaces and punctuation.</summary>
    public string Name { get; }

    public Role Role { get; private set; }

    /// <summary>Whether the whole header is a usual one, rather than merely holding a usual word.</summary>
    public bool IsExact { get; }

    public string? Unit { get; }

    public double? Factor { get; }

    public double? Level { get; }

    public int? PowerOfTen { get; }

    public double? Quantile { get; }

    /// <summary>
    /// Which side of the value it may stand for. That counts only beside a column for the other side.
    /// </summary>
    public Side Side { get; }

    /// <summary>Whether it has a word or sign for an uncertainty, and not only one for a level or a side.</summary>
    public bool NamesUncertainty { get; }

    public IReadOnlyList<string> Words => words;

    /// <summary>The words that are left to say whose uncertainty it is.</summary>
    public string[] Stem => field ??= [.. words.Where(word => !DescribesUncertainty(word))];

    /// <summary>What the headers of two sides have in common.</summary>
    public string WithoutSide => field ??= string.Concat(scaleWords.Where(word => !HeaderSides.IsWord(word)));

    public bool IsStatistical => scaleWords.Any(Vocabulary.Statistical.Contains);

    public bool IsSystematic => scaleWords.Any(Vocabulary.Systematic.Contains);

    public bool IsTotal => scaleWords.Any(Vocabulary.Total.Contains) || (IsStatistical && IsSystematic);

    /// <summary>Whether it holds errors that all the rows share, which must not weight them.</summary>
    public bool IsExternal => Says("ext", "external", "prop", "propagated");

    /// <summary>Whether it names a number of things, as n1, Ne and "total events" do.</summary>
    public bool IsCount => Name is ['n'] or ['n', _] || Says("n", "total", "events", "cases", "size", "number");

    /// <summary>Whether it says no more than "the values". An x may as well be an abscissa.</summary>
    public bool IsGenericValue => Role == Role.Value && Name != "x" && Vocabulary.GenericValues.Contains(Name);

    public bool IsTime => words.Any(Vocabulary.Times.Contains);

    public bool IsCircumstance =>
        IsTime || words.Any(Vocabulary.Circumstances.Contains) || Name == "p" || Unit is "°C" or "°F";

    /// <summary>Whether it names something that is no uncertainty, however its numbers look.</summary>
    public bool IsOtherQuantity => IsCircumstance || words.Any(Vocabulary.Quantities.Contains);

    /// <summary>Whether it is noted beside a measurement, and does not say what was measured.</summary>
    public bool IsRemark => IsCircumstance || words.Any(Vocabulary.Remarks.Contains);

    public bool IsComponent => IsStatistical || IsSystematic;

    public bool NamesLimit => Level is not null || Says("ci", "cl", "lcl", "ucl", "lci", "uci", "conf", "confidence");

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

    /// <summary>Whether it has a word that a column of coverage factors may have.</summary>
    public bool HintsAtFactor => NamesUncertainty || words.Any(FactorWord().IsMatch);

    /// <summary>The header up to its unit, in its own letter case, as an element's symbol must be.</summary>
    public string Symbol => field ??= UnitWord().Replace(Text.Split('(', '[')[0], "").Trim(' ', '_');

    /// <summary>The names that are left when an affix is taken off: rv of e_RV, w1mpro of w1sigmpro.</summary>
    public string[] WithoutAffix =>
        field ??= [
            .. Vocabulary
                .Affixes.Concat(Text is ['B', '_', ..] ? ["b"] : [])
                .SelectMany(affix => Without(affix).Concat(WithoutPlural(affix)))
                .Where(name => name.Length > 0),
        ];

    /// <summary>The same header, where the table shows that it names a quantity.</summary>
    public Heading WithoutRole()
    {
        var copy = (Heading)MemberwiseClone();
        copy.Role = Role.None;
        return copy;
    }

    /// <summary>Whether the headers differ only by a counter, as rep1 and rep2 do.</summary>
    public bool IsNumberedLike(Heading other) =>
        Text != other.Text && WithoutCounter != Text && WithoutCounter == other.WithoutCounter;

    /// <summary>Its role once the name of a value is taken out, as in k_Pb and "Pb n".</summary>
    public Role RoleBeside(Heading value)
    {
        var rest = Unit == value.Text ? words : words.Except(value.words).ToArray();
        return rest.Length < words.Length || Unit == value.Text
            ? Vocabulary.Roles.GetValueOrDefault(string.Concat(rest))
            : Role.None;
    }

    public string WithoutCounter => field ??= Counter().Replace(Text, "");

    /// <summary>How many of the two roles, value and uncertainty, the row's cells name.</summary>
    public static int MeasurementRoles(Row row) =>
        row
            .Cells.Where(cell => !cell.IsEmpty)
            .Select(cell => new Heading(cell.Text).Role)
            .Where(role => role is Role.Value or Role.Uncertainty)
            .Distinct()
            .Count();

    private static string[] WordsOf(string text)
    {
        text = TypeOfEvaluation().Replace(text, type => $"type{type.Groups[1].Value.ToLowerInvariant()}");
        var parts = Word().Matches(text).Select(match => match.Value.ToLowerInvariant());
        return [.. parts.SelectMany(SplitCompound)];
    }

    // As in magerr, errplus and Messfehler. Usual headers, such as stderr, stay whole.
    private static IEnumerable<string> SplitCompound(string word) =>
        Vocabulary.Roles.ContainsKey(word) || Vocabulary.UncertaintyWords.Contains(word)
            ? [word]
            : CompoundJoint().Split(word);

    private static bool IsUncertaintyWord(string word) =>
        Vocabulary.UncertaintyWords.Contains(word)
        || Vocabulary.Statistical.Contains(word)
        || Vocabulary.Systematic.Contains(word);

    private static bool DescribesUncertainty(string word) =>
        IsUncertaintyWord(word)
        || Vocabulary.Qualifiers.Contains(word)
        || Vocabulary.Total.Contains(word)
        || HeaderSides.IsWord(word)
        || word is "ci" or "int" or "internal" or "of" or "dev" or "deviation" or "limit" or "bound" or "conf"
        || (word.Length > 1 && Vocabulary.Roles.GetValueOrDefault(word) == Role.Uncertainty);

    // A bracket holds either a unit, or words about the uncertainty.
    private static (string? Unit, List<string> Words) ReadBrackets(string text)
    {
        string? unit = null;
        List<string> about = [];
        var parts = UnitPart().Matches(text).SelectMany(match => match.Groups["text"].Value.Split(',', ';'));
        foreach (var part in parts.Select(part => part.Replace("( )", "").Trim()))
        {
            var inner = WordsOf(part);
            if (part is not ("°" or "′" or "″") && inner.All(IsAboutUncertainty))
                about.AddRange(inner);
            else
                unit ??= part;
        }

        return (unit, about);

        static bool IsAboutUncertainty(string word) =>
            word is "x" or "xi" or "σ" or "±"
            || (word is not ("u" or "min" or "lb" or "ul") && DescribesUncertainty(word));
    }

    private static string Bare(IEnumerable<string> words) =>
        string.Concat(words.Where(word => !Vocabulary.Qualifiers.Contains(word)));

    // Se and Ce are elements beside S and C, so a single letter counts only in lower case, or apart from the rest.
    private IEnumerable<string> Without(string affix)
    {
        var place = Name.IndexOf(affix, StringComparison.Ordinal);
        if (place == 0 && (affix.Length > 1 || char.IsLower(Text[0]) || Text is ['Δ', ..] or [_, '_' or ' ', ..]))
            yield return Name[affix.Length..];
        if (Name.EndsWith(affix, StringComparison.Ordinal) && (affix.Length > 1 || words[^1].Length == 1))
            yield return Name[..^affix.Length];
        if (place > 0 && affix is "sig" or "err")
            yield return Name.Remove(place, affix.Length);
    }

    // As ageSds names ages.
    private IEnumerable<string> WithoutPlural(string affix) =>
        affix.Length > 1 ? Without($"{affix}s").Where(name => name.Length > 1).Select(name => $"{name}s") : [];

    private bool Says(params string[] any) => scaleWords.Intersect(any).Any();

    private (Role, bool) FindRole(StatedScale stated, List<string> bracketWords)
    {
        var statesScale = stated.Factor is not null || stated.Expanded;
        var plusMinus = Array.IndexOf(words, "±");
        var valueComesFirst = plusMinus > 0 && RoleOf(string.Concat(words[..plusMinus])) == Role.Value;
        if (valueComesFirst && (plusMinus < words.Length - 1 || statesScale))
            return (Role.Value, true);

        var bare = Bare(words.Where(word => word != "±"));
        if (bare is "" or "ci" && (statesScale || plusMinus >= 0 || (IsPercent && words.Length > 0)))
            return (Role.Uncertainty, true);

        var known = RoleOf(Name);
        if (known == Role.None && RoleOf(bare) == Role.Uncertainty)
            known = Role.Uncertainty;
        var bracketNamesUncertainty = bracketWords.Exists(IsUncertaintyWord);
        if (known == Role.Value && (stated.Multiple is not null || bracketNamesUncertainty))
            return (Role.Uncertainty, false);

        // With a unit, K is potassium and N nitrogen.
        var isElement = known is Role.Factor or Role.Size && Unit is not (null or "k" or "n" or "-");
        if (known != Role.None && !isElement)
            return (known, true);
        if (statesScale || bracketNamesUncertainty || words.Any(IsUncertaintyWord))
            return (Role.Uncertainty, false);

        // As in p-value and z value.
        var isStatistic = words is [{ Length: 1 }, _];
        return (words.Any(Vocabulary.ValueWords.Contains) && !isStatistic ? Role.Value : Role.None, false);

        static Role RoleOf(string name) => Vocabulary.Roles.GetValueOrDefault(name);
    }

    [GeneratedRegex(@"(?<!\p{L})(?:(?i:type?)[ _-]?|u_?)([AB])(?!\p{L})")]
    private static partial Regex TypeOfEvaluation();

    [GeneratedRegex(
        @"(?<=.)(?=(?:err|error|fehler|unsicherheit)$)"
            + @"|(?<=^(?:err|error|unc))(?=(?:plus|minus|hi|lo|up|low|high|stat|syst?|[pnmulh])$)"
            + @"|(?<=^err)(?=[^aeo]..)|(?<=^error)(?=...)"
    )]
    private static partial Regex CompoundJoint();

    [GeneratedRegex(
        @"[(\[](?<text>(\([^()\[\]]*\)|[^)\]])*)[)\]]?"
            + @"|(\s/|(?<=^(?i:value|result|mean|age|uncertainty|error|[xus]))/|,\s)(?<text>[^(\[]+)$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex UnitPart();

    [GeneratedRegex(
        @"(?<=[ _.])([kmµμunpcMG]?(g|m|l|L|V|Hz|eV|Bq|Pa)|[mµμunp]s|[kMG]a|pp[mb])(?=[ _.]*$)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex UnitWord();

    // The U of 238U, U238 and U-Pb is uranium.
    [GeneratedRegex(
        @"U[-_]?23[0-9]|23[0-9]U|U[-–/](?:Pb|Th)|\p{Lu}?\p{Ll}+"
            + @"|\p{Lu}+?(?=U[-_]?23[0-9])|\p{Lu}+(?!\p{Ll})|\p{L}+|[0-9]+|[±‰]"
    )]
    private static partial Regex Word();

    [GeneratedRegex(
        @"(?<![\p{L}0-9/])U(i|x|c|r|rel|lab|exp)?(?![\p{L}/]|[-–](Pb|Th)|[-_]?23[0-9])",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex CapitalU();

    [GeneratedRegex(@"[0-9]{1,3}|(?<=[ _.])([A-Ha-h]|I{1,3})\b")]
    private static partial Regex Counter();

    [GeneratedRegex("^(k|coverage|nsig)$|fa[ck]tor$")]
    private static partial Regex FactorWord();

    [GeneratedRegex(@"²|\^2|squared", RegexOptions.IgnoreCase)]
    private static partial Regex Squared();
}
