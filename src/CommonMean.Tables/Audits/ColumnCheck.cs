using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>
/// Questions, from the first rows, columns of numbers that would change the scale of the uncertainties.
/// </summary>
internal sealed class ColumnCheck(Plan plan) : Check
{
    // In lower case, hr is an hour; and a heart rate is larger than this.
    private const double LargestRatio = 30;

    // Limits belong to logarithms if they are this lopsided in the values, and this even in the logarithms.
    private const double Lopsided = 1.2;
    private const double Even = 1.1;

    private readonly Column value = plan.Value;
    private readonly Heading scaled = plan.Scaled.Heading;
    private readonly TableOptions options = plan.Options;
    private readonly List<Column> unused = [.. plan.Unexplained.Where(column => column.IsNumeric)];

    public override IEnumerable<Doubt?> Doubts() =>
        plan.HasSizes ? [AboutFactor(), AboutSize(), AboutReadings(), AboutRatios(), AboutMinutes()] : [AboutRatios()];

    private Doubt? AboutFactor()
    {
        var isSettled =
            options[Role.Factor] is not null || plan[Role.Factor] is not null || plan.Scale.Factor is not null;
        if (isSettled || unused.Find(MayBeFactor) is not { } column)
            return null;
        var message = $"{column.Subject} may give each row's coverage factor, and was not used.";
        return DoubtRule.UnusedFactor.Raise(message, plan.Names.DivideBy(Role.Factor, column)).At(column);
    }

    private bool MayBeFactor(Column column)
    {
        var heading = column.Heading;
        if (!column.MayBeFactors || column.Numbers.All(k => k == 1) || heading.Role == Role.Factor)
            return false;
        if (column.HoldsUsualFactors && (heading.HintsAtFactor || column.Numbers.Contains(1.96)))
            return true;

        // Student's factors for 95% lie a little above 2.
        var isBeside = column.Index == plan.Scaled.Index + 1 && heading is { Role: Role.None, IsCircumstance: false };
        return isBeside && column.Numbers.All(k => k is >= 1.96 and < 2.9) && column.Numbers.Any(k => k is 2 or 1.96);
    }

    private Doubt? AboutSize()
    {
        if (options[Role.Size] is not null || plan[Role.Size] is not null || plan.HasComponents)
            return null;
        var namesValue = scaled.Name.Contains(value.Heading.Name, StringComparison.Ordinal);
        var isUnknown = !plan.IsInCell && !namesValue && scaled is { Role: not Role.Uncertainty, Stem.Length: > 0 };
        var mayBeDeviation = scaled.IsDeviation || isUnknown || plan.Preview.Header is null;
        var column = unused
            .Where(one => one.MayBeSampleSizes && IsSuspect(one.Heading))
            .OrderByDescending(one => one.Heading.RoleBeside(value.Heading) == Role.Size)
            .ThenByDescending(one => one.Heading.Words.Count(Vocabulary.Repetitions.Contains))
            .ThenBy(one => Math.Abs(one.Index - value.Index))
            .FirstOrDefault();
        if (column is null)
            return null;
        return DoubtRule
            .UnusedSize.Raise(
                $"{column.Subject} may be a sample size, and {plan.Scaled} the deviation of "
                    + "single readings. It was not divided by √n.",
                plan.Names.DivideBy(Role.Size, column)
            )
            .At(column);

        bool IsSuspect(Heading heading) =>
            heading.Role == Role.Size
                ? mayBeDeviation || scaled is { Name: "σ" or "sigma", Factor: null }
                : mayBeDeviation && heading is { Role: Role.None, IsCircumstance: false, Unit: null };
    }

    private Doubt? AboutReadings()
    {
        if (options[Role.Readings] is not null || plan[Role.Size] is not null || !scaled.IsDeviation)
            return null;
        var others = unused.Where(column => column.Heading is { Side: Side.None, Role: not Role.Uncertainty });
        Column[] readings = [.. others.Where(column => Relations.Resemble(value, column))];
        if (readings.Length < 2 || plan.Measurand is not null)
            return null;
        return DoubtRule.UnusedReadings.Raise(
            $"{plan.Preview.Place}: {Column.List(readings)} look like the readings behind "
                + $"{plan.Scaled}, which was not divided by √n.",
            Candidate.OfReadings(readings).ToSuggestion(plan.Names, options),
            Suggestion.To("Take the deviations as they stand", Role.Readings.Name, Parameter.None)
        );
    }

    // Nuclear data write 12 ± 3 as 12 3, but then the values differ and are larger than their uncertainties.
    private Doubt? AboutMinutes()
    {
        if (!plan.IsInCell || options.Uncertainty is not null || !value.All(cell => cell.IsTwoWholeNumbers))
            return null;
        var areEqual = value.Numbers.Length > 1 && value.Numbers.Distinct().Count() == 1;
        if (!areEqual && Typical.Of(Scale.Plain.Sizes(value, plan.Terms[0])) < value.Size)
            return null;
        var message =
            $"{value.Subject} has cells like {value.Filled[0].Quoted}, which were read as a value and its uncertainty. "
            + "If they are degrees or hours with minutes, write each as one decimal number.";
        return DoubtRule.Minutes.Raise(message, plan.Reading.ToSuggestion(plan.Names, options)).At(value);
    }

    private Doubt? AboutRatios()
    {
        if (options.Transform is not null || !value.Numbers.All(number => number > 0) || plan.Terms.Length == 0)
            return null;
        var isNamed =
            Vocabulary.Ratios.Contains(value.Heading.Name) && value.Heading.Unit is null && value.Size < LargestRatio;
        if (!isNamed && !(plan.HasIntervals && IsEvenInLogarithms()))
            return null;
        var logarithms = Suggestion.To("Pool the logarithms", Parameter.Transform, Transform.Log);
        var ofLogarithms = Suggestion
            .To("Pool the logarithms, to which the uncertainties belong", Parameter.Transform, Transform.Log)
            .And(Parameter.UncertaintyScale, UncertaintyScale.Fraction);
        var plain = Suggestion.To("Pool the values themselves", Parameter.Transform, Transform.None);
        return DoubtRule
            .Ratios.Raise(
                $"{value.Subject} seems to hold ratios, which are pooled as "
                    + "logarithms. The values themselves were pooled.",
                plan.HasIntervals ? [logarithms, plain] : [ofLogarithms, logarithms, plain]
            )
            .At(value);
    }

    private bool IsEvenInLogarithms()
    {
        var rows = value
            .ByRow.Select((x, row) => (X: x, Limits: LimitsAt(row)))
            .Where(row => row.Limits.Lower > 0)
            .ToList();
        var linear = Typical.Of(rows.Select(row => (row.Limits.Upper - row.X) / (row.X - row.Limits.Lower)));
        var areEven = rows.TrueForAll(row =>
            Relations.AreWithin(Math.Log(row.Limits.Upper / row.X), Math.Log(row.X / row.Limits.Lower), Even)
        );
        return rows.Count > 1 && linear > Lopsided && areEven;
    }

    private (double Lower, double Upper) LimitsAt(int row)
    {
        var term = plan.Terms[0];
        if (term.Minus is { } lower && lower != term.Plus)
            return (lower.ByRow[row], term.Plus.ByRow[row]);
        var interval = term.Minus is null ? value.Quantities[row]?.Interval : Column.LimitsIn(term.Plus.Cells[row]);
        return interval is null ? default : (interval.Lower.ToDouble(), interval.Upper.ToDouble());
    }
}
