using System.Net;
using System.Text.Json.Nodes;

namespace CommonMean.Api.Tests;

/// <summary>Equivalence against any method, a given value or a line, and the method of a proficiency test.</summary>
[Collection(DefaultService.Name)]
public class ReferenceRouteTests(ServiceProcess service)
{
    private const string Equivalence = "/v1/equivalence";

    // The line through these is 11 at the second date, and rises by 0.1 a day. The residuals are −1, 2 and −1.
    private const string Drifting = """
        "unit":"Ω","measurements":[{"label":"A","value":9,"uncertainty":1,"date":"2024-01-01"},
        {"label":"B","value":13,"uncertainty":1,"date":"2024-01-11"},{"label":"C","value":11,"uncertainty":1,"date":"2024-01-21"}]
        """;

    [Fact]
    public async Task Every_method_can_be_the_reference_and_gives_its_own_estimate()
    {
        var methods = (await service.GetAsync("/v1/methods")).Ok().AsArray();
        var analysis = (await service.PostAsync("/v1/common-mean", Calls.Oort(""" "methods":["all"]"""))).Ok();

        Assert.All(methods, method => Assert.True((bool)method!["canBeReference"]!));
        Assert.Equal(10, methods.Count(method => (bool)method!["canBeDriftReference"]!));
        foreach (var (id, estimate) in analysis["estimates"]!.AsObject())
        {
            var answer = (await service.PostAsync(Equivalence, Calls.Oort($"\"reference\":\"{id}\""))).Ok();
            Assert.Equal((string)estimate!["text"]!, (string)answer["reference"]!["text"]!);
            Close.Within(15 - (double)estimate["value"]!, (double)answer["unilateral"]![0]!["difference"]!, 1e-12, id);
        }
    }

    [Fact]
    public async Task A_given_value_is_independent_of_every_laboratory()
    {
        var request = Calls.Oort(""" "referenceValue":14,"referenceUncertainty":0.6""");

        var answer = (await service.PostAsync(Equivalence, request)).Ok();

        Assert.Equal("given", (string)answer["reference"]!["method"]!);
        Assert.Equal("14.00 ± 0.60", (string)answer["reference"]!["text"]!);
        Close.Relative(1, (double)answer["unilateral"]![0]!["difference"]!, 1e-14);
        Close.Relative(1, (double)answer["unilateral"]![0]!["uncertainty"]!, 1e-14);
    }

    [Fact]
    public async Task A_drifting_reference_has_its_slope_and_a_value_for_each_laboratory()
    {
        var answer = (await service.PostAsync(Equivalence, DriftRequest(""))).Ok();

        Close.Relative(0.1, (double)answer["slope"]!["value"]!, 1e-12);
        Close.Relative(Math.Sqrt(1 / 200.0), (double)answer["slope"]!["uncertainty"]!, 1e-12);
        Assert.Equal("2024-01-11", (string)answer["originDate"]!);
        Assert.Equal([10, 11, 12], Column(answer, "referenceValue"));
        Assert.Equal([-1, 2, -1], Column(answer, "difference"));
        Close.Relative(Math.Sqrt(2 / 3.0), (double)answer["unilateral"]![1]!["uncertainty"]!, 1e-12);
    }

    [Fact]
    public async Task With_drift_a_row_of_CSV_has_its_own_reference_and_a_pair_has_none()
    {
        var csv = await service.PostAsync(
            Equivalence,
            DriftRequest(""","bilateral":true"""),
            Calls.Json,
            ("Accept", "text/csv")
        );

        Assert.Equal(["10", "11", "12", "", "", ""], csv.Rows.Select(row => Rounded(row["referenceValue"])));
        Assert.All(csv.Rows, row => Assert.Equal("0.1", Rounded(row["slope"])));

        static string Rounded(string cell) =>
            cell.Length == 0 ? "" : FormattableString.Invariant($"{(double)JsonNode.Parse(cell)!:G10}");
    }

