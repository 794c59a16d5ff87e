namespace CommonMean.Reports.Views;

/// <summary>One set's column in the summary of laboratories by measurands.</summary>
/// <param name="Legend">A sentence that says what the cells are, and when one is marked.</param>
/// <param name="Cells">One for each measurement, in their order: a few characters, and whether it needs attention.</param>
internal sealed record Verdicts(string Legend, (string Text, bool IsAlert)[] Cells);
