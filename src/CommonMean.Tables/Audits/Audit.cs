using CommonMean.Tables.Cells;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>A row that became a measurement.</summary>
/// <param name="Row">Its cells.</param>
/// <param name="Measurement">What was read from them.</param>
/// <param name="Set">The name of its set.</param>
/// <param name="Part">How many gaps and headers lie above it.</param>
internal readonly record struct Sighting(Row Row, TableRow Measurement, string? Set, int Part);

/// <summary>Looks for one kind of thing that a plan leaves unexplained. It may keep only a bounded amount.</summary>
internal abstract class Check
{
    public virtual void See(in Sighting sighting) { }

    /// <summary>Takes a title, a comment or a footnote.</summary>
    public virtual void SeeNote(Row note) { }

    public abstract IEnumerable<Doubt> Doubts();
}

/// <summary>Runs every check in the one pass that reads the rows.</summary>
internal sealed class Audit(Draft draft, Plan plan)
{
    private readonly Check[] checks =
    [
        new NoteCheck(draft, plan),
        new ScatterCheck(draft, plan),
        new ColumnCheck(draft, plan),
        new MarkCheck(draft, plan),
        new RowStateCheck(draft, plan),
        new ClusterCheck(draft, plan),
        new SummaryCheck(draft, plan),
    ];

    public void See(in Sighting sighting)
    {
        foreach (var check in checks)
            check.See(sighting);
    }

    public void SeeNote(Row note)
    {
        foreach (var check in checks)
            check.SeeNote(note);
    }

    public IEnumerable<Doubt> Doubts() => checks.SelectMany(check => check.Doubts());
}

/// <summary>Some rows: how many, and the numbers of the first.</summary>
internal sealed class RowList
{
    private const int MaxNamed = 8;

    private readonly List<int> first = [];

    public int Count { get; private set; }

    public void Add(int row)
    {
        if (++Count <= RowRanges.MaxCount / 10)
            first.Add(row);
    }

    /// <summary>Leaving them out, unless they are too many to list; then using them.</summary>
    public IEnumerable<Suggestion> SkipOrKeep(TableOptions options)
    {
        if (Count == first.Count)
            yield return Suggestion.To(
                $"Leave out {this}",
                Parameter.SkipRows,
                RowRanges.Of(first).With(options.SkipRows)
            );
        yield return Keep(options);
    }

    public static Suggestion Keep(TableOptions options) =>
        Suggestion.To(
            "Use these rows like the others",
            Parameter.SkipRows,
            options.SkipRows?.Closed() ?? RowRanges.Of([])
        );

    /// <summary>Whether the caller has said which rows to leave out.</summary>
    public static bool IsSettled(TableOptions options) => options.SkipRows is { OnlyCutsEnd: false };

    public override string ToString()
    {
        var named = string.Join(", ", first.Take(MaxNamed));
        var more = Count > MaxNamed ? Invariant($" and {Count - MaxNamed} more") : "";
        return Count == 1 ? $"row {named}" : $"rows {named}{more}";
    }
}
