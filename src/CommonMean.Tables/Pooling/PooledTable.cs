using CommonMean.Tables.Cells;
using CommonMean.Tables.Filtering;
using CommonMean.Tables.Plans;
using CommonMean.Tables.Rows;

namespace CommonMean.Tables.Pooling;

/// <summary>
/// The outcome of reading one file or several: their sets and doubts, or the faults that refuse them. Each file is
/// planned by itself under the same parameters, and sets of the same name are joined. With @sheet, so is each sheet.
/// </summary>
internal sealed class PooledTable : IDisposable
{
    private readonly TableOptions options;
    private readonly List<Member> members = [];

    // Null for a single table, whose messages need no file's name.
    private PooledSets? pooled;

    private PooledTable(TableOptions options) => this.options = options;

    public IReadOnlyList<TableFault> Faults { get; private set; } = [];

    /// <summary>What the reading leaves unexplained, though it is the likeliest.</summary>
    public IReadOnlyList<TableFault> Doubts { get; private set; } = [];

    /// <summary>That of the table which was refused, or else of the first.</summary>
    public TableLayout Layout => (members.Find(member => member.Table.Faults.Count > 0) ?? members[0]).Table.Layout;

    /// <inheritdoc cref="Table.IsGrouped"/>
    public bool IsGrouped => First.IsGrouped;

    /// <inheritdoc cref="Table.KeyColumns"/>
    public IReadOnlyList<string> KeyColumns => First.KeyColumns;

    public int SetCount => Faults.Count > 0 ? 0 : pooled?.Count ?? First.SetCount;

    // The parameter where may leave a table without rows.
    private IEnumerable<Member> Filled => members.Where(member => member.Table.SetCount > 0);

    private Table First => field ??= (Filled.FirstOrDefault() ?? members[0]).Table;

    /// <summary>There must be at least one file.</summary>
    public static PooledTable Read(IReadOnlyList<NamedFile> files, TableOptions options, CancellationToken cancellation)
    {
        var limits =
            options.Purpose == Purpose.Series
                ? options.Limits with
                {
                    Measurements = TableLimits.MaxSeriesRows,
                    Parts = TableLimits.MaxSeriesRows,
                }
                : options.Limits;
        var pool = new PooledTable(options with { Cancellation = cancellation, Limits = limits });
        try
        {
            if (files is [var only] && !options.Names(Origin.SheetHeader))
                pool.ReadSingle(only);
            else
                pool.ReadSeveral(files);
            return pool;
        }
        catch
        {
            pool.Dispose();
            throw;
        }
    }

    /// <summary>Whether reading them is more work than a text of so many bytes. It costs little to ask.</summary>
    public static bool IsMoreWorkThan(int bytes, IReadOnlyList<NamedFile> files, TableOptions options) =>
        options.Names(Origin.SheetHeader)
        || files.Any(file => TableReader.UnpacksToMoreThan(file.Content, bytes / files.Count));

    public int RowsIn(int index) => pooled?.RowsIn(index) ?? members[0].Table.RowsIn(index);

    /// <summary>Several threads may call it at once.</summary>
    public TableSet SetAt(int index)
    {
        if (options.Purpose == Purpose.Series)
            return SeriesAt(index);
        var set = Load(index, columns: null);
        var plan = First.Layout.Plans[0];
        if (plan[Role.RowCorrelation] is not null)
            CorrelatedRows.Identify(set.Rows);
        return plan.HasUnitPerQuantity ? QuantityUnits.Check(set) : set;
    }

    public IEnumerable<TableSet> Sets() => Enumerable.Range(0, SetCount).Select(SetAt);

    /// <summary>The plan by which the row was read.</summary>
    public Plan PlanOf(in TableRow row)
    {
        var member = row.Origin is { } origin ? MemberAt(origin) : members[0];
        return member.Table.Layout.PlanOf(row);
    }

    /// <summary>The plans by which a set was read, starting with that of its first row.</summary>
    public Plan[] PlansOf(TableSet set)
    {
        var first = set.Plan ?? PlanOf(set.AllRows[0]);
        return first.RoleOfHeader == Role.None ? [first] : [first, .. First.Layout.FirstTable];
    }

    /// <summary>The parameters that read the files this way again: those on which all the tables agree.</summary>
    public Dictionary<string, string> Parameters()
    {
        var common = Filled
            .Select(member => ReadingParameters.Of(member.Table.Layout, member.Options).AsEnumerable())
            .Aggregate((shared, own) => [.. shared.Intersect(own)])
            .ToDictionary();
        if (!options.Names(Origin.SheetHeader))
            return common;
        common.Remove(Parameter.Sheet);
        if (options.Sheet is { } sheets)
            common[Parameter.Sheet] = sheets;
        return common;
    }

