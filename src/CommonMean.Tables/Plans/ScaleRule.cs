using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using static CommonMean.Tables.UncertaintyScale;

namespace CommonMean.Tables.Plans;

/// <summary>Finds how each term's numbers become absolute standard uncertainties. That is never guessed.</summary>
internal sealed class ScaleRule(Plan plan, Term term, FreeColumns free)
{
    public const string SetFactor =
        "Set the parameter coverageFactor to the number they must be divided by: "
        + "1 for standard uncertainties, 2 for 2σ.";

    // Quartiles are no limits of a confidence interval.
    private const double UpperQuartile = 0.75;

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
        var scaled = plan.Terms.Select(term => term with { Scale = new ScaleRule(plan, term, free).Find() });
        return plan with { Terms = [.. scaled] };
    }

    private static double LevelOf(Plan plan)
    {
        var heading = plan.Scaled.Heading;
        if (heading.Quantile is > UpperQuartile and var quantile && plan.Terms[0].Columns.Count() == 2)
            return Math.Round(2 * quantile - 1, 6);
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
            (Parameter.UncertaintyScale, options.UncertaintyScale > Absolute, Absolute),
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
        var isRatioScale = options.UncertaintyScale is not (null or Absolute or Fraction);
        if (heading.PowerOfTen is { } power && power != value.PowerOfTen && !isRatioScale)
            throw Refuse(
                Parameter.UncertaintyMultiplier,
                "the header has a power of ten, which may multiply the uncertainties or divide them. "
                    + "Set the parameter uncertaintyMultiplier to what they must be multiplied by.",
                SuggestPowers(power)
            );
        var isAbsolute = options.UncertaintyScale is null or Absolute;
        return (isAbsolute ? UnitRatio() : null) ?? 1;
    }

    private double? UnitRatio() =>
        heading.Unit is { } unit && value.Unit is { } wanted ? Units.Ratio(unit, wanted) : null;

    // The power may multiply the uncertainties or divide them, or make them fractions of the values.
    private IEnumerable<Suggestion> SuggestPowers(int power)
    {
        var shift = power - (value.PowerOfTen ?? 0);
        Scale[] absolute = [new(Absolute, Scale.PowerOfTen(shift)), new(Absolute, Scale.PowerOfTen(-shift))];
        Scale[] scales = [.. heading.IsRelative ? [] : absolute, new(Fraction, Scale.PowerOfTen(-Math.Abs(power)))];
        foreach (var scale in scales.OrderBy(one => Misfit(one) + (one.IsRelative ? Scatter.Good : 0)))
        {
            var (description, parameters) = Scale.SuggestMultiplier(scale.Multiplier);
            description += scale.IsRelative ? ", as fractions of the values" : "";
            yield return new Suggestion(description, parameters).And(Parameter.UncertaintyScale, scale.Kind);
        }
    }

    private double Misfit(Scale scale) => plan.Fit.Of(plan.Value, term, scale).Misfit;

    private UncertaintyScale FindKind()
    {
        var ratio = Units.KindOfRatio(heading.Unit);
        if (heading.IsAbsolute)
            return Absolute;
        if (heading.IsRelative && (heading.IsPercent || term.Plus.IsPercent))
            return Percent;
        if (heading.IsRelative)
            return ratio ?? throw Unclear("relative uncertainties may be per cent or fractions", Fraction, Percent);
        var hasPercentAfterSign = heading.Text.IndexOf('±') is >= 0 and var sign && heading.Text.IndexOf('%') > sign;
        if (IsInCell && heading.IsPercent && hasPercentAfterSign)
            throw Unclear("the % may be the unit, or make the uncertainties relative", Absolute, Percent);
        if (IsInCell)
            return Absolute;
        if (heading.IsPercent && value.IsPercent)
            throw Unclear(
                "the values are in % too, so the uncertainties may be absolute or relative",
                Absolute,
                Percent
            );
        if (heading.IsPercent)
            return Percent;
        if (options.UncertaintyMultiplier is not null || !UnitsDiffer())
            return Absolute;

        var doubt = $"the unit {new Cell(heading.Unit!).Quoted} is not that of the values";
        var remedy = "Set the parameter uncertaintyMultiplier to the number that converts it, or to 1.";

        // Angles are not converted unasked: the error of a right ascension often includes the cosine of the declination.
        var conversion = Units.AngleRatio(heading.Unit!, value.Unit ?? "") is { } factor
            ? Scale.SuggestMultiplier(factor)
            : Suggestion.To("The two units are the same", Parameter.UncertaintyMultiplier, 1);
        throw ratio is { } kind
            ? Unclear(doubt, kind, Absolute)
            : Refuse(Parameter.UncertaintyScale, $"{doubt}. {remedy}", conversion);
    }

    private TableRefusedException Unclear(string doubt, params UncertaintyScale[] kinds)
    {
        var remedy =
            $"Set the parameter uncertaintyScale to {string.Join(" or ", kinds.Select(one => Parameter.TextOf(one)))}.";
        var suggestions = kinds.OrderBy(kind => Misfit(new Scale(kind))).Select(Scale.Suggest);
        return Refuse(Parameter.UncertaintyScale, $"{doubt}. {remedy}", suggestions);
    }

    private bool UnitsDiffer()
    {
        if (heading.Unit is not { } unit || heading.IsVariance || plan.Form == UncertaintyForm.Weight)
            return false;

        // In u(x) the bracket holds the name of the values, not a unit.
        if (new Heading(unit).Name == value.Name)
            return false;
        return value.Unit is null ? Units.IsRatio(unit) : UnitRatio() is null;
    }
}
