using System.Text.Json.Nodes;
using CommonMean.Reports.Views;

namespace CommonMean.Api.OpenApi;

/// <summary>Bodies that work unedited: from the paper, unless the question has its own.</summary>
internal sealed class Examples(SampleSet? own)
{
    private static readonly SampleSet OortA = Oort(
        "A",
        "A,15.0,0.8",
        "B,14.4,1.2",
        "C,11.3,1.1",
        "D,14.8,0.8",
        "E,14.5,1.5"
    );
    private static readonly SampleSet OortB = Oort(
        "B",
        "A,-10,1.2",
        "B,-12,2.8",
        "C,-13.9,0.9",
        "D,-12.4,0.6",
        "E,-12,3"
    );

    public static JsonObject Report() =>
        new() { ["sets"] = new JsonArray(SetOf(OortA)), ["equivalence"] = new JsonObject() };

    public JsonObject Set() => SetOf(own ?? OortA);

    public JsonArray Batch() => own is null ? new(SetOf(OortA), SetOf(OortB)) : new(SetOf(own));

    public string Lines() => string.Concat(Batch().Select(set => $"{set!.ToJsonString()}\n"));

    public string Csv() => string.Concat((own ?? OortA).Lines.Select(line => $"{line}\n"));

    private static SampleSet Oort(string constant, params string[] rows) =>
        new($"Oort constant {constant}", "km/s/kpc", ["label,value,uncertainty", .. rows]);

    private static JsonObject SetOf(SampleSet sample)
    {
        var members = sample.Lines[0].Split(',');
        var measurements = sample.Lines.Skip(1).Select(line => new JsonObject(members.Zip(line.Split(','), Member)));
        return new()
        {
            ["name"] = sample.Name,
            ["unit"] = sample.Unit,
            ["measurements"] = new JsonArray([.. measurements]),
        };
    }

    private static KeyValuePair<string, JsonNode?> Member(string name, string cell) =>
        new(name, name is "value" or "uncertainty" or "covariate" ? JsonNode.Parse(cell) : cell);
}
