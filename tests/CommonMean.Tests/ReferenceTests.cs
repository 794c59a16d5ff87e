using System.Text.Json.Nodes;

namespace CommonMean.Tests;

public class ReferenceTests
{
    public static TheoryData<string> Cases(string member) => ReferenceCases.Having(member);

    [Theory]
    [MemberData(nameof(Cases), "estimates")]
    public void Every_reference_figure_holds(string id)
    {
        var reference = ReferenceCases.Get(id);
        var expectations = reference["estimates"]!.AsObject();
        var options = new AnalysisOptions { Methods = [.. expectations.Select(pair => MethodCatalogue.Get(pair.Key))] };
        var analysis = EstimatorService.Analyze(Sets.OfCase(reference), options).Value;

        Assert.Empty(analysis.Skipped);
        foreach (var (method, expected) in expectations)
        {
            var estimate = analysis.By(method);
            foreach (
                var (name, figure) in expected!.AsObject().Where(pair => pair.Key is not ("tolerance" or "origin"))
            )
            {
                var actual = name switch
                {
                    "value" => estimate.Value,
                    "uncertainty" => estimate.Uncertainty,
                    "lower" => estimate.Lower,
                    "upper" => estimate.Upper,
                    _ => estimate.Details[name],
                };
                Close.Within((double)figure!, actual, (double)expected["tolerance"]!, $"{method}.{name}");
            }
        }

        if (reference["consistency"] is not { } consistency)
            return;
        Close.Relative((double)consistency["chiSquare"]!, analysis.Consistency!.ChiSquare, 1e-9);
        Close.Relative((double)consistency["log10PValue"]!, analysis.Consistency.Log10PValue, 1e-9);
        Assert.Equal((bool)consistency["consistent"]!, analysis.Consistency.IsConsistent);
    }

    [Theory]
    [MemberData(nameof(Cases), "printed")]
    public void The_papers_examples_come_out_to_the_printed_digits(string id)
    {
        var reference = ReferenceCases.Get(id);
        var analysis = EstimatorService.Analyze(Sets.OfCase(reference)).Value;
        foreach (var (name, printed) in reference["printed"]!.AsObject())
        {
            var actual = name == "chiSquare" ? analysis.Consistency!.ChiSquare : analysis.By(name).Uncertainty;
            var decimals = name != "chiSquare" && id.StartsWith("table", StringComparison.Ordinal) ? 3 : 2;
            Assert.Equal((double)printed!, Math.Round(actual, decimals, MidpointRounding.ToEven));
        }
    }

    [Fact]
    public void Every_method_has_reference_figures()
    {
        var ids = Cases("estimates").Cast<object[]>().Select(row => (string)row[0]);
        var covered = ids.SelectMany(id => ReferenceCases.Get(id)["estimates"]!.AsObject().Select(pair => pair.Key));
        var further = JsonNode.Parse(File.ReadAllText(Repository.PathTo("tests/Data/further.json")))!.AsArray();
        var coveredFurther = further.SelectMany(one => one!["estimates"]!.AsObject().Select(pair => pair.Key));
        var headlines = Cases("expect")
            .Cast<object[]>()
            .Select(row => (string?)ReferenceCases.Get((string)row[0])["request"]!["options"]?["headline"]);
        var published = Linear
            .LinearReferenceTests.Cases()
            .Select(one => (string?)one["request"]!["options"]?["headline"]);
        Assert.Empty(
            MethodCatalogue
                .All.Select(method => method.Id)
                .Except([.. covered, .. coveredFurther, .. headlines, .. published])
        );
    }

    [Fact]
    public void All_29_examples_of_the_paper_are_present() => Assert.Equal(29, Cases("printed").Count);

    [Theory]
    [MemberData(nameof(Cases), "outliers")]
    public void Outlier_criteria_match(string id)
    {
        var reference = ReferenceCases.Get(id);
        var report = EstimatorService
            .FindOutliers(Sets.OfCase(reference), new OutlierOptions { ConsistencyLevel = 0.95 })
            .Value;

        Assert.Equal(Expected("chauvenet"), report.Chauvenet);
        Assert.Equal(Expected("peirce"), report.Peirce);
        Assert.Equal(Expected("birch"), report.Birch);
        Assert.Equal(Expected("largestConsistentSubset"), report.LargestConsistentSubset!.Indices);

        IEnumerable<int> Expected(string name) => reference["outliers"]![name]!.AsArray().Select(index => (int)index!);
    }

    [Theory]
    [MemberData(nameof(Cases), "equivalence")]
    public void Degrees_of_equivalence_match(string id)
    {
        var reference = ReferenceCases.Get(id);
        foreach (var (method, expected) in reference["equivalence"]!.AsObject())
        {
            var report = EstimatorService
                .CompareToReference(
                    Sets.OfCase(reference),
                    new EquivalenceOptions { Reference = MethodCatalogue.Get(method) }
                )
                .Value;
            Assert.Equal(expected!["difference"]!.AsArray().Count, report.Unilateral.Count);
            foreach (var (i, degree) in report.Unilateral.Index())
            {
                var uncertainty = (double)expected["uncertainty"]![i]!;
                Close.Within((double)expected["difference"]![i]!, degree.Difference, 1e-9 * uncertainty);
                Close.Relative(uncertainty, degree.Uncertainty, 1e-9);
            }
        }
    }
}
