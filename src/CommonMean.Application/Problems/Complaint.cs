using System.Text.RegularExpressions;

namespace CommonMean.Application.Problems;

/// <summary>A fault with its place put into words.</summary>
/// <param name="Code">One of <see cref="FaultCodes"/>.</param>
/// <param name="Key">The place: a JSON path, a query parameter or a row.</param>
/// <param name="Message">What is wrong, and the remedy.</param>
/// <param name="NamesPlace">Whether the message says where it is, so that it can stand alone.</param>
internal sealed record Complaint(string Code, string Key, string Message, bool NamesPlace)
{
    /// <summary>Whether the key is a JSON path or a parameter, and not a place in a file.</summary>
    public bool KeyIsPath { get; init; }

    public int? Row { get; init; }

    public string? Column { get; init; }

    public string? File { get; init; }

    public string Sentence => NamesPlace ? Message : $"{Key}: {Message}";

    public static Complaint AtPath(CodedFault found) =>
        new(found.Code, found.Fault.Path, found.Fault.Message, found.Fault.Place == Faults.Root) { KeyIsPath = true };
}

/// <summary>One fault, with those members of its place that apply.</summary>
/// <param name="Code">
/// bad-json, unknown-name, missing, invalid-value, over-limit, unsuitable-set, unreadable-file, ambiguous-reading,
/// incomplete-row or bad-row.
/// </param>
/// <param name="Message">What is wrong, and the remedy.</param>
/// <param name="Path">Its path in the JSON, or its query parameter.</param>
/// <param name="Row">Its row in the file, from 1.</param>
/// <param name="Column">Its column in the file: the header, or the number from 1 if it has none.</param>
/// <param name="File">The name of its file, if there are several.</param>
internal sealed partial record FaultResponse(
    string Code,
    string Message,
    string? Path,
    int? Row,
    string? Column,
    string? File
)
{
    /// <summary>
    /// The message without its sentences on which parameter to set, for a page that offers the suggestions as buttons.
    /// Absent if it has none.
    /// </summary>
    public string? Finding => AdviceOnParameters().IsMatch(Message) ? AdviceOnParameters().Replace(Message, "") : null;

    public static FaultResponse Of(Complaint one) =>
        new(one.Code, one.Message, one.KeyIsPath ? one.Key : null, one.Row, one.Column, one.File);

    // A whole sentence after the first. Its start holds no text of the user's, which would stand in quotes.
    [GeneratedRegex(@"(?<=\.) (?:[A-Z][^.'“]* s|S)et (?:the parameters? |\w+=).*?\.(?= [A-Z]|$)")]
    private static partial Regex AdviceOnParameters();
}
