using System.Text.RegularExpressions;

namespace CommonMean.Tables.Sources.Html;

/// <summary>The rules of a page's style elements that can change what a cell says.</summary>
/// <remarks>AngleSharp.Css needs the page's whole tree, for which a long table has no room.</remarks>
internal sealed partial class StyleSheet(Expansion work)
{
    // A rule, or a kind of element, takes far more memory than its text.
    private const int SizeOfEntry = 32;

    // A value is looked at again for each element.
    private const int MaxValueLength = 200;

    private readonly Dictionary<string, List<Rule>> rules = [];
    private readonly HashSet<string> tests = [];

    // A table's cells are nearly all alike, so the rules are searched once for each kind of element.
    private readonly Dictionary<(int Parent, string Keys), int> kinships = [];
    private readonly List<Applied[]> declarationsByKinship = [];
    private int count;

    public void Add(string css)
    {
        css = Comment().Replace(css, " ");
        var (start, skippedDepth) = (0, 0);
        string? selectors = null;
        foreach (var brace in Brace().EnumerateMatches(css))
        {
            var text = css[start..brace.Index].Trim();
            start = brace.Index + 1;
            var opens = css[brace.Index] == '{';
            if (skippedDepth > 0)
                skippedDepth += opens ? 1 : -1;
            else if (opens)
                (selectors, skippedDepth) = Open(text[(text.LastIndexOf(';') + 1)..].Trim());
            else if (selectors is not null)
                AddRule(selectors, text);
            selectors = opens ? selectors : null;
        }
    }

    /// <summary>Whether any selector asks for it.</summary>
    public bool Tests(string key) => tests.Contains(key);

    /// <inheritdoc cref="HtmlElement.Kinship"/>
    public int KinshipOf(HtmlElement element)
    {
        var kind = (element.Parent?.Kinship ?? -1, string.Join(' ', element.Keys));
        if (kinships.TryGetValue(kind, out var known))
            return known;
        Applied[] declarations =
        [
            .. element
                .Keys.Append("*")
                .SelectMany(key => rules.GetValueOrDefault(key) ?? [])
                .Where(rule => rule.Selector.Matches(element, work))
                .OrderBy(rule => (rule.Selector.Specificity, rule.Order))
                .SelectMany(rule => rule.Declarations.Select(one => new Applied(one, rule.Selector))),
        ];
        work.Add(SizeOfEntry + declarations.Length);
        declarationsByKinship.Add(Deciding(declarations));
        return kinships[kind] = kinships.Count;
    }

    /// <summary>How the element is shown, by these rules and its own style attribute.</summary>
    public Look LookOf(HtmlElement element, string style)
    {
        var declarations = declarationsByKinship[element.Kinship];
        if (style.Length > 0)
            declarations = Deciding([.. declarations, .. Declarations(style).Select(one => new Applied(one, null))]);
        return declarations.Aggregate(element.Look, (look, one) => Apply(look, one.Declaration, one.Selector));
    }

    // Of the declarations of one property, the last important one counts, or else the last.
    private static Applied[] Deciding(Applied[] inOrder) =>
        [
            .. inOrder
                .OrderBy(one => one.Declaration.IsImportant)
                .Reverse()
                .DistinctBy(one => (one.Declaration.Property, one.Selector?.Side, one.Selector?.IsUnsure == true))
                .Reverse(),
        ];

    private static Look Apply(Look look, Declaration declaration, CssSelector? selector)
    {
        var (property, value, _) = declaration;
        if (selector is { Side: { } side })
            return property == "content" ? look.WithContent(side, value, selector.IsUnsure) : look;
        var changed = look.With(property, value.ToLowerInvariant());
        if (selector is not { IsUnsure: true })
            return changed;
        return look with
        {
            IsOdd = look.IsOdd || changed != look,
            MayBeStruck = look.MayBeStruck || (changed.IsStruck && !look.IsStruck),
        };
    }

    // Rules for print or for a narrow screen do not count, nor do fonts and animations.
    private static (string? Selectors, int SkippedDepth) Open(string prelude) =>
        prelude is not ['@', ..] ? (prelude, 0) : (null, AlwaysOnScreen().IsMatch(prelude) ? 0 : 1);

    private static IEnumerable<Declaration> Declarations(string text)
    {
        const string Important = "!important";
        foreach (var parts in text.Split(';').Select(one => one.Split(':', 2, StringSplitOptions.TrimEntries)))
        {
            if (parts is not [var property, var value])
                continue;
            if (value.Length > MaxValueLength)
                value = "(a long value)";
            var isImportant = value.EndsWith(Important, StringComparison.OrdinalIgnoreCase);
            yield return new(
                property.ToLowerInvariant(),
                isImportant ? value[..^Important.Length].Trim() : value,
                isImportant
            );
        }
    }

    [GeneratedRegex(@"/\*(?s:.*?)(\*/|\z)|<!--|-->")]
    private static partial Regex Comment();

    [GeneratedRegex("[{}]")]
    private static partial Regex Brace();

    [GeneratedRegex(@"^@(media\s+(only\s+)?(screen|all)\s*(,|$)|layer|supports)", RegexOptions.IgnoreCase)]
    private static partial Regex AlwaysOnScreen();

    // A comma in brackets, as in :is(a, b), does not end it.
    [GeneratedRegex(@"([^,(]|\([^)]*\)?)+", RegexOptions.NonBacktracking)]
    private static partial Regex OneSelector();

    private void AddRule(string selectors, string body)
    {
        Declaration[] declarations = [.. Declarations(body).Where(one => Look.Heeds(one.Property))];
        if (declarations.Length == 0)
            return;
        foreach (var text in OneSelector().Matches(selectors).Select(match => match.Value.Trim()))
        {
            work.Add(SizeOfEntry);
            if (CssSelector.Parse(text) is not { } selector)
                continue;
            tests.UnionWith(selector.Tests);
            rules.TryAdd(selector.Key, []);
            rules[selector.Key].Add(new Rule(selector, declarations, count++));
        }
    }

    private sealed record Declaration(string Property, string Value, bool IsImportant);

    /// <summary>A declaration that holds for an element. One of its style attribute has no selector.</summary>
    private readonly record struct Applied(Declaration Declaration, CssSelector? Selector);

    private sealed record Rule(CssSelector Selector, Declaration[] Declarations, int Order);
}
