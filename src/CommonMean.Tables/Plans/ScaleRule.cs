using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;

namespace CommonMean.Tables.Plans;

/// <summary>Finds how each term's numbers become absolute standard uncertainties. That is never guessed.</summary>
internal sealed class ScaleRule(Plan plan, Term term, FreeColumns free)
{
    public const string SetFactor =
        "Set the parameter coverageFactor to the number they must be divided by: "
        + "1 for standard uncertainties, 2 for 2σ.";

    private readonly TableOptions options = plan.Options;
    private readonly Heading heading = term.Heading;
    private readonly Heading value = plan.Value.Heading;

    private bool IsInCell => term.Plus == plan.Value;

    public static Plan Apply(Plan plan, FreeColumns free)
    {
        if (plan is { HasSizes: false, HasComponents: false, Form: not UncertaintyForm.Weight })
        {
            RequireNoScale(plan, free);
            return plan with { IntervalLevel = plan.Options.IntervalLevel ?? plan.Reading.Level ?? LevelOf(plan) };
        }

        if (plan.HasComponents && plan[Role.Size] is not null)
            throw free.Contradiction(
                Role.Size.Name,
                "a sample size applies to one column of deviations, not to components. Leave size out.",
                Suggestion.To("Do without size", Role.Size.Name, Parameter.None)
            );
        return plan with
        {
            Terms = [.. plan.Terms.Select(term => term with { Scale = new ScaleRule(plan, term, free).Find() })],
        };
    }

    private static double LevelOf(Plan plan)
    {
        var heading = plan.Scaled.Heading;
        var quantile = heading.Quantile;
        if (quantile is > 0.75 && plan.Terms is [{ Minus: { } lower }] && lower != plan.Scaled)
            return Math.Round(2 * quantile.Value - 1, 6);
        var ofFactor = heading.Factor is { } factor ? Scale.NormalLevel(factor) : (double?)null;
        return heading.Level ?? ofFactor ?? plan.Value.Heading.Level ?? Limits.DefaultLevel;
    }

    // A parameter that is passed over in silence would leave the caller sure of a wrong number.
    private static void RequireNoScale(Plan plan, FreeColumns free)
    {
        var options = plan.Options;
        (string Name, bool IsSet, object Neutral)[] settings =
        [
            (Parameter.CoverageFactor, options.CoverageFactor is not (null or 1), 1),
            (Parameter.UncertaintyMultiplier, options.UncertaintyMultiplier is not (null or 1), 1),
            (
                Parameter.UncertaintyScale,
                options.UncertaintyScale > UncertaintyScale.Absolute,
                UncertaintyScale.Absolute
            ),
            (Role.Factor.Name, plan[Role.Factor] is not null, Parameter.None),
            (Role.Size.Name, plan[Role.Size] is not null, Parameter.None),
        ];
        if (Array.Find(settings, setting => setting.IsSet) is { IsSet: true } set)
            throw free.Contradiction(
                set.Name,
                $"{set.Name} applies to a column of uncertainties, and this reading has none. Leave it out.",
                Suggestion.To($"Do without {set.Name}", set.Name, set.Neutral)
            );
    }

    private Scale Find()
    {
        if (term.Minus?.Heading is { } lower && !HaveSameScale(heading, lower))
            throw TableRefusedException.Unreadable(
                $"{plan.Preview.Locate(term.Plus)}: the upper and lower uncertainties have different scales. Give "
                    + "both the same."
            );
        var factor = FindFactor();
        var multiplier = options.UncertaintyMultiplier ?? FindMultiplier();
        return new Scale(options.UncertaintyScale ?? FindKind(), multiplier)
        {
            Factor = factor,
            IsSettled = options.UncertaintyScale is not null || heading.IsRelative || heading.IsAbsolute,
            IsVariance = heading.IsVariance && plan.Form != UncertaintyForm.Weight,
        };
    }

    private static bool HaveSameScale(Heading upper, Heading lower) =>
        (upper.Factor, upper.IsPercent, upper.IsExpanded, upper.Unit)
        == (lower.Factor, lower.IsPercent, lower.IsExpanded, lower.Unit);

    private TableRefusedException Refuse(string parameter, string message, params IEnumerable<Suggestion> suggestions)
    {
        var fault = TableFault.Asking(parameter, $"{plan.Preview.Locate(term.Plus)}: {message}", suggestions);
        return new(fault.At(plan.Preview) with { Column = term.Plus.Place });
    }

    private double? FindFactor()
    {
        if (heading.Factor is { } stated && options.CoverageFactor is { } given && stated != given)
            throw Refuse(
                Parameter.CoverageFactor,
                Invariant($"the header states a factor of {stated}, but coverageFactor is {given}. ")
                    + "Leave the parameter out, or correct the header.",
                Scale.SuggestFactor(stated)
            );

        var factor = heading.Factor ?? options.CoverageFactor;

        // The 2 of err1 and err2, or of rep2, is a counter.
        var isCounter = plan.Preview.Columns.Any(other => heading.IsNumberedLike(other.Heading));
        var isUnclear = heading.HasUnclearFactor && !isCounter;
        if (factor is null && plan[Role.Factor] is null && (heading.IsExpanded || isUnclear))
            throw Refuse(
                Parameter.CoverageFactor,
                $"these look like expanded uncertainties, but the file gives no k. {SetFactor}",
                FactorColumns().Concat(Scale.SuggestFactors(null, heading.Level))
            );
        return factor;
    }

    private IEnumerable<Suggestion> FactorColumns() =>
        free
            .All.Where(column => column.MayBeFactors && column.Numbers.Any(k => k is 2 or 1.96))
            .Select(column => plan.Names.DivideBy(Role.Factor, column).First())
            .Take(2);

