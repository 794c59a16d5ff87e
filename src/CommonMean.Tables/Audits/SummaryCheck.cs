using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions rows that seem to be worked out from the other rows of their set.</summary>
internal sealed class SummaryCheck(Plan plan) : Check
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

    private readonly RememberedTest mayBeDerived = new(SummaryNames.MayBeDerived);
    private readonly RowList found = new(plan.Options);
    private readonly RowList named = new(plan.Options);
    private readonly List<int> tail = [];

    // Of the current run of rows with one set: all so far, and all but its first and its most precise.
    private Moments above;
    private Moments withoutFirst;
    private Moments withoutBest;
    private AuditedRow first;
    private AuditedRow best;
    private AuditedRow last;
    private int runs;
    private int runsWithSummary;

    public override void See(in AuditedRow audited)
    {
        var row = audited.Measurement;
        if (row.Plus <= 0 || audited.Row.Kind == RowKind.Measurement)
            return;
        if (above.Count > 0 && first.Set != audited.Set)
            EndRun();
        if (row.Label is { } label && mayBeDerived.Passes(label))
            named.Add(row.Number);
        if (tail.Count == MaxSummaryRows)
            tail.Clear();
        if (tail.Count > 0 || (!AreOfOneSeries(audited, last) && (IsMeanOf(above, audited) || IsCombination(audited))))
            tail.Add(row.Number);
        Count(audited);
    }

    public override IEnumerable<Doubt?> Doubts()
    {
        EndRun();

        // Among many sets, one row matches by chance.
        var matches = found.Count > 0 && 3 * runsWithSummary >= runs;
        var (rows, others) = matches && found.Count > named.Count ? (found, named) : (named, found);
        var message = $"The figures in {rows} seem to be worked out from the other rows, yet they went into the mean.";
        yield return rows.Question(DoubtRule.Summary, message, matches ? others.LeaveOut : []);
    }

    // A summary is not labelled C after B, or "Lab 7" after "Lab 6".
    private static bool AreOfOneSeries(in AuditedRow one, in AuditedRow other) =>
        EndsInCounter(one.Measurement.Label) && EndsInCounter(other.Measurement.Label);

    private static bool EndsInCounter(string? label) =>
        label is [.., var end]
        && (char.IsAsciiDigit(end) || (char.IsAsciiLetter(end) && (label.Length == 1 || !char.IsLetter(label[^2]))));

    private static bool IsNearWeightedMean(in Moments others, in TableRow row, double near, double alike) =>
        others.Count > 2
        && row.Plus < others.SmallestUncertainty
        && Math.Abs(row.Value - others.WeightedMean) < near * others.UncertaintyOfMean
        && Relations.AreWithin(row.Plus, others.UncertaintyOfMean, alike);

    private void Count(in AuditedRow audited)
    {
        var row = audited.Measurement;
        last = audited;
        above.Add(row.Value, row.Plus);
        if (above.Count == 1)
        {
            first = best = audited;
            return;
        }

        withoutFirst.Add(row.Value, row.Plus);
        if (row.Plus < best.Measurement.Plus)
            (row, best) = (best.Measurement, audited);
        withoutBest.Add(row.Value, row.Plus);
    }

    private void EndRun()
    {
        if (tail.Count == 0 && !AreOfOneSeries(first, last) && IsMeanOf(withoutFirst, first))
            tail.Add(first.Row.Number);

        // The weighted mean is the most precise row, wherever sorting has put it.
        var mayBeMean = withoutBest.Count >= MinOthers && !EndsInCounter(best.Measurement.Label);
        if (
            tail.Count == 0
            && mayBeMean
            && IsNearWeightedMean(withoutBest, best.Measurement, NearWhenTyped, AlikeWhenTyped)
        )
            tail.Add(best.Row.Number);
        runs += above.Count > 2 ? 1 : 0;
        runsWithSummary += tail.Count > 0 ? 1 : 0;
        tail.ForEach(found.Add);
        tail.Clear();
        (above, withoutFirst, withoutBest) = (default, default, default);
    }

    // A combination by another method is only near the weighted mean, so it must be set apart from the rest too.
    private bool IsCombination(in AuditedRow audited) =>
        last.Part == first.Part
        && audited.Part > last.Part
        && IsNearWeightedMean(above, audited.Measurement, NearByOtherMethod, AlikeByOtherMethod);

    // Both its value and its uncertainty must be what a spreadsheet would give, as far as their digits tell.
    private bool IsMeanOf(in Moments others, in AuditedRow audited)
    {
        var row = audited.Measurement;
        var ofMean = others.UncertaintyOfMean;
        var (fromWeighted, fromPlain) = (Math.Abs(row.Value - others.WeightedMean), Math.Abs(row.Value - others.Mean));
        var isNear = others.ChiSquare > 0 && Math.Min(fromWeighted, fromPlain) < ofMean;
        if (!isNear || audited.Row[plan.Value.Index].Guess() is not { } written)
            return false;

        var rounding = Math.Max(0.51 * Math.Pow(10, written.LastPlace), ofMean / 100);
        var scaled = ofMean * Math.Sqrt(others.ChiSquare / (others.Count - 1));
        var isWeightedMean = fromWeighted <= rounding && row.Plus < others.SmallestUncertainty;
        var isTelling = others.Count > 2 || rounding < FineForTwo * ofMean;
        if (isWeightedMean && isTelling && (Matches(ofMean) || Matches(scaled)))
            return true;
        var isPlainMean = fromPlain <= rounding && rounding < FineForPlainMean * others.Deviation;
        return isPlainMean && (Matches(others.Deviation) || Matches(others.Deviation / Math.Sqrt(others.Count)));

        // Rounded like the value, but to one digit at least, and then within 2%.
        bool Matches(double uncertainty) =>
            Math.Abs(row.Plus - uncertainty) <= Math.Min(rounding, uncertainty / 5) + uncertainty / 50;
    }
}
