using CommonMean.Numerics;
using CommonMean.Preparation;
using static System.FormattableString;

namespace CommonMean.Series.Input;

/// <summary>Checks the columns of a series as a whole, and sorts them by quantity.</summary>
internal static class SeriesAssembly
{
    // A factor may be as large as Limits.MaxSpread, and a scaled uncertainty must still be a double.
    private const double MinUncertainty = 1e-200;
    private const double MaxUncertainty = 1e200;

    public static Outcome<MeasurementSeries> Assemble(SeriesColumns columns, CancellationToken cancellation)
    {
        if (First(MeasurementFaults(columns)) is { Length: > 0 } incomplete)
            return new(incomplete);
        var sources = new Sources(columns);
        if (CountFault(sources) is { } wrongCount)
            return new(wrongCount);

        cancellation.ThrowIfCancellationRequested();
        var smallest = columns.Uncertainties.Min();
        var unit = Math.ScaleB(1, Math.ILogB(smallest));
        var quantities = new Quantities(columns);
        var grouping = new Grouping(columns, sources, quantities, unit, new Cores(cancellation));
        var series = new MeasurementSeries(columns, sources, quantities, grouping);
        if (First(Repetitions(series).Concat(SpreadFaults(series, smallest))) is { Length: > 0 } faults)
            return new(faults);
        return Links.Unlinked(grouping, sources) is { Length: > 0 } unlinked
            ? new(UnlinkedFault(series, unlinked))
            : new(series);
    }

    private static Fault[] First(IEnumerable<Fault> faults) => [.. faults.Take(SetAssembly.MaxFaults)];

    private static IEnumerable<Fault> MeasurementFaults(SeriesColumns columns)
    {
        var (quantityIsBlank, labelIsBlank) = (Blanks(columns.Quantities), Blanks(columns.Labels));
        for (var index = 0; index < columns.Count; index++)
        {
            if (quantityIsBlank[columns.Quantities.Numbers[index]])
                yield return At(index, "quantity", "There is no quantity. Give the epoch, object or sample.");
            if (labelIsBlank[columns.Labels.Numbers[index]])
                yield return At(index, "label", "There is no label. Give the source, such as the analysis centre.");
            if (!(Math.Abs(columns.Values[index]) <= Limits.MaxMagnitude))
                yield return At(index, "value", "Must be a number from -1e300 to 1e300.");
            if (columns.Uncertainties[index] is not (>= MinUncertainty and <= MaxUncertainty))
                yield return At(index, "uncertainty", "A series needs an uncertainty from 1e-200 to 1e200. Give one.");
        }
    }

    private static bool[] Blanks(NumberedTexts column) => [.. column.Texts.Select(string.IsNullOrWhiteSpace)];

    private static Fault At(int index, string part, string message) =>
        Fault.At(Place.OfMeasurement(index, part), message);

    private static Fault? CountFault(Sources sources)
    {
        var message = sources.Count switch
        {
            0 => "No measurement is included. Include those of two sources or more.",
            1 => $"All included measurements are of one source, {sources.Quoted([0])}, so there is nothing to "
                + "combine. Add another source, and give each its own label.",
            > Limits.MaxSources => Invariant($"A series takes at most {Limits.MaxSources} sources, but there are ")
                + Invariant($"{sources.Count} labels: {Wordings.Quoted(sources.Labels)}. ")
                + "Check that the label is the source, and the quantity the epoch or object.",
            _ => null,
        };
        return message is null ? null : Fault.At(Place.Measurements, message);
    }

    private static IEnumerable<Fault> Repetitions(MeasurementSeries series)
    {
        (int Quantity, int Index)[] latest = [.. series.Sources.Labels.Select(_ => (-1, -1))];
        for (var quantity = 0; quantity < series.Quantities.Count; quantity++)
        {
            foreach (var member in series.Grouping[quantity])
            {
                if (latest[member.Source] is var (seenIn, other) && seenIn == quantity)
                {
                    yield return Repetition(series, Math.Min(other, member.Index), Math.Max(other, member.Index));
                    break;
                }

                latest[member.Source] = (quantity, member.Index);
            }
        }
    }

    private static Fault Repetition(MeasurementSeries series, int earlier, int later) =>
        Fault.Naming(Place.OfMeasurement(later, "quantity"), placeOf =>
            $"The source '{series.Columns.Labels[later]}' has '{series.Columns.Quantities[later]}' twice: here and in "
            + $"{placeOf(earlier)}. Exclude one, average the two first, or give them different labels."
        );

    private static IEnumerable<Fault> SpreadFaults(MeasurementSeries series, double smallest)
    {
        var (columns, widest) = (series.Columns, smallest * Limits.MaxSpread);
        for (var index = 0; index < columns.Count; index++)
        {
            if (columns.Uncertainties[index] > widest)
                yield return TooWide(index, "uncertainty", "It");
            else if (series.Quantities.Of(index) is >= 0 and var quantity && DistanceIn(quantity, index) > widest)
                yield return TooWide(index, "value", "Its distance from another value of its quantity");
        }

        double DistanceIn(int quantity, int index) =>
            Math.Abs(columns.Values[index] - columns.Values[series.Grouping[quantity][0].Index]);

        Fault TooWide(int index, string part, string what) =>
            At(
                index,
                part,
                Invariant($"{what} is more than 1e30 times the smallest uncertainty, {smallest}. ")
                    + "Check that all measurements are in one unit, and that none stands for a missing one."
            );
    }

    private static Fault UnlinkedFault(MeasurementSeries series, int[] unlinked)
    {
        var (sources, columns) = (series.Sources, series.Columns);
        int[] rest = [.. Enumerable.Range(0, sources.Count).Except(unlinked)];
        return Fault.At(
            Place.Measurements,
            $"No quantity links {sources.Quoted(unlinked)} to {sources.Quoted(rest)}, so they cannot be compared. "
                + $"{FirstOf(unlinked[0])}, and {FirstOf(rest[0])}. "
                + "Nothing is interpolated: bring them to the same epochs or names, or combine each group alone."
        );

        // Side by side, two ways to write an epoch are plain to see.
        string FirstOf(int source)
        {
            var first = Enumerable.Range(0, columns.Count).First(i => columns.IsIncluded(i) && sources.Of(i) == source);
            return $"{sources.Quoted([source])} starts with '{columns.Quantities[first]}'";
        }
    }
}
