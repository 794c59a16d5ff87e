using CommonMean.Application.Files;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Tables;

namespace CommonMean.Application.Inputs;

/// <summary>What a file gave, or the problem with it. It holds the file's rows until it is disposed of.</summary>
internal sealed record TableResult<T>(T? Value, Problem? Problem, IDisposable Storage) : IDisposable
    where T : class
{
    public void Dispose() => Storage.Dispose();
}

/// <summary>How a file was read, with its sets waiting to be analysed.</summary>
internal sealed record TableAnalysis(
    TableLayoutResponse Layout,
    IEnumerable<PendingSet> Sets,
    WarningResponse[] Doubts
);

/// <summary>Reads a file, and sends its sets down the path of any other request.</summary>
internal sealed class TableService(
    SetIntake<AnalysisRequest> intake,
    SetService service,
    InputLimits limits,
    ScratchSpace scratch
)
{
    private const int JsonBytesPerRow = 50;

    public TableResult<TableAnalysis> Analyze(TableInput input, Work work) => Open(input, work, Analyze);

    /// <summary>A fault in any set refuses the file, since a list of requests has no room for it.</summary>
    public TableResult<SetsResponse> ListSets(TableInput input, Work work) => Open(input, work, ListSets);

    public static IEnumerable<WarningResponse> SkippedRows(TableSet set) =>
        set.SkippedRows.Select(why => new WarningResponse("row-skipped", why));

    private TableResult<T> Open<T>(TableInput input, Work work, Func<OpenTable, Work, (T?, Problem?)> use)
        where T : class
    {
        var table = new OpenTable(input, limits, scratch, work.Cancellation);
        try
        {
            var (value, problem) = table.Refusal is { } refusal ? (null, refusal) : use(table, work);
            return new(value, problem, table);
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    private (TableAnalysis?, Problem?) Analyze(OpenTable table, Work work)
    {
        if (table.IsGrouped && !work.IsLimited)
            return (new(table.Layout(), Pending(table), table.Doubts), null);

        // Limited work must end within this call, and the problem of a file's only set is the problem of the request.
        TableSet[] sets = [.. table.Sets];
        var share = work.IsLimited ? work with { Limit = work.Limit / sets.Length } : work;
        BatchItem[] items = [.. sets.Select((set, index) => AnalyzeSet(table, set, index, share))];
        if (!table.IsGrouped && items[0].Problem is { } problem)
            return (null, table.WithTable(problem));
        return (new(table.Layout(), items.Select(item => new PendingSet(0, (_, _) => item)), table.Doubts), null);
    }

    // A set's rows are loaded by the thread that analyses it.
    private IEnumerable<PendingSet> Pending(OpenTable table)
    {
        Func<int, Work, BatchItem> analyze = (index, work) => AnalyzeSet(table, table.SetAt(index), index, work);
        for (var index = 0; index < table.SetCount; index++)
            yield return new PendingSet(JsonBytesPerRow * (1 + table.RowsIn(index)), analyze);
    }

    private BatchItem AnalyzeSet(OpenTable table, TableSet set, int index, Work work)
    {
        if (table.ProblemWithRows(set) is { } problem)
            return BatchItem.Failed(index, problem, set.Name);

        var faults = new Faults();
        var input = intake.Check(table.RequestFor(set), faults, work.Cancellation);
        var result = input is null ? new(null, faults.All) : service.Analyze(input, work, i => set.Rows[i].Number);
        if (!result.Succeeded)
        {
            var nameIsBad = result.Faults.Any(fault => fault.Place.Member == "name");
            return BatchItem.Failed(index, table.ProblemOf(result.Faults, set), nameIsBad ? null : set.Name);
        }

        if (table.Doubts.Length == 0 && set.SkippedRows.Count == 0)
            return BatchItem.Of(index, result.Value);
        WarningResponse[] warnings = [.. table.Doubts, .. result.Value.Warnings, .. SkippedRows(set)];
        return BatchItem.Of(index, result.Value with { Warnings = warnings });
    }

    // The sets are read twice, so that all are checked before any is sent, and only one is held at a time.
    private (SetsResponse?, Problem?) ListSets(OpenTable table, Work work)
    {
        List<WarningResponse> warnings = [.. table.Doubts];
        foreach (var set in table.Sets)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if ((table.ProblemWithRows(set) ?? ProblemWithRequest(table, set, work)) is { } problem)
                return (null, table.WithTable(problem));
            warnings.AddRange(SkippedRows(set));
        }

        var sets = table.Sets.Select(set => SetResponse.Of(table.RequestFor(set)));
        return (new SetsResponse(table.Layout(), sets, warnings), null);
    }

    private Problem? ProblemWithRequest(OpenTable table, TableSet set, Work work)
    {
        var faults = new Faults();
        return intake.Check(table.RequestFor(set), faults, work.Cancellation) is null
            ? table.ProblemOf(faults.All, set)
            : null;
    }
}
