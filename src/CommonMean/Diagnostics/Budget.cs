using CommonMean.Forms;
using CommonMean.Numerics;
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

    private static readonly SkippedMethod RulesNotSeparable = new(
        "budget",
        "A correlation of whole uncertainties does not say which components are shared. Name a component in each rule "
            + "and pair."
    );

    public static bool Applies(MeasurementSet set) =>
        !set.IsUnweighted && Array.Exists(set.All, one => one.Form is ComponentForm { IsReadingsAlone: false });

    public static SkippedMethod? Obstacle(MeasurementSet set)
    {
        if (set.Correlations is null || set.SharedComponents is not null)
            return null;
        return set.Options.Correlations is null ? RulesNotSeparable : NotSeparable;
    }

    /// <summary>The nominal work for the budgets of so many results.</summary>
    public static double Nanoseconds(MeasurementSet set, int results)
    {
        double n = set.All.Length;
        double components = set.All.Sum(one => (one.Form as ComponentForm)?.Components.Length ?? 1);
        return components * (50 + 3 * results) + (set.SharedComponents?.Length ?? 0) * n * n * (5 + 0.15 * results);
    }

    /// <summary>The budget of the weighted mean.</summary>
    public static BudgetEntry[] Of(
        MeasurementSet set,
        Sample sample,
        MeasurementResult[] results,
        List<Warning> warnings
    )
    {
        var mean = new WeightedSum(
            Array.ConvertAll(results, result => result.Weight),
            sample.Sums.InternalUncertainty * sample.Scale,
            set.Frame.SlopeAt(set.Frame.Restore(sample.Restore(sample.Sums.Mean)))
        );
        return Of(set, [mean], warnings, CancellationToken.None)[0];
    }

    /// <summary>The budgets of several results of one set.</summary>
    public static BudgetEntry[][] Of(
        MeasurementSet set,
        WeightedSum[] results,
        List<Warning> warnings,
        CancellationToken cancellation
    )
    {
        // Each p·s in units of σ1, so that no square can overflow.
        var pulls = Array.ConvertAll(results, result =>
            result.Weights.Select((p, i) => p * (set.All[i].Uncertainty / result.Sigma)).ToArray()
        );
        var shares = IndependentShares(set.All, pulls);
        foreach (var component in set.SharedComponents ?? [])
        {
            cancellation.ThrowIfCancellationRequested();
            AddCrossShares(shares[component.Name], component, pulls);
            if (shares[component.Name].Min() < -Rounding)
                warnings.Add(Impossible(component.Name));
        }

        return [.. results.Select((result, k) => Entries(result.Sigma * result.Slope, k))];

        BudgetEntry[] Entries(double whole, int k) =>
            [.. shares.Select(share => new BudgetEntry(share.Key, whole * Math.Sqrt(Math.Max(share.Value[k], 0))))];
    }

    private static OrderedDictionary<string, double[]> IndependentShares(Measurement[] measurements, double[][] pulls)
    {
        var shares = new OrderedDictionary<string, double[]>(UncertaintyComponent.Names);
        var unspecified = new double[pulls.Length];
        foreach (var (i, measurement) in measurements.Index())
        {
            if (measurement.Form is not ComponentForm form)
            {
                AddSquares(unspecified, i, fraction: 1);
                continue;
            }

            foreach (var component in form.Components)
                AddSquares(SharesOf(component.Name), i, form.FractionOf(component));
        }

        if (unspecified.Max() > 0)
            Spans.AddMultiple(SharesOf(Unspecified), 1, unspecified);
        return shares;

        double[] SharesOf(string name) =>
            shares.TryGetValue(name, out var known) ? known : shares[name] = new double[pulls.Length];

        void AddSquares(double[] sums, int i, double fraction)
        {
            for (var k = 0; k < sums.Length; k++)
                sums[k] += pulls[k][i] * fraction * (pulls[k][i] * fraction);
        }
    }

    private static void AddCrossShares(double[] shares, SharedComponent component, double[][] pulls)
    {
        var row = new double[pulls[0].Length];
        for (var i = 0; i < row.Length; i++)
        {
            for (var j = 0; j < i; j++)
                row[j] = component.Contribution(i, j);
            for (var k = 0; k < shares.Length; k++)
                shares[k] += 2 * pulls[k][i] * Spans.Dot(row.AsSpan(0, i), pulls[k]);
        }
    }

    private static Warning Impossible(string name) =>
        new(
            "impossible-correlation",
            $"No errors can have the correlations given for '{name}': its variance in the budget is negative, and is "
                + "shown as 0. Check their signs, or make them smaller."
        );

    /// <summary>A result that is a weighted sum of the measurements.</summary>
    /// <param name="Weights">The weights, by position in the set.</param>
    /// <param name="Sigma">Its σ1, as the methods see it.</param>
    /// <param name="Slope">The factor that brings σ1 into the user's unit.</param>
    public sealed record WeightedSum(double[] Weights, double Sigma, double Slope);
}
