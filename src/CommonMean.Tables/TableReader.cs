using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Filtering;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;
using CommonMean.Tables.Rows;
using CommonMean.Tables.Sources;
using CommonMean.Tables.Sources.ParquetFiles;
using CommonMean.Tables.Sources.Sheets;
using CommonMean.Tables.Wide;

namespace CommonMean.Tables;

/// <summary>
/// Reads a laboratory's file: a source gives its rows, a plan says how they are read, and an audit raises a doubt about
/// whatever the plan leaves unexplained.
/// </summary>
internal sealed class TableReader
{
    private const int MaxTables = 100;
    private const int MaxLaterCells = 1_000_000;

    // A wide table may raise the same doubt for each of its sets.
    private const int MaxDoubtsOfOneKind = 5;

    private readonly TableOptions options;
    private readonly TableLayout layout = new();
    private readonly List<Doubt> doubts = [];
    private readonly FilterCheck filterCheck;
    private readonly bool isOneOfSeveral;
    private readonly List<RowSelection> selections = [];
    private int laterCells;

    private TableReader(TableOptions options, FilterCheck? shared) =>
        (this.options, filterCheck, isOneOfSeveral) = (options, shared ?? new(), shared is not null);

    /// <summary>The stream must be seekable, and is left open.</summary>
    public static Table Read(Stream file, TableOptions options, CancellationToken cancellation) =>
        ReadMember(file, options with { Cancellation = cancellation }, filters: null);

    /// <summary>
    /// Reads one of several tables. It may have no rows, and the doubts about filters are left to the caller.
    /// </summary>
    public static Table ReadMember(Stream file, TableOptions options, FilterCheck? filters)
    {
        var reader = new TableReader(options, filters);
        try
        {
            using var unpacked = FileSignature.IsGzip(file)
                ? Gzip.Unpack(file, options.Limits.UnpackedBytes, options.Scratch, options.Cancellation)
                : null;
            return reader.Read(Formats.Open(unpacked ?? file, options));
        }
        catch (TableRefusedException refusal)
        {
            return reader.Refuse([refusal.Fault]);
        }
    }

    /// <summary>Whether a small file may take long to read.</summary>
    public static bool IsPacked(Stream file) =>
        Workbook.Holds(file) || FileSignature.IsGzip(file) || FileSignature.IsParquet(file);

    /// <summary>Whether reading it is the work of more bytes than these. It costs no more than reading these.</summary>
    public static bool UnpacksToMoreThan(Stream file, int bytes) =>
        file.Length > bytes
        || (FileSignature.IsGzip(file) && Gzip.MayHoldMoreThan(file, bytes))
        || (FileSignature.IsParquet(file) && ParquetTable.HoldsMoreThan(file, bytes))
        || (FileSignature.IsZip(file) && ZipPackage.HoldsMoreThan(file, bytes));

    private Table Read(RowSource source)
    {
        layout.Format = source.Format;
        if (options.Transpose == true)
            source = Transposition.Of(source);
        var all = source.Blocks(options);
        var whole = layout.Preview = Preview.Of(source.Format, StartOf(all), options);
        var selection = Select(whole, options);
        var marked = Boundaries.Mark(all, whole.Found, source.Format, options);
        var existing = selection.KeepsAll ? all : selection.From(marked);
        if (!selection.KeepsAll)
            layout.Preview = selection.PreviewOf(StartOf(existing));
        var plans = Planner.PlansFor(layout.Preview, options);
        layout.Plans.AddRange(plans = WithDateOrder(plans, existing));

        var plan = plans[0];
        var isGrouped = plan.Groups.Length > 0 || plan.OwnSet is not null || options.Blocks == BlockUse.Separate;
        if (!isGrouped && selection.KeepsAll)
        {
            existing = WithinOneSet(existing);
            marked = Boundaries.Mark(existing, whole.Found, source.Format, options);
        }

        layout.Decimal = options.Decimal ?? DecimalDetector.Detect(existing, plans);

        var store = new RowStore(options.Limits, options.Scratch, isGrouped);
        Table? table = null;
        try
        {
            ReadTables(marked, plans, store);
            return table = Conclude(store);
        }
        finally
        {
            if (table?.Store is null)
                store.Dispose();
        }
    }

