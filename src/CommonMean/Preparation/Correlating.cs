using CommonMean.Forms;
using CommonMean.Samples;
using static CommonMean.Wordings;

namespace CommonMean.Preparation;

/// <summary>The correlations of a set, from one matrix, or from its components, rules and pairs; or the faults in them.</summary>
internal readonly record struct Correlating(CorrelationMatrix? Matrix, SharedComponent[]? Components, Fault[] Faults)
{
    private static readonly Place OfWhole = new("correlations");
    private static readonly Place OfComponents = new("componentCorrelations");

    public static Correlating Of(Measurement[] stated, SetOptions options)
    {
        var hasComponents = options.ComponentCorrelations is { Count: > 0 };
        var tables = CorrelationTables.AreGiven(options) ? new CorrelationTables(stated, options) : null;
        var ofParts = tables?.Place ?? (hasComponents ? OfComponents : null);
        if (options.Correlations is null && ofParts is null)
            return new(null, null, []);
        if (options.Correlations is not null && ofParts is not null)
            return Refused(ofParts, "Give it or correlations, but not both. Each sets the whole covariance.");
        if (options.Unweighted)
            return Refused(
                ofParts ?? OfWhole,
                "Correlations need uncertainties. Leave them out, or leave unweighted out."
            );
        return ofParts is null ? FromMatrix(options.Correlations!, stated) : FromParts(options, tables, stated);
    }

    /// <summary>A component's entry in the component correlations, if it has one.</summary>
    public static ComponentCorrelation? Given(SetOptions options, string name) =>
        options
            .ComponentCorrelations?.FirstOrDefault(entry => UncertaintyComponent.Names.Equals(entry.Key.Trim(), name))
            .Value;

    public static HashSet<string> ComponentNames(Measurement[] stated) =>
        stated
            .SelectMany(measurement => (measurement.Form as ComponentForm)?.Components ?? [])
            .Select(component => component.Name)
            .ToHashSet(UncertaintyComponent.Names);

    public static string Unknown(string name, HashSet<string> known)
    {
        var remedy =
            known.Count == 0 ? "Give the measurements components, or remove it" : $"Use one of {Quoted(known)}";
        return $"No measurement has a component named '{name}'. {remedy}.";
    }

    private static Correlating Refused(Place place, string message) => new(null, null, [Fault.At(place, message)]);

    private static Correlating Refused(Place place, Wording wording) => new(null, null, [Fault.Naming(place, wording)]);

    private static Correlating FromMatrix(IReadOnlyList<IReadOnlyList<double>> rows, Measurement[] stated)
    {
        if (MatrixFaults.Of(rows, stated.Length, OfWhole) is { Length: > 0 } faults)
            return new(null, null, faults);
        var matrix = CorrelationMatrix.Factorize(new ComponentCorrelation(rows).Between, stated, out var failing);
        if (matrix is not null)
            return new(matrix, null, []);
        return Refused(OfWhole, place =>
            $"The matrix is not positive definite: the correlations of {place(failing)} contradict the others, or "
            + "make it a copy of them. Check that row, or remove the measurement."
        );
    }

    private static Correlating FromParts(SetOptions options, CorrelationTables? tables, Measurement[] stated)
    {
        var given = options.ComponentCorrelations ?? new Dictionary<string, ComponentCorrelation>();
        Fault[] faults = [.. ComponentFaults(given, stated).Concat(tables?.Faults ?? []).Take(SetAssembly.MaxFaults)];
        if (faults.Length > 0)
            return new(null, null, faults);

        var names = given
            .Where(entry => entry.Value.Matrix is not null || entry.Value.Coefficient != 0)
            .Select(entry => entry.Key.Trim())
            .Union(tables?.Components.Keys ?? Enumerable.Empty<string>(), UncertaintyComponent.Names);
        SharedComponent[] shared = [.. names.Select(Component)];
        var whole = tables?.Whole;
        if (shared.Length == 0 && whole is null)
            return new(null, null, []);
        if (whole is not null && Conflict(whole, shared, stated.Length) is { } conflict)
            return Refused(tables!.Place, conflict);

        if (CorrelationMatrix.Factorize(Total, stated, out var failing) is { } matrix)
            return new(matrix, whole is null ? shared : null, []);
        var place = tables?.Place ?? OfComponents;
        return whole is null ? NotPositiveDefinite(shared, stated, failing, place) : Contradicted(failing, place);

        SharedComponent Component(string name) =>
            new(name, Given(options, name) ?? new(0), stated, tables?.Components.GetValueOrDefault(name));

        double Total(int first, int second)
        {
            if (whole?.Between(first, second) is { } ofWhole)
                return ofWhole;
            double sum = 0;
            foreach (var component in shared)
                sum += component.Contribution(first, second);
            return sum;
        }
    }

    private static Wording? Conflict(CorrelationTable whole, SharedComponent[] shared, int count)
    {
        for (var second = 0; second < count && shared.Length > 0; second++)
        {
            for (var first = 0; first < second; first++)
            {
                if (Rival(whole, shared, first, second) is { } rival)
                    return SaidTwice(first, second, rival.Name);
            }
        }

        return null;
    }

    // The whole overrides a component's number, and a pair also its rules. Otherwise it is unclear which is meant.
    private static SharedComponent? Rival(CorrelationTable whole, SharedComponent[] shared, int first, int second)
    {
        if (whole.Between(first, second) is null)
            return null;
        var isPair = whole.OfPair(first, second) is not null;
        foreach (var component in shared)
        {
            if (component.SinglesOut(first, second) || (!isPair && component.HasRuleFor(first, second)))
                return component;
        }

        return null;
    }

    private static Wording SaidTwice(int first, int second, string component) =>
        place =>
            $"{place(first)} and {place(second)} have a correlation for their whole uncertainty, and another for "
            + $"'{component}'. Give only one of the two.";

    private static Correlating Contradicted(int failing, Place place) =>
        Refused(place, placeOf =>
            $"The covariance is not positive definite: the correlations of {placeOf(failing)} contradict the others, "
            + "or make it a copy of them. Check their signs, make them smaller, or correlate only a component."
        );

    private static IEnumerable<Fault> ComponentFaults(
        IReadOnlyDictionary<string, ComponentCorrelation> given,
        Measurement[] stated
    )
    {
        var known = ComponentNames(stated);
        var seen = new HashSet<string>(UncertaintyComponent.Names);
        return given.SelectMany(entry =>
            FaultsOf(entry.Key.Trim(), entry.Value, OfComponents with { Part = entry.Key })
        );

        Fault[] FaultsOf(string name, ComponentCorrelation correlation, Place place)
        {
            if (!known.Contains(name))
                return [Fault.At(place, Unknown(name, known))];
            if (!seen.Add(name))
                return [Fault.At(place, "Is repeated. Give it once.")];
            if (correlation.Matrix is { } rows)
                return MatrixFaults.Of(rows, stated.Length, place);
            var outOfRange = FormattableString.Invariant($"Must be from -1 to 1, but is {correlation.Coefficient}.");
            return Math.Abs(correlation.Coefficient) <= 1 ? [] : [Fault.At(place, outOfRange)];
        }
    }

    private static Correlating NotPositiveDefinite(
        SharedComponent[] shared,
        Measurement[] stated,
        int failing,
        Place where
    )
    {
        const string Finding = "The covariance is not positive definite";
        var impossible = Array.FindAll(shared, component => !component.IsPossible(stated));
        if (impossible.Length > 0)
        {
            return Refused(
                where,
                $"{Finding}: no errors can have the correlations given for {Quoted(impossible.Select(c => c.Name))}. "
                    + "Check their signs, or make them smaller."
            );
        }

        var binding = shared.Where(component => component.IsPartOf(failing)).Select(component => component.Name);
        return Refused(where, place =>
            $"{Finding}: through {Quoted(binding)}, the error of {place(failing)} is fixed by those of the others. "
            + "Add an independent component, such as the statistical one, or lower the correlation."
        );
    }
}
