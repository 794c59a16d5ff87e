using System.Text;

namespace CommonMean.Tables.Tests;

/// <summary>Whatever the bytes, the reader gives rows or a fault. FUZZ_ROUNDS makes a run longer.</summary>
public class FuzzTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS"), out var rounds)
        ? rounds
        : 4_000;

    private static readonly string[] Samples =
    [
        "Title;;\n;;\nLabor;Wert (g);U (k=2);df\nA;15,0;0,8;9\nB;1.014,4;1,2;Inf\nMittelwert;14;1\n",
        "# value 2σ\n  Lab A  1.5D+01  0.8\n  B  14.4 ± 1.2\n\nnote\n",
        "group,id,mean,sd,n,include,unit\na,\"x,y\",15.0,5%,4,yes,g\nb,z,6.674 30(15)e-11,1,9,no,g\n",
        "NICOB version=1.4\nlablabels=A, -B\nmean=15.0, 14.4\nse=0.8, 1.2\ndf=\nunits=g\n",
        ",0,1\n0,15.0,0.8\n1,(1.4 ± 0.1)×10¹,1.2\n",
    ];

    private static readonly string[] Pieces =
    [
        "\n",
        "\r",
        ",",
        ";",
        "\t",
        " ",
        "  ",
        "\"",
        "#",
        "(",
        ")",
        "[",
        "±",
        "%",
        "-",
        ".",
        "e999",
        "0",
        "1",
        "value",
        "U",
        "k",
        "2σ",
        "n/a",
        "=",
        "😀",
        "\uFEFF",
        "٣",
        "#REF!",
        "mean",
        "+",
        "|",
    ];

    [Fact]
    public void Mutated_text_gives_rows_or_a_fault()
    {
        var random = new Random(1);
        for (var round = 0; round < Rounds; round++)
        {
            var text = Samples[round % Samples.Length];
            for (var edits = random.Next(1, 7); edits > 0; edits--)
            {
                var at = random.Next(text.Length + 1);
                text =
                    text[..at]
                    + Pieces[random.Next(Pieces.Length)]
                    + text[Math.Min(text.Length, at + random.Next(3) * random.Next(20))..];
            }

            var options = Reading.Defaults with
            {
                SkipIncomplete = round % 3 == 0,
                Value = round % 7 == 0 ? "2" : null,
                Uncertainty = round % 11 == 0 ? "1" : null,
            };
            AssertOrderly(Encoding.UTF8.GetBytes(text), options, text);
        }
    }

    [Fact]
    public void A_damaged_workbook_gives_rows_or_a_fault()
    {
        byte[][] workbooks =
        [
            .. Directory.GetFiles(Repository.PathTo("tests/Data"), "*.xls").Order().Select(File.ReadAllBytes),
            WorkbookTests.Xlsx(
                null,
                [
                    ["value", "u"],
                    [15, 0.8],
                ]
            ),
        ];
        var random = new Random(1);
        for (var round = 0; round < Rounds / 8; round++)
        {
            var whole = workbooks[round % workbooks.Length];
            var file = whole[..(round % 5 == 0 ? random.Next(4, whole.Length) : whole.Length)];
            for (var edits = random.Next(8); edits > 0; edits--)
                file[random.Next(file.Length)] = (byte)random.Next(256);
            AssertOrderly(file, Reading.Defaults, $"round {round}");
        }
    }

    private static void AssertOrderly(byte[] file, TableOptions options, string what)
    {
        Reading? reading = null;
        var thrown = Record.Exception(() => reading = Reading.Of(file, options));
        Assert.True(thrown is null, $"{System.Text.Json.JsonSerializer.Serialize(what)} {thrown}");
        Assert.True(
            reading!.Faults.Count > 0 || reading.Sets.Exists(set => set.Rows.Count + set.SkippedRows.Count > 0),
            what
        );
    }
}
