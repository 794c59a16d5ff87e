using CommonMean.Tables.Cells;
using CommonMean.Tables.Sources.Text;

namespace CommonMean.Tables.Sources.Catalogues;

/// <summary>
/// The machine-readable tables of VizieR and the AAS journals, whose columns are ranges of characters that a
/// byte-by-byte description lists.
/// </summary>
internal static class ByteRangeTable
{
    public static RowSource? TryOpen(TextFile text)
    {
        if (!text.Start().Contains(ByteDescription.Title, StringComparison.OrdinalIgnoreCase))
            return null;
        if (ByteDescription.Read(text) is not { Fields: [_, ..] fields } description)
            return null;

        var header = new Row(description.Length, [.. fields.Select(field => new Cell(field.Header))]);
        int[] flags = [.. fields.Select(field => fields.FindIndex(other => other.Label == $"l_{field.Label}"))];
        return new RowSource(new FileFormat("cds", text.EncodingName), () =>
            description.Notes.Append(header).Concat(Body(text.NewExpansion()))
        );

        IEnumerable<Row> Body(Expansion expansion) =>
            text.Lines()
                .Index()
                .Skip(description.Length)
                .Select(line => expansion.Add(new Row(line.Index + 1, Cut(line.Item))));

        Cell[] Cut(string line) =>
            ByteDescription.IsRule(line)
                ? []
                :
                [
                    .. fields.Select(
                        (field, i) => WithFlag(field.In(line), flags[i] < 0 ? Cell.Empty : fields[flags[i]].In(line))
                    ),
                ];
    }

    // The column l_X says with < or > that the number in X is only a limit.
    private static Cell WithFlag(Cell cell, Cell flag) =>
        !cell.IsMissing && flag.Text.AsSpan().ContainsAny("<>") ? new(flag.Text + cell.Text) : cell;
}
