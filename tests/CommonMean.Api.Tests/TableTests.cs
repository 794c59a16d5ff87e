using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;

namespace CommonMean.Api.Tests;

/// <summary>The paper's Oort constants in the kinds of file that laboratories keep.</summary>
[Collection(DefaultService.Name)]
public class TableTests(ServiceProcess service)
{
    private const string Route = "/v1/common-mean/table";
    private const string AnyType = "application/x-www-form-urlencoded";

    private static readonly (string Lab, double X, double S)[] A =
    [
        ("Münster", 15.0, 0.8),
        ("Genève", 14.4, 1.2),
        ("Lab C", 11.3, 1.1),
        ("Lab D", 14.8, 0.8),
        ("Lab E", 14.5, 1.5),
    ];
    private static readonly (double X, double S)[] B = [(-10, 1.2), (-12, 2.8), (-13.9, 0.9), (-12.4, 0.6), (-12, 3)];
    private static readonly (int, double, double) MeanOfA = (5, 14.212381897309852, 0.7860236114769884);
    private static readonly (int, double, double) MeanOfB = (5, -12.41814198741626, 0.7393786865476375);
    private static readonly string Clean = Rows("label,value,uncertainty", m => $"{m.Lab},{m.X},{m.S}");

    private static readonly Dictionary<
        string,
        (byte[] File, string Query, (int, double, double)[] Sets, string? Warning)
    > Readable = new()
    {
        ["clean"] = (Utf8(Clean), "", [MeanOfA], null),
        ["German Excel"] = (
            Encoding.Latin1.GetBytes(
                Rows("Ringversuch 7;;\n;;\nLabor;Wert;Unsicherheit", m => $"{m.Lab};{m.X:F1};{m.S}")
                    .Replace('.', ',')
                    .Replace("\n", "\r\n") + ";;\r\n"
            ),
            "",
            [MeanOfA],
            null
        ),
        ["Unicode text"] = (
            Encoding.Unicode.GetBytes(Rows("\uFEFFLab\tResult (km/s/kpc)\tError", m => $"{m.Lab}\t{m.X}\t{m.S}")),
            "",
            [MeanOfA],
            null
        ),
        ["aligned"] = (
            Utf8("# Oort B\n" + string.Concat(B.Select(m => $"{m.X, 8:F1}{m.S, 7:F1}\n"))),
            "",
            [MeanOfB],
            null
        ),
        ["plus-minus"] = (Utf8(string.Concat(B.Select(m => $"−{-m.X} ± {m.S}\n"))), "", [MeanOfB], null),
        ["concise"] = (Utf8(Rows("study,value", m => $"{m.Lab},{m.X:F1}({10 * m.S:F0})")), "", [MeanOfA], null),
        ["expanded with k"] = (Utf8(Rows("Laboratory,x,U,k", m => $"{m.Lab},{m.X},{2 * m.S},2")), "", [MeanOfA], null),
        ["expanded, k in the query"] = (
            Utf8(Rows("Laboratory,x,U", m => $"{m.Lab},{m.X},{2 * m.S}")),
            "coverageFactor=2",
            [MeanOfA],
            null
        ),
        ["two sigma"] = (Utf8(Rows("\uFEFFid,Age (Ma),2σ", m => $"{m.Lab},{m.X},{2 * m.S}")), "", [MeanOfA], null),
        ["per cent"] = (
            Utf8(Rows("lab,value,uncertainty (%)", m => $"{m.Lab},{m.X},5")),
            "",
            [(5, 13.66914983803349, 0.8341124775953007)],
            null
        ),
        ["summary row"] = (Utf8(Clean + ",,\nWeighted mean,14.21,0.44\n"), "", [MeanOfA], "row-skipped"),
        ["incomplete, skipped"] = (
            Utf8(Clean.Replace("Lab C", "X,n/a,\nLab C")),
            "skipIncomplete=true",
            [MeanOfA],
            "row-skipped"
        ),
        ["comma named"] = (
            Utf8("value\tuncertainty\n1,234\t1,100\n1,250\t1,200\n"),
            "decimal=comma",
            [(2, 1.2413056603773585, 0.8109087198043641)],
            null
        ),
        ["groups"] = (
            Utf8(
                "measurand,lab,value,uncertainty\n"
                    + string.Concat(A.Zip(B, (a, b) => $"A,{a.Lab},{a.X},{a.S}\nB,{a.Lab},{b.X},{b.S}\n"))
            ),
            "",
            [MeanOfA, MeanOfB],
            null
        ),
        ["Decision Tree"] = (
            Utf8(Rows("Laboratory,MeasuredValues,StdUnc,DegreesOfFreedom", m => $"{m.Lab},{m.X},{m.S},")),
            "",
            [MeanOfA],
            null
        ),
        ["Consensus Builder"] = (
            Utf8(
                "NICOB version=1.4\nlablabels=A, B, C, -X, D, E\nmean=15.0, 14.4, 11.3, 40, 14.8, 14.5\nse=0.8, 1.2, 1.1, 1, 0.8, 1.5\ndf=\nunits=km/s/kpc\n"
            ),
            "",
            [MeanOfA],
            null
        ),
        ["workbook"] = (Workbook(), "", [MeanOfA], null),
    };

