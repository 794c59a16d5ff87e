namespace CommonMean.Tables;

/// <summary>A reading that could be meant.</summary>
/// <param name="Description">What it does.</param>
/// <param name="Parameters">What to add to the request, in place of any of the same name.</param>
internal sealed record Suggestion(string Description, IReadOnlyDictionary<string, string> Parameters)
{
    public const int MaxCount = 6;

    /// <summary>The same for two suggestions that set the same.</summary>
    public string Key => string.Join('&', Parameters.Select(pair => $"{pair.Key}={pair.Value}").Order());

    public static Suggestion To(string description, string parameter, object setting) =>
        new(description, new Dictionary<string, string> { [parameter] = Parameter.TextOf(setting) });

    /// <summary>The first few that differ.</summary>
    public static Suggestion[] Best(IEnumerable<Suggestion> likeliestFirst) =>
        [.. likeliestFirst.DistinctBy(suggestion => suggestion.Key).Take(MaxCount)];

    public Suggestion And(string parameter, object setting) =>
        this with
        {
            Parameters = new Dictionary<string, string>(Parameters) { [parameter] = Parameter.TextOf(setting) },
        };
}

/// <summary>Why a file or a row cannot be read, or why its reading is in doubt.</summary>
/// <param name="Message">What is wrong, with its row and column, and the remedy.</param>
/// <param name="Parameter">The parameter that would settle it.</param>
/// <param name="Row">Its row as a spreadsheet counts, unless it is a fault of the whole file.</param>
internal sealed record TableFault(string Message, string? Parameter = null, int? Row = null)
{
    /// <summary>The readings that would settle it, likeliest first.</summary>
    public IReadOnlyList<Suggestion> Suggestions { get; init; } = [];

    /// <summary>Whether a size limit was passed.</summary>
    public bool TooLarge { get; init; }

    public static TableFault InRow(int row, string message) => new(message, Row: row);

    public static TableFault Asking(string parameter, string message, params IEnumerable<Suggestion> suggestions) =>
        new(message, parameter) { Suggestions = Suggestion.Best(suggestions) };
}

/// <summary>Something that the reading leaves unexplained, and that could change the result.</summary>
/// <param name="Fault">What it is, and what would settle it.</param>
/// <param name="Refuses">Whether another reading is likelier, so that no result may be given.</param>
internal sealed record Doubt(TableFault Fault, bool Refuses)
{
    public static Doubt Warning(string parameter, string message, params IEnumerable<Suggestion> suggestions) =>
        new(TableFault.Asking(parameter, message, suggestions), Refuses: false);

    public static Doubt Refusal(string parameter, string message, params IEnumerable<Suggestion> suggestions) =>
        new(TableFault.Asking(parameter, message, suggestions), Refuses: true);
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

    public static TableRefusedException TooLarge(string message) => new(new TableFault(message) { TooLarge = true });
}
