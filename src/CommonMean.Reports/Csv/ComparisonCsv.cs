using System.Buffers;
using CommonMean.Application.Answers;
using static CommonMean.Reports.Csv.SpreadsheetCsv;

namespace CommonMean.Reports.Csv;

/// <summary>Degrees of equivalence and proficiency scores as CSV. Each row repeats what it was compared with.</summary>
internal static class ComparisonCsv
{
    /// <summary>
    /// A row for each measurement, and then one for each pair, which names the second in its own columns.
    /// </summary>
    public static byte[] Of(EquivalenceResponse answer)
    {
        var unilateral = answer.Unilateral.ToArray();
        var reference = answer.Reference;
        var warnings = Codes(answer.Warnings);
        IEnumerable<(UnilateralResponse Degree, UnilateralResponse? Second)> rows =
        [
            .. unilateral.Select(degree => (degree, (UnilateralResponse?)null)),
            .. (answer.Bilateral ?? []).Select(pair =>
                (WithFigures(unilateral[pair.First], pair), unilateral[pair.Second])
            ),
        ];
        return Table(
            rows,
            ("index", row => Number(row.Degree.Index)),
            ("label", row => Text(row.Degree.Label)),
            ("included", row => Truth(row.Degree.Included)),
            ("difference", row => Number(row.Degree.Difference)),
            ("uncertainty", row => Number(row.Degree.Uncertainty)),
            ("expandedUncertainty", row => Number(row.Degree.ExpandedUncertainty)),
            ("en", row => Number(row.Degree.En)),
            ("zeta", row => Number(row.Degree.Zeta)),
            ("equivalent", row => Truth(row.Degree.Equivalent)),
            ("secondIndex", row => Number(row.Second?.Index)),
            ("secondLabel", row => Text(row.Second?.Label)),
            ("reference", _ => reference.Method),
            ("referenceValue", _ => reference.ExactValue ?? Number(reference.Value)),
            ("referenceUncertainty", _ => Number(reference.Uncertainty)),
            ("coverageFactor", _ => Number(answer.CoverageFactor)),
            ("confidenceLevel", _ => Number(answer.ConfidenceLevel)),
            ("transform", _ => answer.Transform),
            ("warnings", _ => warnings)
        );
    }

    public static byte[] Of(ProficiencyResponse answer)
    {
        var warnings = Codes(answer.Warnings);
        return Table(
            answer.Scores,
            ("index", score => Number(score.Index)),
            ("label", score => Text(score.Label)),
            ("included", score => Truth(score.Included)),
            ("difference", score => Number(score.Difference)),
            ("z", score => Number(score.Z)),
            ("zPrime", score => Number(score.ZPrime)),
            ("zeta", score => Number(score.Zeta)),
            ("en", score => Number(score.En)),
            ("signal", score => score.Signal),
            ("signalScore", _ => answer.SignalScore),
            ("assignedValue", _ => answer.ExactAssignedValue ?? Number(answer.AssignedValue)),
            ("assignedUncertainty", _ => Number(answer.AssignedUncertainty)),
            ("sigma", _ => Number(answer.Sigma)),
            ("transform", _ => answer.Transform),
            ("warnings", _ => warnings)
        );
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

    private static string Codes(IEnumerable<WarningResponse> warnings) =>
        string.Join(' ', warnings.Select(warning => warning.Code));

    private static byte[] Table<T>(IEnumerable<T> rows, params (string Header, Func<T, string?> Cell)[] columns)
    {
        var output = new ArrayBufferWriter<byte>();
        WriteHeader(columns.Select(column => column.Header), output);
        Write(rows.Select(row => columns.Select(column => column.Cell(row))), output);
        return output.WrittenSpan.ToArray();
    }
}
