using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>Reads a row's uncertainty in the plan's form, and makes it absolute and standard.</summary>
internal sealed class UncertaintyParser(Plan plan, TableOptions options, CellReader cells)
{
    private const string NotPositive = "has an uncertainty that is not greater than 0.";

    private readonly List<TableComponent> parts = [];
    private readonly UncertaintyForm form = plan.Form;

    public bool SawPercentCell { get; private set; }

    /// <param name="measurement">The row so far.</param>
    /// <param name="value">What its value's cell holds.</param>
    /// <param name="unit">The unit that the row states, or an empty text.</param>
    public void Add(ref TableRow measurement, in Quantity value, string unit)
    {
        if (plan.Terms.Length == 0 || (options.Unweighted && HasNone(value)))
            return;
        if (form == UncertaintyForm.Interval)
            AddInterval(ref measurement, Interval(plan.Terms[0]));
        else if (value.Interval is { } interval && plan.IsInCell)
            AddInterval(ref measurement, interval);
        else
            AddSizes(ref measurement, value, unit);
    }

    private bool HasNone(in Quantity value) => plan.IsInCell ? !value.HasUncertainty : cells.IsMissing(plan.Scaled);

    private void AddSizes(ref TableRow measurement, in Quantity value, string unit)
    {
        var rootOfSize = 1.0;
        if (plan[Role.Size] is { } column)
        {
            var size = SampleSize(column);
            (rootOfSize, measurement.DegreesOfFreedom) = (Math.Sqrt(size), size - 1);
        }

        parts.Clear();
        double? shared = null;
        foreach (var term in plan.Terms)
        {
            var factor = AddParts(term, value, unit, rootOfSize) ?? shared;
            shared = shared is null || shared == factor ? factor : 1;
        }

        if (shared is not (null or 1) && rootOfSize == 1 && form == UncertaintyForm.Terms)
            measurement.ReportedFactor = shared.Value;
        if (parts.Count == 1 && !plan.HasComponents)
            AddSingle(ref measurement);
        else
            AddComponents(ref measurement);
    }

    private void AddSingle(ref TableRow measurement)
    {
        var (_, plus, minus) = parts[0];
        if (!(plus > 0 && minus > 0))
            cells.Fail(plus > 0 ? plan.Terms[0].Minus ?? plan.Scaled : plan.Scaled, NotPositive, incomplete: true);
        (measurement.Plus, measurement.Minus) = (plus, minus);
    }

    private void AddComponents(ref TableRow measurement)
    {
        var (plus, minus) = (0.0, 0.0);
        foreach (var part in parts)
            (plus, minus) = (double.Hypot(plus, part.Plus), double.Hypot(minus, part.Minus));
        if (parts.Count == 0 && form != UncertaintyForm.Readings)
            cells.Read(plan.Scaled);
        if (!(plus > 0 && minus > 0) && form != UncertaintyForm.Readings)
            cells.Fail(plan.Scaled, NotPositive, incomplete: true);
        (measurement.Plus, measurement.Minus) = (plus, minus);
        measurement.Form = new StatedForm([.. parts], null, []);
    }

    private void AddInterval(ref TableRow measurement, StatedInterval interval)
    {
        var level = interval.Level ?? plan.IntervalLevel;
        var side = (interval.Upper.ToDouble() - interval.Lower.ToDouble()) / (2 * Scale.NormalFactor(level));
        (measurement.Plus, measurement.Minus) = (side, side);
        measurement.Form = new StatedForm([], interval with { Level = level }, []);
    }

    private StatedInterval Interval(Term term)
    {
        if (term.Minus != term.Plus)
            return new(Limit(term.Minus!), Limit(term.Plus));
        if (QuantityParser.ParseLimits(cells[term.Plus].Text, cells.Mark) is { } limits)
            return limits;
        cells.Fail(term.Plus, "is not two limits. Write them as 13.4 to 16.6.", incomplete: true);
        return new(0, 1);
    }

