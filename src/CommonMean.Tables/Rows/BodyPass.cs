using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Filtering;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>
/// Reads the rows under one header. All cores turn blocks into measurements, and one thread then takes them in the
/// order of the file. A wide table has several plans, each with its own reader.
/// </summary>
internal sealed class BodyPass(Plan[] plans, DecimalMark mark, RowStore store, Parts parts, FilterCheck filterCheck)
{
    private readonly TableOptions options = plans[0].Options;
    private readonly BodyReader[] readers = Array.ConvertAll(plans, plan => new BodyReader(
        plan,
        mark,
        store,
        parts,
        filterCheck
    ));

    public bool SawPercentCell => readers.Any(reader => reader.SawPercentCell);

    /// <summary>Gives the doubts.</summary>
    public IEnumerable<Doubt> Read(IEnumerable<RowBlock> blocks)
    {
        ReserveMeasurands();
        var filled = blocks.Where(block => block.Count > 0);
        foreach (var measured in OnAllCores.Map(filled, Measure, options.Limits.Cores))
        {
            Take(measured);
            if (store.IsHopeless)
                break;
        }

        return readers.SelectMany(reader => reader.Finish());
    }

    // The sets of a wide table come in the order of its columns, whichever has the first result.
    private void ReserveMeasurands()
    {
        if (plans[0].Groups.Length > 0 || options.Blocks == BlockUse.Separate)
            return;
        foreach (var name in plans.Select(plan => plan.OwnSet).OfType<string>())
            store.Reserve(name);
    }

    private BodyBlock[] Measure(RowBlock block)
    {
        var aligned = plans[0].Preview.Align(block);
        return Array.ConvertAll(readers, reader =>
        {
            options.Cancellation.ThrowIfCancellationRequested();
            return reader.Measure(aligned);
        });
    }

    private void Take(BodyBlock[] measured)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var first = measured[0].Parsed.Rows;

        // Sets are numbered row by row across a wide table, and a set without groups may end at any row.
        var takesRuns = plans is [{ Groups.Length: > 0 } or { Options.Purpose: Purpose.Series }];
        for (var start = 0; start < first.Count && !store.IsHopeless; )
        {
            var end = takesRuns ? first.EndOfMeasurements(start) : start + 1;
            if (first.Cells.WholeAt(start) is { Boundary: not Boundary.None } boundary)
                parts.Pass(boundary);
            for (var i = 0; i < readers.Length; i++)
                readers[i].Take(measured[i], start, end);
            start = end;
        }
    }
}