    public static TheoryData<string> Kinds => [.. Readable.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Each_kind_of_file_gives_the_reference_result_as_a_body_and_in_a_form(string kind)
    {
        var (file, query, sets, warning) = Readable[kind];
        var answer = await service.PostAsync($"{Route}?{query}", file, AnyType);
        var results = answer.Ok()["results"]!.AsArray();

        Assert.Equal(sets.Length, results.Count);
        foreach (var ((count, value, uncertainty), analysis) in sets.Zip(results.Select(item => item!["analysis"]!)))
        {
            Assert.Equal(count, (int)analysis["count"]!);
            Close.Relative(value, (double)analysis["result"]!["value"]!, 1e-13);
            Close.Relative(uncertainty, (double)analysis["result"]!["uncertainty"]!, 1e-13);
            Assert.DoesNotContain("check-reading", analysis.WarningCodes());
            Assert.Equal(warning is not null, analysis["warnings"]!.ToJsonString().Contains("row-skipped"));
        }

        var form = new MultipartFormDataContent { { new ByteArrayContent(file), "file", "any.name" } };
        Assert.Equal(answer.Text, (await service.SendAsync(HttpMethod.Post, $"{Route}?{query}", form)).Text);
    }

    [Fact]
    public async Task The_answer_says_how_the_file_was_read_and_takes_every_option()
    {
        var answer = (
            await service.PostAsync(
                $"{Route}?methods=median,reml&HEADLINE=pdg&perMeasurement=false&confidenceLevel=0.9",
                "Title\nx (g);2σ;T\n1,5;0,2;20\n1,6;0,2;21",
                AnyType
            )
        ).Ok();

        var table = answer["table"]!.AsObject();
        Assert.Equal("""["20","21"]""", table["preview"]![2]!["cells"]!.ToJsonString());
        Assert.Equal("x (g)", (string)table["parameters"]!["value"]!);
        table.Remove("preview");
        table.Remove("parameters");
        Assert.True(
            JsonNode.DeepEquals(
                table,
                JsonNode.Parse(
                    """
                    {"format":"csv","encoding":"utf-8","separator":";","decimal":"comma","headerRow":2,"coverageFactor":2,"uncertaintyScale":"absolute","variance":false,
                     "columns":{"value":{"number":1,"header":"x (g)"},"uncertainty":{"number":2,"header":"2σ"}},"ignoredColumns":[{"number":3,"header":"T"}]}
                    """
                )
            ),
            answer["table"]!.ToJsonString()
        );
        var analysis = answer["results"]![0]!["analysis"]!;
        Assert.Equal(["pdg", "median", "reml"], analysis["estimates"].Keys());
        Assert.Equal(
            ("g", 0.9, null),
            ((string)analysis["unit"]!, (double)analysis["result"]!["interval"]!["level"]!, analysis["measurements"])
        );
    }

    [Theory]
    [InlineData("", "lab,x,U\nA,15,1.6", "coverageFactor", "coverageFactor")]
    [InlineData("", "value\tuncertainty\n1,234\t1,100\n1,250\t1,200", "decimal", "decimal")]
    [InlineData("", "lab,value,uncertainty\nA,15,1\nB,14,1\nX,n/a,", "row 4", "Row 4, column 2")]
    [InlineData("", "\nvalue,u\n1,1\n1e999,1", "row 4", "Row 4, column 1 ('value'): Must be at most 1e300")]
    [InlineData("", "value,u\n1,1\n1,1e-40", "row 3", "1e30")]
    [InlineData("", "", "file", "empty")]
    [InlineData("headline=graybillDeal", "1,1\n5,1", "headline", "degrees of freedom")]
    [InlineData("sigma=2", "1,1", "sigma", "unknown")]
    [InlineData("confidenceLevel=95", "1,1", "confidenceLevel", "send 0.95")]
    [InlineData("methods=median,mean", "1,1", "methods[1]", "not a method")]
    [InlineData("decimal=point&decimal=comma", "1,1", "decimal", "repeated")]
    [InlineData("skipIncomplete=maybe", "1,1", "skipIncomplete", "true or false")]
    public async Task A_fault_names_its_row_or_parameter(string query, string file, string place, string mention) =>
        (await service.PostAsync($"{Route}?{query}", file, AnyType)).AssertFault(place, mention);

    [Fact]
    public async Task A_bad_group_costs_one_row_of_the_CSV_answer()
    {
        var answer = await service.PostAsync(
            $"{Route}?methods=",
            "set,value,u\na,1,1\nb,oops,1\na,3,1\n",
            AnyType,
            ("Accept", "text/csv")
        );
        Assert.Matches(@"\r\n0,a,,2,combined,2,1\.2247.*\r\n1,b,{12}""Row 3, column 2.*\r\n$", answer.Text);
    }

    [Fact]
    public async Task A_form_with_more_or_less_than_the_file_is_refused()
    {
        var form = new MultipartFormDataContent
        {
            { new StringContent(Clean), "file", "a.csv" },
            { new StringContent("2"), "coverageFactor" },
        };
        (await service.SendAsync(HttpMethod.Post, Route, form)).AssertFault("file", "'coverageFactor'");
        (
            await service.PostAsync(
                Route,
                "--b\r\nContent-Disposition: form-data; name=file\r\n\r\n1,1",
                "multipart/form-data; boundary=b"
            )
        ).AssertFault("file", "cut short");
    }

    [Fact]
    public async Task A_workbook_that_unpacks_past_the_limit_is_a_413_and_a_truncated_one_a_400()
    {
        using var bomb = new MemoryStream();
        using (
            var archive = new System.IO.Compression.ZipArchive(
                bomb,
                System.IO.Compression.ZipArchiveMode.Create,
                leaveOpen: true
            )
        )
        using (var entry = archive.CreateEntry("xl/sharedStrings.xml").Open())
        {
            var megabyte = new byte[1 << 20];
            for (var i = 0; i <= 256; i++)
                entry.Write(megabyte);
        }

        (await service.PostAsync(Route, bomb.ToArray(), AnyType)).Problem(413);
        (await service.PostAsync(Route, Workbook()[..2_000], AnyType)).AssertFault("file", "cut short");
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Rows(string header, Func<(string Lab, double X, double S), string> row) =>
        $"{header}\n{string.Concat(A.Select(m => row(m) + "\n"))}";

    private static byte[] Workbook()
    {
        using var workbook = new XLWorkbook();
        workbook
            .AddWorksheet()
            .Cell("A1")
            .InsertData(
                new object[][] { ["Oort constant A"], [], ["Lab", "Value", "Uncertainty"] }.Concat(
                    A.Select(m => new object[] { m.Lab, m.X, m.S })
                )
            );
        using var file = new MemoryStream();
        workbook.SaveAs(file);
        return file.ToArray();
    }
}
