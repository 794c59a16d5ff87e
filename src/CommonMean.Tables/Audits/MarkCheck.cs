using System.Buffers;
using System.Runtime.InteropServices;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions words and signs that may take a row out of the mean, or give it a factor of its own.</summary>
internal sealed class MarkCheck(Draft draft, Plan plan) : Check
{
    private const int MaxTexts = 5;
    private const int MaxFootnotes = 50;
    private const int MaxTextLength = 200;

    private static readonly SearchValues<string> ScaleSigns = SearchValues.Create(
        ["σ", "sigma", "k=", "k =", "2s", "2 s", "95%", "95 %", "expanded"],
        StringComparison.OrdinalIgnoreCase
    );

    private readonly Texts[] columns = [.. plan.Unused.Select(column => new Texts(column))];
    private readonly Dictionary<string, RowList> marked = [];
    private readonly Dictionary<string, string> dismissingNotes = [];
    private readonly RowList dismissedByLabel = new();
    private readonly RememberedTest dismisses = new(Verdicts.Dismisses);
    private Doubt? aboutFactor;

    private TableOptions Options => draft.Options;

    public override void See(in Sighting sighting)
    {
        var row = sighting.Row;
        if (!sighting.Measurement.Included)
            return;
        foreach (var texts in columns)
        {
            var cell = row[texts.Column.Index];
            texts.Add(cell, row.Number);
            NoticeScale(row, cell, texts.Column);
        }

        for (var beyond = plan.Preview.Width; beyond < row.Cells.Length; beyond++)
            NoticeScale(row, row[beyond], null);

        var label = row.Kind == RowKind.Measurement ? null : sighting.Measurement.Label;
        if (label is not null && dismisses.Passes(label))
            dismissedByLabel.Add(row.Number);
        var labelMark = label is [.., var last] && !char.IsAsciiLetterOrDigit(last) ? CellText.MarkIn(label) : null;
        var mark = labelMark
            ?? CellText.MarkIn(row[plan.Value.Index].Text)
            ?? CellText.MarkIn(row[plan.Scaled.Index].Text);
        if (mark is not null && (marked.Count < MaxFootnotes || marked.ContainsKey(mark)))
            (CollectionsMarshal.GetValueRefOrAddDefault(marked, mark, out _) ??= new()).Add(row.Number);
    }

    public override void SeeNote(Row note)
    {
        if (dismissingNotes.Count < MaxFootnotes && Verdicts.Dismisses(note.Text))
            dismissingNotes.TryAdd(
                note.Text[..Math.Min(note.Text.Length, MaxTextLength)].TrimStart('#', ' '),
                note.Place
            );
    }

    public override IEnumerable<Doubt> Doubts()
    {
        var aboutColumns = columns
            .Select(texts => AboutVerdicts(texts) ?? AboutDismissals(texts))
            .OfType<Doubt>()
            .Take(3);
        Doubt?[] others = [aboutFactor, AboutFootnotes(), AboutLabels()];
        return aboutColumns.Concat(others.OfType<Doubt>());
    }

    private void NoticeScale(Row row, Cell cell, Column? column)
    {
        if (aboutFactor is not null || cell.Text.Length > MaxTextLength || !cell.Text.AsSpan().ContainsAny(ScaleSigns))
            return;
        var isStated = plan.Scale.Factor is not null || plan.Factor is not null || Options.Factor is not null;
        if (
            isStated
            || plan.Form != Form.Terms
            || plan.HasIntervals
            || NoteCheck.Expansion(cell.Text) is not { } stated
        )
            return;

        var byRow = column is null
            ? []
            : new[]
            {
                Suggestion.To($"Take each row's factor from {column}", Parameter.Factor, draft.Names.Of(column)),
            };
        var forAll = Scale.SuggestFactors(stated.Factor, stated.Level);
        aboutFactor = Doubt.Warning(
            Parameter.CoverageFactor,
            $"{row.Place} says {cell.Quoted}, but its uncertainty was taken as a standard one.",
            column is { Heading.Text.Length: > 0 } ? byRow.Concat(forAll) : forAll.Concat(byRow)
        );
    }

    private bool IsFilterSettled => Options.Include is not null || Options.Exclude is not null;

    private Suggestion UseAll => plan.Include.Keeping("Use every row");

