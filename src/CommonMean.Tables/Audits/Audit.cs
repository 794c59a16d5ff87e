using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Looks for one kind of thing that a plan leaves unexplained. It may keep only a bounded amount.</summary>
internal abstract class Check
{
    /// <summary>
    /// Searches the columns of a block, and tells the audit what to do with the rows once their turn has come. Several
    /// threads call it at once, so it must change nothing itself.
    /// </summary>
    public virtual void Scan(MeasuredBlock rows, BlockAudit audit) { }

    /// <summary>Takes a title, a comment or a footnote.</summary>
    public virtual void SeeNote(Row note) { }

    /// <summary>Null stands for a rule that found nothing.</summary>
    public abstract IEnumerable<Doubt?> Doubts();
}

/// <summary>Runs every check in the one pass that reads the rows. No check knows what another has found.</summary>
internal sealed class Audit(Plan plan)
{
    private readonly Check[] checks =
    [
        new NoteCheck(plan),
        new StandInCheck(plan),
        new ScatterCheck(plan),
        new ColumnCheck(plan),
        new LateColumnCheck(plan),
        new MarkCheck(plan),
        new RowStateCheck(plan),
        new MarkupCheck(plan),
        new GroupCheck(plan),
        new SpellingCheck(plan),
        new SummaryCheck(plan),
    ];

    public BlockAudit Scan(MeasuredBlock rows)
    {
        var audit = new BlockAudit();
        foreach (var check in checks)
            check.Scan(rows, audit);
        return audit;
    }

    public void SeeNote(Row note) => Array.ForEach(checks, check => check.SeeNote(note));

    public IEnumerable<Doubt?> Doubts() => checks.SelectMany(check => check.Doubts());
}

/// <summary>Some rows: how many, and the numbers of the first.</summary>
internal sealed class RowList(TableOptions options)
{
    private const int MaxNamed = 8;
    private const int MaxKept = RowRanges.MaxCount / 10;

    private readonly List<int> first = [];

    public int Count { get; private set; }

    /// <summary>Leaving them out, unless they are too many to list.</summary>
    public IEnumerable<Suggestion> LeaveOut =>
        Count is 0 or > MaxKept
            ? []
            : [Suggestion.To($"Leave out {this}", Parameter.SkipRows, RowRanges.Of(first).With(options.SkipRows))];

    private Suggestion Keep =>
        Suggestion.To(
            "Use these rows like the others",
            Parameter.SkipRows,
            options.SkipRows?.Closed() ?? RowRanges.Of([])
        );

    public void Add(int row)
    {
        if (++Count <= MaxKept)
            first.Add(row);
    }

    public void Append(RowList others)
    {
        if (others.Count == 0)
            return;
        first.AddRange(others.first.Take(MaxKept - first.Count));
        first.Sort();
        Count += others.Count;
    }

    /// <summary>Null if there are none, or if the caller has said which rows to leave out.</summary>
    public Doubt? Question(DoubtRule rule, string message, params IEnumerable<Suggestion> others)
    {
        if (Count == 0 || options.NamesRowsToSkip)
            return null;
        return rule.Raise(message, [.. LeaveOut, Keep, .. others]).At(first[0]);
    }

    /// <summary>The same, where the rows are more likely to count than not.</summary>
    public Doubt? QuestionMildly(DoubtRule rule, string message) =>
        Count == 0 || options.NamesRowsToSkip ? null : rule.Raise(message, [Keep, .. LeaveOut]).At(first[0]);

    public override string ToString()
    {
        var named = string.Join(", ", first.Take(MaxNamed));
        var more = Count > MaxNamed ? Invariant($" and {Count - MaxNamed} more") : "";
        return Count == 1 ? $"row {named}" : $"rows {named}{more}";
    }
}
