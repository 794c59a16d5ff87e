using System.Globalization;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Sheets;

/// <summary>Finds the sheets that the caller names, or else the visible ones that hold measurements.</summary>
internal static class SheetChoice
{
    private const int MaxNamesShown = 20;

    public static Sheet One(IEnumerable<Sheet> sheets, TableOptions options)
    {
        var chosen = Search(sheets, options.Sheet, takesList: false);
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

    /// <summary>Their names, by which <see cref="One"/> finds each of them.</summary>
    public static string[] Several(IEnumerable<Sheet> sheets, string? wanted)
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        return [.. Search(sheets.Select(WithOwnName), wanted, takesList: true).Select(sheet => sheet.Name).Distinct()];

        Sheet WithOwnName(Sheet sheet) =>
            seen.Add(sheet.Name.Trim())
                ? sheet
                : throw TableRefusedException.Unreadable(
                    $"Two sheets are named {new Cell(sheet.Name).Quoted}. Rename one."
                );
    }

    private static List<Sheet> Search(IEnumerable<Sheet> sheets, string? wanted, bool takesList)
    {
        List<Sheet> all = [];
        List<(Sheet Sheet, int Numbers)> filled = [];
        foreach (var sheet in sheets)
        {
            all.Add(sheet);
            if (IsNamed(sheet, wanted))
                return [sheet];
            if (!Parameter.IsOn(wanted) && sheet.IsVisible)
                filled.Add((sheet, MostNumbersInRow(sheet)));
        }

        if (Parameter.IsOn(wanted))
            return [.. (takesList ? wanted.Split(',') : [wanted]).Select(one => Find(all, one))];

        // A single column of numbers counts only where no sheet has more.
        var most = filled.Select(entry => entry.Numbers).Append(1).Max();
        return [.. filled.Where(entry => entry.Numbers == most).Select(entry => entry.Sheet).DefaultIfEmpty(all[0])];
    }

    private static bool IsNamed(Sheet sheet, string? name) =>
        string.Equals(sheet.Name.Trim(), name?.Trim(), StringComparison.OrdinalIgnoreCase);

    private static int MostNumbersInRow(Sheet sheet)
    {
        var most = 0;
        foreach (var row in sheet.Rows)
        {
            if (row.LooksLikeMeasurement)
                return 2;
            if (Array.Exists(row.Cells, cell => cell.Native))
                most = 1;
        }

        return most;
    }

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
