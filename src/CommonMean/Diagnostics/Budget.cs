using CommonMean.Forms;
using CommonMean.Samples;

namespace CommonMean.Diagnostics;

/// <summary>
/// Each component's share of σ1: √(pᵀV_k·p), for the weights p and the component's covariance V_k (Valassi 2003,
/// Nucl. Instrum. Methods A 500, 391). The squares add up to σ1².
/// </summary>
internal static class Budget
{
    private const string Unspecified = "unspecified";

    // Shares of σ1² that cancel can come out below 0 by rounding.
    private const double Rounding = 1e-9;

    private static readonly SkippedMethod NotSeparable = new(
        "budget",
        "One matrix of correlations does not say which components are shared. Give componentCorrelations instead."
    );

    public static bool Applies(MeasurementSet set) =>
        !set.IsUnweighted && Array.Exists(set.All, one => one.Form is ComponentForm { IsReadingsAlone: false });

    public static SkippedMethod? Obstacle(MeasurementSet set) =>
        set.Correlations is not null && set.SharedComponents is null ? NotSeparable : null;

    public static BudgetEntry[] Of(
        MeasurementSet set,
        Sample sample,
        MeasurementResult[] results,
        List<Warning> warnings
    )
    {
        // Each p·s in units of σ1, so that no square can overflow.
        var sigma = sample.Sums.InternalUncertainty * sample.Scale;
        double[] pulls = [.. results.Select((result, i) => result.Weight * (set.All[i].Uncertainty / sigma))];
        var shares = IndependentShares(set.All, pulls);
        foreach (var component in set.SharedComponents ?? [])
        {
            shares[component.Name] += CrossShare(component, pulls);
            if (shares[component.Name] < -Rounding)
                warnings.Add(Impossible(component.Name));
        }

        var whole = sigma * set.Frame.SlopeAt(set.Frame.Restore(sample.Restore(sample.Sums.Mean)));
        return [.. shares.Select(share => new BudgetEntry(share.Key, whole * Math.Sqrt(Math.Max(share.Value, 0))))];
    }

    private static OrderedDictionary<string, double> IndependentShares(Measurement[] measurements, double[] pulls)
    {
        var shares = new OrderedDictionary<string, double>(UncertaintyComponent.Names);
        double unspecified = 0;
        foreach (var (i, measurement) in measurements.Index())
        {
            if (measurement.Form is not ComponentForm form)
            {
                unspecified += pulls[i] * pulls[i];
                continue;
            }

            foreach (var component in form.Components)
                Add(component.Name, Math.Pow(pulls[i] * form.FractionOf(component), 2));
        }

        if (unspecified > 0)
            Add(Unspecified, unspecified);
        return shares;

        void Add(string name, double share) => shares[name] = shares.GetValueOrDefault(name) + share;
    }

    private static double CrossShare(SharedComponent component, double[] pulls)
    {
        double sum = 0;
        for (var i = 0; i < pulls.Length; i++)
        {
            for (var j = 0; j < i; j++)
                sum += 2 * pulls[i] * pulls[j] * component.Contribution(i, j);
        }

        return sum;
    }

    private static Warning Impossible(string name) =>
        new(
            "impossible-correlation",
            $"No errors can have the correlations given for '{name}': its variance in the budget is negative, and is "
                + "shown as 0. Check their signs, or make them smaller."
        );
}