    private ExactNumber Limit(Column column)
    {
        var limit = cells.Read(column);
        if (limit.HasUncertainty || limit.IsBracketed)
            cells.Fail(column, "is not a plain number. Correct it.");
        if (limit.Unit is { } unit && cells.Read(plan.Value).Unit is { } wanted && !Units.AreSame(unit, wanted))
            cells.Fail(column, "is not in the unit of the value. Convert it.");
        return limit.Exact;
    }

    // Gives the factor by which they were divided, or null if the row lacks this term.
    private double? AddParts(Term term, in Quantity value, string unit, double rootOfSize)
    {
        if (term.Plus == plan.Value)
        {
            var ofCell = Factor(term);
            AddPartsInCell(term, value, unit, ofCell * rootOfSize);
            return ofCell;
        }

        if (plan.HasComponents && cells.IsMissing(term.Plus))
            return null;
        var plus = Absolute(term, term.Plus, Stated(term.Plus, isSigned: false), value, unit);
        var minus = term.Minus is { } lower ? Absolute(term, lower, Stated(lower, isSigned: true), value, unit) : plus;
        var factor = Factor(term);
        var divisor = factor * rootOfSize;
        parts.Add(new TableComponent(term.Name, plus / divisor, minus / divisor));
        return factor;
    }

    private void AddPartsInCell(Term term, in Quantity value, string unit, double divisor)
    {
        if (value.Uncertainties is null)
            cells.Fail(plan.Value, "has no uncertainty. Write it as 15.0 ± 0.8 or 15.0(8).", incomplete: true);
        foreach (var (position, stated) in (value.Uncertainties ?? []).Index())
        {
            // 15.0(8) has been put into the value's last place already.
            var isInPlace = term.Scale.Kind == UncertaintyScale.LastDigits && !stated.IsDigitsAlone;
            var own = isInPlace ? term with { Scale = term.Scale with { Kind = UncertaintyScale.Absolute } } : term;
            var plus = Absolute(own, plan.Value, stated, value, unit);
            var minus = Absolute(own, plan.Value, stated with { Plus = stated.Minus }, value, unit);
            parts.Add(
                new TableComponent(stated.Name ?? ComponentNames.InCell(position), plus / divisor, minus / divisor)
            );
        }
    }

    private CellUncertainty Stated(Column column, bool isSigned)
    {
        var stated = cells.Read(column);
        if (stated.HasUncertainty)
            cells.Fail(column, "holds two numbers. Give the uncertainty alone.");

        // A lower side may carry its sign, but -99 stands for a missing one.
        var size = isSigned && stated.Value is not (-99 or -999 or -9999) ? Math.Abs(stated.Value) : stated.Value;
        if (form == UncertaintyForm.Weight && size > 0)
            size = 1 / Math.Sqrt(size);
        return new CellUncertainty(size, size) { InPercent = stated.InPercent, Unit = stated.Unit };
    }

    private double Absolute(Term term, Column column, in CellUncertainty stated, in Quantity value, string unit)
    {
        var scale = term.Scale;
        if (stated.Plus < 0)
            cells.Fail(column, NotPositive, incomplete: true);
        var looksRelative = stated.InPercent || scale.Kind == UncertaintyScale.Percent;
        var valueIsPercent = value.InPercent || (looksRelative && (plan.Value.Heading.IsPercent || unit.Contains('%')));
        if (valueIsPercent && !scale.IsSettled)
            AskForScale(
                column,
                "the value is in %, so its uncertainty may be absolute or relative.",
                UncertaintyScale.Percent
            );

        SawPercentCell |= stated.InPercent;
        var isStatedAbsolute = scale.IsSettled && scale.Kind == UncertaintyScale.Absolute;
        var kind = stated.InPercent && !isStatedAbsolute ? UncertaintyScale.Percent : scale.Kind;
        if (kind is not (UncertaintyScale.Absolute or UncertaintyScale.LastDigits) && value.Value == 0)
            cells.Fail(column, "is relative to a value of 0. Give this uncertainty in the unit of the values.");
        var conversion = kind == UncertaintyScale.Absolute ? Conversion(term, column, stated.Unit, unit) : 1;
        return scale.Absolute(stated.Plus, value, kind) * conversion;
    }

