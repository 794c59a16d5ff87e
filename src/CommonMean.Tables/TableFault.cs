using CommonMean.Tables.Layout;

namespace CommonMean.Tables;

/// <summary>A reading that could be meant.</summary>
/// <param name="Description">What it does.</param>
/// <param name="Parameters">What to add to the request, in place of any of the same name.</param>
internal sealed record Suggestion(string Description, IReadOnlyDictionary<string, string> Parameters)
{
    public const int MaxCount = 6;

    /// <summary>Ends a message whose list of suggestions was cut.</summary>
    public const string ThereAreMore = " More readings are possible than are suggested.";

    /// <summary>The same for two suggestions that set the same.</summary>
    public string Key => string.Join('&', Parameters.Select(pair => $"{pair.Key}={pair.Value}").Order());

    public static Suggestion To(string description, string parameter, object setting) =>
        new(description, new Dictionary<string, string> { [parameter] = Parameter.TextOf(setting) });

    /// <summary>Whether it only confirms the reading that was made. A list that is cut keeps it.</summary>
    public bool IsAsRead { get; init; }

    /// <summary>The first few that differ.</summary>
    public static Suggestion[] Best(IEnumerable<Suggestion> likeliestFirst)
    {
        var all = likeliestFirst.DistinctBy(suggestion => suggestion.Key).ToList();
        var late = all.Skip(MaxCount - 1).OrderBy(suggestion => !suggestion.IsAsRead);
        return [.. all.Take(MaxCount - 1), .. late.Take(1)];
    }

    /// <summary>The suggestion with the role turned off, unless it sets that role.</summary>
    public Suggestion Without(Role role) => Parameters.ContainsKey(role.Name) ? this : And(role.Name, Parameter.None);

    public Suggestion And(string parameter, object setting) =>
        this with
        {
            Parameters = new Dictionary<string, string>(Parameters) { [parameter] = Parameter.TextOf(setting) },
        };
}

/// <summary>What sort of fault it is. Programs depend on these, so they are few and do not change.</summary>
internal enum FaultKind
{
    /// <summary>The file is damaged, is of another format, or holds no table of measurements.</summary>
    Unreadable,

    /// <summary>The file is past a limit.</summary>
    TooLarge,

    /// <summary>A set has more measurements than it may.</summary>
    TooManyRows,

    /// <summary>It can be read in more than one way. A parameter says which.</summary>
    Ambiguous,

    /// <summary>A parameter names something that the file does not have, or contradicts another.</summary>
    BadParameter,

    /// <summary>A row lacks a usable number. The parameter skipIncomplete leaves such rows out.</summary>
    IncompleteRow,

    /// <summary>A row, or one of its cells, must be corrected.</summary>
    BadRow,
}

/// <summary>A column by its number from 1, with its header if it has one.</summary>
internal sealed record ColumnPlace(int Number, string? Header);

/// <summary>Why a file or a row cannot be read, or why its reading is in doubt.</summary>
/// <param name="Message">What is wrong, with its row and column, and the remedy.</param>
/// <param name="Parameter">The parameter that would settle it.</param>
/// <param name="Row">Its row as a spreadsheet counts, unless it is a fault of the whole file.</param>
internal sealed record TableFault(string Message, string? Parameter = null, int? Row = null)
{
    /// <summary>The readings that would settle it, likeliest first.</summary>
    public IReadOnlyList<Suggestion> Suggestions { get; init; } = [];

    public FaultKind Kind { get; init; } =
        Parameter is not null ? FaultKind.Ambiguous
        : Row is not null ? FaultKind.BadRow
        : FaultKind.Unreadable;

    /// <summary>Its column, if it lies in one.</summary>
    public ColumnPlace? Column { get; init; }

    /// <summary>The id of the <see cref="DoubtRule"/> that raised it, if it is a doubt.</summary>
    public string? Rule { get; init; }

    /// <summary>Its file and sheet, if several are pooled. The message then starts with them.</summary>
    public Cells.Origin? Origin { get; init; }

    public bool TooLarge => Kind == FaultKind.TooLarge;

    public static TableFault InRow(int row, string message) => new(message, Row: row);

    public static TableFault Asking(string parameter, string message, params IEnumerable<Suggestion> suggestions)
    {
        var all = suggestions.DistinctBy(suggestion => suggestion.Key).ToList();
        var cut = all.Count > Suggestion.MaxCount ? Suggestion.ThereAreMore : "";
        return new(message + cut, parameter) { Suggestions = Suggestion.Best(all) };
    }

    /// <summary>The fault as one of the header's row.</summary>
    public TableFault At(Preview preview) => this with { Row = preview.Header?.Number is > 0 and var row ? row : null };

    public TableFault Rewording(Func<Suggestion, Suggestion> reword) =>
        this with
        {
            Suggestions = [.. Suggestions.Select(reword)],
        };
}

/// <summary>
/// Unwinds the reader when the whole file must be refused. <see cref="TableReader"/> turns it into a result.
/// </summary>
internal sealed class TableRefusedException(TableFault fault) : Exception("The table was refused.")
{
    public TableRefusedException(string parameter, string message, params IEnumerable<Suggestion> suggestions)
        : this(TableFault.Asking(parameter, message, suggestions)) { }

    public TableFault Fault => fault;

    public static TableRefusedException Unreadable(string message, params IEnumerable<Suggestion> suggestions) =>
        new(new TableFault(message) { Suggestions = Suggestion.Best(suggestions) });

    public static TableRefusedException TooLarge(string message) =>
        new(new TableFault(message) { Kind = FaultKind.TooLarge });

    public static TableRefusedException BadParameter(
        string parameter,
        string message,
        params IEnumerable<Suggestion> suggestions
    ) => new(TableFault.Asking(parameter, message, suggestions) with { Kind = FaultKind.BadParameter });
}
