using System.Buffers;
using System.Runtime.InteropServices;
using CommonMean.Tables.Blocks;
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
    private readonly RememberedTest dismisses = new(VerdictWords.Dismisses);
    private readonly bool isFactorOpen =
        plan is { HasSizes: true, Scale.Factor: null }
        && plan[Role.Factor] is null
        && plan.Options[Role.Factor] is null;
    private readonly int width = plan.Preview.Width;
    private Doubt? aboutFactor;

    private Suggestion UseAll => plan.Include.Keeping("Use every row") with { IsAsRead = true };

    public override void Scan(MeasuredBlock rows, BlockAudit audit)
    {
        var cells = rows.Cells;
        foreach (var texts in columns)
        {
            var column = texts.Column;
            texts.Scan(cells, audit);
            if (isFactorOpen)
                audit.ForMarked(WordsThat(cells, column, MayStateScale), row =>
                    NoticeScale(cells, row, column.Index, column)
                );
        }

        if (isFactorOpen)
            audit.ForMarked(cells.Where(row => cells.WidthOf(row) > width), row => NoticeScaleBeyond(cells, row));
        audit.ForMarked(rows.WhereLabel(dismisses.Passes), row =>
        {
            if (!rows.IsDeclared(row))
                dismissedByLabel.Add(cells.NumberOf(row));
        });
        ScanFootnoteMarks(rows, audit);
    }

    public override void SeeNote(Row note)
    {
        var text = note.Text;
        if (dismissingNotes.Count < MaxFootnotes && VerdictWords.Dismisses(text))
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

    /// <summary>Marks the rows whose cell passes a test that no number passes. Null if none does.</summary>
    private static bool[]? WordsThat(RowBlock cells, Column column, Func<string, bool> test)
    {
        if (!column.IsNumeric)
            return cells.Texts(column.Index).Where(test);
        return cells.WordsIn(column.Index) is { } words
            ? cells.Where(row => words[row] && test(cells.CellAt(row, column.Index).Text))
            : null;
    }

    private static bool MayStateScale(string text) =>
        text.Length <= MaxTextLength && text.AsSpan().ContainsAny(ScaleSigns);

    private static string? MarkInLabel(string? label) =>
        label is [.., var last] && !char.IsAsciiLetterOrDigit(last) ? CellText.MarkIn(label) : null;

    private void ScanFootnoteMarks(MeasuredBlock rows, BlockAudit audit)
    {
        var cells = rows.Cells;
        var inLabel = rows.WhereLabel(label => MarkInLabel(label) is not null);
        var inValue = WordsThat(cells, plan.Value, HasMark);
        var inUncertainty = WordsThat(cells, plan.Scaled, HasMark);
        if ((inLabel ?? inValue ?? inUncertainty) is null)
            return;
        var anywhere = cells.Where(row =>
            inLabel?[row] == true || inValue?[row] == true || inUncertainty?[row] == true
        );
        audit.ForMarked(anywhere, row => NoticeFootnoteMark(rows, row));

        static bool HasMark(string text) => CellText.MarkIn(text) is not null;
    }

    private void NoticeFootnoteMark(MeasuredBlock rows, int row)
    {
        var cells = rows.Cells;
        var mark = MarkInLabel(rows.IsDeclared(row) ? null : rows.LabelAt(row))
            ?? CellText.MarkIn(cells.CellAt(row, plan.Value.Index).Text)
            ?? CellText.MarkIn(cells.CellAt(row, plan.Scaled.Index).Text);
        if (mark is null || (marked.Count == MaxFootnotes && !marked.ContainsKey(mark)))
            return;
        var list = CollectionsMarshal.GetValueRefOrAddDefault(marked, mark, out _) ??= new(plan.Options);
        list.Add(cells.NumberOf(row));
    }

    private void NoticeScaleBeyond(RowBlock cells, int row)
    {
        for (var beyond = width; beyond < cells.WidthOf(row); beyond++)
        {
            if (MayStateScale(cells.CellAt(row, beyond).Text))
                NoticeScale(cells, row, beyond, column: null);
        }
    }

    private void NoticeScale(RowBlock cells, int position, int index, Column? column)
    {
        if (aboutFactor is not null)
            return;
        var (row, cell) = (cells.RowAt(position), cells.CellAt(position, index));
        if (new Note(cell.Text) is not { SaysExpanded: true, Stated: var stated })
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
        var found = columns
            .Where(texts => texts.HoldsVerdicts)
            .OrderBy(texts => !texts.IsHeadedAsVerdict)
            .ThenBy(texts => texts.IsDigits)
            .ToList();
        if (found is not [var first, ..])
            return null;
        var filters = found.SelectMany(FiltersBy);

        // Many such columns, or one of 0 and 1, more often describe the rows than choose among them.
        var describeRows = (found.Count > MaxVerdictColumns || first.IsDigits) && !first.IsHeadedAsVerdict;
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
        var yes = texts.Words.Find(word => VerdictWords.Of(word) == true);
        var rows = $"the rows marked {new Cell(yes ?? texts.Words[0]).Quoted} in {texts.Column}";
        if (yes is null)
            return [plan.Include.Adding($"Leave out {rows}", filter)];
        var include = plan.Include.Adding($"Use only {rows}", filter);

        // Beside "rejected", the other word cannot be the one that takes a row out.
        if (texts.Words.Exists(VerdictWords.Dismisses))
            return [include];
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
            VerdictWords.Dismisses(column.Heading.Text)
            || column.Heading.Name.Contains("flag", StringComparison.Ordinal);

        public bool IsHeadedAsVerdict =>
            IsHeadedAsDismissal
            || column.Heading.Words.Any(word =>
                (word.Length > 1 && VerdictWords.Of(word) == true) || Vocabulary.Choices.Contains(word)
            );

        public bool IsDigits => SaysBoth && Words.TrueForAll(word => char.IsAsciiDigit(word[0]));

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
                    seen.Count is > 1 and <= MaxTexts && Words.TrueForAll(word => VerdictWords.Of(word) is not null);
                return !isNumbering && areVerdicts && (SaysBoth || IsTicked);
            }
        }

        private bool SaysBoth => Words.Select(VerdictWords.Of).Distinct().Count() > 1;

        public void Scan(RowBlock cells, BlockAudit audit)
        {
            audit.ForMarked(WordsThat(cells, column, Dismisses), row =>
            {
                Dismissed.Add(cells.NumberOf(row));
                if (Dismissals.Count < MaxTexts)
                    Dismissals.Add(cells.CellAt(row, column.Index).Text);
            });

            bool[]? isSeen = null;
            audit.ForAll(rows =>
            {
                if (seen.Count <= MaxTexts)
                    See(rows, isSeen ??= new bool[cells.Texts(column.Index).Variety]);
            });
        }

        private static bool Dismisses(string text) => text.Length <= MaxTextLength && VerdictWords.Dismisses(text);

        private void See(AuditedRows rows, bool[] isSeen)
        {
            var texts = rows.Block.Cells.Texts(column.Index);
            for (var row = rows.Start; row < rows.End && seen.Count <= MaxTexts; row++)
            {
                if (!rows.Block.Included[row] || isSeen[texts.CodeAt(row)])
                    continue;
                isSeen[texts.CodeAt(row)] = true;
                seen.Add(Cell.SaysNothing(texts[row]) ? "" : texts[row]);
            }
        }
    }
}