    // From the unit of this uncertainty to that of its value, where a cell or a column of units states either.
    private double Conversion(Term term, Column column, string? ofCell, string ofRow)
    {
        if ((ofCell is null && ofRow.Length == 0) || options.UncertaintyMultiplier is not null)
            return 1;
        var ofHeader = term.Plus != plan.Value && term.Heading.Unit is { } named && Units.Is(named) ? named : null;
        var from = ofCell ?? ofHeader;
        var to = ofRow.Length > 0 ? ofRow : plan.Value.Heading.Unit;
        if (from is null || term.Scale.IsVariance)
            return 1;
        if (to is not null && Units.Ratio(from, to) is { } ratio)
            return ratio / term.Scale.Multiplier;

        if (Units.KindOfRatio(from) is not { } kind)
            cells.Fail(column, "is not in the unit of the value. Give both the same unit.");
        else if (!term.Scale.IsSettled)
            AskForScale(column, $"the uncertainty is in {from}, so it may be absolute or relative.", kind);
        return 1;
    }

    private void AskForScale(Column column, string why, UncertaintyScale relative)
    {
        var remedy = $"Set the parameter uncertaintyScale to absolute or {Parameter.TextOf(relative)}.";
        cells.Report(
            new RowProblem(column, $"{why} {remedy}", Incomplete: false, Parameter.UncertaintyScale)
            {
                Suggestions = [Scale.Suggest(UncertaintyScale.Absolute), Scale.Suggest(relative)],
            }
        );
    }

    private double SampleSize(Column column)
    {
        var size = cells.Plain(column);
        if (!(size >= 2 && double.IsInteger(size)))
            cells.Fail(column, "is not a sample size: a whole number from 2.", incomplete: size == 1);
        return size;
    }

    private double Factor(Term term)
    {
        var common = term.Scale.Factor;
        if (plan[Role.Factor] is not { } column)
            return common ?? 1;

        // In a column of remarks, only some rows state a factor.
        if (!column.IsNumeric && !column.IsEmpty && cells[column].Guess() is not { InPercent: false })
            return FactorInWords(column) ?? common ?? 1;
        if (cells.IsMissing(column))
        {
            const string Missing = "the coverage factor is missing. Fill it in, or set the parameter coverageFactor.";
            if (common is null)
                cells.Report(
                    new RowProblem(column, Missing, Incomplete: true, Parameter.CoverageFactor)
                    {
                        Suggestions = [Scale.SuggestFactor(2)],
                    }
                );
            return common ?? 1;
        }

        var factor = cells.Plain(column);
        if (factor <= 0)
            cells.Fail(column, "is not a coverage factor. Give a number greater than 0, such as 2.");
        else if (common is { } stated && stated != factor)
            cells.Fail(
                column,
                Invariant($"differs from the factor of {stated} in the header or the parameter coverageFactor. ")
                    + "Keep one of the two.",
                incomplete: false,
                Suggestion.To($"Leave {column} unused", Role.Factor.Name, Parameter.None)
            );
        return factor;
    }

    private double? FactorInWords(Column column)
    {
        var stated = StatedScale.In(cells[column].Text);
        var factor = stated.Factor ?? (stated.Level is { } level ? Scale.NormalFactor(level) : null);
        var mustState = column.Heading.Role == Role.Factor || stated.Expanded || cells[column].IsError;
        if (factor is null && mustState)
            cells.Fail(column, "is not a coverage factor. Give a number such as 2.", incomplete: true);
        return factor;
    }
}