    private Doubt? AboutVerdicts(Texts texts)
    {
        var column = texts.Column;
        if (
            IsFilterSettled
            || texts.Seen.Count is < 2 or > MaxTexts
            || column.Counts
            || column.Heading.Role is not (Role.None or Role.Value)
        )
            return null;
        var words = texts.Seen.Where(text => text.Length > 0).ToList();
        if (words.Exists(word => Verdicts.Of(word) is null))
            return null;

        // A lone letter or number among empty cells is as likely an initial or a code.
        var kinds = words.Select(Verdicts.Of).Distinct().Count();
        var isTicked =
            kinds == 1
            && texts.Seen.Contains("")
            && !words.Exists(word => word.ToLowerInvariant() is "t" or "j" or "f" or "0");
        if (kinds < 2 && !isTicked)
            return null;

        var yes = new Cell(words.Find(word => Verdicts.Of(word) == true) ?? "").Quoted;
        var include = plan.Include.Adding(
            yes == "''" ? $"Leave out the rows marked {new Cell(words[0]).Quoted}" : $"Use only the rows marked {yes}",
            new RowFilter(column)
        );
        var exclude = plan.Exclude.Adding($"Leave out the rows marked {yes}", new RowFilter(column));
        var excludesFirst =
            Verdicts.Dismisses(column.Heading.Text)
            || column.Heading.Name.Contains("flag", StringComparison.Ordinal)
            || isTicked;
        Suggestion[] filters =
            yes == "''" ? [include]
            : excludesFirst ? [exclude, include]
            : [include, exclude];
        return Doubt.Warning(
            Parameter.Include,
            $"{column.Subject} holds {string.Join(" and ", words.Select(word => new Cell(word).Quoted))}, and was "
                + "not used.",
            filters.Append(UseAll)
        );
    }

    private Doubt? AboutDismissals(Texts texts)
    {
        if (IsFilterSettled || texts.Dismissal is not { } text || RowList.IsSettled(Options))
            return null;
        var filter = new RowFilter(texts.Column, text);
        var leaveOut = texts.HasSeveralDismissals
            ? texts.Dismissed.SkipOrKeep(Options).SkipLast(1)
            : [plan.Exclude.Adding($"Leave out the rows marked {new Cell(text).Quoted}", filter)];
        return Doubt.Warning(
            Parameter.Exclude,
            $"{texts.Column.Subject} says {new Cell(text).Quoted}, yet {texts.Dismissed} went into the mean.",
            leaveOut.Append(UseAll)
        );
    }

    private Doubt? AboutFootnotes()
    {
        if (RowList.IsSettled(Options))
            return null;
        foreach (var (mark, rows) in marked)
        {
            var note = dismissingNotes.FirstOrDefault(one => Explains(one.Key, mark));
            if (note.Key is not null)
                return Doubt.Warning(
                    Parameter.SkipRows,
                    $"{note.Value} says {new Cell(note.Key).Quoted}, yet {rows} with that mark went into the mean.",
                    rows.SkipOrKeep(Options)
                );
        }

        return null;

        static bool Explains(string note, string mark) =>
            char.IsLetterOrDigit(mark[0])
                ? CellText.Bare(note.Split(' ')[0]) == mark || CellText.MarkIn(note) == mark
                : note.Contains(mark, StringComparison.Ordinal);
    }

    private Doubt? AboutLabels() =>
        dismissedByLabel.Count == 0 || RowList.IsSettled(Options)
            ? null
            : Doubt.Warning(
                Parameter.SkipRows,
                $"In {dismissedByLabel} the label says that the result was left out, yet it went into the mean.",
                dismissedByLabel.SkipOrKeep(Options)
            );

    /// <summary>The first few different texts of a column, and the rows that it dismisses.</summary>
    private sealed class Texts(Column column)
    {
        public Column Column => column;

        public HashSet<string> Seen { get; } = new(StringComparer.OrdinalIgnoreCase);

        public RowList Dismissed { get; } = new();

        public string? Dismissal { get; private set; }

        public bool HasSeveralDismissals { get; private set; }

        public void Add(Cell cell, int row)
        {
            if (Seen.Count <= MaxTexts)
                Seen.Add(cell.IsMissing ? "" : cell.Text);
            if (cell.Text.Length > MaxTextLength || !Verdicts.Dismisses(cell.Text))
                return;
            Dismissed.Add(row);
            Dismissal ??= cell.Text;
            HasSeveralDismissals |= !cell.Text.Equals(Dismissal, StringComparison.OrdinalIgnoreCase);
        }
    }
}
