using System.Runtime.InteropServices;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions values and uncertainties whose sizes do not go together.</summary>
internal sealed class ScatterCheck(Draft draft, Plan plan) : Check
{
    private const int MaxSets = 1_000;

    // Clean files pass: by chance the scatter is this small once in a thousand sets.
    private const double RareProbability = 1e-3;
    private const double TinyReducedChiSquare = 0.01;
    private const double HugeReducedChiSquare = 400;

    private static readonly double[] UsualMultipliers = [1e-3, 1e-6];

    private readonly Dictionary<string, Moments> sets = [];
    private readonly RowList standIns = new();
    private readonly Column value = plan.Value;

    private TableOptions Options => draft.Options;

    private bool IsPlain =>
        plan is { Form: Form.Terms, HasIntervals: false, Scale: { Kind: UncertaintyScale.Absolute, Multiplier: 1 } };

    private bool IsScaleOpen => IsPlain && Options is { UncertaintyScale: null, UncertaintyMultiplier: null };

    public override void See(in Sighting sighting)
    {
        var row = sighting.Measurement;
        if (!row.Included)
            return;
        if (
            row.Value is -99 or -999 or -9999 or -99.9 or -99.99 or -999.9 or 99.99 or 99.999 or 999 or 9999
            && IsFarOut(row)
        )
            standIns.Add(row.Number);

        // Below this a double has no digits left for the scatter.
        var isMeasurable = row.Plus > 1e-13 * Math.Abs(row.Value);
        if (isMeasurable && (sets.Count < MaxSets || sets.ContainsKey(sighting.Set ?? "")))
            CollectionsMarshal
                .GetValueRefOrAddDefault(sets, sighting.Set ?? "", out _)
                .Add(row.Value, Math.Max(row.Plus, row.Minus));
    }

    public override IEnumerable<Doubt> Doubts()
    {
        if (standIns.Count > 0 && !RowList.IsSettled(Options))
            yield return Doubt.Warning(
                Parameter.SkipRows,
                $"In {standIns}, the value is a number such as -99 that often stands for a missing one. It was used.",
                standIns.SkipOrKeep(Options)
            );

        var degrees = sets.Values.Sum(set => set.Count - 1);
        var chiSquare = sets.Values.Sum(set => set.ChiSquare);
        var isTiny =
            chiSquare > 0
            && chiSquare < TinyReducedChiSquare * degrees
            && ChanceOfLess(chiSquare, degrees) < RareProbability;
        var isHuge = chiSquare > HugeReducedChiSquare * degrees;
        if ((AboutLastDigits(isTiny) ?? AboutRoles(isTiny, isHuge) ?? AboutScale(isTiny, isHuge)) is { } doubt)
            yield return doubt;
    }

    private static double ChanceOfLess(double chiSquare, int degrees) =>
        MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(degrees / 2.0, chiSquare / 2);

    private bool IsFarOut(in TableRow row)
    {
        var others = Typical.Of(value.Numbers.Where(number => Math.Abs(number) is not (99 or 999 or 9999)).Take(9));
        return Math.Abs(row.Value - others) > 0.5 * Math.Abs(row.Value);
    }

    private double Misfit(Scale scale) =>
        Evidence.Misfit(value, Evidence.Sizes(value, plan.Terms[0], scale), draft.Group);

    private Doubt? AboutLastDigits(bool isTiny)
    {
        var areDigits = plan.IsInCell
            ? value
                .Quantities.OfType<Quantity>()
                .All(quantity => quantity.Uncertainties is [{ IsDigitsAlone: true, InPercent: false }, ..])
            : plan.Scaled.IsWhole && !plan.Scale.IsVariance;
        if (!IsScaleOpen || !areDigits || plan.Scale.IsSettled || value.Decimals == 0)
            return null;

        var asDigits = Misfit(new Scale(UncertaintyScale.LastDigits));
        var asWritten = Misfit(Scale.Plain);
        var fitsBetter = asDigits < asWritten;
        var hasManyDigits = value.Decimals is >= 2 or < 0;
        if (
            !isTiny
            && !(hasManyDigits && (fitsBetter || value.Numbers.Length < 2))
            && !(fitsBetter && asWritten > 3.5 && value.Numbers.Length > 2)
        )
            return null;

        var message =
            $"{draft.Preview.Locate(plan.Scaled)}: the uncertainties are whole numbers beside values with more digits, "
            + "so they may count in each value's last digit, or be relative. Set the parameter uncertaintyScale.";
        var others = plan.IsGuessed
            ? draft.Alternatives.For(null).Where(other => !other.Parameters.ContainsKey(Parameter.Uncertainty))
            : [];
        var suggestions = LikelyScales(
            UncertaintyScale.LastDigits,
            UncertaintyScale.Ppm,
            UncertaintyScale.Percent,
            UncertaintyScale.Permille
        );
        return new Doubt(
            TableFault.Asking(Parameter.UncertaintyScale, message, suggestions.Concat(others)),
            isTiny && fitsBetter
        );
    }