    private double FindMultiplier()
    {
        if (IsInCell || heading.IsVariance)
            return 1;
        var isRatioScale =
            options.UncertaintyScale is not (null or UncertaintyScale.Absolute or UncertaintyScale.Fraction);
        if (heading.PowerOfTen is { } power && power != value.PowerOfTen && !isRatioScale)
            throw Refuse(
                Parameter.UncertaintyMultiplier,
                "the header has a power of ten, which may multiply the uncertainties or divide them. "
                    + "Set the parameter uncertaintyMultiplier to what they must be multiplied by.",
                PowerChoices(power)
            );
        var isAbsolute = options.UncertaintyScale is null or UncertaintyScale.Absolute;
        return (isAbsolute ? UnitRatio() : null) ?? 1;
    }

    private double? UnitRatio() =>
        heading.Unit is { } unit && value.Unit is { } wanted ? Units.Ratio(unit, wanted) : null;

    private IEnumerable<Suggestion> PowerChoices(int power)
    {
        var own = value.PowerOfTen ?? 0;
        UncertaintyScale[] kinds = heading.IsRelative
            ? [UncertaintyScale.Fraction]
            : [UncertaintyScale.Absolute, UncertaintyScale.Fraction];
        var scales = kinds.SelectMany(kind =>
        {
            var shift = kind == UncertaintyScale.Absolute ? power - own : power;
            int[] shifts = kind == UncertaintyScale.Absolute ? [shift, -shift] : [-Math.Abs(shift)];
            return shifts.Select(one => new Scale(kind, Scale.PowerOfTen(one)));
        });
        return scales.OrderBy(scale => Misfit(scale) + (scale.IsRelative ? 2 : 0)).Select(Suggest);

        static Suggestion Suggest(Scale scale)
        {
            var multiply = Scale.SuggestMultiplier(scale.Multiplier).And(Parameter.UncertaintyScale, scale.Kind);
            return scale.IsRelative
                ? multiply with
                {
                    Description = $"{multiply.Description}, as fractions of the values",
                }
                : multiply;
        }
    }

    private double Misfit(Scale scale) => plan.Fit.Of(plan.Value, term, scale).Misfit;

    private UncertaintyScale FindKind()
    {
        if (heading.IsAbsolute)
            return UncertaintyScale.Absolute;
        if (heading.IsRelative && (heading.IsPercent || term.Plus.IsPercent))
            return UncertaintyScale.Percent;
        if (heading.IsRelative && RatioKind() is { } ratio)
            return ratio;
        if (heading.IsRelative)
            throw Unclear(
                "relative uncertainties may be per cent or fractions",
                UncertaintyScale.Fraction,
                UncertaintyScale.Percent
            );

        if (IsInCell)
        {
            var plusMinus = heading.Text.IndexOf('±');
            if (heading.IsPercent && plusMinus >= 0 && heading.Text.IndexOf('%') > plusMinus)
                throw Unclear(
                    "the % may be the unit, or make the uncertainties relative",
                    UncertaintyScale.Absolute,
                    UncertaintyScale.Percent
                );
            return UncertaintyScale.Absolute;
        }

        if (heading.IsPercent && value.IsPercent)
            throw Unclear(
                "the values are in % too, so the uncertainties may be absolute or relative",
                UncertaintyScale.Absolute,
                UncertaintyScale.Percent
            );
        if (heading.IsPercent)
            return UncertaintyScale.Percent;
        if (UnitsDiffer() && options.UncertaintyMultiplier is null)
            throw UnclearUnit();
        return UncertaintyScale.Absolute;
    }

    private UncertaintyScale? RatioKind() =>
        heading.Unit?.ToLowerInvariant() switch
        {
            "ppm" => UncertaintyScale.Ppm,
            "ppb" => UncertaintyScale.Ppb,
            "‰" or "permil" or "permille" => UncertaintyScale.Permille,
            _ => null,
        };

    private TableRefusedException Unclear(string doubt, params UncertaintyScale[] kinds) =>
        Refuse(
            Parameter.UncertaintyScale,
            $"{doubt}. {Scale.SetKind}",
            kinds.OrderBy(kind => Misfit(new Scale(kind))).Select(Scale.Suggest)
        );

    private TableRefusedException UnclearUnit()
    {
        var doubt = $"the unit {new Cell(heading.Unit!).Quoted} is not that of the values.";
        if (RatioKind() is { } ratio)
            return Refuse(
                Parameter.UncertaintyScale,
                $"{doubt} Set the parameter uncertaintyScale to {Parameter.TextOf(ratio)} or to absolute.",
                new[] { ratio, UncertaintyScale.Absolute }
                    .OrderBy(kind => Misfit(new Scale(kind)))
                    .Select(Scale.Suggest)
            );
        return Refuse(
            Parameter.UncertaintyScale,
            $"{doubt} Set the parameter uncertaintyMultiplier to the number that converts it, which is 1 if they are "
                + "the same.",
            Scale.SuggestMultiplier(1) with
            {
                Description = "The two units are the same",
            }
        );
    }

    private bool UnitsDiffer()
    {
        if (heading.Unit is not { } unit || heading.IsVariance || plan.Form == UncertaintyForm.Weight)
            return false;

        // In u(x) the bracket holds the name of the values, not a unit.
        if (
            new Heading(unit).Name == value.Name
            || heading.PowerOfTen is not null && heading.PowerOfTen == value.PowerOfTen && value.Unit is null
        )
            return false;
        return value.Unit is null ? Units.IsRatio(unit) : UnitRatio() is null;
    }
}
