using CommonMean.Diagnostics;
using CommonMean.Estimators;
using CommonMean.Numerics;
using CommonMean.Preparation;
using CommonMean.Samples;

namespace CommonMean.Linear;

/// <summary>The common mean of some included measurements of a set, as if they were alone.</summary>
internal sealed class PartMean
{
    private readonly int[] members;
    private readonly FitContext context;
    private readonly MeasurementSet part;
    private readonly Sample sample;
    private readonly Cautions cautions;

    private PartMean(MeasurementSet whole, int[] members, FitContext context)
    {
        (this.members, this.context) = (members, context);
        part = SetAssembly.Part(whole, members);
        sample = Sample.Of(part);
        Consistency =
            part.Count > 1 ? new(sample.Sums.ChiSquare, part.Count - 1, context.Options.ConsistencyLevel) : null;
        cautions = new Cautions(part, sample, Consistency, context.Options);
    }

    public Consistency? Consistency { get; }

    public EstimatedValue Mean { get; private set; } = null!;

    /// <summary>The methods that gave no estimate. The result is classical if the headline is among them.</summary>
    public List<SkippedMethod> Skipped { get; } = [];

    /// <summary>The nominal work for a part of this size, beside that of its methods.</summary>
    public static double Nanoseconds(MeasurementSet whole, double count, bool fitsScatter)
    {
        var ofMatrix = count * count * (20 + (fitsScatter ? 0.6 : 0.1) * count);
        return 1_000 + 100 * count + (whole.Correlations is null ? 0 : ofMatrix);
    }

    public static Outcome<PartMean> Of(
        MeasurementSet whole,
        int[] members,
        IReadOnlyList<Method> methods,
        FitContext context
    )
    {
        var headline = context.Options.Headline ?? MethodCatalogue.Combined;
        var fitsScatter = methods.Append(headline).Any(method => method.FitsHiddenScatter);
        context.Work.Expect(Nanoseconds(whole, members.Length, fitsScatter));
        try
        {
            var mean = new PartMean(whole, members, context);
            return mean.TryRun(headline, methods) ? new(mean) : Failed(mean.Skipped[^1].Reason);
        }
        catch (NoRootException singular)
        {
            return Failed(singular.Message);
        }

        Outcome<PartMean> Failed(string reason) =>
            new(Fault.At(Place.OfMeasurement(members[0]), $"No mean with it can be given. {reason} Check the input."));
    }

    private bool TryRun(Method headline, IReadOnlyList<Method> methods)
    {
        if ((EstimateBy(headline) ?? EstimateBy(MethodCatalogue.Classical)) is not { } result)
            return false;
        List<Estimate> estimates = methods.Contains(result.Method) ? [] : [result];
        foreach (var method in methods)
        {
            if (method == result.Method)
                estimates.Add(result);
            else if (method != headline && EstimateBy(method) is { } estimate)
                estimates.Add(estimate);
        }

        Mean = new(result, estimates);
        return true;
    }

    private Estimate? EstimateBy(Method method)
    {
        var fit = method.Apply(sample, context);
        Warning[] found = [.. cautions.Of(method, fit).Select(caution => caution.Within(members))];
        var estimate = Estimate.Of(method, fit, context.Options, part.Frame, found, out var reason);
        if (estimate is null)
            Skipped.Add(new(method.Id, reason));
        return estimate;
    }
}
