using CommonMean.Linear.Solver;
using CommonMean.Numerics;
using CommonMean.Preparation;
using static System.FormattableString;

namespace CommonMean.Linear.Adjustment;

/// <summary>Gives each quantity its column, turns terms into equations, and finds the faults in names and terms.</summary>
internal sealed class QuantityTable
{
    private static readonly Place OfFixed = new("fixed");
    private static readonly Place OfDerived = new("derived");

    private readonly MeasurementSet set;
    private readonly WorkMeter work;
    private readonly OrderedDictionary<string, int> columns = [];

    // Each fixed value, or its logarithm.
    private readonly Dictionary<string, BigDecimal> known = [];
    private readonly HashSet<string> measured = [];

    public QuantityTable(MeasurementSet set, AdjustmentOptions options, WorkMeter work)
    {
        (this.set, this.work) = (set, work);
        if (options.Fixed.Count > Limits.MaxQuantities || options.Derived.Count > Limits.MaxQuantities)
        {
            var place = options.Fixed.Count > Limits.MaxQuantities ? OfFixed : OfDerived;
            Note(place, Invariant($"Has more than {Limits.MaxQuantities} quantities. Send fewer."));
            return;
        }

        foreach (var (name, value) in options.Fixed)
            Fix(name, value);
        Equations = [.. set.Stated.Select(EquationOf)];
        if (Faults.Count == 0)
            CheckNames(options);
        if (Faults.Count == 0)
            Derived = DerivedEquations(options.Derived);
    }

    public List<Fault> Faults { get; } = [];

    /// <summary>The quantities that are not fixed, by column.</summary>
    public IReadOnlyList<string> Names => columns.Keys;

    /// <summary>By position in the set.</summary>
    public Equation?[] Equations { get; } = [];

    public Equation[] Derived { get; } = [];

    /// <summary>The factors of what a measurement measures, in ascending order and without zeros.</summary>
    public static double[] FactorsOf(Measurement measurement) =>
        measurement.Terms is { } terms ? [.. terms.Values.Where(factor => factor != 0).Order()] : [1];

    private static bool IsAllowed(double factor) =>
        factor == 0 || Math.Abs(factor) is >= 1 / Limits.MaxTermFactor and <= Limits.MaxTermFactor;

    private static string? TermsFault(IReadOnlyDictionary<string, double> terms)
    {
        if (terms.Count > Limits.MaxTerms)
            return Invariant($"Has more than {Limits.MaxTerms} terms. Send fewer.");
        if (terms.Values.All(factor => factor == 0))
            return "Names no quantity. Give at least one a factor other than 0.";
        var names = new HashSet<string>(terms.Count);
        foreach (var (name, factor) in terms)
        {
            if (string.IsNullOrWhiteSpace(name))
                return "A quantity has no name. Give it one.";
            if (!names.Add(name.Trim()))
                return $"'{name.Trim()}' is repeated. Give it once.";
            if (!IsAllowed(factor))
                return $"The factor of '{name}' must be 0, or from 1e-30 to 1e30 in size. Use another unit.";
        }

        return null;
    }

    private void Note(Place place, string message)
    {
        if (Faults.Count < SetAssembly.MaxFaults)
            Faults.Add(Fault.At(place, message));
    }

    private void Fix(string name, ExactNumber value)
    {
        var place = OfFixed with { Part = name };
        var isLogarithmic = set.Transform == Transform.Log;
        work.Count(isLogarithmic ? DecimalFunctions.Nanoseconds : 1_000);
        if (!(Math.Abs(value.ToDouble()) <= Limits.MaxMagnitude))
            Note(place, "Must be a number of at most 1e300 in size.");
        else if (isLogarithmic && value.ToDouble() < Limits.MinUncertainty)
            Note(place, "Must be greater than 0, because transform is log.");
        else if (
            !known.TryAdd(name.Trim(), isLogarithmic ? DecimalFunctions.Log(value.ToDecimal()) : value.ToDecimal())
        )
            Note(place, "Is repeated. Give it once.");
    }

    private Equation? EquationOf(Measurement measurement, int index)
    {
        var hasQuantity = !string.IsNullOrWhiteSpace(measurement.Quantity);
        if (measurement.Terms is { } terms)
        {
            var fault = hasQuantity ? "Give quantity or terms, but not both." : TermsFault(terms);
            if (fault is null)
                return EquationOf(terms);
            Note(Place.OfMeasurement(index, "terms"), fault);
        }
        else if (hasQuantity)
        {
            return EquationOf([new(measurement.Quantity!, 1)]);
        }
        else if (measurement.Included)
        {
            Note(
                Place.OfMeasurement(index, "quantity"),
                "Is missing. Give every included measurement its quantity, or its terms."
            );
        }

        return null;
    }

    private Equation EquationOf(IEnumerable<KeyValuePair<string, double>> terms)
    {
        List<(int Column, double Factor)> unknown = [];
        BigDecimal? ofFixed = null;
        foreach (var (written, factor) in terms)
        {
            work.Count(200);
            var name = written.Trim();
            measured.Add(name);
            if (known.TryGetValue(name, out var value))
            {
                ofFixed = value.Times(BigDecimal.Of(factor)).Plus(ofFixed ?? BigDecimal.Zero);
                continue;
            }

            columns.TryAdd(name, columns.Count);
            if (factor != 0)
                unknown.Add((columns[name], factor));
        }

        unknown.Sort();
        return new(new([.. unknown.Select(term => term.Column)], [.. unknown.Select(term => term.Factor)]), ofFixed);
    }

    private void CheckNames(AdjustmentOptions options)
    {
        // A constant may be fixed only for the sake of a derived quantity.
        var derivedFrom = options.Derived.SelectMany(one => one.Terms.Keys).Select(name => name.Trim()).ToHashSet();
        foreach (
            var name in options.Fixed.Keys.Where(name =>
                !measured.Contains(name.Trim()) && !derivedFrom.Contains(name.Trim())
            )
        )
            Note(OfFixed with { Part = name }, Unknown(name));
        if (columns.Count == 0)
            Note(OfFixed, "Every quantity is fixed, so there is nothing to adjust. Leave at least one out of fixed.");
        if (columns.Count > Limits.MaxQuantities)
            Note(
                Place.Measurements,
                Invariant(
                    $"There are {columns.Count} quantities to adjust, but the most is {Limits.MaxQuantities}. Split the adjustment."
                )
            );
    }

    private Equation[] DerivedEquations(IReadOnlyList<DerivedQuantity> derived)
    {
        HashSet<string> taken = [.. columns.Keys, .. known.Keys];
        foreach (var (index, (name, terms)) in derived.Index())
        {
            var place = OfDerived with { Index = index };
            if (string.IsNullOrWhiteSpace(name))
                Note(place with { Part = "name" }, "Is missing. Give it a name.");
            else if (!taken.Add(name.Trim()))
                Note(
                    place with
                    {
                        Part = "name",
                    },
                    $"'{name}' is repeated: another quantity has that name. Choose another."
                );

            var unknown = terms.Keys.FirstOrDefault(one =>
                !columns.ContainsKey(one.Trim()) && !known.ContainsKey(one.Trim())
            );
            if ((TermsFault(terms) ?? (unknown is null ? null : Unknown(unknown))) is { } fault)
                Note(place with { Part = "terms" }, fault);
        }

        return Faults.Count == 0 ? [.. derived.Select(one => EquationOf(one.Terms))] : [];
    }

    private string Unknown(string name) =>
        $"No measurement has a quantity named '{name}'. Use one of {Wordings.Quoted(measured)}.";
}
