using System.Text.Json.Nodes;

namespace CommonMean.Api.OpenApi;

using Data = (double Value, double Uncertainty)[];

/// <summary>Bodies from the paper that work unedited, under every question.</summary>
internal static class Examples
{
    private static readonly Data OortA = [(15.0, 0.8), (14.4, 1.2), (11.3, 1.1), (14.8, 0.8), (14.5, 1.5)];
    private static readonly Data OortB = [(-10, 1.2), (-12, 2.8), (-13.9, 0.9), (-12.4, 0.6), (-12, 3)];

    public static JsonObject SetA() => Set("A", OortA);

    public static JsonObject SetB() => Set("B", OortB);

    public static string Lines() => $"{SetA().ToJsonString()}\n{SetB().ToJsonString()}\n";

    public static string Csv() =>
        string.Concat(OortA.Select(m => Invariant($"{m.Value},{m.Uncertainty}\n")).Prepend("value,uncertainty\n"));

    public static JsonObject Report() => new() { ["sets"] = new JsonArray(SetA()), ["equivalence"] = new JsonObject() };

    private static JsonObject Set(string constant, Data measurements) =>
        new()
        {
            ["name"] = $"Oort constant {constant}",
            ["unit"] = "km/s/kpc",
            ["measurements"] = new JsonArray([.. measurements.Select(Measurement)]),
        };

    private static JsonObject Measurement((double Value, double Uncertainty) m, int index) =>
        new()
        {
            ["label"] = $"{(char)('A' + index)}",
            ["value"] = m.Value,
            ["uncertainty"] = m.Uncertainty,
        };
}
