using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.ParquetFiles;

/// <summary>The cells of one column in one row group. It holds one page, and the dictionary.</summary>
internal sealed class ChunkReader(ParquetPass pass, ParquetColumn column, ColumnChunk chunk)
{
    private readonly PageReader pages = new(pass, column, chunk);
    private ValueDictionary? dictionary;
    private IEnumerator<int>? levels;
    private IEnumerator<Cell>? values;
    private int leftInPage;
    private long inLaterPages = chunk.ValueCount;

    public Cell Next()
    {
        while (leftInPage == 0)
            Turn(pages.Next());
        leftInPage--;
        var isNull = levels is not null && NextOf(levels) == 0;
        return isNull ? Cell.Empty : NextOf(values!);
    }

    private static T NextOf<T>(IEnumerator<T> items) =>
        items.MoveNext() ? items.Current : throw new InvalidDataException("A page has too few values.");

    private void Turn(Page page)
    {
        switch (page.Header.Type)
        {
            case PageType.Dictionary when dictionary is null:
                dictionary = new ValueDictionary(page, column, pass);
                break;
            case PageType.Data or PageType.DataV2 when page.Header.ValueCount <= inLaterPages:
                leftInPage = page.Header.ValueCount;
                inLaterPages -= leftInPage;
                levels = column.IsOptional ? IntegerRuns.Hybrid(page.Levels, bitWidth: 1).GetEnumerator() : null;
                values = CellsIn(page).GetEnumerator();
                break;
            default:
                throw new InvalidDataException("A page does not belong here.");
        }
    }

    private IEnumerable<Cell> CellsIn(Page page)
    {
        var encoding = page.Header.Encoding;
        if (encoding is ValueEncoding.Dictionary or ValueEncoding.PlainDictionary)
            return dictionary?.CellsIn(page.Values) ?? [];
        return StoredValues.In(page.Values, encoding, column).Select(value => pass.CellOf(value, column));
    }
}
