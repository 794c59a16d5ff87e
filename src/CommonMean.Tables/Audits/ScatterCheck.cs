using System.Runtime.InteropServices;
using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions uncertainties whose size does not go with the scatter of the values.</summary>
internal sealed class ScatterCheck(Plan plan) : Check
{
    private const int MaxSets = 1_000;

    // Below this part of a value, a double has no digits left for the scatter.
    private const double Resolution = 1e-13;

    // A misfit from which whole numbers beside a single decimal are suspect.
    private const double PoorFit = 3.5;

    // Uncertainties below the first, of values above the second, may be fractions.
    private const double LargestFraction = 0.2;
    private const double SmallestValue = 30;

    private static readonly double[] UsualMultipliers = [1e-3, 1e-6];

    private readonly Dictionary<int, Moments> sets = [];
    private readonly Column value = plan.Value;
    private int highestSet;

    public override void Scan(MeasuredBlock rows, BlockAudit audit) => audit.ForAll(See);

    public override IEnumerable<Doubt?> Doubts()
    {
        var isScaleOpen =
            plan is
            {
                HasSizes: true,
                Scale: { Kind: UncertaintyScale.Absolute, Multiplier: 1, IsSettled: false, IsVariance: false }
            };
        var scatter = Scatter.Of(sets.Values);
        if (isScaleOpen && plan.Options.UncertaintyMultiplier is null)
            yield return AboutLastDigits(scatter) ?? AboutScale(scatter);
    }

    private void See(AuditedRows audited)
    {
        var rows = audited.Block;
        for (var row = audited.Start; row < audited.End; row++)
        {
            var set = rows.Sets[row];
            var hasRoom = sets.Count < MaxSets || (set <= highestSet && sets.ContainsKey(set));
            if (!hasRoom || !rows.Included[row] || !(rows.Plus[row] > Resolution * Math.Abs(rows.Values[row])))
                continue;
            highestSet = Math.Max(highestSet, set);
            var uncertainty = Math.Max(rows.Plus[row], rows.Minus[row]);
            CollectionsMarshal.GetValueRefOrAddDefault(sets, set, out _).Add(rows.Values[row], uncertainty);
        }
    }

    private double Misfit(UncertaintyScale kind, double multiplier = 1) =>
        plan.Fit.Of(value, plan.Terms[0], new Scale(kind, multiplier)).Misfit;

    private Doubt? AboutLastDigits(Scatter scatter)
    {
        var areDigits = plan.IsInCell
            ? value
                .Quantities.OfType<Quantity>()
                .All(one => one.Uncertainties is [{ IsDigitsAlone: true, InPercent: false }, ..])
            : plan.Scaled.IsWhole;
        if (!areDigits || value.Decimals == 0)
            return null;

        var asWritten = Misfit(UncertaintyScale.Absolute);
        var fitsBetter = Misfit(UncertaintyScale.LastDigits) < asWritten;
        var isSuspect = value.Decimals is >= 2 or < 0
            ? fitsBetter || value.Numbers.Length < 2
            : fitsBetter && asWritten > PoorFit && value.Numbers.Length > 2;
        if (!isSuspect && !scatter.IsTiny)
            return null;
        var message =
            $"{plan.Preview.Locate(plan.Scaled)}: the uncertainties are whole numbers beside values with more digits, "
            + "so they may count in each value's last digit, or be relative. Set the parameter uncertaintyScale.";
        var others = Likely(UncertaintyScale.Ppm, UncertaintyScale.Percent, UncertaintyScale.Permille);
        var suggestions = others
            .Prepend(Scale.Suggest(UncertaintyScale.LastDigits))
            .Append(Scale.Suggest(UncertaintyScale.Absolute));
        return (DoubtRule.LastDigits with { Refuses = scatter.IsTiny && fitsBetter })
            .Raise(message, suggestions)
            .At(plan.Scaled);
    }

    private IEnumerable<Suggestion> Likely(params UncertaintyScale[] kinds) =>
        kinds.Where(kind => Misfit(kind) < 2 * Scatter.Ordinary).OrderBy(kind => Misfit(kind)).Select(Scale.Suggest);

    private Doubt? AboutScale(Scatter scatter)
    {
        // Discrepant data are common, so a large scatter counts only where fractions would explain it.
        var mayBeFractions = scatter.IsHuge && plan.Scaled.Size < LargestFraction && value.Size > SmallestValue;
        mayBeFractions &= plan.Options.Purpose == Purpose.CommonMean;
        var isSuspect = scatter.IsTiny || (mayBeFractions && Misfit(UncertaintyScale.Fraction) < Scatter.Good);
        if (!isSuspect || plan.IsInCell || plan[Role.Size] is not null)
            return null;
        var relative = scatter.IsTiny
            ? Likely(UncertaintyScale.Percent, UncertaintyScale.Permille, UncertaintyScale.Ppm)
            : Likely(UncertaintyScale.Fraction);
        var multipliers = UsualMultipliers.Where(one => Misfit(UncertaintyScale.Absolute, one) < Scatter.Ordinary);
        Suggestion[] others = [.. relative, .. multipliers.Select(Scale.SuggestMultiplier)];
        var size = scatter.IsTiny ? "more than ten times the scatter" : "less than a twentieth of the scatter";
        return DoubtRule
            .Scatter.Raise(
                $"{plan.Preview.Locate(plan.Scaled)}: the uncertainties are {size} of the values, "
                    + "so they may be relative or in another unit.",
                [
                    Scale.Suggest(UncertaintyScale.Absolute),
                    .. others.Length > 0 ? others : [Scale.Suggest(UncertaintyScale.Percent)],
                ]
            )
            .At(plan.Scaled);
    }
}
