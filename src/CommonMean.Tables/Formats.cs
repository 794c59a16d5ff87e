using CommonMean.Tables.Sources;
using CommonMean.Tables.Sources.Catalogues;
using CommonMean.Tables.Sources.Html;
using CommonMean.Tables.Sources.ParquetFiles;
using CommonMean.Tables.Sources.Sheets;
using CommonMean.Tables.Sources.Tex;
using CommonMean.Tables.Sources.Text;

namespace CommonMean.Tables;

/// <summary>Chooses the source for a file, by its content.</summary>
internal static class Formats
{
    /// <summary>The file must be unpacked already.</summary>
    public static RowSource Open(Stream file, TableOptions options)
    {
        if (file.Length == 0)
            throw TableRefusedException.Unreadable(
                "The file is empty. Send it as the body, as in curl --data-binary @results.csv."
            );
        if (FileSignature.IsGzip(file))
            throw FileSignature.Refuse("packed with gzip twice");
        if (FileSignature.UnreadKind(file) is { } kind)
            throw FileSignature.Refuse(kind);
        if (Workbook.Holds(file))
            return options.Widths is null ? Workbook.Open(file, options) : throw NoWidths("a workbook");
        var isParquet = FileSignature.IsParquet(file);
        if (Parameter.IsOn(options.Sheet))
            throw new TableRefusedException(
                Parameter.Sheet,
                $"This is a {(isParquet ? "Parquet" : "text")} file, which has no sheets. "
                    + "Leave the parameter sheet out.",
                Suggestion.To("Read the file without a sheet", Parameter.Sheet, Parameter.None)
            );
        if (isParquet)
            return options.Widths is null ? ParquetTable.Open(file, options) : throw NoWidths("a Parquet file");

        var text = TextFile.Open(file, options);
        var source = options.Widths is { } widths ? FixedWidthText.Open(text, widths) : ByContent(text);
        return source with { Format = source.Format with { OtherEncodings = text.OtherEncodings } };
    }

    private static RowSource ByContent(TextFile text) =>
        HtmlTables.TryOpen(text)
        ?? EnhancedCsv.TryOpen(text)
        ?? LatexTables.TryOpen(text)
        ?? ConsensusBuilderFile.TryOpen(text)
        ?? ByteRangeTable.TryOpen(text)
        ?? IpacTable.TryOpen(text)
        ?? EvaluatorList.TryOpen(text)
        ?? SeparatorDetector.Open(text);

    private static TableRefusedException NoWidths(string kind) =>
        TableRefusedException.BadParameter(
            Parameter.Widths,
            $"This is {kind}, whose columns have no widths in characters. Leave the parameter widths out.",
            Suggestion.To("Read the file without widths", Parameter.Widths, Parameter.None)
        );
}
