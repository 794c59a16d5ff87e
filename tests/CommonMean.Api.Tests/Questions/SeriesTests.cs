using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using CommonMean.Api.Tests.Commands;
using CommonMean.Application;
using CommonMean.Application.Questions.Series;
using CommonMean.Application.Report;
using Parquet;

namespace CommonMean.Api.Tests.Questions;

/// <summary>What only a series has: its kinds of table, its rows, its refusals, and answers of any length.</summary>
[Collection(DefaultService.Name)]
public sealed class SeriesTests(ServiceProcess service) : IDisposable
{
    private const string Table = "/v1/series/table?quantity=mjd&label=centre";

    // B reads 1, 2 and 3 more than A, so the offsets are ∓1, each with the uncertainty √(2/3)/2.
    private const string Long = """
        mjd,centre,value,uncertainty
        60001,A,10,1
        60002,A,20,1
        60003,A,30,1
        60001.00,B,11,1
        60002.00,B,22,1
        60003.00,B,33,1
        60004.00,B,44,1
        """;

    private const string Pair = """
        "measurements":[{"quantity":1,"label":"A","value":1,"uncertainty":1,"id":"a"},{"quantity":"1.0","label":"B","value":2,"uncertainty":1,"id":"b"}]
        """;

    private static readonly (string, string) AsCsv = ("Accept", MediaTypes.Csv);

    private readonly Command command = new();

    [Fact]
    public async Task A_long_table_one_file_for_each_source_and_a_wide_table_agree()
    {
        command.Write("A.csv", "mjd,value,uncertainty\n60001,10,1\n60002,20,1\n60003,30,1\n");
        command.Write(
            "B.csv",
            "mjd;value;uncertainty\n60001,00;11;1,0\n60002,00;22;1,0\n60003,00;33;1,0\n60004,00;44;1,0\n"
        );
        const string Wide = "mjd,A,u(A),B,u(B)\n60001,10,1,11,1\n60002,20,1,22,1\n60003,30,1,33,1\n60004,,,44,1\n";

        var ofFiles = await command.RunAsync("series A.csv B.csv --quantity mjd --label @file --format json");
        JsonNode[] answers =
        [
            (await service.PostAsync(Table, Long)).Ok()["results"]![0]!["series"]!,
            (await service.PostAsync("/v1/series/table?quantity=mjd&value=all", Wide)).Ok()["results"]![0]!["series"]!,
            JsonNode.Parse(ofFiles.Bytes)!,
        ];

        foreach (var answer in answers)
        {
            Assert.Equal(["A", "B"], answer["sources"]!.AsArray().Select(source => (string)source!["label"]!));
            Close.Relative(1, (double)answer["sources"]![1]!["offset"]!, 1e-12);
            Close.Relative(Math.Sqrt(2.0 / 3) / 2, (double)answer["sources"]![1]!["offsetUncertainty"]!, 1e-12);
            var values = answer["quantities"]!
                .AsArray()
                .Select(one => Math.Round((double)one!["result"]!["value"]!, 9));
            Assert.Equal([10.5, 21, 31.5, 43], values);
            Assert.Equal(["too-few-for-scale"], answer.WarningCodes());
            Assert.Null(answer["measurements"]);
        }
    }

    [Fact]
    public async Task Rows_may_be_of_sources_or_of_measurements()
    {
        var sources = (await service.PostAsync($"{Table}&csvRows=sources&referenceLabel=A", Long)).Rows;
        var measurements = (await service.PostAsync($"{Table}&csvRows=measurements&referenceLabel=A", Long)).Rows;

        Assert.Equal([("A", "3"), ("B", "4")], sources.Select(row => (row["label"], row["count"])));
        Close.Relative(2, NumberIn(sources[1], "offset"), 1e-12);
        Close.Relative(Math.Sqrt(0.5 / 3), NumberIn(sources[1], "wrms"), 1e-12);
        var first = measurements[3];
        Assert.Equal(("5", "B", "60001"), (first["row"], first["label"], first["quantity"]));
        string[] columns = ["correctedValue", "scaledUncertainty", "residual", "result", "weight"];
        Assert.Equal([9, 1, -0.5, 9.5, 0.5], columns.Select(column => Math.Round(NumberIn(first, column), 9)));
    }

