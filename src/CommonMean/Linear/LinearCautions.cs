using CommonMean.Diagnostics;
using CommonMean.Linear.Solver;

namespace CommonMean.Linear;

/// <summary>Finds why the results of a linear model may mislead.</summary>
internal sealed class LinearCautions(
    LinearModel model,
    Consistency? consistency,
    FittedMeasurement[] measurements,
    bool isOneKind,
    bool offersFiducial
)
{
    // The allowances keep a figure that is exactly on its threshold from passing it by rounding.
    private const double UnequalRatio = 3 * (1 + 1e-9);
    private const double SmallVarianceFactor = 0.25 * (1 - 1e-9);

    private static readonly Warning Unchecked = new(
        "no-redundancy",
        "There are only as many included measurements as unknowns, so the fit is exact and nothing checks it."
    );

    private readonly bool hasFewDegreesOfFreedom = HasFewDegreesOfFreedom(model.Design, measurements);

    private MeasurementSet Set => model.Design.Set;

    public IReadOnlyList<Warning> Of(Method method, Scaling scaling)
    {
        List<Warning> cautions = [];
        if (method.ReportsWeightedMean && MayHideScatter())
            cautions.Add(Understated());
        if (scaling.VarianceFactor < SmallVarianceFactor)
            cautions.Add(ImplausiblySmall(method));
        if (hasFewDegreesOfFreedom && method != MethodCatalogue.Fiducial)
            cautions.Add(DegreesOfFreedomUnused());
        if (scaling.Fragility is not null)
            cautions.Add(Cautions.Fragile(method, scaling.Fragility));
        return cautions;
    }

    /// <summary>The warnings about the fit as a whole.</summary>
    public List<Warning> OfFit(IEnumerable<Method> sawNoScatter)
    {
        List<Warning> warnings = [];
        if (consistency is null)
            warnings.Add(Unchecked);
        if (consistency is { IsConsistent: false })
        {
            const string Advice = "Check it and the model, or use a method that allows for the extra scatter.";
            warnings.Add(Warnings.Inconsistent(Set, consistency, i => measurements[i].NormalizedResidual, Advice));
        }

        if (sawNoScatter.Any())
            warnings.Add(Warnings.ZeroUncertainty(Set, sawNoScatter));
        var isOneQuantity = model.Design.Constant is not null;
        if (isOneQuantity && InputWarnings.SeveralQuantities(Set) is { } mixed)
            warnings.Add(mixed);
        return InputWarnings.Add(warnings, Set, isLinear: true);
    }

    // The test of a common mean, with each measurement's leverage in place of its share of the weight.
    private static bool HasFewDegreesOfFreedom(Design design, FittedMeasurement[] measurements)
    {
        double inverseDegrees = 0;
        double inflation = 0;
        foreach (var index in design.Order)
        {
            var measurement = design.Set.All[index];
            var ratio = (measurements[index].ResidualUncertainty ?? 0) / measurement.Uncertainty;
            var leverage = Math.Max(0, 1 - ratio * ratio);
            inverseDegrees += leverage * leverage / measurement.DegreesOfFreedom;
            inflation += 4 * leverage * (1 - leverage) / measurement.DegreesOfFreedom;
        }

        var unknowns = design.Unknowns;
        return design.Order.Length > 1
            && Cautions.AreFewDegreesOfFreedom(inverseDegrees / unknowns, inflation / unknowns);
    }

    private static Warning ImplausiblySmall(Method method) =>
        new(
            "implausibly-small",
            $"The uncertainties of {method.Name} are under half of the least that the stated uncertainties allow. "
                + $"Quote a method that respects them, such as {MethodCatalogue.Combined.Name}."
        );

    private Warning Understated() =>
        new(
            "understated-uncertainty",
            "The values scatter more than their uncertainties explain, and those differ more than threefold. If the "
                + "cause is hidden scatter, this method trusts the most precise values too much. "
                + (
                    offersFiducial
                        ? "Quote the Fiducial interval instead: it allows for hidden scatter of any size."
                        : "Choose a method that allows for hidden scatter, such as Mandel–Paule."
                )
        );

    private Warning DegreesOfFreedomUnused() =>
        new(
            "degrees-of-freedom-unused",
            "This method takes the uncertainties as exactly known, but they rest on few degrees of freedom, so its "
                + "interval may be too narrow."
                + (offersFiducial ? " The Fiducial interval suffers least from that." : "")
        );

    private bool MayHideScatter()
    {
        if (!isOneKind || consistency is not { PValue: < Cautions.SuspectPValue })
            return false;
        var (least, largest) = Numerics.Spans.Extremes(model.Design.Uncertainties);
        return largest > UnequalRatio * least;
    }
}
