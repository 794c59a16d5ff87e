using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions rows at the end of a set that seem to be worked out from the rows above them.</summary>
internal sealed class SummaryCheck(Draft draft, Plan plan) : Check
{
    private const int MaxSummaryRows = 4;

    private readonly RememberedTest mayBeDerived = new(SummaryNames.MayBeDerived);
    private readonly RowList found = new();
    private readonly RowList named = new();
    private readonly List<int> tail = [];
    private Moments above;
    private Moments afterFirst;
    private Sighting? first;
    private string? lastLabel;
    private int lastPart;
    private int runs;
    private int runsWithSummary;

    public override void See(in Sighting sighting)
    {
        var row = sighting.Measurement;
        if (!row.Included || row.Plus <= 0 || sighting.Row.Kind == RowKind.Measurement)
            return;
        if (first is { } start && start.Set != sighting.Set)
            EndRun();

        if (row.Label is { } label && mayBeDerived.Passes(label))
            named.Add(row.Number);
        if (tail.Count == MaxSummaryRows)
            tail.Clear();
        if (
            tail.Count > 0
            || (!IsOneOfSeries(row.Label, lastLabel) && (IsMeanOf(above, sighting) || IsCombinationOf(above, sighting)))
        )
            tail.Add(row.Number);
        (lastLabel, lastPart) = (row.Label, sighting.Part);
        above.Add(row.Value, row.Plus);
        if (first is not null)
            afterFirst.Add(row.Value, row.Plus);
        first ??= sighting;
    }

    public override IEnumerable<Doubt> Doubts()
    {
        EndRun();
        if (RowList.IsSettled(draft.Options))
            yield break;

        // Among many sets, one row matches by chance.
        var matches = found.Count > 0 && 3 * runsWithSummary >= runs;
        var rows =
            named.Count > 0 && (!matches || named.Count >= found.Count) ? named
            : matches ? found
            : null;
        if (rows is null)
            yield break;
        var other = matches && named.Count > 0 ? (rows == named ? found : named).SkipOrKeep(draft.Options) : [];
        yield return Doubt.Warning(
            Parameter.SkipRows,
            $"The figures in {rows} seem to be worked out from the other rows, yet they went into the mean.",
            rows.SkipOrKeep(draft.Options).Concat(other)
        );
    }

    // A summary is not labelled C after B, or "Lab 7" after "Lab 6".
    private static bool IsOneOfSeries(string? label, string? other) =>
        label is [_, ..] && other is [_, ..] && EndsInCounter(label) && EndsInCounter(other);

    private static bool EndsInCounter(string label) =>
        char.IsAsciiDigit(label[^1])
        || (char.IsAsciiLetter(label[^1]) && (label.Length == 1 || !char.IsLetter(label[^2])));

    private void EndRun()
    {
        if (
            tail.Count == 0
            && first is { } start
            && !IsOneOfSeries(start.Measurement.Label, lastLabel)
            && IsMeanOf(afterFirst, start)
        )
            tail.Add(start.Row.Number);
        runs += above.Count > 2 ? 1 : 0;
        runsWithSummary += tail.Count > 0 ? 1 : 0;
        foreach (var row in tail)
            found.Add(row);
        tail.Clear();
        (above, afterFirst, first) = (default, default, null);
    }

    // A combination by another method is only near the weighted mean, so it must be set apart from the rest too.
    private bool IsCombinationOf(in Moments others, in Sighting sighting)
    {
        var row = sighting.Measurement;
        var isSetApart = lastPart == first?.Part && sighting.Part > lastPart;
        if (!isSetApart || others.Count < 3 || row.Plus >= others.SmallestUncertainty)
            return false;
        var ofMean = others.UncertaintyOfMean;
        return Math.Abs(row.Value - others.WeightedMean) < 0.5 * ofMean && row.Plus / ofMean is > 0.7 and < 1.5;
    }

    // Both its value and its uncertainty must be what a spreadsheet would give, as far as their digits tell.
    private bool IsMeanOf(in Moments others, in Sighting sighting)
    {
        var row = sighting.Measurement;
        if (others.Count < 2 || !(others.ChiSquare > 0))
            return false;
        var ofMean = others.UncertaintyOfMean;
        var isNear = Math.Min(Math.Abs(row.Value - others.WeightedMean), Math.Abs(row.Value - others.Mean)) < ofMean;
        if (!isNear || sighting.Row[plan.Value.Index].Guess() is not { } written)
            return false;

        var rounding = Math.Max(0.51 * Math.Pow(10, written.LastPlace), 0.01 * ofMean);
        var scaled = ofMean * Math.Sqrt(others.ChiSquare / (others.Count - 1));
        var isWeightedMean =
            Math.Abs(row.Value - others.WeightedMean) <= rounding && row.Plus < others.SmallestUncertainty;
        if (isWeightedMean && (others.Count > 2 || rounding < 0.03 * ofMean) && (Matches(ofMean) || Matches(scaled)))
            return true;

        // A coarsely rounded measurement meets the plain mean by chance too often.
        var isMean = Math.Abs(row.Value - others.Mean) <= rounding && rounding < 0.06 * others.Deviation;
        return isMean && (Matches(others.Deviation) || Matches(others.Deviation / Math.Sqrt(others.Count)));

        bool Matches(double uncertainty) =>
            Math.Abs(row.Plus - uncertainty) <= Math.Min(rounding, 0.2 * uncertainty) + 0.02 * uncertainty;
    }
}
