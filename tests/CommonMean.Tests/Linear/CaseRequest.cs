using System.Globalization;
using System.Text.Json.Nodes;

namespace CommonMean.Tests.Linear;

/// <summary>The request of a reference case, in the library's types.</summary>
internal sealed class CaseRequest(JsonNode request)
{
    private readonly JsonNode options = request["options"] ?? new JsonObject();

    public AnalysisOptions Analysis =>
        new()
        {
            Methods = options["methods"] is { } ids ? List(ids, MethodOf) : MethodCatalogue.Defaults,
            Headline = options["headline"] is { } id ? MethodOf(id) : null,
            ConfidenceLevel = (double?)options["confidenceLevel"] ?? Limits.DefaultLevel,
        };

    public TrendOptions Trend =>
        new()
        {
            Analysis = Analysis,
            Degree = (int?)options["degree"] ?? 1,
            Origin = (double?)options["origin"],
            At = List(options["at"], at => (double)at),
            AtDates = List(options["atDates"], DateOf),
        };

    public AdjustmentOptions Adjustment =>
        new()
        {
            Analysis = Analysis,
            Fixed = Map(request["fixed"], NumberOf) ?? [],
            Derived = List(request["derived"], one => new DerivedQuantity((string)one["name"]!, TermsOf(one)!)),
        };

    public EquivalenceOptions Equivalence =>
        new()
        {
            Reference = MethodOf(options["reference"] ?? "classical"),
            ReferenceValue = options["referenceValue"] is { } value ? NumberOf(value) : (ExactNumber?)null,
            ReferenceUncertainty = (double?)options["referenceUncertainty"],
            Drift = (bool?)options["drift"] ?? false,
        };

    public MeasurementSet Set(bool severalQuantities) =>
        MeasurementSet
            .Prepare(
                List(request["measurements"], MeasurementOf),
                new SetOptions
                {
                    SeveralQuantities = severalQuantities,
                    Transform = options["transform"] is null ? Transform.None : Transform.Log,
                    Unweighted = (bool?)options["unweighted"] ?? false,
                    Period = (double?)options["period"],
                    Correlations = request["correlations"] is { } matrix ? MatrixOf(matrix) : null,
                    ComponentCorrelations = Map(request["componentCorrelations"], CorrelationOf),
                    CorrelationRules = List(request["correlationRules"], RuleOf),
                    CorrelationPairs = List(request["correlationPairs"], PairOf),
                }
            )
            .Value;

    private static T[] List<T>(JsonNode? list, Func<JsonNode, T> read) =>
        [.. (list?.AsArray() ?? []).Select(item => read(item!))];

    private static Dictionary<string, T>? Map<T>(JsonNode? map, Func<JsonNode, T> read) =>
        map?.AsObject().ToDictionary(entry => entry.Key, entry => read(entry.Value!));

    private static Method MethodOf(JsonNode id) => MethodCatalogue.Get((string)id!);

    private static ExactNumber NumberOf(JsonNode number) => ExactNumber.Parse(number.ToString());

    private static DateTimeOffset DateOf(JsonNode date) =>
        DateTimeOffset.Parse((string)date!, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

    private static Dictionary<string, double>? TermsOf(JsonNode item) => Map(item["terms"], factor => (double)factor);

    private static double[][] MatrixOf(JsonNode rows) => List(rows, row => List(row, entry => (double)entry));

    private static ComponentCorrelation CorrelationOf(JsonNode given) =>
        given is JsonArray ? new(MatrixOf(given)) : new((double)given);

    private static CorrelationRule RuleOf(JsonNode rule) =>
        new(
            (double)rule["correlation"]!,
            Enum.Parse<CorrelationScope>((string)rule["within"]!, ignoreCase: true),
            (string?)rule["component"]
        );

    private static CorrelationPair PairOf(JsonNode pair) =>
        new((string)pair["first"]!, (string)pair["second"]!, (double)pair["correlation"]!, (string?)pair["component"]);

    private static Measurement MeasurementOf(JsonNode item)
    {
        var value = NumberOf(item["value"]!);
        var components = List(item["components"], one => new UncertaintyComponent(
            (string)one["name"]!,
            (double)one["uncertainty"]!
        ));
        var measurement =
            components.Length > 0
                ? Measurement.FromComponents(value, components).Value
                : Measurement.WithoutUncertainty(value);
        if (item["uncertainty"] is { } uncertainty)
            measurement = new(value, (double)uncertainty);
        return measurement with
        {
            Id = (string?)item["id"],
            Label = (string?)item["label"],
            Included = (bool?)item["included"] ?? true,
            Subgroup = (string?)item["subgroup"],
            Covariate = (double?)item["covariate"],
            Date = item["date"] is { } date ? DateOf(date) : null,
            Quantity = (string?)item["quantity"],
            Terms = TermsOf(item),
        };
    }
}
