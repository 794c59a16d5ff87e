using CommonMean.Application.Problems;
using CommonMean.Application.Sets;
using CommonMean.Tables;

namespace CommonMean.Application.Files;

/// <summary>The reader's faults and doubts, as an answer has them.</summary>
internal static class TableProblems
{
    public const string WholeFile = "file";

    public static Problem Of(IReadOnlyList<TableFault> faults, TableParameterNames names)
    {
        if (faults[0].TooLarge)
            return Problem.TooLarge(faults[0].Message);
        var suggestions = SuggestionsOf(faults.SelectMany(fault => fault.Suggestions), names);
        return Problem.BadInput(faults.Select(fault => ComplaintOf(fault, names))).Suggesting(suggestions);
    }

    public static WarningResponse WarningOf(TableFault doubt, TableParameterNames names) =>
        new(WarningResponse.CheckReading, doubt.Message, Suggestions: SuggestionsOf(doubt.Suggestions, names));

    public static string KeyOf(int row) => Invariant($"row {row}");

    /// <summary>A column as a parameter would name it.</summary>
    public static string NameOf(int number, string? header) =>
        string.IsNullOrEmpty(header) ? Invariant($"{number}") : header;

    private static SuggestionResponse[] SuggestionsOf(IEnumerable<Suggestion> suggestions, TableParameterNames names) =>
        Array.ConvertAll(SuggestionResponse.Of(suggestions), one =>
            one with
            {
                Parameters = names.OfTable(one.Parameters),
            }
        );

    private static Complaint ComplaintOf(TableFault fault, TableParameterNames names)
    {
        var inFile = fault.Row is { } row ? KeyOf(row) : WholeFile;
        var key = fault.Parameter is { } parameter ? names.OfTable(parameter) : inFile;

        // A sheet is chosen before any row is read. Every other message has its row, its column or the file in it.
        var namesPlace = fault.Parameter != Parameter.Sheet;
        return new(CodeOf(fault.Kind), key, fault.Message, namesPlace)
        {
            KeyIsPath = fault.Parameter is not null,
            Row = fault.Row,
            File = fault.Origin?.File,
            Column = fault.Column is { } column ? NameOf(column.Number, column.Header) : null,
        };
    }

    private static string CodeOf(FaultKind kind) =>
        kind switch
        {
            FaultKind.TooLarge or FaultKind.TooManyRows => FaultCodes.OverLimit,
            FaultKind.Ambiguous => FaultCodes.AmbiguousReading,
            FaultKind.BadParameter => FaultCodes.InvalidValue,
            FaultKind.IncompleteRow => FaultCodes.IncompleteRow,
            FaultKind.BadRow => FaultCodes.BadRow,
            _ => FaultCodes.UnreadableFile,
        };
}
