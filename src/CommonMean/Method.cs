using CommonMean.Estimators;
using CommonMean.Numerics;
using CommonMean.Samples;
using static System.FormattableString;

namespace CommonMean;

/// <summary>The tradition a method comes from.</summary>
public enum MethodFamily
{
    /// <summary>The six estimates of Malkin's paper.</summary>
    Paper,

    /// <summary>Robust and resampling estimates.</summary>
    Robust,

    /// <summary>Models with a variance between measurements, and their relatives.</summary>
    RandomEffects,

    /// <summary>The procedures of nuclear-data evaluators and particle physicists.</summary>
    Nuclear,
}

/// <summary>A way to compute a common mean. <see cref="MethodCatalogue"/> lists them all.</summary>
public abstract class Method
{
    internal const string NeedsUncertainties = "Needs uncertainties, but the set is unweighted.";

    internal const string TooUnequal =
        "The uncertainties differ too widely, or are too strongly correlated, for the hidden scatter to be fitted.";

    private protected Method(string id, string name, MethodFamily family, string summary, string reference) =>
        (Id, Name, Family, Summary, Reference) = (id, name, family, summary, reference);

    /// <summary>The camelCase name used in requests, such as <c>combined</c>.</summary>
    public string Id { get; }

    /// <summary>The name for people.</summary>
    public string Name { get; }

    /// <summary>The tradition it comes from.</summary>
    public MethodFamily Family { get; }

    /// <summary>What it computes, in a sentence.</summary>
    public string Summary { get; }

    /// <summary>Whose method it is.</summary>
    public string Reference { get; }

    /// <summary>The publication to cite for it: authors, year, and journal or report.</summary>
    public abstract string Citation { get; }

    /// <summary>The question that it answers.</summary>
    public virtual MethodQuestion Question =>
        Family switch
        {
            MethodFamily.Paper => MethodQuestion.WeightedMean,
            MethodFamily.Robust => MethodQuestion.Blunders,
            MethodFamily.RandomEffects => MethodQuestion.HiddenScatter,
            _ => MethodQuestion.Procedure,
        };

    /// <summary>Whether it is left out of <see cref="MethodCatalogue.Quick"/>.</summary>
    public virtual bool IsSlow => false;

    /// <summary>What it uses beside the values.</summary>
    public IReadOnlyList<MethodInput> Uses => [.. Enum.GetValues<MethodInput>().Where(Takes)];

    /// <summary>The fewest included measurements it takes.</summary>
    public virtual int MinCount => 2;

    /// <summary>The most included measurements it takes; null if its cost sets no limit.</summary>
    public virtual int? MaxCount => null;

    /// <summary>Whether its value is the mean weighted by the stated uncertainties.</summary>
    internal virtual bool ReportsWeightedMean => false;

    /// <summary>
    /// Whether it needs nothing but <see cref="Sample.RandomEffects"/>, which allows for correlations.
    /// </summary>
    internal virtual bool FitsHiddenScatter => false;

    /// <summary>Whether its estimates have a <see cref="PredictionInterval"/>.</summary>
    internal virtual bool PredictsScatter => false;

    internal virtual bool UsesValuesAlone => false;

    internal virtual bool TakesCorrelations => FitsHiddenScatter;

    internal virtual bool TakesAsymmetry => false;

    internal virtual bool NeedsDegreesOfFreedom => false;

    internal virtual bool TakesDegreesOfFreedom => NeedsDegreesOfFreedom;

    /// <summary>
    /// A generous guess at the processor time it takes, for planning work. It is the same on every machine.
    /// </summary>
    /// <param name="count">The number of included measurements.</param>
    /// <param name="replicates">The number of bootstrap replicates.</param>
    public TimeSpan ExpectedTime(int count, int replicates) =>
        TimeSpan.FromTicks((long)Math.Ceiling(Nanoseconds(count, replicates) / 100));

    /// <summary>The same as <see cref="Id"/>.</summary>
    public override string ToString() => Id;

    /// <summary>The estimate, or the reason why there is none.</summary>
    internal Fit Apply(Sample sample, FitContext context)
    {
        if (Obstacle(sample) is { } reason)
            return Fit.Skip(reason);
        context.Work.Expect(Nanoseconds(sample.Count, context.Options.Replicates));
        return Attempt(sample, context);
    }

    /// <summary>The same, as part of another method, whose expected work covers it.</summary>
    internal Fit ApplyWithinPlan(Sample sample, FitContext context) =>
        Obstacle(sample) is { } reason ? Fit.Skip(reason) : Attempt(sample, context);

    /// <summary>Why the method does not apply to the sample, or null if it does.</summary>
    internal virtual string? Obstacle(Sample sample)
    {
        if (sample.IsUnweighted && !UsesValuesAlone)
            return NeedsUncertainties;
        if (sample.Count < MinCount)
            return Invariant($"Needs at least {MinCount} included measurements, but the set has {sample.Count}.");
        if (sample.Count > MaxCount)
            return Invariant($"Takes at most {MaxCount} included measurements, but the set has {sample.Count}.");
        if (sample.Correlated is not null && !TakesCorrelations)
            return "Does not take correlations.";
        return NeedsDegreesOfFreedom && !sample.HasDegreesOfFreedom ? "Needs degrees of freedom." : null;
    }

    private protected abstract Fit Compute(Sample sample, FitContext context);

    /// <summary>The expected work. A loop whose length depends on the values also counts its rounds.</summary>
    private protected virtual double Nanoseconds(double count, double replicates) => 200 + 20 * count;

    private Fit Attempt(Sample sample, FitContext context)
    {
        if (FitsHiddenScatter && !sample.RandomEffects.IsAccurate)
            return Fit.Skip(TooUnequal);
        try
        {
            var fit = Compute(sample, context);
            return fit.IsFinite ? fit : Fit.NotConverged;
        }
        catch (NoRootException)
        {
            return Fit.NotConverged;
        }
        catch (TooCostlyException tooCostly)
        {
            return Fit.Skip(tooCostly.Message);
        }
    }

    private bool Takes(MethodInput input) =>
        input switch
        {
            MethodInput.Uncertainties => !UsesValuesAlone,
            MethodInput.DegreesOfFreedom => TakesDegreesOfFreedom,
            MethodInput.Asymmetry => TakesAsymmetry,
            _ => TakesCorrelations,
        };
}