    [Theory]
    [InlineData(""" "referenceValue":1""", "options.referenceUncertainty", "Give 0")]
    [InlineData(""" "referenceUncertainty":1""", "options.referenceValue", "required")]
    [InlineData(""" "referenceValue":1,"referenceUncertainty":-1""", "options.referenceUncertainty", "at least 0")]
    [InlineData(
        """ "referenceValue":1,"referenceUncertainty":0,"reference":"reml" """,
        "options.reference",
        "not both"
    )]
    [InlineData(""" "referenceValue":1,"referenceUncertainty":0,"drift":true""", "options.drift", "does not drift")]
    [InlineData(
        """ "referenceValue":0,"referenceUncertainty":0,"transform":"log" """,
        "options.referenceValue",
        "greater than 0"
    )]
    [InlineData(""" "drift":true""", "measurements[0].covariate", "Is missing")]
    [InlineData(""" "drift":true,"reference":"fiducial" """, "options.reference", "mandelPaule")]
    [InlineData(""" "drift":true,"leaveOneOut":true""", "options.leaveOneOut", "drift")]
    [InlineData(""" "reference":"graybillDeal" """, "options.reference", "degrees of freedom")]
    public async Task A_reference_that_cannot_serve_says_what_to_change(string options, string path, string mention) =>
        (await service.PostAsync(Equivalence, Calls.Oort(options))).AssertFault(path, mention);

    [Theory]
    [InlineData("fiducial", "{}", "(Fiducial interval [")]
    [InlineData("combined", "{}", "(Weighted mean, classical")]
    [InlineData("mandelPaule", """{"drift":true}""", "straight line (Mandel–Paule")]
    [InlineData("fiducial", """{"drift":true}""", "straight line (Weighted fit, classical")]
    [InlineData("algorithmA", """{"leaveOneOut":true}""", "(Weighted mean, classical")]
    [InlineData("median", """{"referenceValue":11,"referenceUncertainty":0.5}""", "11.00 ± 0.50 Ω (given,")]
    public async Task A_report_follows_the_headline_only_where_that_can_serve(
        string headline,
        string section,
        string said
    )
    {
        var request =
            $$"""{"sets":[{ {{Drifting}},"options":{"headline":"{{headline}}"} }],"equivalence":{{section}} }""";

        var report = await service.PostAsync("/v1/report", request);

        Assert.True(report.Status == 200, report.Text);
        var basis = WebUtility.HtmlDecode(report.Text).Split('\n').First(line => line.Contains("Each difference d"));
        Assert.Contains(said, basis);
    }

    [Theory]
    [InlineData("algorithmA")]
    [InlineData("qHampel")]
    public async Task The_method_of_a_proficiency_test_gives_the_assigned_value_and_sigma(string method)
    {
        var analysis = (await service.PostAsync("/v1/common-mean", Calls.Oort($"\"headline\":\"{method}\""))).Ok();

        var scores = (await service.PostAsync("/v1/proficiency", Calls.Oort($"\"method\":\"{method}\""))).Ok();

        Assert.Equal(method, (string)scores["method"]!);
        Assert.Equal((double)analysis["result"]!["value"]!, (double)scores["assignedValue"]!);
        Assert.Equal((double)analysis["result"]!["details"]!.AsObject().Single().Value!, (double)scores["sigma"]!);
    }

    [Fact]
    public async Task A_proficiency_test_takes_only_its_two_methods() =>
        (await service.PostAsync("/v1/proficiency", Calls.Oort(""" "method":"median" """))).AssertFault(
            "options.method",
            "algorithmA, qHampel"
        );

    [Fact]
    public async Task The_CSV_of_scores_has_the_results_with_all_their_digits()
    {
        const string Request = """
            {"measurements":[{"value":"1.00000000000000000003","uncertainty":2,"coverageFactor":2},{"value":3}],
             "options":{"assignedValue":1,"assignedUncertainty":0,"sigma":1}}
            """;

        var rows = (await service.PostAsync("/v1/proficiency", Request, Calls.Json, ("Accept", "text/csv"))).Rows;

        Assert.Equal(
            [("1.00000000000000000003", "1"), ("3", "")],
            rows.Select(row => (row["value"], row["uncertainty"]))
        );
    }

    private static string DriftRequest(string more) => $$"""{ {{Drifting}},"options":{"drift":true{{more}} } }""";

    private static IEnumerable<double> Column(JsonNode answer, string name) =>
        answer["unilateral"]!.AsArray().Select(row => Math.Round((double)row![name]!, 10));
}
