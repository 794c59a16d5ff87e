using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Equivalence;
using CommonMean.Reports.Csv;
using static CommonMean.Reports.Csv.CsvCell;

namespace CommonMean.Reports.Views.Equivalence;

/// <summary>Degrees of equivalence as rows. Each repeats what it was compared with.</summary>
internal static class EquivalenceRows
{
    private static Column<Line>[] Scores =>
        [
            new("expandedUncertainty", line => Number(line.Degree.ExpandedUncertainty)),
            new("en", line => Number(line.Degree.En)),
            new("zeta", line => Number(line.Degree.Zeta)),
            new("equivalent", line => Truth(line.Degree.Equivalent)),
        ];

    private static Column<Line>[] Basis =>
        [
            new("coverageFactor", line => Number(line.Answer.CoverageFactor)),
            new("confidenceLevel", line => Number(line.Answer.ConfidenceLevel)),
            new("transform", line => Word(line.Answer.Transform)),
            new("warnings", line => line.Warnings),
        ];

    private static Column<Line>[] Reference =>
        [
            new("referenceValue", line => Exact(line.Reference.ExactValue, line.Reference.Value)),
            new("referenceUncertainty", line => Number(line.Reference.Uncertainty)),
        ];

    private static Column<Line>[] Drift =>
        [
            new("slope", line => Number(line.Answer.Slope?.Value)),
            new("slopeUncertainty", line => Number(line.Answer.Slope?.Uncertainty)),
        ];

    /// <summary>A row for each measurement, then one for each pair, with the second in columns of its own.</summary>
    public static RowLayout Usual() =>
        new RowLayout<Line>(
            answered => Unilateral(answered).Concat(Bilateral(answered)),
            [
                new("index", line => Number(line.Degree.Index)),
                new("label", line => Text(line.Degree.Label)),
                new("included", line => Truth(line.Degree.Included)),
                new("difference", line => Number(line.Degree.Difference)),
                new("uncertainty", line => Number(line.Degree.Uncertainty)),
                .. Scores,
                new("secondIndex", line => Number(line.Second?.Index)),
                new("secondLabel", line => Text(line.Second?.Label)),
                new("reference", line => Word(line.Answer.Reference.Method)),
                .. Reference,
                .. Basis,
            ],
            [
                new("row", line => Number(line.Degree.Row)),
                new("id", line => Text(line.Degree.Id)),
                new("file", line => Text(line.Degree.File)),
                new("secondRow", line => Number(line.Second?.Row)),
                new("secondId", line => Text(line.Second?.Id)),
                new("secondFile", line => Text(line.Second?.File)),
                .. Drift,
            ]
        );

    public static RowLayout ForMeasurements() =>
        MeasurementLayout.Of(
            Unilateral,
            [
                new("difference", line => Number(line.Degree.Difference)),
                new("differenceUncertainty", line => Number(line.Degree.Uncertainty)),
                .. Scores,
                new("reference", line => Word(line.Answer.Reference.Method)),
                .. Basis,
                .. Reference,
                .. Drift,
            ],
            resultOf: answered => SetResult.Of(AnswerOf(answered).Reference)
        );

    private static EquivalenceResponse AnswerOf(Answered answered) => (EquivalenceResponse)answered.Value;

    private static IEnumerable<Line> Unilateral(Answered answered)
    {
        var answer = AnswerOf(answered);
        var warnings = Codes(answer.Warnings);
        return answer.Unilateral.Select(degree => new Line(answer, degree, Second: null, warnings));
    }

    private static IEnumerable<Line> Bilateral(Answered answered)
    {
        var answer = AnswerOf(answered);
        var warnings = Codes(answer.Warnings);
        foreach (var pair in answer.Bilateral ?? [])
        {
            var degree = answer.Unilateral[pair.First] with
            {
                Difference = pair.Difference,
                Uncertainty = pair.Uncertainty,
                ExpandedUncertainty = pair.ExpandedUncertainty,
                En = pair.En,
                Zeta = pair.Zeta,
                Equivalent = pair.Equivalent,
            };
            yield return new(answer, degree, answer.Unilateral[pair.Second], warnings);
        }
    }

    private sealed record Line(
        EquivalenceResponse Answer,
        UnilateralResponse Degree,
        UnilateralResponse? Second,
        CsvCell Warnings
    )
    {
        /// <summary>With drift each laboratory has its own, so a pair has none.</summary>
        public SetResult Reference =>
            (Answer.Slope, Second) switch
            {
                (null, _) => SetResult.Of(Answer.Reference),
                (_, null) => new(Degree.ExactReferenceValue, Degree.ReferenceValue, Degree.ReferenceUncertainty),
                _ => default,
            };
    }
}
