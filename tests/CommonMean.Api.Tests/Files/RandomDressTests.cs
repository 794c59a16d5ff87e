using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace CommonMean.Api.Tests.Files;

/// <summary>Known sets in random dress and format. DRESS_ROUNDS makes a run longer.</summary>
[Collection(DefaultService.Name)]
public partial class RandomDressTests(ServiceProcess service)
{
    private const double RightByFirst = 0.98;

    private static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("DRESS_ROUNDS"),
        out var rounds
    )
        ? rounds
        : 300;

    private static readonly Func<DressedSet, byte[]>[] Formats =
    [
        set => Utf8(Delimited(set, ",")),
        set => Utf8(DecimalPoint().Replace(Delimited(set, ";"), ",")),
        set => [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Delimited(set, "\t"))],
        set => Utf8(Delimited(set, "    ")),
        set => Gzip(Utf8(Delimited(set, ","))),
        set => Utf8(Html(set)),
        set => Utf8(Latex(set)),
        Workbook,
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_answer_is_right_or_a_doubt_leads_to_it_and_a_clean_file_raises_none(bool withTrap)
    {
        List<string> failures = [];
        for (var seed = 0; seed < Rounds; seed++)
        {
            var set = new DressedSet(new Random(seed), withTrap);
            var format = seed % Formats.Length;
            var reader = new FileReader(service, Formats[format](set));
            var shown = $"Seed {seed}, format {format}, trap {set.Trap}:\n{Delimited(set, ",")}";
            var failure = await Record.ExceptionAsync(async () =>
            {
                await reader.AssertReachesAsync(set.Sets, [], set.IsClean, shown);
                await reader.AssertSuggestionsSettleAsync([], shown);
            });
            if (failure is not null)
                failures.Add(failure.Message);
        }

        Assert.True(
            failures.Count == 0,
            $"{failures.Count} of {Rounds} failed.\n{string.Join('\n', failures.Take(12))}"
        );
    }

    [Fact]
    public async Task The_first_suggestion_is_nearly_always_right()
    {
        List<string> misled = [];
        for (var seed = 0; seed < Rounds; seed++)
        {
            var set = new DressedSet(new Random(seed), withTrap: true);
            var verdict = await new FileReader(service, Utf8(Delimited(set, ","))).FollowFirstAsync(set.Sets, []);

            // Of two quantities nothing says which is wanted, and the first suggestion gives both.
            if (verdict.Means is null || !set.Sets.All(wanted => verdict.Means.Any(wanted.IsNear)))
                misled.Add($"Seed {seed}, trap {set.Trap}:\n{Delimited(set, ",")}\n{verdict}");
        }

        var shown = string.Join('\n', misled.Take(12));
        Assert.True(misled.Count <= (1 - RightByFirst) * Rounds, $"{misled.Count} of {Rounds} misled.\n{shown}");
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Delimited(DressedSet set, string separator) =>
        string.Join('\n', set.Rows.Select(row => string.Join(separator, row)).Prepend(set.Note).OfType<string>());

    private static string Html(DressedSet set)
    {
        var rows = set.Rows.Select(row =>
            $"<tr>{string.Concat(row.Select(cell => $"<td>{WebUtility.HtmlEncode(cell)}"))}"
        );
        return $"<html><table>{string.Concat(rows)}</table><p>{set.Note}</p></html>";
    }

    private static string Latex(DressedSet set)
    {
        var rows = set.Rows.Select(row =>
            string.Join(" & ", row).Replace("%", @"\%").Replace("_", @"\_").Replace("±", @"$\pm$")
        );
        return $"\\caption{{{set.Note}}}\n\\begin{{tabular}}{{lcc}}\\hline\n{string.Join(" \\\\\n", rows)}\n\\end{{tabular}}";
    }

    private static byte[] Workbook(DressedSet set)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet();
        sheet.Cell("A1").Value = set.Note;
        sheet.Cell("A3").InsertData(set.Rows.Select(row => Array.ConvertAll(row, Stored)));
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        return file.ToArray();

        static object Stored(string cell) => double.TryParse(cell, out var number) ? number : cell;
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var file = new MemoryStream();
        using (var packer = new GZipStream(file, CompressionLevel.Fastest))
            packer.Write(bytes);
        return file.ToArray();
    }

    [GeneratedRegex(@"(?<=\d)\.(?=\d+(?![\d%]))")]
    private static partial Regex DecimalPoint();
}
