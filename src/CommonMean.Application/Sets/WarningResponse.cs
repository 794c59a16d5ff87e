using CommonMean.Tables;

namespace CommonMean.Application.Sets;

/// <summary>A caution about a result.</summary>
/// <param name="Code">A stable code for programs, such as <c>inconsistent</c>.</param>
/// <param name="Message">The explanation for people.</param>
/// <param name="Measurements">The positions in the set, from 0, of the measurements that it is about.</param>
/// <param name="Rows">For a file: the rows that it is about, from 1.</param>
/// <param name="Suggestions">For check-reading: the readings that could be meant, the likeliest first.</param>
internal sealed record WarningResponse(
    string Code,
    string Message,
    IReadOnlyList<int>? Measurements = null,
    IReadOnlyList<int>? Rows = null,
    IReadOnlyList<SuggestionResponse>? Suggestions = null
)
{
    public const string CheckReading = "check-reading";

    public static WarningResponse Of(TableFault doubt) =>
        new(CheckReading, doubt.Message, Suggestions: SuggestionResponse.Of(doubt.Suggestions));

    /// <param name="warnings">The library's warnings.</param>
    /// <param name="rowOf">The row of each measurement, if the set came from a file.</param>
    public static WarningResponse[] Of(IReadOnlyList<Warning> warnings, Func<int, int>? rowOf = null) =>
        warnings.Count == 0 ? [] : [.. warnings.Select(warning => Of(warning, rowOf))];

    private static WarningResponse Of(Warning warning, Func<int, int>? rowOf)
    {
        if (warning.Measurements.Count == 0)
            return new(warning.Code, warning.Message);
        if (rowOf is null)
            return new(warning.Code, warning.Message, warning.Measurements);
        var message = warning.Describe(index => Invariant($"row {rowOf(index)}"));
        return new(warning.Code, message, warning.Measurements, [.. warning.Measurements.Select(rowOf)]);
    }
}

/// <summary>A way to read the file that could be meant.</summary>
/// <param name="Description">What it does.</param>
/// <param name="Parameters">The query parameters to add to the request.</param>
internal sealed record SuggestionResponse(string Description, IReadOnlyDictionary<string, string> Parameters)
{
    public static SuggestionResponse[] Of(IEnumerable<Suggestion> likeliestFirst) =>
        [.. Suggestion.Best(likeliestFirst).Select(one => new SuggestionResponse(one.Description, one.Parameters))];
}
