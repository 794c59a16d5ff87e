using System.Globalization;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>Finds the sheets that the caller names, or else the visible ones that hold measurements.</summary>
internal static class SheetChoice
{
    private const int MaxNamesShown = 20;

    public static Sheet One(IEnumerable<Sheet> sheets, TableOptions options)
    {
        var (chosen, _) = Search(sheets, options.Sheet, takesList: false);
        if (chosen.Count == 1)
            return chosen[0];
        var each = chosen.Select(Suggest);
        var all = Suggestion.To("Make a set of each sheet", Role.Group.Name, Origin.SheetHeader);
        throw new TableRefusedException(
            Parameter.Sheet,
            $"Several sheets hold numbers: {Names(chosen)}. Set the parameter sheet to one of them. "
                + "To read them all, set group or label to @sheet.",
            options.Group is null ? each.Take(Suggestion.MaxCount - 1).Append(all) : each
        );
    }

    /// <summary>Their names, by which <see cref="One"/> finds each of them, and a doubt about those left out.</summary>
    public static (string[] Names, Doubt? Doubt) Several(IEnumerable<Sheet> sheets, string? wanted)
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        var (chosen, alike) = Search(sheets.Select(WithOwnName), wanted, takesList: true);
        return (
            [.. chosen.Select(sheet => sheet.Name).Distinct()],
            alike.Count > 0 ? AboutLeftOut(alike, chosen) : null
        );

        Sheet WithOwnName(Sheet sheet) =>
            seen.Add(sheet.Name.Trim())
                ? sheet
                : throw TableRefusedException.Unreadable(
                    $"Two sheets are named {new Cell(sheet.Name).Quoted}. Rename one."
                );
    }

    private static Doubt AboutLeftOut(List<Sheet> alike, List<Sheet> chosen)
    {
        var subject = alike.Count == 1 ? $"The sheet {Names(alike)} looks" : $"The sheets {Names(alike)} look";
        return DoubtRule.UnusedSheets.Raise(
            $"{subject} like the others, but no row there holds a usable measurement. Nothing of it was used.",
            Suggestion.To("Read only the sheets that hold measurements", Parameter.Sheet, ListOf(chosen)),
            Suggestion.To("Read all these sheets, and show their faults", Parameter.Sheet, ListOf(chosen.Concat(alike)))
        );

        static string ListOf(IEnumerable<Sheet> sheets) =>
            string.Join(
                ',',
                sheets
                    .OrderBy(sheet => sheet.Index)
                    .Select(sheet => sheet.Name.Contains(',') ? Invariant($"{sheet.Index + 1}") : sheet.Name)
            );
    }

    // Alike are the visible sheets that were not chosen, though they look like those that were.
    private static (List<Sheet> Chosen, List<Sheet> Alike) Search(
        IEnumerable<Sheet> sheets,
        string? wanted,
        bool takesList
    )
    {
        List<Sheet> all = [];
        List<SheetStart> visible = [];
        foreach (var sheet in sheets)
        {
            all.Add(sheet);
            if (IsNamed(sheet, wanted))
                return ([sheet], []);
            if (!Parameter.IsOn(wanted) && sheet.IsVisible)
                visible.Add(new SheetStart(sheet));
        }

        if (Parameter.IsOn(wanted))
            return ([.. (takesList ? wanted.Split(',') : [wanted]).Select(one => Find(all, one))], []);

        // A single column of numbers counts only where no sheet has more.
        var most = visible.Select(start => start.MostNumbers).Append(1).Max();
        var filled = visible.FindAll(start => start.MostNumbers == most);
        List<Sheet> chosen = [.. filled.Select(start => start.Sheet).DefaultIfEmpty(all[0])];
        var headerTexts = filled.SelectMany(start => start.HeaderTexts).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var alike = visible.Where(start => !chosen.Contains(start.Sheet) && start.IsLike(headerTexts));
        return (chosen, [.. alike.Select(start => start.Sheet)]);
    }

    private static bool IsNamed(Sheet sheet, string? name) =>
        string.Equals(sheet.Name.Trim(), name?.Trim(), StringComparison.OrdinalIgnoreCase);

    private static Sheet Find(List<Sheet> all, string wanted)
    {
        if (all.Find(sheet => IsNamed(sheet, wanted)) is { } named)
            return named;
        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= all.Count)
            return all[number - 1];
        throw TableRefusedException.BadParameter(
            Parameter.Sheet,
            $"The workbook has no sheet {new Cell(wanted).Quoted}. "
                + $"Set sheet to one of {Names(all)}, or to its number from 1.",
            all.Select(Suggest)
        );
    }

    private static Suggestion Suggest(Sheet sheet) =>
        Suggestion.To($"Read the sheet {new Cell(sheet.Name).Quoted}", Parameter.Sheet, sheet.Name);

    private static string Names(List<Sheet> sheets)
    {
        var shown = string.Join(", ", sheets.Take(MaxNamesShown).Select(sheet => new Cell(sheet.Name).Quoted));
        return sheets.Count > MaxNamesShown ? Invariant($"{shown} and {sheets.Count - MaxNamesShown} more") : shown;
    }
}
