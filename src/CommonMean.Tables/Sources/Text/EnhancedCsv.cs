using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Text;

/// <summary>Astropy's ECSV (APE 6): CSV under a commented YAML header, of which the units are read.</summary>
internal static partial class EnhancedCsv
{
    public static RowSource? TryOpen(TextFile text)
    {
        if (!text.Start().StartsWith("# %ECSV", StringComparison.Ordinal))
            return null;
        var separator = ' ';
        var column = "";
        Dictionary<string, string> units = [];
        var header = text.Lines().TakeWhile(line => line.StartsWith('#'));
        foreach (var entry in header.SelectMany(line => Entry().Matches(line)))
        {
            var value = entry.Groups["value"].Value.Trim().Trim('\'', '"');
            switch (entry.Groups["key"].Value)
            {
                case "delimiter" when value == ",":
                    separator = ',';
                    break;
                case "name":
                    column = value;
                    break;
                case "unit" when value.Length > 0:
                    units[column] = value;
                    if (units.Count > RowLimits.MaxColumns)
                        throw RowLimits.TooWide(1);
                    break;
            }
        }

        return new RowSource(new FileFormat("ecsv", text.EncodingName), () =>
            WithUnits(DelimitedText.Rows(text, separator), units)
        );
    }

    private static IEnumerable<Row> WithUnits(IEnumerable<Row> rows, Dictionary<string, string> units)
    {
        var awaitsHeader = true;
        foreach (var row in rows)
        {
            if (row.IsComment)
            {
                yield return Row.Note(row.Number, row.Text);
                continue;
            }

            yield return awaitsHeader ? row with { Cells = Array.ConvertAll(row.Cells, WithUnit) } : row;
            awaitsHeader &= row.IsBlank;
        }

        Cell WithUnit(Cell name) => units.TryGetValue(name.Text, out var unit) ? new($"{name.Text} ({unit})") : name;
    }

    [GeneratedRegex(
        @"(?<=[{,#-]\s{0,9})(?<key>delimiter|name|unit):\s*(?<value>'[^']{0,200}'|""[^""]{0,200}""|[^,}]{0,200})"
    )]
    private static partial Regex Entry();
}