    public void Dispose() => members.ForEach(member => member.Table.Dispose());

    // Files of one kind raise the same doubt, which is then said once.
    private static TableFault Once(IEnumerable<(Member Member, TableFault Doubt)> same)
    {
        var (member, doubt) = same.First();
        var others = same.Count() - 1;
        var suffix = others == 0 ? "" : Invariant($" The same holds in {others} more of the tables.");
        return member.Locate(doubt with { Message = doubt.Message + suffix });
    }

    private static TableFault? Mismatch(Member first, Member other)
    {
        var (one, two) = (first.Table, other.Table);
        if (one.IsGrouped != two.IsGrouped || one.KeyColumns.Count != two.KeyColumns.Count)
            return TableFault.Asking(
                Role.Group.Name,
                $"The group columns are not those of {first.Origin}. Set the parameter group to columns that all have.",
                Suggestion.To("Pool all the rows in one set", Role.Group.Name, Parameter.None),
                Suggestion.To(
                    "Make a set of each table",
                    Role.Group.Name,
                    first.Origin.File == other.Origin.File ? Origin.SheetHeader : Origin.FileHeader
                )
            );
        return one.Layout.Plans[0].Correlated.SequenceEqual(two.Layout.Plans[0].Correlated)
            ? null
            : TableFault.Asking(
                Parameter.Correlated,
                $"The correlated components are not named as in {first.Origin}. Give them the same headers."
            );
    }

    private TableSet Load(int index, SetColumns? columns) =>
        pooled?.Load(index, columns) ?? members[0].Table.SetAt(index, columns);

    private TableSet SeriesAt(int index)
    {
        if (!Filled.Any(member => member.Table.Layout.Plans[0].Form == UncertaintyForm.GatheredReadings))
        {
            var columns = new SetColumns(RowsIn(index));
            return Load(index, columns) with { Columns = columns };
        }

        // Readings are gathered as rows.
        var set = Load(index, columns: null);
        var gathered = new SetColumns(set.Rows.Length);
        foreach (var row in set.Rows)
        {
            if (row.Origin is { } origin)
                gathered.Begin(origin);
            gathered.Add(row, row.Roles!.Quantity);
        }

        return set with
        {
            Rows = [],
            Columns = gathered,
        };
    }

    private Member MemberAt(Origin origin) => members.First(one => ReferenceEquals(one.Origin, origin));

    private void ReadSingle(NamedFile file)
    {
        var own = options with { FileName = file.Name, Charset = file.Charset };
        file.Content.Position = 0;
        var table = TableReader.Read(file.Content, own, own.Cancellation);
        members.Add(new Member(new Origin(file.Name, null), table, own));
        (Faults, Doubts) = (table.Faults, table.Doubts);
    }

    private void ReadSeveral(IReadOnlyList<NamedFile> files)
    {
        var reader = new PoolReader(options, members);
        Faults = reader.Read(files);
        if (Faults.Count > 0)
            return;
        try
        {
            Pool(reader.Filters, reader.Doubts);
        }
        catch (TableRefusedException refusal)
        {
            Faults = [refusal.Fault];
        }
    }

    private void Pool(FilterCheck filters, List<Doubt> aboutSheets)
    {
        List<Member> filled = [.. Filled];
        if (filled.Count == 0)
            throw new TableRefusedException(TableReader.NoRowExists(filters, members[0].Table.Layout));
        foreach (var member in filled)
        {
            if (Mismatch(filled[0], member) is { } mismatch)
                throw new TableRefusedException(member.Locate(mismatch));
        }

        List<Doubt> aboutAll = [.. filters.Doubts(), .. aboutSheets];
        if (MemberCheck.Of(filled, options) is { } aboutMembers)
            aboutAll.Add(aboutMembers);
        if (aboutAll.Find(doubt => doubt.Refuses || options.Strict) is { } refusal)
            throw new TableRefusedException(refusal.Fault);
        var own = filled.SelectMany(member => member.Table.Doubts.Select(doubt => (Member: member, Doubt: doubt)));
        Doubts = [.. aboutAll.Select(doubt => doubt.Fault), .. own.GroupBy(one => one.Doubt.Message).Select(Once)];
        pooled = new PooledSets(filled, options);
    }
}
