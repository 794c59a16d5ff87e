namespace CommonMean.Tables;

/// <summary>Why a file or a row cannot be read.</summary>
/// <param name="Place">The query parameter that would settle it, a row as in <c>row 4</c>, or <c>file</c>.</param>
/// <param name="Message">What is wrong, with its row and column, and the remedy.</param>
/// <param name="TooLarge">Whether a size limit was passed.</param>
internal sealed record TableFault(string Place, string Message, bool TooLarge = false)
{
    public static TableFault InRow(int row, string message) => new(Invariant($"row {row}"), message);
}

/// <summary>Unwinds the reader when the whole file must be refused. <see cref="TableReader"/> turns it into a result.</summary>
internal sealed class TableRefusedException(TableFault fault) : Exception("The table was refused.")
{
    public TableRefusedException(string place, string message)
        : this(new TableFault(place, message)) { }

    public TableFault Fault => fault;

    public static TableRefusedException Unreadable(string message) => new("file", message);

    public static TableRefusedException TooLarge(string message) =>
        new(new TableFault("file", message, TooLarge: true));
}