    // Those under which the scatter is ordinary, and the reading as it was.
    private IEnumerable<Suggestion> LikelyScales(params UncertaintyScale[] kinds)
    {
        var ranked = kinds
            .Select(kind => (Kind: kind, Misfit: Misfit(new Scale(kind))))
            .OrderBy(one => one.Misfit)
            .ToList();
        var likely = ranked.Where(one => one.Misfit < 2 * Evidence.OrdinaryMisfit).Take(3).Select(one => one.Kind);
        var digitsFirst = likely.OrderBy(kind => kind != UncertaintyScale.LastDigits);
        return digitsFirst.Append(UncertaintyScale.Absolute).Select(Scale.Suggest);
    }

    private Doubt? AboutRoles(bool isTiny, bool isHuge)
    {
        if (!plan.IsGuessed || (Options.UncertaintyScale is not null && !isTiny && !isHuge))
            return null;
        var uncertainty = plan.Scaled;
        var asLarge = IsPlain && uncertainty.Size > 0.5 * value.Size;
        var areAlike =
            Evidence.Resemble(value, uncertainty) || (asLarge && Alternatives.AreNumberedAlike(value, uncertainty));
        var isTime = Options.Value is null && (Evidence.LooksLikeTime(value) || value.Heading.IsCircumstance);
        var why =
            isTime ? $"{value} looks like a time or a setting"
            : areAlike && value.Numbers.Length > 1 ? "the two look like readings of the same thing"
            : uncertainty.Heading.IsCircumstance ? $"{uncertainty} looks like another quantity"
            : isTiny ? "the uncertainties are far larger than the scatter"
            : isHuge ? "the scatter is far larger than the uncertainties"
            : asLarge && Misfit(plan.Scale) > 3 ? "the uncertainties are as large as the values"
            : null;
        if (why is null)
            return null;

        var asRead = draft.Choices.Uncertainty(value, plan.Terms[0]);
        if (plan.DegreesOfFreedom is { } degrees)
            asRead = asRead.And(Parameter.DegreesOfFreedom, draft.Names.Of(degrees));
        var refuses =
            (areAlike || isTime || uncertainty.Size > 2 * value.Size)
            && Misfit(plan.Scale) > Evidence.OrdinaryMisfit
            && !isHuge;
        var others = draft.Alternatives.For(null).Where(other => other.Key != asRead.Key).Take(Suggestion.MaxCount - 1);
        var message =
            $"{draft.Preview.Place}: only their places say that {value} holds the values and {uncertainty} the "
            + $"uncertainties, and {why}.";
        var remedy = refuses ? $" {ValueChoice.SayWhich}" : "";
        return new Doubt(
            TableFault.Asking(
                Parameter.Value,
                message + remedy,
                refuses ? others.Append(asRead) : others.Prepend(asRead)
            ),
            refuses
        );
    }

    private Doubt? AboutScale(bool isTiny, bool isHuge)
    {
        if (!IsScaleOpen || plan.Scale.IsSettled || plan.Size is not null || plan.Scale.IsVariance || plan.IsInCell)
            return null;

        // Discrepant data are common, so a large scatter counts only where fractions would explain it.
        var fractionsFit =
            isHuge && plan.Scaled.Size < 0.2 && value.Size > 30 && Misfit(new Scale(UncertaintyScale.Fraction)) < 2;
        if (!isTiny && !fractionsFit)
            return null;
        var scales = LikelyScales(
            isTiny
                ? [UncertaintyScale.Percent, UncertaintyScale.Permille, UncertaintyScale.Ppm]
                : [UncertaintyScale.Fraction]
        );
        var multipliers = UsualMultipliers.Where(one =>
            Misfit(new Scale(UncertaintyScale.Absolute, one)) < Evidence.OrdinaryMisfit
        );
        var size = isTiny ? "more than ten times the scatter" : "less than a twentieth of the scatter";
        return Doubt.Warning(
            Parameter.UncertaintyScale,
            $"{draft.Preview.Locate(plan.Scaled)}: the uncertainties are {size} of the values, so they may be "
                + "relative or in another unit.",
            scales.Reverse().Concat(multipliers.Select(Scale.SuggestMultiplier))
        );
    }
}
