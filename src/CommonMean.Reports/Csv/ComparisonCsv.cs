using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Questions.Proficiency;
using CommonMean.Application.Sets;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Csv;

/// <summary>Degrees of equivalence and proficiency scores as CSV. Each row repeats what it was compared with.</summary>
internal static class ComparisonCsv
{
    /// <summary>A row for each measurement, then one for each pair, with the second in columns of its own.</summary>
    public static CsvLayout<EquivalenceResponse> Equivalence { get; } =
        Layout<EquivalenceResponse, (UnilateralResponse Degree, UnilateralResponse? Second)>(
            DegreesOf,
            ("index", (_, row) => Number(row.Degree.Index)),
            ("label", (_, row) => Text(row.Degree.Label)),
            ("included", (_, row) => Truth(row.Degree.Included)),
            ("difference", (_, row) => Number(row.Degree.Difference)),
            ("uncertainty", (_, row) => Number(row.Degree.Uncertainty)),
            ("expandedUncertainty", (_, row) => Number(row.Degree.ExpandedUncertainty)),
            ("en", (_, row) => Number(row.Degree.En)),
            ("zeta", (_, row) => Number(row.Degree.Zeta)),
            ("equivalent", (_, row) => Truth(row.Degree.Equivalent)),
            ("secondIndex", (_, row) => Number(row.Second?.Index)),
            ("secondLabel", (_, row) => Text(row.Second?.Label)),
            ("reference", (answer, _) => Word(answer.Reference.Method)),
            ("referenceValue", (answer, _) => Exact(answer.Reference.ExactValue, answer.Reference.Value)),
            ("referenceUncertainty", (answer, _) => Number(answer.Reference.Uncertainty)),
            ("coverageFactor", (answer, _) => Number(answer.CoverageFactor)),
            ("confidenceLevel", (answer, _) => Number(answer.ConfidenceLevel)),
            ("transform", (answer, _) => Word(answer.Transform)),
            ("warnings", (answer, _) => Codes(answer.Warnings))
        );

    public static CsvLayout<ProficiencyResponse> Proficiency { get; } =
        Layout<ProficiencyResponse, ScoreResponse>(
            answer => answer.Scores,
            ("index", (_, score) => Number(score.Index)),
            ("label", (_, score) => Text(score.Label)),
            ("included", (_, score) => Truth(score.Included)),
            ("difference", (_, score) => Number(score.Difference)),
            ("z", (_, score) => Number(score.Z)),
            ("zPrime", (_, score) => Number(score.ZPrime)),
            ("zeta", (_, score) => Number(score.Zeta)),
            ("en", (_, score) => Number(score.En)),
            ("signal", (_, score) => Word(score.Signal)),
            ("signalScore", (answer, _) => Word(answer.SignalScore)),
            ("assignedValue", (answer, _) => Exact(answer.ExactAssignedValue, answer.AssignedValue)),
            ("assignedUncertainty", (answer, _) => Number(answer.AssignedUncertainty)),
            ("sigma", (answer, _) => Number(answer.Sigma)),
            ("transform", (answer, _) => Word(answer.Transform)),
            ("warnings", (answer, _) => Codes(answer.Warnings))
        );

    private static IEnumerable<(UnilateralResponse, UnilateralResponse?)> DegreesOf(EquivalenceResponse answer)
    {
        var unilateral = answer.Unilateral.ToArray();
        foreach (var degree in unilateral)
            yield return (degree, null);
        foreach (var pair in answer.Bilateral ?? [])
            yield return (WithFigures(unilateral[pair.First], pair), unilateral[pair.Second]);
    }

    private static UnilateralResponse WithFigures(UnilateralResponse first, BilateralResponse pair) =>
        first with
        {
            Difference = pair.Difference,
            Uncertainty = pair.Uncertainty,
            ExpandedUncertainty = pair.ExpandedUncertainty,
            En = pair.En,
            Zeta = pair.Zeta,
            Equivalent = pair.Equivalent,
        };

    private static CsvCell Codes(IEnumerable<WarningResponse> warnings) =>
        Word(string.Join(' ', warnings.Select(warning => warning.Code).Distinct()));

    private static CsvLayout<TAnswer> Layout<TAnswer, TRow>(
        Func<TAnswer, IEnumerable<TRow>> rowsOf,
        params (string Header, Func<TAnswer, TRow, CsvCell> Cell)[] columns
    ) =>
        new(Array.ConvertAll(columns, column => column.Header), answer =>
            rowsOf(answer).Select(row => columns.Select(column => column.Cell(answer, row)))
        );
}
