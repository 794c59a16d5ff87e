using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using CommonMean.Api.Tests.Commands;
using CommonMean.Application.Questions;
using CommonMean.Application.Sets;
using CommonMean.Reports.Registry;

namespace CommonMean.Api.Tests.Questions;

/// <summary>Every question gives the same figures from every input and in every output.</summary>
[Collection(DefaultService.Name)]
public sealed class EveryWayTests(ServiceProcess service) : IDisposable
{
    private const string Reading = "id=sample&group=measurand";
    private const string Flags = "--id sample --group measurand";

    // Oort's constant A, from the paper, behind a row of another set so that no row is its index.
    private static readonly (string Set, string Lab, double Value, double Uncertainty, int Part)[] Rows =
    [
        ("B", "P", -10.0, 1.2, 1),
        ("A", "P", 15.0, 0.8, 1),
        ("A", "Q", 14.4, 1.2, 2),
        ("A", "R", 11.3, 1.1, 1),
        ("A", "S", 14.8, 0.8, 2),
        ("A", "T", 14.5, 1.5, 1),
        ("B", "Q", -12.0, 2.8, 2),
        ("B", "R", -13.9, 0.9, 1),
    ];

    private static readonly (string, string) AsCsv = ("Accept", "text/csv");

    private readonly Command command = new();

