using CommonMean.Application.Layouts;
using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Tables;
using CommonMean.Tables.Plans;
using CommonMean.Tables.Pooling;

namespace CommonMean.Application.Files;

/// <summary>A file to read, or several whose rows are pooled.</summary>
/// <param name="Files">Their streams must be seekable, and are left open.</param>
/// <param name="Query">How to read each.</param>
/// <param name="Options">The question's options, which have passed their rules. All its sets share them.</param>
internal sealed record TableInput(IReadOnlyList<NamedFile> Files, TableQuery Query, SetOptionsRequest Options)
{
    /// <summary>What suggestions and faults call the parameters.</summary>
    public TableParameterNames Names { get; init; } = TableParameterNames.Plain;

    /// <summary>What the question needs of every row.</summary>
    public MeasurementRole Needs { get; init; }
}

/// <summary>A file that has been read. It holds the rows until it is disposed of.</summary>
internal sealed class OpenTable : IDisposable
{
    private const int MaxReasonsQuoted = 3;

    private readonly TableInput input;
    private readonly PooledTable table;
    private readonly TableOptions options;

    /// <exception cref="ProblemException">The whole file is refused.</exception>
    public OpenTable(TableInput input, InputLimits limits, ScratchSpace scratch, CancellationToken cancellation)
    {
        this.input = input;
        options = input.Query.ToTableOptions(limits, charset: null) with
        {
            Scratch = scratch,
            Purpose = PurposeOf(input.Needs),
            Unweighted = input.Options.Unweighted,
            Transform = WireJson.Parse<Transform>(input.Options.Transform),
        };
        table = PooledTable.Read(input.Files, options, cancellation);
        if (table.Faults.Count > 0)
        {
            table.Dispose();
            throw Refusal(TableProblems.Of(table.Faults, Names));
        }

        if (table.Layout.Format?.ConfidenceLevel is { } level)
            input.Options.DefaultConfidenceLevelTo(level);
        SetCount = table.SetCount;
        Doubts = [.. table.Doubts.Select(doubt => TableProblems.WarningOf(doubt, Names))];
    }

    public TableParameterNames Names => input.Names;

    public WarningResponse[] Doubts { get; }

    /// <inheritdoc cref="TableOptions.HasQuantities"/>
    public bool HasQuantities => options.HasQuantities;

    public bool IsGrouped => table.IsGrouped;

    /// <inheritdoc cref="Table.KeyColumns"/>
    public IReadOnlyList<string> KeyColumns => table.KeyColumns;

    public IEnumerable<TableSet> Sets => table.Sets();

    public int SetCount { get; }

    public int RowsIn(int index) => table.RowsIn(index);

    /// <inheritdoc cref="PooledTable.SetAt"/>
    public TableSet SetAt(int index) => table.SetAt(index);

    public Plan PlanOf(in TableRow row) => table.PlanOf(row);

    public TableLayoutResponse Layout()
    {
        var layout = TableLayoutResponse.Of(table.Layout, options);
        return layout with { Parameters = Names.OfTable(table.Parameters()) };
    }

    /// <summary>Gives a request the set's measurements, and the options of the query.</summary>
    public SetRequest Fill(SetRequest request, TableSet set)
    {
        TableRequests.Fill(request, set, table.PlansOf(set), input.Query);
        request.UseOptions(input.Options);
        return request;
    }

    /// <summary>What keeps the set from becoming a request, or null.</summary>
    public Problem? ProblemWithRows(TableSet set)
    {
        if (set.Faults.Count > 0)
            return WithDoubts(TableProblems.Of(set.Faults, Names));
        if (set.AllRows.Count > 0)
            return null;
        var reasons = string.Join(' ', set.SkippedRows.Take(MaxReasonsQuoted));
        var fault = new TableFault($"No row of this set could be used. {reasons}") { Kind = FaultKind.IncompleteRow };
        return WithDoubts(TableProblems.Of([fault], Names));
    }

    /// <summary>A wrong plan often shows first as a fault in a row, so the doubts' suggestions go with it.</summary>
    public Problem WithDoubts(Problem problem) => problem.Suggesting(Doubts.SelectMany(doubt => doubt.Suggestions!));

    /// <summary>The problem as that of the whole request, with what was understood of the file.</summary>
    public ProblemException Refusal(Problem problem) =>
        new(problem.Status == 400 ? problem with { Table = PartialTableResponse.Of(table.Layout) } : problem);

    public void Dispose() => table.Dispose();

    private static Purpose PurposeOf(MeasurementRole needed) =>
        needed switch
        {
            MeasurementRole.Subgroup => Purpose.Subgroups,
            MeasurementRole.Covariate => Purpose.Trend,
            MeasurementRole.Quantity => Purpose.Adjustment,
            MeasurementRole.SourceAndQuantity => Purpose.Series,
            _ => Purpose.CommonMean,
        };
}
