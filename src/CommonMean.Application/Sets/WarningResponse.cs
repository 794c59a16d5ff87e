using System.Text.Json.Serialization;
using CommonMean.Application.Problems;

namespace CommonMean.Application.Sets;

/// <summary>A caution about a result.</summary>
/// <param name="Code">A stable code for programs, such as <c>inconsistent</c>.</param>
/// <param name="Message">The explanation for people.</param>
/// <param name="Measurements">The positions in the set, from 0, of the measurements that it is about.</param>
/// <param name="Rows">For a file: the rows that it is about, from 1.</param>
/// <param name="Suggestions">For check-reading: the readings that could be meant, the likeliest first.</param>
/// <param name="Ids">The ids of those measurements, if each has one.</param>
internal sealed record WarningResponse(
    [property: JsonPropertyOrder(-2)] string Code,
    string Message,
    IReadOnlyList<int>? Measurements = null,
    IReadOnlyList<int>? Rows = null,
    IReadOnlyList<SuggestionResponse>? Suggestions = null,
    IReadOnlyList<string>? Ids = null
)
{
    public const string CheckReading = "check-reading";
    public const string RowSkipped = "row-skipped";

    /// <summary>The explanation for people.</summary>
    [JsonPropertyOrder(-1)]
    public string Message
    {
        get => field ??= Wording!();
        init;
    } = Message;

    /// <summary>Gives the message when it is first read, if there is none yet. CSV shows only the codes.</summary>
    [JsonIgnore]
    public Func<string>? Wording { private get; init; }

    /// <summary>The library's warning, which can be worded for a reader. Null if it is about a file.</summary>
    [JsonIgnore]
    public Warning? Source { get; init; }
}