    private Plan[] WithDateOrder(Plan[] plans, IEnumerable<RowBlock> blocks)
    {
        var (order, doubt) = DateOrderDetector.Detect(blocks, plans[0]);
        if (doubt is not null)
            doubts.Add(doubt);
        return order is null ? plans : Array.ConvertAll(plans, plan => plan with { DateOrder = order });
    }

    private static List<Row> StartOf(IEnumerable<RowBlock> blocks) =>
        RowSource.StartOf(blocks.SelectMany(block => block.Rows));

    private static bool HasOnlyGaps(RowBlock block) =>
        block.WhereWhole(row => row.Boundary is not (Boundary.None or Boundary.Gap)) is null;

    private void ReadTables(IEnumerable<RowBlock> blocks, Plan[] plans, RowStore store)
    {
        // Where headers or titles divide the file, an empty row within a table does not.
        var gapsDivide = options.Blocks == BlockUse.Separate && blocks.All(HasOnlyGaps);
        var parts = new Parts(options, gapsDivide);
        parts.Begin(plans[0].Preview.Title);
        using var cursor = new TableCursor(blocks);
        ReadTable(selections[0].From(cursor.Rest()), plans, store, parts);
        while (!store.IsHopeless && cursor.NextTable() is { } boundary)
        {
            if (options.Blocks is null)
                throw new TableRefusedException(BlockSuggestions.About(boundary, options).Fault);
            var (next, start) = PlanNext(cursor, boundary);
            ReadTable(selections[^1].From(cursor.Rest()).Prepend(RowBlock.Of(start)), next, store, parts);
        }
    }

    private void ReadTable(IEnumerable<RowBlock> blocks, Plan[] plans, RowStore store, Parts parts)
    {
        var body = new BodyPass(plans, layout.Decimal!.Value, store, parts, filterCheck);
        doubts.AddRange(body.Read(blocks));
        if (WideTable.AboutUnused(plans) is { } unused)
            doubts.Add(unused);
        layout.HasPercentCells |= body.SawPercentCell;
        layout.HasBlocks = parts.Passed > 0;
    }

    private RowSelection Select(Preview whole, TableOptions own)
    {
        selections.Add(new RowSelection(whole, own, filterCheck));
        return selections[^1];
    }

    // Start holds the rows that planning has taken from the cursor.
    private (Plan[] Plans, List<Row> Start) PlanNext(TableCursor cursor, Row boundary)
    {
        if (selections.Count == MaxTables)
            throw TableRefusedException.TooLarge(
                Invariant($"A file may hold {MaxTables} tables with different headers. Make them one table with a ")
                    + "group column."
            );
        try
        {
            var own = options with { HeaderRow = null, Transpose = false, DateOrder = layout.Plans[0].DateOrder };
            var start = RowSource.StartOf(cursor.RestByRow().Prepend(boundary));
            var selection = Select(Preview.Of(layout.Preview!.Format, start, own), own);
            start = [.. selection.From(start)];
            if (!selection.KeepsAll)
                start.AddRange(RowSource.StartOf(selection.From(cursor.RestByRow())));
            var plans = Planner.PlansFor(WithinMemory(selection.PreviewOf(RowSource.StartOf(start))), own);
            var plan = plans[0];
            if (plan.Groups.Length > 0 && layout.Plans[0].Groups.Length == 0 && options.Blocks != BlockUse.Separate)
                throw new TableRefusedException(
                    Parameter.Blocks,
                    $"{plan.Preview.Place}: only this table has groups. Set blocks to separate.",
                    BlockSuggestions.Separate
                );
            layout.Plans.AddRange(plans = WithDateOrder(plans, [RowBlock.Of(start)]));
            return (plans, start);
        }
        catch (TableRefusedException refusal) when (boundary.Number > 0)
        {
            var suggestions = refusal.Fault.Suggestions.Prepend(BlockSuggestions.OnlyAbove(boundary.Number, options));
            throw new TableRefusedException(refusal.Fault with { Suggestions = Suggestion.Best(suggestions) });
        }
    }

