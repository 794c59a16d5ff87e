using CommonMean.Forms;
using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean.Preparation;

/// <summary>Reads a set's correlation rules and pairs into a table for each component, and finds their faults.</summary>
internal sealed class CorrelationTables
{
    private static readonly Place OfRules = new("correlationRules");
    private static readonly Place OfPairs = new("correlationPairs");

    private readonly Measurement[] stated;
    private readonly SetOptions options;

    public CorrelationTables(Measurement[] stated, SetOptions options)
    {
        (this.stated, this.options) = (stated, options);
        var rules = options.CorrelationRules ?? [];
        var pairs = options.CorrelationPairs ?? [];
        Place = pairs.Count > 0 ? OfPairs : OfRules;
        if (LimitFault(rules.Count, pairs.Count) is { } tooMany)
        {
            Faults.Add(tooMany);
            return;
        }

        foreach (var (index, rule) in rules.Index())
            Note(Add(rule, OfRules with { Index = index }));
        if (pairs.Count == 0 || PositionsById() is not { } positions)
            return;
        foreach (var (index, pair) in pairs.Index().TakeWhile(_ => Faults.Count < SetAssembly.MaxFaults))
            Note(Add(pair, positions, OfPairs with { Index = index }));
    }

    /// <summary>Where a fault of the correlations as a whole is shown.</summary>
    public Place Place { get; }

    public List<Fault> Faults { get; } = [];

    public CorrelationTable? Whole { get; private set; }

    public Dictionary<string, CorrelationTable> Components { get; } = new(UncertaintyComponent.Names);

    public static bool AreGiven(SetOptions options) =>
        options.CorrelationRules is { Count: > 0 } || options.CorrelationPairs is { Count: > 0 };

    private static string? KeyOf(Measurement measurement, CorrelationScope? scope) =>
        scope switch
        {
            CorrelationScope.Label => measurement.Label?.Trim(),
            CorrelationScope.Subgroup => measurement.Subgroup?.Trim(),
            CorrelationScope.Quantity => measurement.Quantity?.Trim() ?? KeyOf(measurement.Terms),
            _ => "all",
        };

    // A single term with the factor 1 is the same as its quantity.
    private static string? KeyOf(IReadOnlyDictionary<string, double>? terms)
    {
        var used = terms?.Where(term => term.Value != 0) ?? [];
        var parts = used.Select(term => term.Key.Trim() + (term.Value == 1 ? "" : Invariant($"\t{term.Value}")));
        return string.Join('\n', parts.Order(StringComparer.Ordinal));
    }

    private static bool Has(Measurement measurement, string? component) =>
        component is null || (measurement.Form as ComponentForm)?.Find(component.Trim()) is not null;

    private void Note(Fault? fault)
    {
        if (fault is not null && Faults.Count < SetAssembly.MaxFaults)
            Faults.Add(fault);
    }

    private Fault? LimitFault(int rules, int pairs)
    {
        if (rules > Limits.MaxCorrelationRules)
            return Fault.At(OfRules, Invariant($"Has more than {Limits.MaxCorrelationRules} rules. Send fewer."));
        if (pairs > Limits.MaxCorrelationPairs)
        {
            var message = Invariant($"Has more than {Limits.MaxCorrelationPairs} pairs. Use rules, or a matrix.");
            return Fault.At(OfPairs, message);
        }

        var tooLarge = Invariant(
            $"A set with these has at most {Limits.MaxCorrelatedByRules} measurements. Send fewer."
        );
        return stated.Length > Limits.MaxCorrelatedByRules ? Fault.At(Place, tooLarge) : null;
    }

    private Fault? Add(CorrelationRule rule, Place place)
    {
        if (EntryFault(rule.Correlation, rule.Component, place) is { } fault)
            return fault;

        var firstWith = new Dictionary<string, int>();
        var groups = new int[stated.Length];
        var matches = false;
        foreach (var (i, measurement) in stated.Index())
        {
            groups[i] = CorrelationTable.NoGroup;
            if (KeyOf(measurement, rule.Within) is not { Length: > 0 } key || !Has(measurement, rule.Component))
                continue;
            matches |= !firstWith.TryAdd(key, i);
            groups[i] = firstWith[key];
        }

        if (matches)
        {
            TableOf(rule.Component).Rules.Add((groups, rule.Correlation));
            return null;
        }

        var with = rule.Component is null ? "" : $" with the component '{rule.Component}'";
        var same = rule.Within is { } scope ? $" that have the same {scope.ToString().ToLowerInvariant()}" : "";
        return Fault.At(
            place,
            $"It matches no pair: there are no two measurements{with}{same}. Check the spelling, or remove the rule."
        );
    }

    private Fault? Add(CorrelationPair pair, Dictionary<string, int> positions, Place place)
    {
        if (EntryFault(pair.Correlation, pair.Component, place) is { } fault)
            return fault;
        if ((MemberFault(pair.First, "first") ?? MemberFault(pair.Second, "second")) is { } unknown)
            return unknown;
        var (first, second) = (positions[pair.First], positions[pair.Second]);
        if (first == second)
            return Fault.At(place with { Part = "second" }, "Is the same as first. Name two different measurements.");
        return TableOf(pair.Component)
            .Pairs.TryAdd((Math.Min(first, second), Math.Max(first, second)), pair.Correlation)
            ? null
            : Fault.At(place, $"The pair of '{pair.First}' and '{pair.Second}' is repeated. Give it once.");

        Fault? MemberFault(string id, string part)
        {
            var member = place with { Part = part };
            if (!positions.TryGetValue(id, out var index))
                return Fault.At(member, $"No measurement has the id '{id}'. Give one that id, or remove the pair.");
            return Has(stated[index], pair.Component)
                ? null
                : Fault.At(member, $"'{id}' has no component named '{pair.Component}'. Add it, or remove the pair.");
        }
    }

    private Fault? EntryFault(double correlation, string? component, Place place)
    {
        if (!(Math.Abs(correlation) <= 1))
            return Fault.At(
                place with
                {
                    Part = "correlation",
                },
                Invariant($"Must be from -1 to 1, but is {correlation}.")
            );
        if (component is null)
            return null;

        var part = place with { Part = "component" };
        if (Correlating.Given(options, component.Trim())?.Matrix is not null)
            return Fault.At(
                part,
                $"componentCorrelations has a matrix for '{component}'. Give it or this, but not both."
            );
        var isKnown = Components.ContainsKey(component.Trim()) || Array.Exists(stated, one => Has(one, component));
        return isKnown ? null : Fault.At(part, Correlating.Unknown(component, Correlating.ComponentNames(stated)));
    }

    private CorrelationTable TableOf(string? component)
    {
        if (component is null)
            return Whole ??= new();
        return Components.TryGetValue(component.Trim(), out var table) ? table : Components[component.Trim()] = new();
    }

    /// <summary>Null if an id is repeated.</summary>
    private Dictionary<string, int>? PositionsById()
    {
        var positions = new Dictionary<string, int>();
        var isUnique = true;
        foreach (var (index, measurement) in stated.Index())
        {
            if (measurement.Id is not { Length: > 0 } id || positions.TryAdd(id, index))
                continue;
            isUnique = false;
            Note(
                Fault.Naming(Place.OfMeasurement(index, "id"), place =>
                    $"'{id}' is also the id of {place(positions[id])}. For correlationPairs, give each its own id."
                )
            );
        }

        return isUnique ? positions : null;
    }
}
