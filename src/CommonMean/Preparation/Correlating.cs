using CommonMean.Forms;
using CommonMean.Samples;

namespace CommonMean.Preparation;

/// <summary>The correlations of a set, from one matrix or from its components; or the faults in them.</summary>
internal readonly record struct Correlating(CorrelationMatrix? Matrix, SharedComponent[]? Components, Fault[] Faults)
{
    private const int MaxNamesListed = 10;
    private static readonly Place OfWhole = new("correlations");
    private static readonly Place OfComponents = new("componentCorrelations");

    public static Correlating Of(Measurement[] stated, SetOptions options)
    {
        var byComponent = options.ComponentCorrelations is { Count: > 0 } given ? given : null;
        if (options.Correlations is null && byComponent is null)
            return new(null, null, []);
        if (options.Correlations is not null && byComponent is not null)
            return Refused(OfComponents, "Give it or correlations, but not both. Each sets the whole covariance.");
        if (options.Unweighted)
        {
            var place = byComponent is null ? OfWhole : OfComponents;
            return Refused(place, "Correlations need uncertainties. Leave them out, or leave unweighted out.");
        }

        return byComponent is null ? FromMatrix(options.Correlations!, stated) : FromComponents(byComponent, stated);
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

    private static Correlating FromComponents(
        IReadOnlyDictionary<string, ComponentCorrelation> given,
        Measurement[] stated
    )
    {
        Fault[] faults = [.. ComponentFaults(given, stated).Take(SetAssembly.MaxFaults)];
        if (faults.Length > 0)
            return new(null, null, faults);
        SharedComponent[] shared =
        [
            .. given
                .Where(entry => entry.Value.Matrix is not null || entry.Value.Coefficient != 0)
                .Select(entry => new SharedComponent(entry.Key.Trim(), entry.Value, stated)),
        ];
        if (shared.Length == 0)
            return new(null, null, []);

        var matrix = CorrelationMatrix.Factorize(Total, stated, out var failing);
        return matrix is null ? NotPositiveDefinite(shared, stated, failing) : new(matrix, shared, []);

        double Total(int first, int second)
        {
            double sum = 0;
            foreach (var component in shared)
                sum += component.Contribution(first, second);
            return sum;
        }
    }

    private static IEnumerable<Fault> ComponentFaults(
        IReadOnlyDictionary<string, ComponentCorrelation> given,
        Measurement[] stated
    )
    {
        var components = stated.SelectMany(measurement => (measurement.Form as ComponentForm)?.Components ?? []);
        var known = components.Select(component => component.Name).ToHashSet(UncertaintyComponent.Names);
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

    private static string Unknown(string name, HashSet<string> known)
    {
        var remedy =
            known.Count == 0 ? "Give the measurements components, or remove it" : $"Use one of {Quoted(known)}";
        return $"No measurement has a component named '{name}'. {remedy}.";
    }

    private static Correlating NotPositiveDefinite(SharedComponent[] shared, Measurement[] stated, int failing)
    {
        const string Finding = "The covariance is not positive definite";
        var impossible = Array.FindAll(shared, component => !component.IsPossible(stated));
        if (impossible.Length > 0)
        {
            return Refused(
                OfComponents,
                $"{Finding}: no errors can have the correlations given for {Quoted(impossible.Select(c => c.Name))}. "
                    + "Check their signs, or make them smaller."
            );
        }

        var binding = shared.Where(component => component.IsPartOf(failing)).Select(component => component.Name);
        return Refused(OfComponents, place =>
            $"{Finding}: through {Quoted(binding)}, the error of {place(failing)} is fixed by those of the others. "
            + "Add an independent component, such as the statistical one, or lower the correlation."
        );
    }

    private static string Quoted(IEnumerable<string> names) =>
        string.Join(", ", names.Take(MaxNamesListed).Select(name => $"'{name}'"));
}
