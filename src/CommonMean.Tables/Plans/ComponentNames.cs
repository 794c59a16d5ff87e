using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>Names the components of a plan, and finds those that all rows share.</summary>
internal static class ComponentNames
{
    /// <summary>The name of a cell's n-th component, from 0, where the cell gives none.</summary>
    public static string InCell(int position) => Invariant($"component {position + 1}");

    public static Plan Apply(Draft draft, Plan plan)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase) { "readings" };
        Term[] terms = [.. plan.Terms.Select(term => term with { Name = Unique(term, plan.Value, taken) })];
        plan = plan with { Terms = terms };
        if (!Parameter.IsOn(draft.Options.Correlated))
            return plan;

        var list = draft.Options.Correlated;
        var given = draft.Names.Knows(list) ? [list] : list.Split(',', StringSplitOptions.TrimEntries);
        string[] correlated = [.. given.Select(name => Find(draft, plan, name)).Distinct()];
        return plan with { Correlated = correlated, HasComponents = plan.HasComponents || !plan.IsInCell };
    }

    private static string Unique(Term term, Column value, HashSet<string> taken)
    {
        var header = term.Minus is null ? term.Heading.Text : term.Heading.WithoutSide;
        var isOwn = header.Length > 0 && term.Plus != value && taken.Add(header);
        return isOwn ? header : Invariant($"column {term.Plus.Index + 1}");
    }

    private static string Find(Draft draft, Plan plan, string name)
    {
        var known = plan.Form == Form.Terms || plan.HasComponents ? Known(plan) : [];
        if (known.Find(one => one.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } spelt)
            return spelt;
        var column = draft.Names.Knows(name) ? draft.Names.Find(Parameter.Correlated, name) : null;
        if (Array.Find(plan.Terms, term => term.Columns.Contains(column)) is { } term && known.Contains(term.Name))
            return term.Name;
        throw draft.Refuse(
            Parameter.Correlated,
            $"{new Cell(name).Quoted} is not a component. List its column in the parameter components too.",
            known
                .Select(one => Suggestion.To($"All rows share {new Cell(one).Quoted}", Parameter.Correlated, one))
                .Append(Suggestion.To("No component is shared", Parameter.Correlated, Parameter.None))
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
