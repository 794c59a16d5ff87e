using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;

namespace CommonMean.Tables.Layout;

/// <summary>The upper row of a header of two: a measurand above each run of columns, such as x and U.</summary>
internal static class UpperHeader
{
    // A row of two cells is more often a setting, such as "Analyte, Pb".
    private const int MinCells = 3;

    /// <summary>The headings, each under its measurand if the row above the header names several.</summary>
    public static Heading[] Apply(Heading[] headings, Row? above)
    {
        if (above is null || above.Kind == DeclaredKind.Note)
            return headings;
        var underMeasurands = UnderMeasurands(headings, above);
        var isHeader =
            underMeasurands is not null
            || (above.FilledCount >= MinCells && !above.IsComment && !above.LooksLikeMeasurement);
        if (!isHeader)
            return headings;

        // A name that spans both rows, such as Lab or Status, stands in the upper one alone.
        return
        [
            .. (underMeasurands ?? headings).Select(
                (heading, i) => headings[i].Text.Length == 0 && above[i].Name is { } name ? new Heading(name) : heading
            ),
        ];
    }

    private static Heading[]? UnderMeasurands(Heading[] headings, Row above)
    {
        var repeats = headings.CountBy(heading => heading.Name).Any(name => name is { Key.Length: > 0, Value: > 1 });
        if (!repeats)
            return null;

        // A merged cell has its text in the first of its columns, or in all of them.
        var measurands = new string[headings.Length];
        for (var i = 0; i < headings.Length; i++)
            measurands[i] = above[i].Name ?? (i > 0 ? measurands[i - 1] : "");
        var runs = headings
            .Zip(measurands)
            .Where(one => one.Second.Length > 0)
            .GroupBy(one => one.Second, one => one.First.Name)
            .ToList();
        var namesEachRun = runs.Count(run => run.Count() > 1) > 1;
        if (!namesEachRun)
            return null;
        return
        [
            .. headings.Zip(measurands, (own, upper) =>
                upper.Length == 0 ? own : new Heading(own.Text, new Heading(upper))
            ),
        ];
    }
}
