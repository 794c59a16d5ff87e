using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Audits;

/// <summary>Questions the columns of numbers that the plan leaves unused, from the first rows.</summary>
internal sealed class ColumnCheck(Draft draft, Plan plan) : Check
{
    private readonly Column value = plan.Value;
    private readonly List<Column> unused = [.. plan.Unused.Except(plan.Foreign).Where(column => column.IsNumeric)];

    private TableOptions Options => draft.Options;

    private bool HasUncertaintyColumns => plan is { Form: Form.Terms, HasIntervals: false };

    public override IEnumerable<Doubt> Doubts()
    {
        Doubt?[] doubts = HasUncertaintyColumns
            ? [AboutLimits(), AboutFactor() ?? AboutComponents(), AboutSize(), AboutReadings(), AboutRatios()]
            : [AboutRatios()];
        return doubts.OfType<Doubt>();
    }

    private Doubt? AboutLimits()
    {
        if (plan.IsInCell || Options.Lower is not null || draft.Alternatives.LimitsOf(value) is not { } limits)
            return null;
        if (!limits.Columns.Contains(plan.Scaled) || plan.Terms.Length > 1)
            return null;
        var isClose =
            Evidence.Resemble(value, plan.Scaled)
            || plan.Scaled.Heading.Side != Side.None && plan.Terms[0].Minus is null;
        if (!isClose && (value.Numbers.Length < 3 || plan.Scaled.Heading.NamesUncertainty))
            return null;
        var asRead = draft.Choices.Uncertainty(value, plan.Terms[0]).And(Parameter.Lower, Parameter.None);
        var message =
            $"{draft.Preview.Place}: the values lie between {limits}, so these may be the limits of an interval "
            + "and not "
            + "uncertainties. Set the parameters lower, upper and intervalLevel.";
        return new Doubt(
            TableFault.Asking(Parameter.Lower, message, draft.Choices.Intervals(value, limits).Append(asRead)),
            isClose
        );
    }

    private Doubt? AboutFactor()
    {
        if (
            Options.Factor is not null
            || Options.CoverageFactor is not null
            || plan.Factor is not null
            || plan.Scale.Factor is not null
        )
            return null;
        if (unused.Find(MayBeFactor) is not { } column)
            return null;
        return Doubt.Warning(
            Parameter.Factor,
            $"{column.Subject} may give each row's coverage factor, and was not used.",
            Suggestion.To($"Divide each uncertainty by {column}", Parameter.Factor, draft.Names.Of(column)),
            Suggestion.To("Take the uncertainties as they stand", Parameter.Factor, Parameter.None)
        );
    }

    private bool MayBeFactor(Column column)
    {
        var heading = column.Heading;
        if (!Evidence.LooksLikeFactor(column) || column.Numbers.All(k => k == 1) || heading.Role == Role.CoverageFactor)
            return false;
        var areUsual = column.Numbers.All(k => k is 1 or 2 or 3 or 1.96);
        var isHinted =
            heading.NamesUncertainty
            || heading.Words.Any(word =>
                word is "k" or "coverage" or "nsig"
                || word.EndsWith("factor", StringComparison.Ordinal)
                || word.EndsWith("faktor", StringComparison.Ordinal)
            );
        var isBeside = column.Index == plan.Scaled.Index + 1 && heading.Role == Role.None && !heading.IsCircumstance;
        var areMostlyTwo = column.Numbers.All(k => k is >= 1.96 and < 2.9) && column.Numbers.Any(k => k is 2 or 1.96);
        return (areUsual && isHinted) || (isBeside && areMostlyTwo) || column.Numbers.Contains(1.96) && areUsual;
    }

    private Doubt? AboutComponents()
    {
        var wasAsked = draft.Doubts.Exists(doubt =>
            doubt.Fault.Parameter is Parameter.Uncertainty or Parameter.Components
        );
        if (Options.Components is not null || wasAsked)
            return null;
        var headed = unused.FindAll(column =>
            column.Heading is { IsSystematic: true } or { IsStatistical: true } && column.HoldsSizes
        );
        Column[] columns = [.. headed.Union(Neighbours()).OrderBy(column => column.Index)];
        var isTotal = UncertaintyChoice.IsSumOf(plan.Scaled, columns) || UncertaintyChoice.IsSumOf(plan.Scaled, headed);
        if (columns.Length == 0 || isTotal || (plan.Scaled.Heading.IsTotal && headed.Count == columns.Length))
            return null;

        var terms = Pairing.TermsOf(columns);
        List<Suggestion> suggestions =
        [
            draft.Choices.Components(value, plan.Terms.Concat(terms)),
            plan.HasComponents ? draft.Choices.Components(value, plan.Terms) : draft.Choices.Only(value, plan.Terms[0]),
            draft.Choices.Only(value, terms[0]),
        ];
        if (plan is { Terms: [{ Minus: null }], IsInCell: false } && columns.Length == 1 && headed.Count == 0)
            suggestions.Add(draft.Choices.Sides(value, new Term(plan.Scaled, columns[0])));
        return Doubt.Warning(
            Parameter.Components,
            $"{draft.Preview.Place}: {Column.List(columns)} may be part of the uncertainty, but only "
                + $"{Column.List(plan.Terms.Select(term => term.Plus))} was used.",
            suggestions
        );
    }

