using CommonMean.Estimators;
using CommonMean.Linear.Subgroups;
using CommonMean.Samples;

namespace CommonMean.Diagnostics;

/// <summary>Chooses the advice that follows from the headline's cautions. The first that applies counts.</summary>
internal static class Adviser
{
    private const double SubgroupsDiffer = 0.05;

    // Up to here, the decomposition that tells whether τ can be fitted to correlated values takes a millisecond.
    private const int QuickToDecompose = 100;

    private static readonly Advice Split = new(
        Advice.SplitSubgroups,
        "The subgroups differ, so one mean may fit none of them. Quote each by itself.",
        Method: null
    );

    private static readonly Advice AllowForScatter = new(
        Advice.UseMethod,
        "Quote the Fiducial interval. Hidden scatter would make this uncertainty too small.",
        MethodCatalogue.Fiducial
    );

    private static readonly Advice AllowForFewReadings = new(
        Advice.UseMethod,
        "Quote the Fiducial interval. The uncertainties rest on few readings, and it suffers little from that.",
        MethodCatalogue.Fiducial
    );

    private static readonly Advice RespectUncertainties = new(
        Advice.UseMethod,
        "Quote the combined uncertainty σc. This uncertainty is far smaller than the stated ones allow.",
        MethodCatalogue.Combined
    );

    public static Advice? OfMean(MeasurementSet set, Sample sample, Estimate headline, FitContext context)
    {
        if (HasDifferentSubgroups(set, context))
            return Split;
        if (headline.Cautions.Count == 0)
            return null;
        if (ForFiducial(headline) is { } advice && TakesFiducial(sample))
            return advice;
        var isImplausible = Has(headline.Cautions, "implausibly-small") && sample.Count > 1;
        return isImplausible ? RespectUncertainties : null;
    }

    public static Advice? OfFit(LinearReport report)
    {
        var lacksFiducial = report.Skipped.Any(skipped => skipped.Method == MethodCatalogue.Fiducial.Id);
        return Has(report.Warnings, "understated-uncertainty") && !lacksFiducial ? AllowForScatter : null;
    }

    private static Advice? ForFiducial(Estimate headline)
    {
        if (headline.Method == MethodCatalogue.Fiducial)
            return null;
        if (Has(headline.Cautions, "understated-uncertainty"))
            return AllowForScatter;
        return Has(headline.Cautions, "degrees-of-freedom-unused") ? AllowForFewReadings : null;
    }

    private static bool TakesFiducial(Sample sample)
    {
        if (MethodCatalogue.Fiducial.Obstacle(sample) is not null)
            return false;
        return sample.Correlated is null || sample.Count > QuickToDecompose || sample.RandomEffects.IsAccurate;
    }

    private static bool HasDifferentSubgroups(MeasurementSet set, FitContext context)
    {
        var first = Array.Find(set.Stated, static measurement => measurement.Included);
        return first?.Subgroup is not null && SubgroupAnalysis.FiducialPValue(set, context) < SubgroupsDiffer;
    }

    private static bool Has(IReadOnlyList<Warning> warnings, string code)
    {
        for (var i = 0; i < warnings.Count; i++)
        {
            if (warnings[i].Code == code)
                return true;
        }

        return false;
    }
}
