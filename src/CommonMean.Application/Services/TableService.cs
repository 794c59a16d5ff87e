using CommonMean.Application.Answers;
using CommonMean.Application.Requests;
using CommonMean.Tables;

namespace CommonMean.Application.Services;

/// <summary>A file that was read, with its sets waiting to be analysed; or the problem with it.</summary>
internal sealed record TableAnalysis(TableLayoutResponse? Layout, IEnumerable<PendingSet> Sets, Problem? Problem)
    : IDisposable
{
    public IDisposable? Storage { get; init; }

    public static TableAnalysis Refused(Problem problem) => new(null, [], problem);

    public void Dispose() => Storage?.Dispose();
}

/// <summary>Reads a file, and sends its sets down the path of any other request.</summary>
internal sealed class TableService(SetIntake<AnalysisRequest> intake, SetService service, InputLimits limits)
{
    private const int JsonBytesPerRow = 50;
    private const int MaxReasonsQuoted = 3;

    /// <summary>The stream must be seekable, and is left open.</summary>
    public TableAnalysis Analyze(Stream file, TableQuery query, Work work)
    {
        file.Position = 0;
        if (!TableReader.TryRead(file, query.ToTableOptions(limits), work.Cancellation, out var table, out var fault))
            return TableAnalysis.Refused(TablePlaces.ProblemOf([fault]));

        var layout = TableLayoutResponse.Of(table);
        var isGrouped = table.Columns.Group is not null;
        if (isGrouped && !work.IsLimited)
            return new(layout, table.Sets.Read().Select(Pending), null) { Storage = table };

        // Limited work must end within this call, and the problem of a file's only set is the problem of the request.
        using (table)
        {
            TableSet[] sets = [.. table.Sets.Read()];
            var share = work.IsLimited ? work with { Limit = work.Limit / sets.Length } : work;
            BatchItem[] items = [.. sets.Select((set, index) => AnalyzeSet(table, set, query, index, share))];
            if (!isGrouped && items[0].Problem is { } problem)
                return TableAnalysis.Refused(problem);
            return new(layout, items.Select(item => new PendingSet(0, (_, _) => item)), null);
        }

        PendingSet Pending(TableSet set) =>
            new(JsonBytesPerRow * (1 + set.Rows.Count), (index, own) => AnalyzeSet(table, set, query, index, own));
    }

    private static MeasurementRequest ToRequest(TableRow row)
    {
        var isSymmetric = row.Plus.Equals(row.Minus);
        return new()
        {
            Label = row.Label,
            Value = row.Exact,
            Uncertainty = isSymmetric ? row.Plus : null,
            UncertaintyPlus = isSymmetric ? null : row.Plus,
            UncertaintyMinus = isSymmetric ? null : row.Minus,
            DegreesOfFreedom = row.DegreesOfFreedom,
            Included = row.Included,
        };
    }

    private BatchItem AnalyzeSet(Table table, TableSet set, TableQuery query, int index, Work work)
    {
        if (set.Faults.Count > 0)
            return BatchItem.Failed(index, TablePlaces.ProblemOf(set.Faults), set.Name);
        if (set.Rows.Count == 0)
        {
            var reasons = string.Join(' ', set.SkippedRows.Take(MaxReasonsQuoted));
            var empty = new TableFault($"No row of this set could be used. {reasons}");
            return BatchItem.Failed(index, TablePlaces.ProblemOf([empty]), set.Name);
        }

        var request = new AnalysisRequest
        {
            Name = set.Name,
            Unit = query.Unit ?? set.Unit ?? table.Columns.Value.Heading.Unit,
            Measurements = set.Rows.ConvertAll<MeasurementRequest?>(ToRequest),
            Options = query,
        };
        var faults = new Faults();
        var input = intake.Check(request, faults, work.Cancellation);
        var result = input is null ? new(null, faults.All) : service.Analyze(input, work, i => set.Rows[i].Number);
        if (!result.Succeeded)
        {
            var problem = Problem.BadInput(result.Faults.Select(fault => TablePlaces.Locate(fault, table, set)));
            var nameIsBad = result.Faults.Any(fault => fault.Place.Member == "name");
            return BatchItem.Failed(index, problem, nameIsBad ? null : set.Name);
        }

        var skipped = set.SkippedRows.Select(why => new WarningResponse("row-skipped", why));
        return BatchItem.Of(index, result.Value with { Warnings = [.. result.Value.Warnings, .. skipped] });
    }
}
