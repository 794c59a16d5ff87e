using System.Text;
using CommonMean.Tables.Pooling;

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
        "lab,x,stat+,stat-,syst,lower,upper,ok\nA,4.6 +0.5 -0.3,1,1,2,3,6,yes\nB,4.2(+4-2)a,1,1,,3,5,no\n\nT\nlab,y,e_y\nC,2.31 mg,7\n",
        "\\begin{deluxetable}{lc}\\tablehead{\\colhead{A} & \\multicolumn{1}{c}{$d$}}\\startdata\nA & $8.1^{+0.8}_{-0.5}$\\tablenotemark{a}\\\\\nB & 8.2 (7.0 to 9.1)\\enddata\\end{deluxetable}",
        "<html><table><tr><th colspan=2>value<th>u<tr hidden><td rowspan=2>A<td><s>15.0</s><td>0.8<tr><td>1.4×10<sup>1</sup><td>1</table></html>",
        "# %ECSV 1.0\n# datatype:\n# - {name: v, unit: km / s}\nname v e_v\n\"a b\" 1.5 0.2\nc 1.6 0.3\n",
        "Byte-by-byte Description\n----------\n 1- 4 F4.1 mag V  size\n 6- 8 F3.1 mag e_V error\n----------\n15.0 0.8\n14.4 1.2\n",
        "\\def\\e#1{\\times10^{#1}}\\newif\\ifa\\newcolumntype{P}[1]{r@{#1}l}\\begin{tabular}{l*{2}{P{.}}S}A & 18&5\\e2 & 0&3\\e2 & \\SI{1+-2e3}{\\milli\\volt}\\\\\n\\ifa B\\else C\\fi & 1&2\\footnote{x} & 0&1 & 1\\fd2\\end{tabular}",
        "A & 15.0 & 0.8\nB & 14.4 & 5%\nC & 14.1 & 1 % old\n",
        "<style>@media screen{tr>td.a:nth-child(2),[b='c']::before{display:none;content:'\\3c'}}</style><table><tr><td>x<td>u<tr b=c><td class=a>15<span hidden>7</span><td rowspan=0>1<tr><td><math alttext=14></math></table>",
        "# %ECSV 1.0\n# ---\n# datatype:\n# - name: v\n#   unit: &a !t g\n# - {name: e_v, unit: *a}\n# delimiter: ','\n# meta: !!omap\n# - [a, {b: c}]\nv,e_v\n1.5,0.2\n",
        "Byte-by-byte Description\n----------\n 1 A1 --- l_V flag\n 2- 5 F4.1 mag V ?=0 size\n 7- 9 F3.1 mag e_V 1{sigma} (1)\n----------\nNote (1): 10^-3^\n----------\n 15.0 0.8\n<14.4 1.2\n",
        "\\ remark\n| v  | e_v|\n|real|real|\n| V  | mV |\n|-99 |null|\n 15.0  800\n 14.4 1200\n",
        "Title=T\nA: 4.20(15) #x\n4.31 12\n*new\nB: 4.18 +20-11\n",
        "m d value error\n3 9  15.0  0.8\n310  14.4  1.2\n",
        "Lab,A,B\nResult,15.0,(14.4)\nError,0.8,1.2\n",
        ",0,1\n0,15.0,0.8\n1,(1.4 ± 0.1)×10¹,1.2\n",
    ];

    private static readonly (Purpose, string, Func<TableOptions, TableOptions>)[] ModelSamples =
    [
        (Purpose.Subgroups, "lab,subgroup,value,u\nA,p,15.0,0.8\nB,q,14.4,1.2\n", options => options),
        (Purpose.Trend, "date;value;u\n01.02.2024 14:30;15,0;0,8\n13.02.2024;14,4;1,2\n", options => options),
        (Purpose.Trend, "year value u\n2001 15.0 0.8\n2003 14.4 1.2\n\nmjd x s\n60001 3 1\n", options => options),
        (Purpose.Adjustment, "quantity,from,to,dh,u,unit\nP,,,5.0,0.1,m\n,P,Q,1.5,0.2,m\n", options => options),
        (Purpose.Adjustment, "set,ra,ra_err,dec,dec_err,corr\nA,1.5,.1,7.5,.2,0.3\nA,1.6,.1,7.4,.2,-0.25\n", options =>
            options.With(Role.RowCorrelation, "6")
        ),
        (Purpose.Series, "mjd,centre,value,u\n60001,A,5.0,0.1\n60001,B,5.5,0.2\n", options => options),
        (
            Purpose.Series,
            "mjd,IAA,u,BKG,u\n7,5.0,0.1,6.0,0.1\n9,,,4.0,0.1\n\nlab,Pb,u,Cd,u\nA,1.5,.1,2.5,.1\n",
            options => options with { Value = "all", Blocks = BlockUse.Together }
        ),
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
        "{",
        "}",
        "&",
        "\\",
        "<",
        "<table>",
        "</tr>",
        " to ",
        "*",
        "^",
        "ppm",
        "x10^6",
        "-99",
        "syst",
        "\\\\",
        "\\fi",
        "\\def",
        "\\multicolumn",
        "$",
        ":",
        "@",
        "<td>",
        "<tbody>",
        "</table>",
    ];

    private static readonly Func<TableOptions, TableOptions>[] Settings =
    [
        options => options with { Transpose = true },
        options => options with { Widths = Sources.Text.FieldWidths.Parse("1,2,6,5") },
        options => options with { Blocks = BlockUse.Separate },
        options => options with { Blocks = BlockUse.Together, Unweighted = true },
        options => options.With(Role.Readings, "2,3") with { BracketsNegative = true },
        options => options.With(Role.Readings, "2") with { Label = "1" },
        options => options.With(Role.Components, "3,4") with { Correlated = "3=0.5" },
        options => options.With(Role.Lower, "3").With(Role.Upper, "3"),
        options => options.With(Role.Weight, "3") with { Group = "1,4" },
        options => options with { HeaderRow = 0, UncertaintyScale = UncertaintyScale.LastDigits },
        options => options.With(Role.Size, "3").With(Role.Exclude, "1=A") with { HeaderRow = 2 },
        options => options with { Value = "all" },
        options => options with { Value = "2,3", Uncertainty = "4", Blocks = BlockUse.Separate },
        options => options.With(Role.Where, "1=A").With(Role.Id, "1"),
        options => options.With(Role.Factor, "4") with { SkipRows = RowRanges.Parse("2,5-") },
    ];

    [Fact]
    public void Mutated_text_gives_rows_or_a_fault()
    {
        var random = new Random(1);
        for (var round = 0; round < Rounds; round++)
        {
            var text = Mutated(Samples[round % Samples.Length], random.Next(1, 7), random);
            var options = Reading.Defaults with
            {
                SkipIncomplete = round % 3 == 0,
                Value = round % 7 == 0 ? "2" : null,
                Uncertainty = round % 11 == 0 ? "1" : null,
            };
            var setting = random.Next(2 * Settings.Length);
            options = setting < Settings.Length ? Settings[setting](options) : options;
            AssertOrderly(Encoding.UTF8.GetBytes(text), options, $"setting {setting}, round {round}: {text}");
        }
    }

    [Fact]
    public void Mutated_text_gives_every_row_what_its_question_needs_or_a_fault()
    {
        var random = new Random(1);
        for (var round = 0; round < Rounds / 4; round++)
        {
            var (purpose, sample, setting) = ModelSamples[round % ModelSamples.Length];
            string[] texts =
            [
                .. Enumerable.Range(0, random.Next(1, 3)).Select(_ => Mutated(sample, random.Next(4), random)),
            ];
            var options = setting(Reading.Defaults with { Purpose = purpose, SkipIncomplete = round % 3 == 0 });
            options = random.Next(4) == 0 ? Settings[random.Next(Settings.Length)](options) : options;

            var thrown = Record.Exception(() => AssertComplete(texts, options));

            Assert.True(thrown is null, $"round {round}: {System.Text.Json.JsonSerializer.Serialize(texts)} {thrown}");
        }
    }

    [Fact]
    public void A_damaged_workbook_gives_rows_or_a_fault()
    {
        byte[][] workbooks =
        [
            .. Directory.GetFiles(Repository.PathTo("tests/Data"), "*.xls").Order().Select(File.ReadAllBytes),
            File.ReadAllBytes(Repository.PathTo("tests/Data/marked.ods")),
            Packages.Xlsb(),
            Packages.XlsbWithRuns(),
            [.. Packages.Gzip("value,u\n15,0.8\n"), .. new byte[20]],
            Packages.Gzip("value,u\n15,0.8\n14,1.2\n"),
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

    // Damage to the bytes of an archive seldom gets past its checksums to the XML.
    [Theory]
    [InlineData("marked.ods", "content.xml")]
    [InlineData("markup/ods-strike-named-style.ods", "styles.xml")]
    [InlineData("markup/xlsx-strike-runs.xlsx", "xl/sharedStrings.xml")]
    [InlineData("markup/xlsx-format-units.xlsx", "xl/styles.xml")]
    [InlineData("files/struck-row.xlsx", "xl/styles.xml")]
    [InlineData("files/uncalculated-exclude.xlsx", "xl/worksheets/sheet1.xml")]
    public void A_workbook_with_changed_attributes_gives_rows_or_a_fault(string name, string part)
    {
        string[] values = ["", "0", "-1", "2147483647", "1e999", "x", "percentage", "A1"];
        var parts = Packages.Unzip(File.ReadAllBytes(Repository.PathTo($"tests/Data/{name}")));
        var pieces = Encoding.UTF8.GetString(parts[part]).Split('"');
        var random = new Random(1);
        for (var round = 0; round < Rounds / 20; round++)
        {
            var changed = pieces.Select(
                (piece, i) =>
                    i > pieces.Length / 3 && i % 2 == 1 && random.Next(40) == 0
                        ? values[random.Next(values.Length)]
                        : piece
            );
            parts[part] = Encoding.UTF8.GetBytes(string.Join('"', changed));
            AssertOrderly(Packages.Zip(parts), Reading.Defaults, $"round {round}");
        }
    }

    private static string Mutated(string text, int edits, Random random)
    {
        for (; edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            text =
                text[..at]
                + Pieces[random.Next(Pieces.Length)]
                + text[Math.Min(text.Length, at + random.Next(3) * random.Next(20))..];
        }

        return text;
    }

    private static void AssertComplete(string[] texts, TableOptions options)
    {
        var files = texts.Select((text, i) => new NamedFile($"f{i}", new MemoryStream(Encoding.UTF8.GetBytes(text))));
        using var table = PooledTable.Read([.. files], options, CancellationToken.None);
        foreach (var set in table.Sets().Where(set => set.Faults.Count == 0 && set.AllRows.Count > 0))
        {
            Assert.NotEmpty(table.Parameters());
            Assert.NotEmpty(table.PlansOf(set));
            Assert.All(set.AllRows, row => Assert.NotNull(Needed(row)));
        }

        object? Needed(TableRow row) =>
            options.Purpose switch
            {
                Purpose.Subgroups => row.Roles!.Subgroup,
                Purpose.Trend => row.Roles!.Covariate ?? (object?)row.Roles.Date,
                Purpose.Series when row.Label is null => null,
                _ => row.Roles!.Quantity,
            };
    }

    private static void AssertOrderly(byte[] file, TableOptions options, string what)
    {
        Reading? reading = null;
        var thrown = Record.Exception(() =>
        {
            reading = Reading.Of(file, options);
            if (reading.Table.Faults.Count == 0)
                Assert.NotEmpty(ReadingParameters.Of(reading.Table.Layout, options));
        });
        Assert.True(thrown is null, $"{System.Text.Json.JsonSerializer.Serialize(what)} {thrown}");
        Assert.True(
            reading!.Faults.Count > 0 || reading.Sets.Exists(set => set.Rows.Length + set.SkippedRows.Count > 0),
            what
        );
    }
}
