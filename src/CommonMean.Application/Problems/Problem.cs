using System.Text.Json.Serialization;
using CommonMean.Application.Layouts;
using CommonMean.Tables;

namespace CommonMean.Application.Problems;

/// <summary>An error, as RFC 9457 describes it.</summary>
/// <param name="Type">Always <c>about:blank</c>: the status is the kind of error.</param>
/// <param name="Title">The name of the status.</param>
/// <param name="Status">The HTTP status.</param>
/// <param name="Detail">What went wrong, and what to change.</param>
/// <param name="Errors">
/// For bad input: the first 100 faults, by their path in the request, query parameter or table row.
/// </param>
/// <param name="Suggestions">For a file: parameters that would mend it, the likeliest first.</param>
/// <param name="Table">For a file: what was understood of it.</param>
/// <param name="TraceId">The id of this request in the service's log.</param>
internal sealed record Problem(
    string Type,
    string Title,
    int Status,
    string Detail,
    Dictionary<string, List<string>>? Errors = null,
    IReadOnlyList<SuggestionResponse>? Suggestions = null,
    PartialTableResponse? Table = null,
    string? TraceId = null
)
{
    /// <summary>The faults of bad input, for a caller that words their places in its own way.</summary>
    [JsonIgnore]
    public IReadOnlyList<Complaint>? Complaints { get; private init; }

    /// <summary>Every fault in one text, for a format that has no room for a list.</summary>
    [JsonIgnore]
    public string FullText => Complaints is null ? Detail : string.Join(' ', Complaints.Select(one => one.Sentence));

    /// <summary>For bad input: the same faults as a list, each with a code and its place in parts.</summary>
    public IReadOnlyList<FaultResponse>? Faults => Complaints?.Select(FaultResponse.Of).ToList();

    public static Problem Of(int status, string title, string detail) => new("about:blank", title, status, detail);

    public static Problem BadInput(string code, Place place, string message) =>
        BadInput([Complaint.AtPath(new(code, Fault.At(place, message)))]);

    public static Problem BadInput(Faults faults) => BadInput(faults.All.Select(Complaint.AtPath));

    public static Problem BadInput(IEnumerable<Complaint> complaints)
    {
        var listed = complaints.Take(Problems.Faults.Max).ToList();
        var more = listed.Count > 1 ? Invariant($" ({listed.Count - 1} more in errors.)") : "";
        var byPlace = listed.GroupBy(complaint => complaint.Key).ToList();
        return Of(400, "Bad Request", listed[0].Sentence + more) with
        {
            Errors = byPlace.ToDictionary(place => place.Key, place => place.Select(one => one.Message).ToList()),
            Complaints = [.. byPlace.SelectMany(place => place)],
        };
    }

    /// <summary>Adds readings after those that it has. If there is no room for all, its detail says so.</summary>
    public Problem Suggesting(IEnumerable<SuggestionResponse> further)
    {
        var all = (Suggestions ?? []).Concat(further).DistinctBy(one => one.Description).ToList();
        var isNewlyCut = all.Count > Suggestion.MaxCount && !Detail.Contains(Suggestion.ThereAreMore);
        return this with
        {
            Suggestions = all.Count > 0 ? [.. all.Take(Suggestion.MaxCount)] : null,
            Detail = isNewlyCut ? Detail + Suggestion.ThereAreMore : Detail,
        };
    }

    /// <summary>The same bad input, with other words in its messages.</summary>
    public Problem Reworded(Func<string, string> reword) =>
        BadInput(Complaints!.Select(complaint => complaint with { Message = reword(complaint.Message) }));

    public static Problem TooLarge(string detail) => Of(413, "Payload Too Large", detail);

    public static Problem TooLarge(string what, long limit, string remedy)
    {
        var (megabytes, rest) = Math.DivRem(limit, InputLimits.Megabyte);
        var size = rest == 0 ? Invariant($"{megabytes} MB") : Invariant($"{limit} bytes");
        return TooLarge($"{what} is larger than the limit of {size}. {remedy}");
    }
}

/// <summary>
/// Ends a request with a problem that was found while taking it in: its type, its size, or no room for it.
/// </summary>
internal sealed class ProblemException(Problem problem) : Exception("The request was refused.")
{
    public Problem Problem => problem;
}