    [Fact]
    public async Task Quantities_come_in_order_of_appearance_unless_sorted()
    {
        const string Late = Long + "\n9999.5,B,5,1";

        Assert.Equal("9999.5", (await service.PostAsync(Table, Late, MediaTypes.Csv, AsCsv)).Rows[^1]["quantity"]);
        var sorted = (await service.PostAsync($"{Table}&sorted=true", Late, MediaTypes.Csv, AsCsv)).Rows;
        Assert.Equal(["9999.5", "60001", "60002", "60003", "60004.00"], sorted.Select(row => row["quantity"]));
    }

    [Fact]
    public async Task In_a_long_answer_every_row_has_the_code_of_a_doubt_and_the_first_has_its_words()
    {
        var table = Simulated(days: 1_500, "60000,A,-9999,1\n");

        var rows = (await service.PostAsync(Table, table, MediaTypes.Csv, AsCsv)).Rows;

        Assert.All(rows, row => Assert.Contains("check-reading", row["warnings"]));
        Assert.Same(rows[0], Assert.Single(rows, row => row["doubts"].Length > 0));
    }

    [Fact]
    public async Task Other_questions_have_no_rows_of_sources()
    {
        foreach (var path in new[] { "/v1/common-mean", "/v1/outliers/batch", "/v1/proficiency/table" })
            (await service.PostAsync($"{path}?csvRows=sources", Calls.Oort())).AssertFault("csvRows", "measurements");
        var run = await command.RunAsync("analyze - --csv-rows sources", Calls.Oort());
        Assert.Contains("--csv-rows: Must be one of measurements", run.Error);
    }

    [Theory]
    [InlineData("\"correlations\":[[1,0.5],[0.5,1]]", "correlations", "independent")]
    [InlineData(
        """  "correlationRules":[{"correlation":0.5,"within":"quantity"}]""",
        "correlationRules",
        "independent"
    )]
    [InlineData(
        """  "correlationPairs":[{"first":"a","second":"b","correlation":0.5}]""",
        "correlationPairs",
        "independent"
    )]
    [InlineData("""  "options":{"referenceLabel":"C"}""", "options.referenceLabel", "'A', 'B'")]
    [InlineData("""  "options":{"minScale":0.05}""", "options.minScale", "from 0.1 to 1")]
    [InlineData("""  "options":{"headline":"decisionTree"}""", "options.headline", "combined")]
    [InlineData("""  "options":{"unweighted":true}""", "options.unweighted", "does not take")]
    [InlineData("""  "options":{"transform":"log"}""", "options.transform", "Send the logarithms")]
    [InlineData("""  "options":{"reject":"chauvenet"}""", "options.reject", "robust headline")]
    [InlineData("""  "options":{"period":360}""", "options.period", "difference")]
    public async Task What_a_series_does_not_take_is_refused(string member, string path, string words) =>
        (await service.PostAsync("/v1/series", $"{{{Pair},{member}}}")).AssertFault(path, words);

    [Theory]
    [InlineData("\n60002.0,A,21,1", "Row 9, column 1 ('mjd'): The source 'A' has '60002.0' twice: here and in row 3")]
    [InlineData("\n7,C,1,1\n7,D,1,1", "No quantity links 'C', 'D' to 'A', 'B'")]
    public async Task A_fault_in_a_table_names_its_rows_or_sources(string rows, string words)
    {
        var problem = (await service.PostAsync(Table, Long + rows)).Problem(400);

        Assert.Contains(words, (string)problem["faults"]![0]!["message"]!);
    }

