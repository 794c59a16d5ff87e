using static System.FormattableString;

namespace CommonMean.Forms;

/// <summary>An uncertainty that is the quadrature sum of named components (GUM, equations 10 and G.2b).</summary>
internal sealed class ComponentForm : Form
{
    public const string ComponentsMember = "components";

    private readonly double total;

    private ComponentForm(UncertaintyComponent[] components, bool isReadingsAlone)
    {
        Components = components;
        IsReadingsAlone = isReadingsAlone;
        total = Quadrature(component => component.Uncertainty);
    }

    public UncertaintyComponent[] Components { get; }

    public bool IsReadingsAlone { get; }

    public override string Member => IsReadingsAlone ? Readings.Name : ComponentsMember;

    /// <summary>The scatter of readings, if there is one, comes before the stated components.</summary>
    public static Outcome<Measurement> Measure(
        ExactNumber value,
        UncertaintyComponent[] stated,
        UncertaintyComponent? scatter = null
    )
    {
        if (NameFault(stated, besideReadings: scatter is not null) is { } fault)
            return new(fault);
        var form = new ComponentForm(scatter is null ? stated : [scatter, .. stated], stated.Length == 0);
        var measurement = Measurement.WithoutUncertainty(value) with { DegreesOfFreedom = form.DegreesOfFreedom() };
        var plus = form.Quadrature(component => component.UncertaintyPlus);
        var minus = form.Quadrature(component => component.UncertaintyMinus);
        return form.Apply(measurement, plus, minus);
    }

    public UncertaintyComponent? Find(string name) =>
        Array.Find(Components, component => UncertaintyComponent.Names.Equals(component.Name, name));

    /// <summary>A component's size relative to the whole. The squares of the fractions add up to 1.</summary>
    public double FractionOf(UncertaintyComponent component) => component.Uncertainty / total;

    private static Fault? NameFault(UncertaintyComponent[] stated, bool besideReadings)
    {
        var place = new Place(ComponentsMember);
        if (stated.Length == 0 && !besideReadings)
            return Fault.At(place, "Is empty. Give at least one component, each with a name and an uncertainty.");
        if (stated.Length > Limits.MaxComponents)
            return Fault.At(place, Invariant($"Has more than {Limits.MaxComponents} components. Combine some."));

        var seen = new HashSet<string>(stated.Length, UncertaintyComponent.Names);
        foreach (var (index, component) in stated.Index())
        {
            var name = place with { Index = index, Part = "name" };
            if (besideReadings && UncertaintyComponent.Names.Equals(component.Name, Readings.Name))
                return Fault.At(name, "Repeats the name that the scatter of the readings has. Choose another name.");
            if (!seen.Add(component.Name))
                return Fault.At(name, $"'{component.Name}' is repeated. Give each component its own name.");
        }

        return null;
    }

    // Hypot cannot overflow or underflow, as a sum of squares would.
    private double Quadrature(Func<UncertaintyComponent, double> side)
    {
        double sum = 0;
        foreach (var component in Components)
            sum = double.Hypot(sum, side(component));
        return sum;
    }

    // Welch–Satterthwaite: 1/ν = Σ(u_k/u)⁴/ν_k.
    private double DegreesOfFreedom()
    {
        if (Components is [var only])
            return only.DegreesOfFreedom;
        if (total == 0)
            return double.PositiveInfinity;
        var inverse = Components.Sum(component => Math.Pow(FractionOf(component), 4) / component.DegreesOfFreedom);
        return Math.Max(1 / inverse, Limits.MinDegreesOfFreedom);
    }
}
