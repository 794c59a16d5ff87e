using System.Globalization;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>Names the components of a plan, and finds those that the rows share.</summary>
internal static class ComponentNames
{
    /// <summary>The name of a cell's n-th component, from 0, where the cell gives none.</summary>
    public static string InCell(int position) => Invariant($"component {position + 1}");

    public static Plan Apply(Plan plan, FreeColumns free)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { "readings" };
        plan = plan with
        {
            Terms = [.. plan.Terms.Select(term => term with { Name = Unique(term, plan.Value, taken) })],
        };
        if (plan.Options.Correlated is not { } list || Parameter.IsNone(list))
            return plan;

        var entries = plan.Names.Knows(list) ? [list] : list.Split(',', StringSplitOptions.TrimEntries);
        var own = entries.Select(entry => Split(entry, free)).Where(entry => !IsOfAnotherMeasurand(entry.Key, plan));
        var correlated = own.Select(entry => KeyValuePair.Create(Find(plan, entry.Key, free), entry.Value))
            .Distinct()
            .ToArray();
        if (correlated.DistinctBy(one => one.Key).Count() < correlated.Length)
            throw free.Contradiction(
                Parameter.Correlated,
                "correlated gives one component two correlations. Keep one."
            );
        return plan with
        {
            Correlated = correlated,
            HasComponents = plan.HasComponents || (correlated.Length > 0 && !plan.IsInCell),
        };
    }

    /// <summary>The parameter correlated, as it gives this plan's.</summary>
    public static string Spell(Plan plan)
    {
        return string.Join(
            ',',
            plan.Correlated.Select(one => NameOf(one.Key) + (one.Value == 1 ? "" : Invariant($"={one.Value}")))
        );

        string NameOf(string component) =>
            Array.Find(plan.Terms, term => term.Name == component) is { } term ? plan.Names.Of(term.Plus) : component;
    }

    private static string Unique(Term term, Column value, HashSet<string> taken)
    {
        var header = term.Minus is null ? term.Heading.Text : term.Heading.WithoutSide;
        var isOwn = header.Length > 0 && term.Plus != value && taken.Add(header);
        return isOwn ? header : Invariant($"column {term.Plus.Index + 1}");
    }

    // A header may hold the sign too, as U (k=2) does.
    private static KeyValuePair<string, double> Split(string entry, FreeColumns free)
    {
        var sign = entry.LastIndexOf('=');
        if (sign < 0 || free.Names.Knows(entry))
            return new(entry, 1);
        var isNumber = double.TryParse(
            entry[(sign + 1)..],
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var correlation
        );
        return isNumber && correlation is >= -1 and <= 1
            ? new(entry[..sign].Trim(), correlation)
            : throw free.Contradiction(
                Parameter.Correlated,
                $"{new Cell(entry).Quoted} needs a correlation from -1 to 1, as in syst=0.5."
            );
    }

    private static bool IsOfAnotherMeasurand(string name, Plan plan) =>
        plan.Measurand is { } own && plan.Names.Matches(name) is [_, ..] columns && columns.All(own.Others.Contains);

    private static string Find(Plan plan, string name, FreeColumns free)
    {
        var known = plan.Form == UncertaintyForm.Terms || plan.HasComponents ? Known(plan) : [];
        var ofColumn = Array.Find(plan.Terms, term => term.Columns.Intersect(plan.Names.Matches(name)).Any())?.Name;
        var suggestions = known.Select(one =>
            Suggestion.To($"All rows share {new Cell(one).Quoted}", Parameter.Correlated, one)
        );
        return known.Find(one => one.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? known.Find(one => one == ofColumn)
            ?? throw free.Contradiction(
                Parameter.Correlated,
                $"{new Cell(name).Quoted} is not a component. List its column in the parameter components too.",
                suggestions.Append(Suggestion.To("No component is shared", Parameter.Correlated, Parameter.None))
            );
    }

    private static List<string> Known(Plan plan)
    {
        var inColumns = plan.Terms.Where(term => term.Plus != plan.Value).Select(term => term.Name);
        var cells = plan.Value.Quantities.Select(quantity => quantity?.Uncertainties ?? []);
        var inCells = cells
            .Where(parts => parts.Length > 1 || plan.HasComponents)
            .SelectMany(parts => parts.Select((part, i) => part.Name ?? InCell(i)));
        return [.. inColumns.Concat(inCells).Distinct()];
    }
}