    [Fact]
    public async Task A_long_answer_is_written_in_pieces_that_make_the_whole()
    {
        var table = Simulated(days: 2_500, "");
        var set = (await service.PostAsync("/v1/sets?quantity=mjd&label=centre", table)).Ok()["sets"]![0]!;
        set["options"] = new JsonObject { ["perMeasurement"] = true };
        var (text, small) = (set.ToJsonString(), $"{{{Pair}}}");

        var whole = (await service.PostAsync("/v1/series", text)).Ok().ToJsonString();
        var array = (await service.PostAsync("/v1/series/batch", $"[{small},{text},{{}},{small}]")).Ok().AsArray();
        var lines = (await service.PostAsync("/v1/series/batch", $"{text}\n{small}", Calls.Ndjson)).Lines;
        var bare = JsonNode.Parse((await command.RunAsync("series - --format json", text)).Bytes);

        Assert.All([array[1]!["series"], lines[0]["series"], bare], one => Assert.Equal(whole, one!.ToJsonString()));
        Assert.Equal([0, 1, 2, 3, 0, 1], array.Concat(lines).Select(item => (int)item!["index"]!));
        foreach (
            var (query, flag) in new[] { ("", "--format csv"), ("?csvRows=measurements", "--csv-rows measurements") }
        )
        {
            var atOnce = await service.PostAsync($"/v1/series{query}", text, Calls.Json, AsCsv);
            Assert.Equal(atOnce.Text, (await command.RunAsync($"series - {flag}", text)).Output);
        }
    }

    [Fact]
    public async Task More_rows_than_a_set_may_have_keep_late_digits_in_Parquet()
    {
        var table = Simulated(days: 70_000, "clock,A,429228004229873.0123,0.001\nclock,B,429228004229874.0125,0.001\n");

        var answer = await service.PostAsync(Table, table, MediaTypes.Csv, ("Accept", MediaTypes.Parquet));

        await using var file = await ParquetReader.CreateAsync(new MemoryStream(answer.Bytes));
        Assert.Equal(70_001, file.Metadata!.NumRows);
        Assert.Contains("exactValue", file.Schema.DataFields.Select(field => field.Name));
    }

    [Fact]
    public async Task The_figure_of_many_points_is_small_and_has_dates_and_every_source()
    {
        var start = new DateOnly(1900, 1, 1);
        var table = Simulated(days: 40_000, "", day => start.AddDays(day).ToString("O", CultureInfo.InvariantCulture));

        var run = await command.RunAsync("series - --quantity mjd --label centre --plot a.svg", table);

        Assert.Contains("first 100 of 40000", run.Output);
        var svg = command.Read("a.svg");
        Assert.InRange(svg.Length, 10_000, 60_000);
        var texts = XDocument.Parse(svg).Descendants().Select(element => element.Value).ToHashSet();
        Assert.Superset(new HashSet<string> { "A", "B", "Date", "1960" }, texts);
    }

    [Fact]
    public async Task A_report_leads_with_the_sources_and_has_no_common_mean()
    {
        var blocks = (await service.PostAsync("/v1/series/blocks", $"{{{Pair}}}")).Ok()["blocks"]!;
        var report = (await service.PostAsync("/v1/report", $$$"""{"sets":[{{{{Pair}}}}],"series":{}}""")).Text;

        Assert.Equal("""["Source","Offset","Factor","wrms","Count"]""", blocks[0]!["items"]!.ToJsonString());
        Assert.Contains("Nothing is interpolated", report);
        Assert.Contains("wrms", report.Split("</table>")[0]);
    }

    [Fact]
    public async Task Spaces_round_a_name_do_not_count()
    {
        const string Set = """
            {"measurements":[{"quantity":"q1","label":"A","value":1,"uncertainty":1},{"quantity":"q1 ","label":"B","value":2,"uncertainty":1},
            {"quantity":" q2","label":"A ","value":1,"uncertainty":1},{"quantity":"q2","label":" B","value":2,"uncertainty":1}],
            "options":{"referenceLabel":" B ","perMeasurement":true}}
            """;

        var answer = (await service.PostAsync("/v1/series", Set)).Ok();

        Assert.Equal(["q1", "q2"], answer["quantities"]!.AsArray().Select(one => (string)one!["name"]!));
        Assert.Equal(["A", "B", "A", "B"], answer["measurements"]!.AsArray().Select(one => (string)one!["label"]!));
        Assert.Equal([-1, 0], answer["sources"]!.AsArray().Select(one => Math.Round((double)one!["offset"]!, 9)));
    }

