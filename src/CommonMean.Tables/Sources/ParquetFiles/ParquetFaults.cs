using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>Why a Parquet file is refused.</summary>
internal static class ParquetFaults
{
    public static TableRefusedException Damaged(string? column = null, int row = 0)
    {
        var place = column is null ? "" : Invariant($" Reading failed in column {Quoted(column)}, at row {row}.");
        return TableRefusedException.Unreadable(
            $"The Parquet file is damaged or cut short.{place} Write it again, and send it unchanged, "
                + "as curl --data-binary does."
        );
    }

    public static TableRefusedException Encrypted() =>
        TableRefusedException.Unreadable("The Parquet file is encrypted. Write it again without encryption.");

    public static TableRefusedException Nested(string column) =>
        TableRefusedException.Unreadable(
            $"The column {Quoted(column)} of the Parquet file is nested: it holds lists, structs or maps. "
                + "Drop it, or flatten it so that each cell holds one value."
        );

    public static TableRefusedException NotRead(string column, string hasWhat) =>
        TableRefusedException.Unreadable(
            $"The column {Quoted(column)} of the Parquet file {hasWhat} that is not read, or is damaged. "
                + "Write the file again with the default settings of polars or pyarrow."
        );

    public static TableRefusedException DataElsewhere() =>
        TableRefusedException.Unreadable(
            "This Parquet file only describes other files. Send the files that hold the rows."
        );

    public static TableRefusedException LongValue(string column) =>
        TableRefusedException.TooLarge(
            Invariant($"A value in the column {Quoted(column)} is longer than {RowLimits.MaxCharacters} characters, ")
                + "which is the limit for a row. Drop that column."
        );

    public static TableRefusedException TooWide() =>
        TableRefusedException.TooLarge(
            Invariant($"The Parquet file has more than {RowLimits.MaxColumns} columns, which is the limit. ")
                + "Write only the columns that are needed."
        );

    public static TableRefusedException LongFooter(int limit) =>
        TableRefusedException.TooLarge(
            Invariant($"The Parquet file's footer is larger than the limit of {limit} bytes. ")
                + "Write it with fewer and larger row groups, or with fewer columns."
        );

    public static TableRefusedException TooLarge(long limit) =>
        TableRefusedException.TooLarge(
            Invariant($"The Parquet file unpacks to more than the limit of {limit} bytes, as stored or as CSV. ")
                + "Write only the columns that are needed, or split it."
        );

    private static string Quoted(string column) => new Cell(column).Quoted;
}
