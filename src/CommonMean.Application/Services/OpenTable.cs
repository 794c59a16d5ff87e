using CommonMean.Application.Answers;
using CommonMean.Application.Requests;
using CommonMean.Tables;
using CommonMean.Tables.Pooling;

namespace CommonMean.Application.Services;

/// <summary>A file to read.</summary>
/// <param name="File">Its bytes. The stream must be seekable, and is left open.</param>
/// <param name="Query">How to read and analyse it.</param>
/// <param name="Charset">The encoding that its sender claims.</param>
internal sealed record TableInput(Stream File, TableQuery Query, string? Charset = null);

/// <summary>
/// A file that has been read. It checks each set as any request is checked, and words its faults by row.
/// </summary>
internal sealed class OpenTable : IDisposable
{
    private const int MaxReasonsQuoted = 3;

    private readonly PooledTable table;
    private readonly TableOptions options;
    private readonly TableQuery query;

    public OpenTable(TableInput input, InputLimits limits, ScratchSpace scratch, CancellationToken cancellation)
    {
        query = input.Query;
        options = query.ToTableOptions(limits, input.Charset) with { Scratch = scratch };
        table = PooledTable.Read([new NamedFile(null, input.File, input.Charset)], options, cancellation);
        if (ConfidenceLevel is { } level)
            query.DefaultConfidenceLevelTo(level);
        Doubts = [.. table.Doubts.Select(WarningResponse.Of)];
    }

    /// <summary>Why the whole file is refused, or null.</summary>
    public Problem? Refusal => table.Faults.Count == 0 ? null : WithTable(TablePlaces.ProblemOf(table.Faults));

    public WarningResponse[] Doubts { get; }

    /// <summary>The level that the file asks results to have.</summary>
    public double? ConfidenceLevel => table.Layout.Format?.ConfidenceLevel;

    public bool IsGrouped => table.IsGrouped;

    public IEnumerable<TableSet> Sets => table.Sets();

    public int SetCount => table.SetCount;

    public int RowsIn(int index) => table.RowsIn(index);

    /// <inheritdoc cref="Table.SetAt"/>
    public TableSet SetAt(int index) => table.SetAt(index);

    public TableLayoutResponse Layout() =>
        TableLayoutResponse.Of(table.Layout, options) with
        {
            Parameters = table.Parameters(),
        };

    public AnalysisRequest RequestFor(TableSet set) => TableRequests.Of(set, table.PlanOf(set.Rows[0]), query);

    /// <summary>What keeps the set from becoming a request, or null.</summary>
    public Problem? ProblemWithRows(TableSet set)
    {
        if (set.Faults.Count > 0)
            return WithDoubts(TablePlaces.ProblemOf(set.Faults));
        if (set.Rows.Count > 0)
            return null;
        var reasons = string.Join(' ', set.SkippedRows.Take(MaxReasonsQuoted));
        return WithDoubts(TablePlaces.ProblemOf([new TableFault($"No row of this set could be used. {reasons}")]));
    }

    public Problem ProblemOf(IEnumerable<Fault> faults, TableSet set) =>
        WithDoubts(Problem.BadInput(faults.Select(fault => TablePlaces.Locate(fault, table, set))));

    /// <summary>The problem as that of the whole request.</summary>
    public Problem WithTable(Problem problem) =>
        problem.Status == 400 ? problem with { Table = PartialTableResponse.Of(table.Layout) } : problem;

    public void Dispose() => table.Dispose();

    // A wrong plan often shows first as a fault in a row.
    private Problem WithDoubts(Problem problem)
    {
        var suggestions = Doubts.SelectMany(doubt => doubt.Suggestions!);
        var all = (problem.Suggestions ?? [])
            .Concat(suggestions)
            .DistinctBy(one => one.Description)
            .Take(Suggestion.MaxCount)
            .ToList();
        return all.Count == 0 ? problem : problem with { Suggestions = all };
    }
}
