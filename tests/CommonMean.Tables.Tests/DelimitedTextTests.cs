using System.Globalization;
using System.Text;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Sources.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace CommonMean.Tables.Tests;

public class DelimitedTextTests
{
    private static readonly string[] Pieces =
    [
        "a",
        "bc",
        "µ",
        "Ĭ",
        "\u00A0",
        " ",
        ",",
        ",",
        ",",
        "\"",
        "\"",
        "\"\"",
        "\n",
        "\r\n",
        "\r",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(40_000)]
    public void Any_text_is_cut_as_CsvHelper_cuts_it(int blockCharacters)
    {
        var random = new Random(blockCharacters);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var text = string.Concat(random.GetItems(Pieces, random.Next(1, trial % 10 == 0 ? 80 : 14))) + "\nend\n";

            var expected = Show(WithoutQuotes(ByCsvHelper(text)));
            var found = Show(WithoutQuotes(Cut(text, blockCharacters)));

            Assert.True(expected == found, $"{Escape(text)}\nexpected {expected}\nfound    {found}");
        }
    }

    [Theory]
    [InlineData("a,b", "[a|b]")]
    [InlineData("a,", "[a|]")]
    [InlineData("a\r", "[a]")]
    [InlineData("a\n\n", "[a][]")]
    [InlineData("5\" disk,1\n6\" disk,2", "[5\" disk|1][6\" disk|2]")]
    [InlineData("a, \"b, \"\"c\"\"\" ,d", "[a|b, \"c\"|d]")]
    [InlineData("\"1\"\"2\"3,\"\",\"\"\"\"", "[1\"23||\"]")]
    public void The_last_row_needs_no_line_end_and_a_quote_counts_only_at_the_start(string text, string expected) =>
        Assert.Equal(expected, Show(Cut(text, blockCharacters: 2)));

    private static List<string[]> Cut(string text, int blockCharacters)
    {
        var limits = Reading.Defaults.Limits with { BlockCharacters = blockCharacters };
        var file = TextFile.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)), new() { Limits = limits });
        return [.. DelimitedText.Rows(file, ',').Select(row => Array.ConvertAll(row.Cells, cell => cell.Text))];
    }

    private static IEnumerable<string[]> ByCsvHelper(string text)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            IgnoreBlankLines = false,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read())
            yield return Array.ConvertAll(parser.Record!, field => Cell.Of(field).Text);
    }

    // In a cell with text after its closing quote, CsvHelper deletes doubled quotes. We keep one, as in any other.
    private static IEnumerable<string[]> WithoutQuotes(IEnumerable<string[]> rows) =>
        rows.Select(row => Array.ConvertAll(row, text => Cell.Of(text.Replace("\"", "")).Text));

    private static string Show(IEnumerable<string[]> rows) =>
        Escape(string.Concat(rows.Select(row => $"[{string.Join('|', row)}]")));

    private static string Escape(string text) => text.Replace("\r", "\\r").Replace("\n", "\\n");
}
