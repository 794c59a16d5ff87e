using CommonMean.Tables.Cells;
using CommonMean.Tables.Sources.Text;

namespace CommonMean.Tables.Sources.Catalogues;

/// <summary>
/// IPAC's table format: lines that start with a backslash, then up to four lines between bars with the names, types,
/// units and null codes, and then rows whose cells stand between the places of those bars.
/// </summary>
internal static class IpacTable
{
    private const int MaxHeaderLines = 4;

    private static readonly string[] Types = ["char", "date", "double", "float", "integer", "long", "real"];

    public static RowSource? TryOpen(TextFile text)
    {
        if (text.Start().AsSpan().TrimStart() is not ['\\' or '|', ..])
            return null;
        List<(int Index, string Item)> top =
        [
            .. text.Lines().Index().SkipWhile(line => IsRemark(line.Item)).Take(MaxHeaderLines + 1),
        ];
        List<string> header = [.. top.Select(line => line.Item.TrimEnd()).TakeWhile(line => line is ['|', _, .., '|'])];
        if (header.Count is 0 or > MaxHeaderLines || header.Count == top.Count)
            return null;

        // A Markdown table has bars too, but in every row, and no types.
        List<string[]> parts = [.. header.Select(line => line[1..^1].Split('|', StringSplitOptions.TrimEntries))];
        var isIpac = parts is [_, var types, ..]
            ? Array.TrueForAll(types, IsType)
            : !top[1].Item.Contains('|') && !parts[0].Any(name => new Cell(name).IsMeantAsNumber);
        if (!isIpac || parts.Exists(line => line.Length != parts[0].Length))
            return null;
        if (parts[0].Length > RowLimits.MaxColumns)
            throw RowLimits.TooWide(top[0].Index + 1);

        int[] bars = [.. header[0].Index().Where(sign => sign.Item == '|').Select(sign => sign.Index)];
        FixedField[] fields =
        [
            .. bars[1..]
                .Select((end, i) => new FixedField(bars[i] + 1, end) { NullCode = parts.ElementAtOrDefault(3)?[i] }),
        ];
        Cell[] names =
        [
            .. parts[0]
                .Select(
                    (name, i) => new Cell(FixedField.WithUnit(name.Trim('-', ' '), parts.ElementAtOrDefault(2)?[i]))
                ),
        ];
        return new RowSource(new FileFormat("ipac", text.EncodingName), Rows);

        IEnumerable<Row> Rows()
        {
            var expansion = text.NewExpansion();
            foreach (var (index, line) in text.Lines().Index())
            {
                if (index == top[0].Index)
                    yield return new Row(index + 1, names);
                else if (IsRemark(line))
                    yield return Row.Note(index + 1, line.TrimStart('\\'));
                else if (index >= top[0].Index + header.Count)
                    yield return expansion.Add(new Row(index + 1, Cut(line, fields, index + 1)));
            }
        }
    }

    private static bool IsRemark(string line) => line.StartsWith('\\') || string.IsNullOrWhiteSpace(line);

    // A type may be shortened to its first letters.
    private static bool IsType(string text) =>
        text.Trim('-', ' ') is { Length: > 0 } type
        && Array.Exists(Types, known => known.StartsWith(type, StringComparison.OrdinalIgnoreCase));

    // In a file that was edited by hand, a cell may have slipped under a bar.
    private static Cell[] Cut(string line, FixedField[] fields, int number)
    {
        var isUnderBar =
            line[0] != ' '
            || line.TrimEnd().Length > fields[^1].End
            || Array.Exists(fields, field => field.End < line.Length && line[field.End] != ' ');
        var words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var cells = Array.ConvertAll(fields, field => field.In(line));
        if (words.Length == fields.Length && (isUnderBar || HasSlipped(cells)))
            return [.. fields.Zip(words, (field, word) => field.Read(word))];
        if (!isUnderBar)
            return cells;
        throw new TableRefusedException(
            TableFault.InRow(
                number,
                Invariant($"Row {number}: a cell does not stand between the bars of the header. Move it there.")
            )
        );
    }

    // Two numbers in one cell would pass for a value with its uncertainty.
    private static bool HasSlipped(Cell[] cells) =>
        Array.Exists(cells, cell =>
            cell.Text.Contains(' ')
            && cell.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries).All(word => new Cell(word).IsPlainNumber)
        );
}
