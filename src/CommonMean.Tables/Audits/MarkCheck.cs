using System.Buffers;
using System.Runtime.InteropServices;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Filtering;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions words and signs that may take a row out of the mean, or give it a factor of its own.</summary>
internal sealed class MarkCheck(Plan plan) : Check
{
    private const int MaxTexts = 5;
    private const int MaxVerdictColumns = 2;
    private const int MaxFootnotes = 50;
    private const int MaxTextLength = 200;

    private static readonly SearchValues<string> ScaleSigns = SearchValues.Create(
        ["σ", "sigma", "k=", "k =", "2s", "2 s", "95%", "95 %", "expanded"],
        StringComparison.OrdinalIgnoreCase
    );

    private readonly Texts[] columns =
    [
        .. plan
            .Unused.Except(plan.Measurand?.Others ?? [])
            .Union(plan.Exclude.TextColumns)
            .Select(column => new Texts(column, plan.Options)),
    ];
    private readonly Dictionary<string, RowList> marked = [];
    private readonly Dictionary<string, string> dismissingNotes = [];
    private readonly RowList dismissedByLabel = new(plan.Options);
    private readonly RememberedTest dismisses = new(Verdicts.Dismisses);
    private readonly bool isFactorOpen =
        plan is { HasSizes: true, Scale.Factor: null }
        && plan[Role.Factor] is null
        && plan.Options[Role.Factor] is null;
    private Doubt? aboutFactor;

    private Suggestion UseAll => plan.Include.Keeping("Use every row") with { IsAsRead = true };

    public override void See(in AuditedRow audited)
    {
        var row = audited.Row;
        foreach (var texts in columns)
        {
            var cell = row[texts.Column.Index];
            texts.Add(cell, row.Number);
            NoticeScale(row, cell, texts.Column);
        }

        for (var beyond = plan.Preview.Width; beyond < row.Cells.Length; beyond++)
            NoticeScale(row, row[beyond], null);

        var label = row.Kind == RowKind.Measurement ? null : audited.Measurement.Label;
        if (label is not null && dismisses.Passes(label))
            dismissedByLabel.Add(row.Number);
        var labelMark = label is [.., var last] && !char.IsAsciiLetterOrDigit(last) ? CellText.MarkIn(label) : null;
        var mark = labelMark
            ?? CellText.MarkIn(row[plan.Value.Index].Text)
            ?? CellText.MarkIn(row[plan.Scaled.Index].Text);
        if (mark is not null && (marked.Count < MaxFootnotes || marked.ContainsKey(mark)))
            (CollectionsMarshal.GetValueRefOrAddDefault(marked, mark, out _) ??= new(plan.Options)).Add(row.Number);
    }

    public override void SeeNote(Row note)
    {
        var text = note.Text;
        if (dismissingNotes.Count < MaxFootnotes && Verdicts.Dismisses(text))
            dismissingNotes.TryAdd(text[..Math.Min(text.Length, MaxTextLength)].TrimStart('#', ' '), note.Place);
    }

    public override IEnumerable<Doubt?> Doubts()
    {
        // Beside "withdrawn", which the caller excludes, the same column may say "Withdrawn (late)".
        var filtered = columns.Where(one =>
            plan.Options[Role.Include] is null && plan.Exclude.TextColumns.Contains(one.Column)
        );
        var aboutColumns = plan.Options.NamesFilters
            ? filtered.Select(AboutDismissals)
            : columns.Select(AboutDismissals).Prepend(AboutVerdicts());
        var message = $"In {dismissedByLabel} the label says that the result was left out, yet it went into the mean.";
        var aboutLabels = dismissedByLabel.Question(DoubtRule.DismissedByLabel, message);
        return [.. aboutColumns, aboutFactor, AboutFootnotes(), aboutLabels];
    }

    private void NoticeScale(Row row, Cell cell, Column? column)
    {
        var isOpen = isFactorOpen && aboutFactor is null;
        var mayState = isOpen && cell.Text.Length <= MaxTextLength && cell.Text.AsSpan().ContainsAny(ScaleSigns);
        if (!mayState || new Note(cell.Text) is not { SaysExpanded: true, Stated: var stated })
            return;
        Suggestion[] byRow = column is null
            ? []
            : [Suggestion.To($"Take each row's factor from {column}", Role.Factor.Name, plan.Names.Of(column))];
        var forAll = Scale.SuggestFactors(stated.Factor, stated.Level);
        aboutFactor = DoubtRule
            .FactorInCell.Raise(
                $"{row.Place} says {cell.Quoted}, but its uncertainty was taken as a standard one.",
                column is { Heading.Text.Length: > 0 } ? byRow.Concat(forAll) : forAll.Concat(byRow)
            )
            .At(row.Number);
    }

