using System.Buffers;
using System.Text;
using System.Text.Json;
using CommonMean.Application;
using CommonMean.Application.Questions;
using CommonMean.Application.Questions.Means;
using CommonMean.Application.Sets;
using CommonMean.Application.Writing;

namespace CommonMean.Api.Tests;

public class AnalysisJsonTests
{
    [Fact]
    public void Every_member_of_an_analysis_is_written_as_the_serializer_writes_it()
    {
        AnalysisResponse[] analyses = [.. Analyses()];
        var written = Array.ConvertAll(analyses, Ours);

        Assert.Equal(analyses.Select(analysis => JsonSerializer.Serialize(analysis, WireJson.Options)), written);

        // A new member fails here until an example has it, and then above until it is written.
        Type[] byHand =
        [
            typeof(AnalysisResponse),
            typeof(EstimateResponse),
            typeof(IntervalResponse),
            typeof(ConsistencyResponse),
            typeof(MeasurementResponse),
        ];
        var members = byHand.SelectMany(type => WireJson.Options.GetTypeInfo(type).Properties);
        Assert.All(members, member => Assert.Contains($"\"{member.Name}\":", string.Concat(written)));
    }

    [Fact]
    public void Every_character_of_a_label_is_escaped_as_the_serializer_escapes_it()
    {
        var labels = Enumerable.Range(0, char.MaxValue + 1).Select(code => $"a{(char)code}").Append("😀").Append("");
        var json = new JsonText();
        foreach (var label in labels)
        {
            json.Start();
            json.Add(Names.Label, label);

            Assert.Equal(JsonSerializer.SerializeToUtf8Bytes(new { label }, WireJson.Options), json.End());
        }
    }

    private static string Ours(AnalysisResponse analysis)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = AnswerJson.WriterFor(bytes))
            AnalysisJson.Write(analysis, json);
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static IEnumerable<AnalysisResponse> Analyses()
    {
        Measurement[] mixed =
        [
            new(10, 1, 2)
            {
                Label = "a \"b\" <ü>\n",
                DegreesOfFreedom = 3,
                Id = "x",
            },
            Measurement.FromComponents(16, [new("stat", 0.1, 0.1), new("syst", 0.2, 0.2)]).Value!,
            new(13, 0.3),
            new(11, 0.4),
            new(1e4, 1e-5) { Included = false },
        ];
        yield return Analyze(mixed, new(), "reml");
        yield return Analyze(mixed, new(), "classical");
        yield return Analyze(mixed, new() { Transform = Transform.Log }, "decisionTree");
        yield return Analyze(
            [new(1, 1), new(1.1, 1), new(0.9, 1), new(90, 1)],
            new() { Reject = RejectionCriterion.LargestConsistentSubset },
            "combined"
        );
        yield return Analyze(
            [
                new(ExactNumber.Parse("429228004229873.013"), 0.002),
                new(ExactNumber.Parse("429228004229873.016"), 0.002),
            ],
            new(),
            "combined"
        );
    }

    private static AnalysisResponse Analyze(Measurement[] measurements, SetOptions preparation, string headline)
    {
        var options = new AnalysisOptionsRequest
        {
            Methods = ["classical", "pdg", "rajeval"],
            Headline = headline,
            Expand = 2,
        };
        var request = new AnalysisRequest
        {
            Name = "名",
            Unit = "µm",
            Options = options,
            Measurements = [.. measurements.Select((_, i) => new MeasurementRequest { Row = i + 2, File = "a.csv" })],
        };
        var set = MeasurementSet.Prepare(measurements, preparation).Value!;
        var analysis = EstimatorService.Analyze(set, options.ToOptions()).Value!;
        return AnalysisResponse.Of(request, new CheckedSet(request, set, new Places(request)), analysis);
    }
}
