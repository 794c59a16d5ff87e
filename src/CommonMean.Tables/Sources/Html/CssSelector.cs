using System.Text.RegularExpressions;

namespace CommonMean.Tables.Sources.Html;

/// <summary>
/// One selector of a style sheet: names, classes, ids, attributes and places among siblings, each within the one
/// before.
/// </summary>
internal sealed partial class CssSelector
{
    private const int MaxLength = 1_000;

    // The element's own comes last.
    private readonly List<Step> steps = [];

    /// <summary>Whether it has further conditions, which are not tested. It then matches more than it should.</summary>
    public bool IsUnsure { get; private set; }

    /// <summary>It is "before" or "after" if the rule is about text that is added there.</summary>
    public string? Side { get; private set; }

    /// <summary>CSS Selectors 3, section 9.</summary>
    public (int Ids, int Classes, int Names) Specificity { get; private set; }

    /// <summary>Something that every element which it matches has; or *.</summary>
    public string Key => steps[^1].Tests.LastOrDefault() ?? "*";

    /// <summary>Everything that it asks of any element.</summary>
    public IEnumerable<string> Tests => steps.SelectMany(step => step.Tests);

    /// <summary>Null if it never matches on a page that is only looked at.</summary>
    public static CssSelector? Parse(string text)
    {
        if (text.Length is 0 or > MaxLength || OnlyWhileUsed().IsMatch(text))
            return null;
        var selector = new CssSelector();
        selector.steps.Add(new Step(IsChild: false));
        foreach (Match part in Part().Matches(text))
            selector.Add(part.Value.Replace("::", ":", StringComparison.Ordinal));
        return selector;
    }

    /// <summary>Each element that is tested is counted as work.</summary>
    public bool Matches(HtmlElement element, Expansion work) => Matches(element, steps.Count - 1, work);

    [GeneratedRegex(@"(?>\s*[>+~]\s*|\s+)|\[[^\]]*\]?|::?[\w-]+(\([^)]*\)+)?|[.#]?([\w-]|\\.)+|\*")]
    private static partial Regex Part();

    [GeneratedRegex(@":(hover|focus|active|visited|target|empty|checked|:?selection|:?placeholder|:?marker|:?-)")]
    private static partial Regex OnlyWhileUsed();

    [GeneratedRegex(@"^:nth-child\([0-9]+\)$")]
    private static partial Regex Place();

    [GeneratedRegex(@"^\[\s*(?<name>[\w-]*)\s*(?<comparison>\W?=)?(?<value>[^\]]*)")]
    private static partial Regex Attribute();

    private void Add(string part)
    {
        var (ids, classes, names) = Specificity;
        switch (part.Trim())
        {
            case "" or ">":
                steps.Add(new Step(IsChild: part.Contains('>')));
                return;
            case "*" or ":root":
                return;

            // Earlier siblings are not remembered, so only the step after them is tested.
            case "+"
            or "~":
                (steps[^1], IsUnsure) = (new Step(steps[^1].IsChild), true);
                return;
            case ":before" or ":after":
                Side = part[1..];
                return;
            case ['#', ..]:
                steps[^1].Tests.Add(part);
                ids++;
                break;
            case ['[', ..]:
                AddAttribute(Attribute().Match(part));
                classes++;
                break;
            case ['.' or ':', ..]:
                var test = part == ":first-child" ? ":nth-child(1)" : part.Replace("\\", "");
                if (part[0] == '.' || Place().IsMatch(test))
                    steps[^1].Tests.Add(test);
                else
                    IsUnsure = true;
                classes++;
                break;
            default:
                steps[^1].Tests.Add(part.ToLowerInvariant());
                names++;
                break;
        }

        Specificity = (ids, classes, names);
    }

    // Of [a^=b] and its like, only the attribute's presence is tested.
    private void AddAttribute(Match test)
    {
        var (name, comparison) = (test.Groups["name"].Value.ToLowerInvariant(), test.Groups["comparison"].Value);
        var isExact = comparison == "=" && name != "id";
        steps[^1].Tests.Add(isExact ? $"[{name}={test.Groups["value"].Value.Trim(' ', '"', '\'')}]" : $"[{name}]");
        IsUnsure |= comparison.Length > 0 && !isExact;
    }

    private bool Matches(HtmlElement element, int index, Expansion work)
    {
        var step = steps[index];
        work.Add(1 + step.Tests.Count);
        if (!step.Tests.TrueForAll(element.Keys.Contains))
            return false;
        if (index == 0)
            return true;
        for (var outer = element.Parent; outer is not null; outer = step.IsChild ? null : outer.Parent)
        {
            if (Matches(outer, index - 1, work))
                return true;
        }

        return false;
    }

    private sealed record Step(bool IsChild)
    {
        public List<string> Tests { get; } = [];
    }
}
