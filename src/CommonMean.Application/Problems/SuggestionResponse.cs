using CommonMean.Tables;

namespace CommonMean.Application.Problems;

/// <summary>A way to read the file that could be meant.</summary>
/// <param name="Description">What it does.</param>
/// <param name="Parameters">The query parameters to add to the request.</param>
internal sealed record SuggestionResponse(string Description, IReadOnlyDictionary<string, string> Parameters)
{
    public static SuggestionResponse[] Of(IEnumerable<Suggestion> likeliestFirst) =>
        [
            .. likeliestFirst
                .DistinctBy(one => one.Key)
                .Select(one => new SuggestionResponse(one.Description, one.Parameters)),
        ];
}
