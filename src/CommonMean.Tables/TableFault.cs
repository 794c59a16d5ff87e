namespace CommonMean.Tables;

/// <summary>Why a file or a row cannot be read.</summary>
/// <param name="Message">What is wrong, with its row and column, and the remedy.</param>
/// <param name="Parameter">The query parameter that would settle it.</param>
/// <param name="Row">Its row as a spreadsheet counts, unless it is a fault of the whole file.</param>
/// <param name="IsIncompleteRow">Whether skipIncomplete would leave the row out.</param>
internal sealed record TableFault(
    string Message,
    string? Parameter = null,
    int? Row = null,
    bool IsIncompleteRow = false
)
{
    /// <summary>Whether a size limit was passed.</summary>
    public bool TooLarge { get; init; }

    public static TableFault InRow(int row, string message) => new(message, Row: row);
}

/// <summary>
/// Unwinds the reader when the whole file must be refused. <see cref="TableReader"/> turns it into a result.
/// </summary>
internal sealed class TableRefusedException(TableFault fault) : Exception("The table was refused.")
{
    public TableRefusedException(string parameter, string message)
        : this(new TableFault(message, parameter)) { }

    public TableFault Fault => fault;

    public static TableRefusedException Unreadable(string message) => new(new TableFault(message));

    public static TableRefusedException TooLarge(string message) => new(new TableFault(message) { TooLarge = true });
}
