using CommonMean.Tables.Cells;
using CommonMean.Tables.Plans;
using CommonMean.Tables.Rows;

namespace CommonMean.Tables.Pooling;

/// <summary>The sets of several tables, those of the same name joined, in order of first appearance.</summary>
/// <remarks>The rows stay in their tables' stores. Several threads may load sets at once.</remarks>
internal sealed class PooledSets
{
    private readonly TableLimits limits;
    private readonly bool gathersReadings;

    // Each piece points at the one before it in its set, so that a million sets need no million lists.
    private readonly List<Piece> pieces = [];
    private readonly List<int> lastPieces = [];

    public PooledSets(IReadOnlyList<Member> members, TableOptions options)
    {
        limits = options.Limits;
        gathersReadings = members.All(member => member.Table.Layout.Plans[0].Form == UncertaintyForm.GatheredReadings);
        var names = new GroupNames();
        foreach (var member in members)
        {
            for (var index = 0; index < member.Table.SetCount; index++)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                Add(names.NumberOf(member.Table.KeyAt(index)), member, index);
            }
        }
    }

    public int Count => lastPieces.Count;

    public int RowsIn(int index) => (int)Math.Min(StoredRowsIn(index), limits.Measurements);

    /// <inheritdoc cref="Table.SetAt"/>
    public TableSet Load(int index, SetColumns? columns)
    {
        var isTooLong = StoredRowsIn(index) > limits.Measurements;
        List<(Member Member, TableSet Set)> parts = [];
        var statedParts = 0L;
        foreach (var piece in PiecesOf(index).Reverse())
        {
            var set = piece.Member.SetAt(piece.Index, columns);
            statedParts += set.Rows.Sum(row =>
                row.Form is { } form ? form.Components.Length + form.Readings.Length : 0
            );
            if (isTooLong || statedParts > limits.Parts)
                return set with { Rows = [], Faults = [TooLong()] };
            parts.Add((piece.Member, set));
        }

        var withUnit = parts.FindAll(part => part.Set.Unit is not null);
        var joined = parts[0].Set with
        {
            Unit = withUnit.FirstOrDefault().Set?.Unit,
            Rows = [.. parts.SelectMany(part => part.Set.Rows)],
            Faults =
            [
                .. parts
                    .SelectMany(part => part.Set.Faults)
                    .Concat(MixedUnits(withUnit))
                    .Take(StoredSets.MaxMessagesPerSet),
            ],
            SkippedRows = [.. parts.SelectMany(part => part.Set.SkippedRows)],
        };
        return gathersReadings ? GatheredReadings.Of(joined) : joined;
    }

    private static IEnumerable<TableFault> MixedUnits(List<(Member Member, TableSet Set)> parts)
    {
        foreach (var (member, set) in parts.Where(part => !Units.AreSame(part.Set.Unit!, parts[0].Set.Unit!)))
        {
            var other = $"those of {parts[0].Member.Origin} are in {new Cell(parts[0].Set.Unit!).Quoted}";
            var message = $"The values are in {new Cell(set.Unit!).Quoted}, but {other}. Convert the set to one unit.";
            yield return member.Locate(new TableFault(message) { Kind = FaultKind.BadRow });
        }
    }

    private TableFault TooLong() =>
        new(
            Invariant($"A set takes at most {limits.Measurements} measurements, and {limits.Parts} components and ")
                + "readings, from all its files. Split it with a group column."
        )
        {
            Kind = FaultKind.TooManyRows,
        };

    private void Add(int set, Member member, int index)
    {
        if (set == limits.Groups)
            throw TableRefusedException.TooLarge(
                Invariant($"The files together may have {limits.Groups} groups. Send fewer at a time.")
            );
        if (set == lastPieces.Count)
            lastPieces.Add(-1);
        pieces.Add(new Piece(member, index, lastPieces[set]));
        lastPieces[set] = pieces.Count - 1;
    }

    private long StoredRowsIn(int index) => PiecesOf(index).Sum(piece => (long)piece.Member.Table.RowsIn(piece.Index));

    // The last comes first.
    private IEnumerable<Piece> PiecesOf(int index)
    {
        for (var at = lastPieces[index]; at >= 0; at = pieces[at].Previous)
            yield return pieces[at];
    }

    private readonly record struct Piece(Member Member, int Index, int Previous);
}
