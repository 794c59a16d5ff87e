using CommonMean.Tables.Blocks;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Goes through runs of rows that each belong to one set, and finds rows that equal a mean of the others.</summary>
internal sealed class SummarySearch(Plan plan)
{
    private const int MaxSummaryRows = 4;

    // Among fewer, the most precise row is as precise as their mean too often.
    private const int MinOthers = 4;

    // How near a row must be to the weighted mean, in its σ1: typed by hand, and found by another method.
    private const double NearWhenTyped = 0.3;
    private const double NearByOtherMethod = 0.5;

    // How many times its uncertainty may then be σ1, or σ1 it.
    private const double AlikeWhenTyped = 1.06;
    private const double AlikeByOtherMethod = 1.45;

    // A value that is rounded more coarsely than this part of the scatter meets a mean by chance too often.
    private const double FineForTwo = 0.03;
    private const double FineForPlainMean = 0.06;

    private readonly List<int> tail = [];

    // Of the current run: all its rows so far, and all but its first and its most precise.
    private Moments above;
    private Moments withoutFirst;
    private Moments withoutBest;
    private Entry first;
    private Entry best;
    private Entry last;
    private (RowBlock Cells, int Row) firstPlace;

    public RowList Found { get; } = new(plan.Options);

    /// <summary>The runs that are long enough to have a summary.</summary>
    public int Runs { get; private set; }

    public int RunsWithSummary { get; private set; }

    public void See(MeasuredBlock rows, int row, int part, bool startsRun)
    {
        if (startsRun)
            EndRun();
        var cells = rows.Cells;
        var entry = new Entry(
            rows.Values[row],
            rows.Plus[row],
            cells.NumberOf(row),
            part,
            EndsInCounter(rows.LabelAt(row))
        );
        if (above.Count == 0)
            firstPlace = (cells, row);
        if (tail.Count == MaxSummaryRows)
            tail.Clear();
        if (tail.Count > 0 || IsSummaryOfRowsAbove(entry, cells, row))
            tail.Add(entry.Number);
        Count(entry);
    }

    /// <summary>Ends the current run, and takes over what another search has found in the runs that follow it.</summary>
    public void Append(SummarySearch later)
    {
        EndRun();
        Found.Append(later.Found);
        Runs += later.Runs;
        RunsWithSummary += later.RunsWithSummary;
    }

    public void EndRun()
    {
        if (above.Count > 1)
            JudgeRun();
        (above, withoutFirst, withoutBest) = (default, default, default);
    }

    // A summary is not labelled C after B, or "Lab 7" after "Lab 6".
    private static bool AreOfOneSeries(in Entry one, in Entry other) => one.EndsInCounter && other.EndsInCounter;

    private static bool EndsInCounter(string? label) =>
        label is [.., var end]
        && (char.IsAsciiDigit(end) || (char.IsAsciiLetter(end) && (label.Length == 1 || !char.IsLetter(label[^2]))));

    private static bool IsNearWeightedMean(in Moments others, in Entry row, double near, double alike) =>
        others.Count > 2
        && row.Plus < others.SmallestUncertainty
        && Math.Abs(row.Value - others.WeightedMean) < near * others.UncertaintyOfMean
        && Relations.AreWithin(row.Plus, others.UncertaintyOfMean, alike);

    private bool IsSummaryOfRowsAbove(in Entry entry, RowBlock cells, int row) =>
        above.Count > 1 && !AreOfOneSeries(entry, last) && (IsMeanOf(above, entry, cells, row) || IsCombination(entry));

    private void Count(in Entry entry)
    {
        last = entry;
        above.Add(entry.Value, entry.Plus);
        if (above.Count == 1)
        {
            first = best = entry;
            return;
        }

        withoutFirst.Add(entry.Value, entry.Plus);
        var other = entry;
        if (entry.Plus < best.Plus)
            (other, best) = (best, entry);
        withoutBest.Add(other.Value, other.Plus);
    }

    private void JudgeRun()
    {
        if (
            tail.Count == 0
            && !AreOfOneSeries(first, last)
            && IsMeanOf(withoutFirst, first, firstPlace.Cells, firstPlace.Row)
        )
            tail.Add(first.Number);

        // The weighted mean is the most precise row, wherever sorting has put it.
        var mayBeMean = withoutBest.Count >= MinOthers && !best.EndsInCounter;
        if (tail.Count == 0 && mayBeMean && IsNearWeightedMean(withoutBest, best, NearWhenTyped, AlikeWhenTyped))
            tail.Add(best.Number);
        Runs += above.Count > 2 ? 1 : 0;
        RunsWithSummary += tail.Count > 0 ? 1 : 0;
        foreach (var number in tail)
            Found.Add(number);
        tail.Clear();
    }

    // A combination by another method is only near the weighted mean, so it must be set apart from the rest too.
    private bool IsCombination(in Entry entry) =>
        last.Part == first.Part
        && entry.Part > last.Part
        && IsNearWeightedMean(above, entry, NearByOtherMethod, AlikeByOtherMethod);

    // Both its value and its uncertainty must be what a spreadsheet would give, as far as their digits tell.
    private bool IsMeanOf(in Moments others, in Entry entry, RowBlock cells, int row)
    {
        var ofMean = others.UncertaintyOfMean;
        var (fromWeighted, fromPlain) = (
            Math.Abs(entry.Value - others.WeightedMean),
            Math.Abs(entry.Value - others.Mean)
        );
        var isNear = others.ChiSquare > 0 && Math.Min(fromWeighted, fromPlain) < ofMean;
        if (!isNear || cells.GuessAt(row, plan.Value.Index) is not { } written)
            return false;

        var plus = entry.Plus;
        var rounding = Math.Max(0.51 * Math.Pow(10, written.LastPlace), ofMean / 100);
        var scaled = ofMean * Math.Sqrt(others.ChiSquare / (others.Count - 1));
        var isWeightedMean = fromWeighted <= rounding && plus < others.SmallestUncertainty;
        var isTelling = others.Count > 2 || rounding < FineForTwo * ofMean;
        if (isWeightedMean && isTelling && (Matches(ofMean) || Matches(scaled)))
            return true;
        var isPlainMean = fromPlain <= rounding && rounding < FineForPlainMean * others.Deviation;
        return isPlainMean && (Matches(others.Deviation) || Matches(others.Deviation / Math.Sqrt(others.Count)));

        // Rounded like the value, but to one digit at least, and then within 2%.
        bool Matches(double uncertainty) =>
            Math.Abs(plus - uncertainty) <= Math.Min(rounding, uncertainty / 5) + uncertainty / 50;
    }

    private readonly record struct Entry(double Value, double Plus, int Number, int Part, bool EndsInCounter);
}
