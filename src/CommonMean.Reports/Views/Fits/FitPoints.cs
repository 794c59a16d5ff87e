using CommonMean.Application.Fits;
using CommonMean.Application.Questions;
using CommonMean.Application.Sets;
using CommonMean.Reports.Plots;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Fits;

/// <summary>The measurements of one quantity as points, with the notes that explain them.</summary>
internal sealed class FitPoints
{
    private readonly Answered answered;
    private readonly EstimateResponse result;

    /// <param name="answered">The answer, with each measurement.</param>
    /// <param name="result">A result in the unit of the values.</param>
    public FitPoints(Answered answered, EstimateResponse result)
    {
        (this.answered, this.result) = (answered, result);
        Measurements = ((FitResponse)answered.Value).Measurements!;
        Positions = new(answered.Input, result, Measurements.Any(m => m.ExactValue is not null));
    }

    public FittedMeasurementResponse[] Measurements { get; }

    public Positions Positions { get; }

    public static IEnumerable<string> NotesOnMarks(IReadOnlyCollection<PlotRow> drawn)
    {
        if (drawn.Any(row => row.Mark == Mark.Excluded))
            yield return "Hollow points are excluded.";
        if (drawn.Any(row => row.IsFlagged))
            yield return "Triangles are outliers from the classical fit.";
    }

    public PlotRow RowOf(int index)
    {
        var m = Measurements[index];
        var bar = m.Uncertainty * (result.Expanded?.CoverageFactor ?? 1);
        return PlotRow.Of(index, answered.Places, m.Included, Positions.Of(m.Value, m.ExactValue), bar) with
        {
            IsFlagged = m.Outlier,
            Remark = FitBlocks.Status(m),
            Stated = Numbers.Stated(m.Value, m.ExactValue, 7),
        };
    }

    public string?[] Notes(IReadOnlyCollection<PlotRow> drawn) =>
        [result.MeaningOfBars(), .. NotesOnMarks(drawn), Positions.Note];
}
