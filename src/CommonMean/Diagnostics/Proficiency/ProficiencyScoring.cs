using CommonMean.Estimators;
using CommonMean.Estimators.Robust;
using CommonMean.Preparation;
using CommonMean.Samples;

namespace CommonMean.Diagnostics.Proficiency;

/// <summary>The scores of ISO 13528:2022, section 9.</summary>
internal sealed class ProficiencyScoring(MeasurementSet set, ProficiencyOptions options, CancellationToken cancellation)
{
    private const double NegligibleShare = 0.3;
    private const double UsualFactor = 2;

    // A score of exactly 2 or 3 in decimals must stay on its side in binary.
    private const double Slack = 1e-9;

    private bool IsLogarithmic => set.Transform == Transform.Log;

    public Outcome<ProficiencyReport> Run()
    {
        var consensus = options.AssignedValue is null || options.Sigma is null ? Consensus() : default;
        if (FaultOf(consensus) is { } fault)
            return new(fault);

        var sigma = options.Sigma ?? RobustDeviation(consensus);
        var restored = set.Frame.Restore(consensus.Value);
        var assigned = options.AssignedValue?.ToDouble() ?? restored.Value;
        var slope = IsLogarithmic ? assigned : 1;
        var uncertainty = options.AssignedUncertainty / slope ?? consensus.Uncertainty;
        var followsZPrime = uncertainty > NegligibleShare * sigma * (1 + Slack);

        var scores = new ProficiencyScore[set.All.Length];
        for (var i = 0; i < scores.Length; i++)
        {
            var difference = options.AssignedValue is { } given
                ? set.Less(i, given)
                : set.All[i].Value - consensus.Value;
            scores[i] = Score(set.Stated[i], difference, sigma, uncertainty, followsZPrime);
            if (!double.IsFinite(scores[i].Z + (scores[i].Zeta ?? 0)))
                return new(Fault.At(Place.OfMeasurement(i), "Its score is too large for a number. Check the units."));
        }

        var exactGiven = options.AssignedValue?.HasMoreDigitsThanDouble() == true ? options.AssignedValue : null;
        return new(
            new ProficiencyReport
            {
                AssignedValue = assigned,
                ExactAssignedValue = options.AssignedValue is null ? restored.ExactBeside(sigma * slope) : exactGiven,
                AssignedUncertainty = options.AssignedUncertainty ?? consensus.Uncertainty * slope,
                Sigma = sigma,
                SignalsFollowZPrime = followsZPrime,
                Scores = scores,
                Warnings = InputWarnings.Add([], set).FindAll(warning => warning != SetAssembly.UncertaintiesUnused),
            }
        );
    }

    private static double RobustDeviation(in Fit consensus) => consensus.Details![AlgorithmA.RobustDeviation];

    private static ProficiencySignal SignalOf(double score) =>
        Math.Abs(score) switch
        {
            <= 2 + Slack => ProficiencySignal.Satisfactory,
            < 3 - Slack => ProficiencySignal.Warning,
            _ => ProficiencySignal.Action,
        };

    // Both methods use the values alone, so correlations play no part.
    private Fit Consensus()
    {
        var sample = new Sample(Array.FindAll(set.All, measurement => measurement.Included));
        var context = new FitContext(new AnalysisOptions { WorkLimit = options.WorkLimit }, cancellation);
        return options.Method.Apply(sample, context);
    }

    private Fault? FaultOf(in Fit consensus)
    {
        if (options is { AssignedValue: not null, AssignedUncertainty: null })
            return At("assignedUncertainty", "Is required beside assignedValue. Give 0 if it is negligible.");
        if (IsLogarithmic && options.AssignedValue?.ToDouble() <= 0)
            return At("assignedValue", "Must be greater than 0, because transform is log.");
        if (consensus.SkipReason is { } reason)
        {
            var missing = options.AssignedValue is null ? "assignedValue" : "sigma";
            return At(
                missing,
                $"{options.Method.Name} cannot supply it. {reason} Give assignedValue, its uncertainty and sigma."
            );
        }

        if (options.Sigma is null && RobustDeviation(consensus) == 0)
            return At("sigma", "Most values are equal, so their robust deviation is 0. Give sigma.");
        return null;

        static Fault At(string option, string message) => Fault.At(Place.OfOption(option), message);
    }

    private ProficiencyScore Score(
        Measurement stated,
        double difference,
        double sigma,
        double ofAssigned,
        bool followsZPrime
    )
    {
        var z = difference / sigma;
        var zPrime = difference / double.Hypot(sigma, ofAssigned);
        var own = stated.Uncertainty / (IsLogarithmic ? stated.Value : 1);
        var factor = stated.CoverageFactor > 1 ? stated.CoverageFactor : UsualFactor;
        return new ProficiencyScore
        {
            Difference = difference,
            Z = z,
            ZPrime = zPrime,
            Zeta = stated.HasUncertainty ? difference / double.Hypot(own, ofAssigned) : null,
            En = stated.HasUncertainty ? difference / double.Hypot(factor * own, UsualFactor * ofAssigned) : null,
            Signal = SignalOf(followsZPrime ? zPrime : z),
        };
    }
}
