using System.Buffers;
using System.Globalization;
using CommonMean.Api.OpenApi;
using CommonMean.Api.Tests.Commands;
using CommonMean.Application;
using CommonMean.Application.Inputs;
using CommonMean.Application.Problems;
using CommonMean.Reports.Items;
using CommonMean.Reports.Registry;
using CommonMean.Tables;
using CommonMean.Tables.Sources.ParquetFiles;
using Parquet;

namespace CommonMean.Api.Tests.Questions;

/// <summary>Parquet.Net writes the answers, and our own table reader reads them back.</summary>
[Collection(DefaultService.Name)]
public sealed class ParquetAnswerTests(ServiceProcess service) : IDisposable
{
    private const string Clock = """
        {"name":"Sr","measurements":[{"value":"429228004229873.0123","uncertainty":0.001},{"value":"429228004229873.0125","uncertainty":0.001}],"options":{"methods":[]}}
        """;

    private static readonly (string, string) AsParquet = ("Accept", MediaTypes.Parquet);
    private static readonly (string, string) AsCsv = ("Accept", MediaTypes.Csv);

    private readonly Command command = new();

    public static TheoryData<string, string> RoutesAndRows
    {
        get
        {
            TheoryData<string, string> cases = [];
            foreach (var view in QuestionViews.All)
            {
                cases.Add($"/v1/{view.Manual.Route}", "");
                cases.Add($"/v1/{view.Manual.Route}", "?csvRows=measurements");
            }

            return cases;
        }
    }

    private static string Results => Repository.PathTo("tests/Data/parquet/results.parquet");

    [Theory]
    [MemberData(nameof(RoutesAndRows))]
    public async Task It_has_the_columns_and_cells_of_the_CSV(string route, string query)
    {
        var view = QuestionViews.All.Single(one => route == $"/v1/{one.Manual.Route}");
        var set = new Examples(view.Manual.Sample).Set().ToJsonString();
        foreach (var (path, body) in new[] { (route + query, set), ($"{route}/batch{query}", $"[{set},{{}},{set}]") })
        {
            var csv = (await service.PostAsync(path, body, Calls.Json, AsCsv)).Rows;
            var parquet = await service.PostAsync(path, body, Calls.Json, AsParquet);

            Assert.Equal(MediaTypes.Parquet, parquet.Message.Content.Headers.ContentType!.ToString());
            Assert.NotEmpty(csv);
            Assert.Equal(csv.Select(row => row.ToArray()), RowsOf(parquet.Bytes).Select(row => row.ToArray()));
        }
    }

    [Theory]
    [InlineData("[]")]
    [InlineData("[{}]")]
    public async Task Its_columns_have_their_types_also_without_an_answer(string batch)
    {
        var answer = await service.PostAsync("/v1/common-mean/batch", batch, Calls.Json, AsParquet);

        var schema = await ParquetReader.ReadSchemaAsync(new MemoryStream(answer.Bytes));
        Assert.Equal(
            "index INT64, name BYTE_ARRAY, unit BYTE_ARRAY, count INT64, method BYTE_ARRAY, value DOUBLE, "
                + "uncertainty DOUBLE, lower DOUBLE, upper DOUBLE, chiSquare DOUBLE, pValue DOUBLE, "
                + "consistent BOOLEAN, warnings BYTE_ARRAY, error BYTE_ARRAY",
            string.Join(", ", schema.DataFields.Select(field => $"{field.Name} {field.SchemaElement!.Type}"))
        );
    }

    [Fact]
    public async Task Text_gets_no_apostrophe_and_keys_have_columns()
    {
        const string Table = "site,method,x,u\n-N,=a,1,1\n-N,=a,3,1\n";
        var answer = await service.PostAsync(
            "/v1/common-mean/table?group=site,method&methods=",
            Table,
            "text/csv",
            AsParquet
        );

        var row = Assert.Single(RowsOf(answer.Bytes));
        Assert.Equal(("-N", "=a", "2"), (row["site"], row["keys.method"], row["value"]));
    }

