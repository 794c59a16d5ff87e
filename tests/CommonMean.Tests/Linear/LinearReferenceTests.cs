using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text.Json.Nodes;

namespace CommonMean.Tests.Linear;

/// <summary>Published adjustments, subgroups and trends, and made-up ones with figures from numpy.</summary>
public class LinearReferenceTests
{
    private static readonly string[] Files = ["linear", "adjustments"];

    public static TheoryData<string> Ids => [.. Cases().Select(one => (string)one["id"]!)];

    public static IEnumerable<JsonNode> Cases() =>
        Files.SelectMany(file =>
            JsonNode.Parse(File.ReadAllText(Repository.PathTo($"tests/Data/{file}.json")))!.AsArray()
        )!;

    [Theory]
    [MemberData(nameof(Ids))]
    public void Every_reference_case_holds(string id)
    {
        var reference = Cases().Single(one => (string)one["id"]! == id);
        var (answer, faults) = Ask((string)reference["route"]!, new CaseRequest(reference["request"]!));
        if (reference["names"] is { } names)
        {
            var message = Assert.Single(faults).Message;
            Assert.All(names.AsArray(), name => Assert.Contains((string)name!, message));
            return;
        }

        Assert.Empty(faults);
        foreach (var (path, expected) in reference["expect"]!.AsObject())
        {
            var actual = path.Split('.').Aggregate(answer!, Step);
            if (expected is not JsonArray figure)
            {
                Assert.Equal(expected!.ToString(), Convert.ToString(actual, CultureInfo.InvariantCulture));
                continue;
            }

            var number = actual as ExactNumber? ?? Convert.ToDouble(actual, CultureInfo.InvariantCulture);
            Close.Within(0, number.Minus(ExactNumber.Parse(figure[0]!.ToString())), (double)figure[1]!, path);
        }
    }

    private static (object? Answer, IReadOnlyList<Fault> Faults) Ask(string route, CaseRequest request)
    {
        var set = request.Set(severalQuantities: route == "/v1/adjustment");
        return route switch
        {
            "/v1/subgroups" => Of(EstimatorService.CompareSubgroups(set, new() { Analysis = request.Analysis })),
            "/v1/trend" => Of(EstimatorService.FitTrend(set, request.Trend)),
            "/v1/adjustment" => Of(EstimatorService.Adjust(set, request.Adjustment)),
            "/v1/equivalence" => Of(EstimatorService.CompareToReference(set, request.Equivalence)),
            _ => Of(EstimatorService.Analyze(set, request.Analysis)),
        };

        static (object?, IReadOnlyList<Fault>) Of<T>(Outcome<T> outcome)
            where T : class => (outcome.Succeeded ? outcome.Value : null, outcome.Faults);
    }

    /// <summary>One step of a path in the service's answer, taken in the library's report.</summary>
    private static object Step(object parent, string step) =>
        (parent, step) switch
        {
            (Estimate, "interval") => parent,
            (Estimate estimate, "exactValue") => estimate.ExactValue ?? estimate.Value,
            (IReadOnlyDictionary<string, double> details, _) => details[step],
            (IEnumerable list, _) when int.TryParse(step, out var index) => list.Cast<object>().ElementAt(index),
            (IEnumerable list, _) => list.Cast<object>().Single(item => NameOf(item) == step),
            (_, "name") => NameOf(parent),
            (_, "result" or "estimates") when ValueOf(parent) is { } value => Step(value, step),
            _ => parent
                .GetType()
                .GetProperty(step, BindingFlags.IgnoreCase | BindingFlags.Public | BindingFlags.Instance)!
                .GetValue(parent)!,
        };

    private static string NameOf(object item) =>
        item switch
        {
            Estimate estimate => estimate.Method.Id,
            MethodTest test => test.Method.Id,
            Subgroup subgroup => subgroup.Name,
            AdjustedQuantity quantity => quantity.Name,
            BudgetEntry entry => entry.Name,
            _ => (((string Name, EstimatedValue))item).Name,
        };

    private static EstimatedValue? ValueOf(object item) =>
        item switch
        {
            Subgroup subgroup => subgroup.Mean,
            SubgroupDifference pair => pair.Difference,
            TrendPrediction prediction => prediction.Value,
            AdjustedQuantity quantity => quantity.Value,
            ValueTuple<string, EstimatedValue> derived => derived.Item2,
            _ => null,
        };
}