    public static TheoryData<string, string, string> Questions
    {
        get
        {
            TheoryData<string, string, string> cases = [];
            foreach (var view in QuestionViews.All)
                cases.Add(view.Question.Name, $"/v1/{view.Manual.Route}", view.Manual.Verbs[0]);
            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public async Task Every_input_gives_the_same_JSON(string name, string route, string verb)
    {
        var alone = (await service.PostAsync(route, SetFor(name))).Ok();
        var ofCommand = JsonNode.Parse(
            (await command.RunAsync($"{verb} - {Flags} --format json", TableFor(name))).Bytes
        )!;

        JsonNode?[] others =
        [
            (await service.PostAsync($"{route}/batch", $"[{SetFor(name)}]")).Ok()[0]![name],
            (await service.PostAsync($"{route}/batch", $"{{}}\n{SetFor(name)}", Calls.Ndjson)).Lines[1][name],
            (await service.PostAsync($"{route}/table?{Reading}", TableFor(name))).Ok()["results"]![1]![name],
            JsonNode.Parse((await command.RunAsync($"{verb} - --format json", SetFor(name))).Bytes),
            (ofCommand as JsonArray ?? ofCommand["results"])![1]![name],
        ];

        Assert.All(others, other => Assert.Equal(alone.ToJsonString(), other!.ToJsonString()));
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public async Task Every_input_gives_the_same_CSV_whose_numbers_are_those_of_the_JSON(
        string name,
        string route,
        string verb
    )
    {
        var json = (await service.PostAsync(route, SetFor(name))).Text;
        var alone = await service.PostAsync(route, SetFor(name), Calls.Json, AsCsv);
        var ofTable = await service.PostAsync($"{route}/table?{Reading}", TableFor(name), "text/csv", AsCsv);
        var ofBatch = await service.PostAsync($"{route}/batch", $"[{{}},{SetFor(name)}]", Calls.Json, AsCsv);

        Assert.Equal(alone.Text, (await command.RunAsync($"{verb} - --format csv", SetFor(name))).Output);
        Assert.Equal(ofTable.Text, (await command.RunAsync($"{verb} - {Flags} --format csv", TableFor(name))).Output);
        Assert.Equal(ofTable.Rows.Where(row => row["name"] == "A"), ofBatch.Rows[1..]);
        Assert.Contains("Is required", ofBatch.Rows[0]["error"]);
        Assert.Equal(alone.Rows.Length, ofBatch.Rows.Length - 1);
        var figures = alone.Rows.SelectMany(row => row.Values).Where(cell => cell.Contains('.')).ToList();
        Assert.True(figures.Count >= 10, name);
        Assert.All(figures, figure => Assert.Contains($":{figure}", json));
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public async Task Rows_of_measurements_have_their_ids_rows_and_classical_residuals(
        string name,
        string route,
        string verb
    )
    {
        var answer = await service.PostAsync($"{route}/table?{Reading}&csvRows=measurements", TableFor(name));
        var printed = await command.RunAsync($"{verb} - {Flags} --csv-rows measurements", TableFor(name));

        Assert.Equal(answer.Text, printed.Output);
        Assert.StartsWith(
            "\uFEFFset,name,index,row,id,label,value,uncertainty,included,weight,normalizedResidual,outlier,result,"
                + "resultUncertainty,error,",
            answer.Text
        );
        Assert.Equal(["2", "8", "9", "3", "4", "5", "6", "7"], answer.Rows.Select(row => row["row"]));
        var third = answer.Rows.Single(row => row["id"] == "s3");
        Assert.Equal(("1", "A", "2", "R"), (third["set"], third["name"], third["index"], third["label"]));

        if (QuestionOf(name).Needs(QuestionOf(name).NewOptions()) != MeasurementRole.None)
        {
            var set = SetFor(name)
                .Replace("\"measurements\"", "\"options\":{\"perMeasurement\":true},\"measurements\"");
            var inJson = (await service.PostAsync(route, set)).Ok()["measurements"]![2]!;
            Assert.Equal((double?)inJson["normalizedResidual"], NumberIn("normalizedResidual"));
            return;
        }

        // w = 1/s², m = Σwx/Σw, R = (x − m)/√(s² − 1/Σw).
        (double X, double S)[] oort = [(15.0, 0.8), (14.4, 1.2), (11.3, 1.1), (14.8, 0.8), (14.5, 1.5)];
        var total = oort.Sum(m => 1 / (m.S * m.S));
        var mean = oort.Sum(m => m.X / (m.S * m.S)) / total;
        Close.Relative(1 / 1.21 / total, NumberIn("weight"), 1e-12);
        Close.Relative((11.3 - mean) / Math.Sqrt(1.21 - 1 / total), NumberIn("normalizedResidual"), 1e-12);
        var own = (await service.PostAsync(route, SetFor(name))).Ok()["assignedValue"];
        Assert.Equal(name == "proficiency", own is not null);
        Close.Relative((double?)own ?? mean, NumberIn("result"), 1e-12);

        double NumberIn(string column) => double.Parse(third[column], CultureInfo.InvariantCulture);
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public async Task The_page_the_report_and_the_terminal_show_the_same_cells_and_figure(
        string name,
        string route,
        string verb
    )
    {
        var blocks = (await service.PostAsync($"{route}/blocks", SetFor(name))).Ok()["blocks"]!.AsArray();
        var svg = (await service.PostAsync($"{route}/plot", SetFor(name))).Text;
        var terminal = await command.RunAsync($"{verb} - --plot a.svg --report a.html", SetFor(name));
        var report = WebUtility.HtmlDecode(command.Read("a.html"));

        Assert.Equal(svg, command.Read("a.svg"));

        // The figure of outliers is that of the analysis, which a report and the page show already.
        Assert.Equal(name == "outliers" ? [] : [svg], OfKind("figure").Select(figure => (string)figure["text"]!));
        var tables = OfKind("table").Where(table => (string?)table["topic"] != "measurements");
        var cells = tables
            .SelectMany(table => table["rows"]!.AsArray())
            .SelectMany(row => row!["cells"]!.AsArray().Skip(1));
        string[] figures = [.. cells.Select(cell => (string)cell!).Where(cell => cell.Contains('.'))];
        Assert.True(figures.Length >= 8, name);
        Assert.All(figures, figure => Assert.Contains($"<td>{figure}</td>", report));
        Assert.All(figures, figure => Assert.Contains(figure.Replace('−', '-'), terminal.Output));

        IEnumerable<JsonNode> OfKind(string kind) => blocks.Where(block => (string)block!["kind"]! == kind)!;
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public async Task A_verbs_report_is_the_one_that_its_own_request_gives(string name, string route, string verb)
    {
        var alone = await command.RunAsync($"{verb} - {Flags} --format json", TableFor(name));
        var beside = await command.RunAsync($"{verb} - {Flags} --format json --report a.html", TableFor(name));
        var report = command.Read("a.html");

        var request = Calls.RequestIn(report);

        Assert.True(alone.Output == beside.Output, $"{name} at {route}");
        Assert.Equal(report, (await service.PostAsync("/v1/report", request)).Text);
    }

    public void Dispose() => command.Dispose();

    private static Question QuestionOf(string name) =>
        QuestionViews.All.Single(view => view.Question.Name == name).Question;

    /// <summary>The further column that the question needs, and its cell for each part of a set.</summary>
    private static (string Header, Func<int, JsonNode> Cell)? RoleFor(string name) =>
        QuestionOf(name).Needs(QuestionOf(name).NewOptions()) switch
        {
            MeasurementRole.None => null,
            MeasurementRole.Subgroup => ("subgroup", part => $"part {part}"),
            MeasurementRole.Covariate => ("covariate", part => part),
            _ => ("quantity", part => $"part {part}"),
        };

    /// <summary>In a series, the parts must have laboratories in common.</summary>
    private static string LabelFor(string name, int row) =>
        QuestionOf(name).Needs(QuestionOf(name).NewOptions()) == MeasurementRole.SourceAndQuantity
            ? $"{"PPQRPQPR"[row]}"
            : Rows[row].Lab;

    private static string TableFor(string name)
    {
        var role = RoleFor(name);
        var lines = Rows.Select(
            (row, i) =>
                FormattableString.Invariant(
                    $"{row.Set},{LabelFor(name, i)},s{i},{row.Value:F1},{row.Uncertainty},{role?.Cell(row.Part)}"
                )
        );
        return string.Join(
            '\n',
            lines.Prepend($"measurand,lab,sample,value,uncertainty,{role?.Header}").Select(line => line.TrimEnd(','))
        );
    }

    private static string SetFor(string name)
    {
        JsonArray measurements = [];
        foreach (var (i, row) in Rows.Index().Where(one => one.Item.Set == "A"))
        {
            var measurement = new JsonObject
            {
                ["label"] = LabelFor(name, i),
                ["value"] = row.Value,
                ["uncertainty"] = row.Uncertainty,
                ["id"] = $"s{i}",
                ["row"] = i + 2,
            };
            if (RoleFor(name) is var (header, cell))
                measurement[header] = cell(row.Part);
            measurements.Add(measurement);
        }

        return new JsonObject { ["name"] = "A", ["measurements"] = measurements }.ToJsonString();
    }
}