    [Fact]
    public async Task Digits_that_a_double_cannot_hold_have_columns_of_their_own()
    {
        var answer = await service.PostAsync(
            "/v1/common-mean/batch",
            $"[{Calls.SetOf(2, "\"methods\":[]")},{Clock}]",
            Calls.Json,
            AsParquet
        );

        var rows = RowsOf(answer.Bytes);
        Assert.Equal(["error", "exactValue", "exactLower", "exactUpper"], rows[0].Keys.TakeLast(4));
        Assert.Equal("", rows[0]["exactValue"]);
        Assert.Equal(429228004229873.0124m, decimal.Parse(rows[1]["exactValue"], CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task A_long_answer_has_row_groups_in_order_and_does_not_round_a_late_set_in_silence()
    {
        const int Sets = 2_500;
        const int Measurements = 50;
        var batch = string.Join(
            '\n',
            Enumerable.Repeat(Calls.SetOf(Measurements, "\"methods\":[]"), Sets).Append(Clock)
        );
        var answer = await service.PostAsync(
            "/v1/common-mean/batch?csvRows=measurements",
            batch,
            Calls.Ndjson,
            AsParquet
        );

        var rows = RowsOf(answer.Bytes);
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(answer.Bytes));
        Assert.Equal(2, reader.RowGroupCount);
        Assert.Equal(
            Enumerable.Range(0, Sets * Measurements + 2).Select(i => $"{i / Measurements} {i % Measurements}"),
            rows.Select(row => $"{row["set"]} {row["index"]}")
        );
        Assert.All(rows[..^2], row => Assert.Equal("", row["error"]));
        Assert.Contains("429228004229873.0125", rows[^1]["error"]);
    }

    [Fact]
    public async Task An_answer_that_is_cut_short_is_a_whole_file_whose_last_row_says_so()
    {
        var file = new MemoryStream();
        var refusal = Problem.TooLarge("This", 1, "Send less.");
        var pipeline = new ItemPipeline(
            new ParquetItems(new ItemRows(QuestionViews.All[0], new CsvQuery())),
            piece => file.WriteAsync(piece.Finish().ToArray()).AsTask(),
            _ => refusal
        );
        var sets = Enumerable
            .Range(0, 100_000)
            .Select(i =>
                i < 90_000 ? PendingSet.Done(Item.Failed(i, refusal)) : throw new OperationCanceledException()
            );

        await pipeline.WriteAsync(sets, Work.Unlimited(CancellationToken.None));

        var rows = RowsOf(file.ToArray());
        Assert.Equal(Enumerable.Range(0, rows.Length).Select(i => $"{i}"), rows.Select(row => row["index"]));
        Assert.Contains("cut short", rows[^1]["error"]);
        Assert.DoesNotContain("cut short", rows[^2]["error"]);
    }

    [Fact]
    public async Task The_command_line_reads_and_writes_what_the_service_does()
    {
        var file = File.ReadAllBytes(Results);
        var served = await service.PostAsync(
            "/v1/common-mean/table?group=star&methods=",
            file,
            MediaTypes.Parquet,
            AsParquet
        );
        var printed = await command.RunAsync("analyze - --group star --methods= --format parquet", file);

        Assert.Equal(served.Bytes, printed.Bytes);

        // (20.1/0.3² + 20.5/0.4²)/(1/0.3² + 1/0.4²), without the excluded row.
        Close.Relative(20.244, double.Parse(RowsOf(served.Bytes)[1]["value"], CultureInfo.InvariantCulture), 1e-14);
    }

    [SkippableTheory]
    [InlineData("", "a terminal cannot show it")]
    [InlineData("--output /dev/tty", "a terminal cannot show it")]
    [InlineData("--output /dev/null && echo done", "done")]
    public async Task A_terminal_gets_none_of_it(string flags, string shown)
    {
        command.Write("terminal.py", "import pty, sys\npty.spawn(['sh', '-c', sys.argv[1]])\n");

        var run = await command.InShellAsync(
            $"python3 terminal.py 'commonmean analyze {Results} --group star --format parquet {flags}'"
        );

        Assert.Contains(shown, run.Output);
        Assert.DoesNotContain("PAR1", run.Output);
    }

    [Fact]
    public async Task A_nested_file_is_a_400()
    {
        var file = File.ReadAllBytes(Repository.PathTo("tests/Data/parquet/nested-list.parquet"));
        Assert.Contains(
            "is nested",
            (string)(await service.PostAsync("/v1/sets", file)).Problem(400)["faults"]![0]!["message"]!
        );
    }

    public void Dispose() => command.Dispose();

    private static Dictionary<string, string>[] RowsOf(byte[] file)
    {
        var options = new TableOptions { Limits = new TableLimits(1, 1, 1, UnpackedBytes: 1 << 28, 1) };
        var rows = ParquetTable.Open(new MemoryStream(file), options).Rows().Select(row => row.Cells).ToArray();
        return
        [
            .. rows.Skip(1)
                .Select(row => rows[0].Zip(row).ToDictionary(cell => cell.First.Text, cell => cell.Second.Text)),
        ];
    }
}