    // The columns that stand next to the uncertainty, and are written like it.
    private IEnumerable<Column> Neighbours()
    {
        var used = plan.Terms.SelectMany(term => term.Columns).Select(column => column.Index).ToList();
        var between = unused.Where(column =>
            column.Index > value.Index && column.Index < used.Max() && IsLikeUncertainty(column)
        );
        var after = unused.Where(column => column.Index > used.Max());
        return between.Concat(
            after.TakeWhile((column, i) => column.Index == used.Max() + 1 + i && IsLikeUncertainty(column))
        );
    }

    private bool IsLikeUncertainty(Column column)
    {
        var heading = column.Heading;
        if (
            heading.Role != Role.None
            || heading.IsCircumstance
            || heading.Side != Side.None
            || !column.HoldsSizes
            || column.Counts
        )
            return false;
        if (heading.Words.Any(Vocabulary.Quantities.Contains))
            return false;
        if (heading.Unit is { } unit && unit != value.Heading.Unit && unit != plan.Scaled.Heading.Unit)
            return false;
        var size = Typical.Of(Evidence.Sizes(value, plan.Terms[0], Scale.Plain));
        var decimals = plan.Scaled.Decimals;
        var isWrittenAlike = Math.Abs(column.Decimals - decimals) <= 1 && (column.Decimals > 0 || decimals <= 0);
        return isWrittenAlike && column.Size / size is > 0.1 and < 5 && !Evidence.Resemble(value, column);
    }

    private Doubt? AboutSize()
    {
        if (Options.Size is not null || plan.Size is not null || plan.HasComponents)
            return null;
        var heading = plan.Scaled.Heading;
        var isUnknown =
            !plan.IsInCell
            && heading.Role != Role.Uncertainty
            && heading.Stem.Length > 0
            && !heading.Name.Contains(value.Heading.Name, StringComparison.Ordinal);
        var mayBeDeviation = heading.IsDeviation || isUnknown || plan.Preview.Header is null;
        var isSigmaOfMeans = heading.Name is "σ" or "sigma" && heading.Factor is null;
        var column = unused.Find(one =>
            Evidence.LooksLikeSampleSize(one)
            && (
                one.Heading.Role == Role.SampleSize
                    ? mayBeDeviation || isSigmaOfMeans
                    : mayBeDeviation && one.Heading is { Role: Role.None, IsCircumstance: false, Unit: null }
            )
        );
        if (column is null)
            return null;
        return Doubt.Warning(
            Parameter.Size,
            $"{column.Subject} may be a sample size, and {plan.Scaled} the deviation of single readings. It was not "
                + "divided by √n.",
            Planner.SizeChoices(draft.Names, column)
        );
    }

    private Doubt? AboutReadings()
    {
        if (Options.Readings is not null || plan.Size is not null || !plan.Scaled.Heading.IsDeviation)
            return null;
        var readings = unused.FindAll(column =>
            Evidence.Resemble(value, column) && column.Heading is { Side: Side.None, Role: not Role.Uncertainty }
        );
        if (readings.Count < 2)
            return null;
        return Doubt.Warning(
            Parameter.Readings,
            $"{draft.Preview.Place}: {Column.List(readings)} look like the readings behind {plan.Scaled}, which was "
                + "not divided by √n.",
            draft.Choices.Readings(readings),
            Suggestion.To("Take the deviations as they stand", Parameter.Readings, Parameter.None)
        );
    }

    private Doubt? AboutRatios()
    {
        if (Options.Transform is not null || !value.Numbers.All(number => number > 0) || plan.Terms.Length == 0)
            return null;

        // In lower case, hr is an hour; and a heart rate is far from 1.
        var isNamed = Vocabulary.Ratios.Contains(value.Heading.Name) && value.Heading.Unit is null && value.Size < 30;
        if (!isNamed && !IsEvenInLogarithms())
            return null;
        var logarithms = Suggestion.To("Pool the logarithms", Parameter.Transform, Transform.Log);
        var ofLogarithms = logarithms.And(Parameter.UncertaintyScale, UncertaintyScale.Fraction) with
        {
            Description = "Pool the logarithms, to which the uncertainties belong",
        };
        var plain = Suggestion.To("Pool the values themselves", Parameter.Transform, Transform.None);
        return Doubt.Warning(
            Parameter.Transform,
            $"{value.Subject} seems to hold ratios, which are pooled as logarithms. The values themselves were pooled.",
            plan.HasIntervals ? [logarithms, plain] : [ofLogarithms, logarithms, plain]
        );
    }

    private bool IsEvenInLogarithms()
    {
        if (!plan.HasIntervals)
            return false;
        var rows = value
            .ByRow.Select((x, row) => (X: x, Limits: LimitsAt(row)))
            .Where(row => row.Limits.Lower > 0)
            .ToList();
        var linear = Typical.Of(rows.Select(row => (row.Limits.Upper - row.X) / (row.X - row.Limits.Lower)));
        var logarithmic = rows.Select(row => Math.Log(row.Limits.Upper / row.X) / Math.Log(row.X / row.Limits.Lower));
        return rows.Count > 1 && linear > 1.2 && logarithmic.All(ratio => ratio is > 0.9 and < 1.1);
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
