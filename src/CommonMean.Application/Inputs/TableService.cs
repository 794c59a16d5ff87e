using CommonMean.Application.Files;
using CommonMean.Application.Problems;
using CommonMean.Application.Questions;
using CommonMean.Application.Sets;
using CommonMean.Tables;

namespace CommonMean.Application.Inputs;

/// <summary>Reads a file, and sends its sets down the path of any other request.</summary>
internal sealed class TableService(SetIntake intake, InputLimits limits, ScratchSpace scratch)
{
    private const int JsonBytesPerRow = 50;

    /// <exception cref="ProblemException">The whole file is refused.</exception>
    public OpenTable Open(TableInput input, CancellationToken cancellation) =>
        new(input, limits, scratch, cancellation);

    /// <summary>The sets of a file, waiting to be answered.</summary>
    /// <exception cref="ProblemException">The file has no groups, and its one set has a problem.</exception>
    public IEnumerable<PendingSet> Split(Inquiry inquiry, OpenTable table, Work work)
    {
        if (table.IsGrouped && !work.IsLimited)
            return Pending(inquiry, table);

        // Limited work must end within this call.
        var share = work.SharedBy(table.SetCount);
        Item[] items = [.. table.Sets.Select((rows, index) => Answer(inquiry, table, rows, index, share))];
        if (!table.IsGrouped && items[0].Problem is { } problem)
            throw table.Refusal(problem);
        return items.Select(PendingSet.Done);
    }

    /// <summary>The sets are read twice, so that all are checked before any is sent, and one is held at a time.</summary>
    /// <exception cref="ProblemException">A set has a fault, for which a list of requests has no room.</exception>
    public SetsResponse ListSets(Question question, OpenTable table, Work work)
    {
        List<WarningResponse> warnings = [.. table.Doubts];

        // A group in which nothing is included must not block the others. It is listed as it is.
        var mayBeEmpty = table.SetCount > 1 && !table.Sets.All(IsEmpty);
        foreach (var rows in table.Sets)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var isChecked = !(mayBeEmpty && IsEmpty(rows));
            if (
                isChecked
                && (table.ProblemWithRows(rows) ?? ProblemWithRequest(question, table, rows, work)) is { } problem
            )
                throw table.Refusal(problem);
            warnings.AddRange(TablePlaces.SkippedIn(rows));
        }

        var sets = table.Sets.Select(rows =>
            rows.AllRows.Count == 0
                ? SetResponse.WithoutRows(rows)
                : SetResponse.Of(question.RequestOf(rows, table), rows)
        );
        return new SetsResponse(table.Layout(), sets, warnings);
    }

    private static bool IsEmpty(TableSet set) => set.Faults.Count == 0 && !set.AllRows.Any(row => row.Included);

    // A set's rows are loaded by the thread that answers it.
    private IEnumerable<PendingSet> Pending(Inquiry inquiry, OpenTable table)
    {
        Func<int, Work, Item> answer = (index, work) => Answer(inquiry, table, table.SetAt(index), index, work);
        for (var index = 0; index < table.SetCount; index++)
            yield return new PendingSet(JsonBytesPerRow * (1L + table.RowsIn(index)), answer);
    }

    private Item Answer(Inquiry inquiry, OpenTable table, TableSet rows, int index, Work work)
    {
        if (table.ProblemWithRows(rows) is { } problem)
            return Item.Failed(index, problem, rows.Name) with { Keys = rows.Keys };

        var faults = new Faults();
        var (measured, places) = Measure(inquiry.Question, table, rows, faults, work);
        var input = measured is null ? null : inquiry.Question.Check(measured, faults, work.Cancellation);
        var item = inquiry.ItemOf(index, rows.Name, input, faults, places, work);
        return rows.Keys.Count == 0 ? item : item with { Keys = rows.Keys };
    }

    private Problem? ProblemWithRequest(Question question, OpenTable table, TableSet rows, Work work)
    {
        var faults = new Faults();
        var (input, places) = Measure(question, table, rows, faults, work);

        // Measurements of several quantities need not form one set.
        if (input is not null && !table.HasQuantities)
            question.Check(input, faults, work.Cancellation);
        return faults.Any ? places.ProblemOf(faults) : null;
    }

    private (CheckedInput?, Places) Measure(Question question, OpenTable table, TableSet rows, Faults faults, Work work)
    {
        var request = question.RequestOf(rows, table);
        if (work.IsLimited && question.IsCostly(request))
            throw new WorkLimitException();
        var places = new TablePlaces(request, rows, table);
        return (intake.MeasureRows(request, rows, places, faults, work.Cancellation), places);
    }
}