    private Doubt? AboutVerdicts()
    {
        var found = columns.Where(texts => texts.HoldsVerdicts).OrderBy(texts => !texts.IsHeadedAsVerdict).ToList();
        if (found is not [var first, ..])
            return null;
        var filters = found.SelectMany(FiltersBy);

        // Many such columns describe the rows, and do not choose among them.
        var describeRows = found.Count > MaxVerdictColumns && !first.IsHeadedAsVerdict;
        var words = string.Join(" and ", first.Words.Select(word => new Cell(word).Quoted));
        var others = found.Count > 1 ? $" Nor was {Column.List(found.Skip(1).Select(texts => texts.Column))}." : "";
        return DoubtRule
            .UnusedVerdicts.Raise(
                $"{first.Column.Subject} holds {words}, and was not used.{others}",
                describeRows ? filters.Prepend(UseAll) : filters.Append(UseAll)
            )
            .At(first.Column);
    }

    private Suggestion[] FiltersBy(Texts texts)
    {
        var filter = new RowFilter(texts.Column);
        var yes = texts.Words.Find(word => Verdicts.Of(word) == true);
        var rows = $"the rows marked {new Cell(yes ?? texts.Words[0]).Quoted} in {texts.Column}";
        if (yes is null)
            return [plan.Include.Adding($"Leave out {rows}", filter)];
        var include = plan.Include.Adding($"Use only {rows}", filter);
        var exclude = plan.Exclude.Adding($"Leave out {rows}", filter);
        return texts.IsHeadedAsDismissal || texts.IsTicked ? [exclude, include] : [include, exclude];
    }

    private Doubt? AboutDismissals(Texts texts)
    {
        if (texts.Dismissals.Min is not { } text || texts.HoldsVerdicts || plan.Options.NamesRowsToSkip)
            return null;
        var quoted = new Cell(text).Quoted;
        var byText = plan.Exclude.Adding($"Leave out the rows marked {quoted}", new RowFilter(texts.Column, text));
        return DoubtRule
            .Dismissed.Raise(
                $"{texts.Column.Subject} says {quoted}, yet {texts.Dismissed} went into the mean.",
                texts.Dismissals.Count > 1 ? [.. texts.Dismissed.LeaveOut, byText, UseAll] : [byText, UseAll]
            )
            .At(texts.Column);
    }

    private Doubt? AboutFootnotes()
    {
        foreach (var (mark, rows) in marked)
        {
            if (dismissingNotes.FirstOrDefault(one => Explains(one.Key, mark)) is ({ } note, var place))
                return rows.Question(
                    DoubtRule.DismissedByFootnote,
                    $"{place} says {new Cell(note).Quoted}, yet {rows} with that mark went into the mean."
                );
        }

        return null;

        static bool Explains(string note, string mark) =>
            char.IsLetterOrDigit(mark[0])
                ? CellText.Bare(note.Split(' ')[0]) == mark || CellText.MarkIn(note) == mark
                : note.Contains(mark, StringComparison.Ordinal);
    }

    /// <summary>The first few different texts of a column, and the rows that it dismisses.</summary>
    private sealed class Texts(Column column, TableOptions options)
    {
        private readonly HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);

        public Column Column => column;

        public RowList Dismissed { get; } = new(options);

        public SortedSet<string> Dismissals { get; } = new(StringComparer.OrdinalIgnoreCase);

        public List<string> Words => [.. seen.Where(text => text.Length > 0).Order(StringComparer.Ordinal)];

        public bool IsHeadedAsDismissal =>
            Verdicts.Dismisses(column.Heading.Text) || column.Heading.Name.Contains("flag", StringComparison.Ordinal);

        public bool IsHeadedAsVerdict =>
            IsHeadedAsDismissal || column.Heading.Words.Any(word => word.Length > 1 && Verdicts.Of(word) == true);

        // A lone letter or number among empty cells is as likely an initial or a code.
        public bool IsTicked =>
            !SaysBoth
            && seen.Contains("")
            && !Words.Exists(word => word.ToLowerInvariant() is "t" or "j" or "f" or "0");

        public bool HoldsVerdicts
        {
            get
            {
                var isNumbering =
                    column is { Counts: true, Index: 0 } || column.Heading.Role is not (Role.None or Role.Value);
                var areVerdicts =
                    seen.Count is > 1 and <= MaxTexts && Words.TrueForAll(word => Verdicts.Of(word) is not null);
                return !isNumbering && areVerdicts && (SaysBoth || IsTicked);
            }
        }

        private bool SaysBoth => Words.Select(Verdicts.Of).Distinct().Count() > 1;

        public void Add(Cell cell, int row)
        {
            if (seen.Count <= MaxTexts)
                seen.Add(cell.IsMissing ? "" : cell.Text);
            if (cell.Text.Length > MaxTextLength || !Verdicts.Dismisses(cell.Text))
                return;
            Dismissed.Add(row);
            if (Dismissals.Count < MaxTexts)
                Dismissals.Add(cell.Text);
        }
    }
}