    [Theory]
    [InlineData(3, "", "", "so the uncertainties were taken as stated", "maximum likelihood")]
    [InlineData(40, "", "", "share one factor", "taken as stated")]
    [InlineData(40, "50000,C,1,1", "", "The uncertainties of C were taken as stated", "Each source has a factor")]
    [InlineData(40, "", "", "is not in these uncertainties", "shared uncertainty")]
    [InlineData(40, "", " --shared-uncertainty 0.25", "shared uncertainty of 0.25 was added", "is not in these")]
    public async Task The_words_say_what_was_done(int days, string lastRow, string flags, string said, string notSaid)
    {
        var run = await command.RunAsync($"series - --quantity mjd --label centre{flags}", Simulated(days, lastRow));

        var words = run.Output.ReplaceLineEndings(" ");
        Assert.Contains(said, words);
        Assert.DoesNotContain(notSaid, words);
    }

    [Theory]
    [InlineData(100, "", "No quantity disagrees enough to be a blunder.")]
    [InlineData(400, "7,A,0,1\n7,B,20,1\n8,A,0,1\n8,B,30,1", "disagree grossly on 2 quantities: 8 and 7.")]
    [InlineData(20, "7,A,0,1\n7,B,900,1", "Do not publish these results")]
    public async Task The_verdict_says_what_to_do(int days, string lastRows, string words)
    {
        var run = await command.RunAsync("series - --quantity mjd --label centre", Simulated(days, lastRows));

        Assert.Contains(words, run.Output.ReplaceLineEndings(" "));
    }

    [Fact]
    public async Task The_verdict_names_the_farthest_source_and_a_headline_that_resists_it()
    {
        var rows = Enumerable.Range(0, 300).Select(i => $"{i / 3},{"ABC"[i % 3]},{(i == 22 ? 20 : 0)},1\n");
        var table = $"quantity,label,value,uncertainty\n{string.Concat(rows)}";

        var words = (await command.RunAsync("series -", table)).Output.ReplaceLineEndings(" ");
        var robust = await command.RunAsync("series - --headline median --format json", table);

        Assert.Contains("on 1 quantity: 7 (B is farthest).", words);
        Assert.Contains("--headline median", words);
        Close.Within(0, (double)JsonNode.Parse(robust.Bytes)!["quantities"]![7]!["result"]!["value"]!, 1e-9);
    }

    [Fact]
    public void A_section_of_a_report_keeps_sorted() =>
        Assert.True(Overrides.Combine<SeriesOptionsRequest>(new() { Sorted = true }, new())!.Sorted);

    [Theory]
    [InlineData(10)]
    [InlineData(25)]
    public async Task A_gross_blunder_is_named_by_its_row_and_file(int days)
    {
        foreach (var label in new[] { "A", "B", "C" })
        {
            var rows = Enumerable.Range(0, days).Select(day => $"{day},{((label, day) is ("C", 7) ? 999 : day)},1\n");
            command.Write($"{label}.csv", $"mjd,value,uncertainty\n{string.Concat(rows)}");
        }

        var run = await command.RunAsync("series A.csv B.csv C.csv --quantity mjd --label @file --format json");

        Assert.Contains("'C' at '7' (row 9 of 'C.csv')", days == 10 ? run.Error : WarningOf(run.Bytes));

        static string WarningOf(byte[] answer) =>
            (string)
                JsonNode.Parse(answer)!["warnings"]!.AsArray().Single(one => (string)one!["code"]! == "gross-blunder")![
                    "message"
                ]!;
    }

    public void Dispose() => command.Dispose();

    private static double NumberIn(Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    private static string Simulated(int days, string lastRows, Func<int, string>? nameOf = null)
    {
        var random = new Random(days);
        var rows = Enumerable
            .Range(0, 2 * days)
            .Select(i =>
                FormattableString.Invariant(
                    $"{nameOf?.Invoke(i / 2) ?? $"{50_000 + i / 2}"},{"AB"[i % 2]},{i % 2 + 4 * random.NextDouble():F3},1\n"
                )
            );
        return $"mjd,centre,value,uncertainty\n{string.Concat(rows)}{lastRows}";
    }
}