    // Each plan keeps the start of its table.
    private Preview WithinMemory(Preview preview) =>
        (laterCells += preview.Columns.Sum(column => column.Cells.Length + 1)) <= MaxLaterCells
            ? preview
            : throw TableRefusedException.TooLarge(
                Invariant($"The starts of a file's further tables may hold {MaxLaterCells} cells ")
                    + "in all. Send the tables one by one."
            );

    private Table Conclude(RowStore store)
    {
        if (selections.TrueForAll(selection => selection is { KeepsAll: false, KeptAny: false }))
            return isOneOfSeveral
                ? new Table(layout, [])
                : throw new TableRefusedException(NoRowExists(filterCheck, layout));
        if (!isOneOfSeveral)
            doubts.InsertRange(0, filterCheck.Doubts());
        store.Finish();
        if (layout.Format!.OtherEncodings.Count > 0)
            doubts.Insert(
                0,
                DoubtRule.Encoding.Raise(
                    "The text is not UTF-8, and was read as Windows-1252, which garbles some of its words.",
                    OtherEncodings().Take(Suggestion.MaxCount - 1).Append(SuggestEncoding(layout.Format.Encoding!))
                )
            );

        var distinct = doubts
            .DistinctBy(doubt => doubt.Fault.Message)
            .OrderBy(doubt => !doubt.Refuses)
            .GroupBy(doubt => doubt.Fault.Rule)
            .SelectMany(kind => kind.Take(MaxDoubtsOfOneKind))
            .ToList();
        TableFault[] faults = [.. distinct.Select(doubt => doubt.Fault)];
        var refuses = distinct.Exists(doubt => doubt.Refuses || options.Strict);
        return refuses ? new Table(layout, faults) : new Table(layout, []) { Doubts = faults, Store = store };
    }

    public static TableFault NoRowExists(FilterCheck filterCheck, TableLayout layout)
    {
        if (filterCheck.Doubts().FirstOrDefault(doubt => doubt.Fault.Parameter == Role.Where.Name) is { } missing)
            return missing.Fault;
        var where = layout.Plans[0].Where;
        return TableFault.Asking(
            Role.Where.Name,
            "No row has all the texts that where names, and all of them apply. Leave one out.",
            where.All.Select(one => where.Replacing($"Do without {new Cell(one.Text!).Quoted}", one, null))
        );
    }

    // A garbled header or ± may be the cause of any refusal.
    private Table Refuse(TableFault[] faults)
    {
        var first = faults[0];
        faults[0] = first with
        {
            Suggestions = Suggestion.Best([
                .. layout.Preview?.WidthSuggestions ?? [],
                .. first.Suggestions.Take(3),
                .. OtherEncodings(),
                .. first.Suggestions,
            ]),
        };
        return new Table(layout, faults);
    }

    private IEnumerable<Suggestion> OtherEncodings() => (layout.Format?.OtherEncodings ?? []).Select(SuggestEncoding);

    private static Suggestion SuggestEncoding(string name) =>
        Suggestion.To($"Read the text as {name}", Parameter.Encoding, name);

    // Excel may save a sheet's million empty rows, so that many are allowed on top of the set.
    private IEnumerable<RowBlock> WithinOneSet(IEnumerable<RowBlock> blocks)
    {
        var lastNumber = options.Limits.Measurements + (1 << 20);
        foreach (var block in blocks)
        {
            var within = 0;
            while (within < block.Count && block.NumberOf(within) <= lastNumber)
                within++;
            yield return block.Slice(0, within);
            if (within < block.Count)
                throw new TableRefusedException(RowStore.TooMany(block.NumberOf(within), options.Limits));
        }
    }
}
