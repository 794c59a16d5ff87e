using System.Collections.Frozen;
using CommonMean.Tables.Blocks;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Filtering;
using CommonMean.Tables.Layout;
using CommonMean.Tables.Plans;

namespace CommonMean.Tables.Rows;

/// <summary>Turns one row's cells into a measurement, as the plan says.</summary>
internal sealed class RowParser
{
    private static readonly FrozenSet<string> Infinite = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "inf infinity infinite ∞ +inf".Split(' ')
    );

    private readonly Plan plan;
    private readonly RowBlock block;
    private readonly TextColumn? labels;
    private readonly CellReader cells;
    private readonly UncertaintyParser uncertainties;
    private readonly RoleParser? roles;
    private readonly UncertaintyForm form;
    private readonly bool isInCell;
    private readonly bool usesOwnCell;

    public RowParser(Plan plan, DecimalMark mark, RowBlock block)
    {
        (this.plan, this.block, form, isInCell) = (plan, block, plan.Form, plan.IsInCell);
        usesOwnCell = plan.Reading.TermColumns.Contains(plan.Value);
        labels = plan.Label is { } column ? block.Texts(column.Index) : null;
        cells = new CellReader(mark, block);
        uncertainties = new UncertaintyParser(plan, plan.Options, cells);
        roles = plan.HasModel ? new RoleParser(plan, cells) : null;
    }

    /// <summary>The unit that the last row states, or an empty text.</summary>
    public string Unit { get; private set; } = "";

    public bool SawPercentCell => uncertainties.SawPercentCell;

    /// <summary>The label in a cell, without a minus sign that excludes its row. Null if there is none.</summary>
    public static string? LabelIn(string text, Plan plan) =>
        IsStruck(text, plan) ? text[1..].Trim() : new Cell(text).Name;

    /// <summary>The last row's first problem, or null if it gave a measurement.</summary>
    public RowProblem? Problem => cells.Problem;

    public TableRow Parse(int row)
    {
        cells.Start(row);
        var written = labels?[row] ?? "";
        var label = LabelIn(written, plan);
        cells.RequireCalculated(plan[Role.Id]);
        foreach (var filter in plan.Where.All)
            cells.RequireCalculated(filter.Column);
        var isIncluded = Passes(plan.Include, true) & Passes(plan.Exclude, false) && !IsStruck(written, plan);
        isIncluded |= cells.Problem is not null;

        var readings = form == UncertaintyForm.Readings ? Readings() : null;
        var value = readings is [_, ..] ? MeanOf(readings) : Value(plan.Value);
        Unit = UnitOf(value);
        var measurement = new TableRow(block.NumberOf(row), label, value.Exact, 0, 0, null, isIncluded);
        if (plan[Role.Id] is { } id)
            measurement.Id = cells[id].Name;
        uncertainties.Add(ref measurement, value, Unit);
        if (readings is [_, ..])
        {
            measurement.Form = new(measurement.Form?.Components ?? [], null, [.. readings.Select(one => one.Exact)]);
            measurement.Plus = 0;
        }

        if (plan[Role.DegreesOfFreedom] is { } degrees)
            measurement.DegreesOfFreedom = DegreesOfFreedom(degrees) ?? measurement.DegreesOfFreedom;
        roles?.Add(ref measurement, Unit);
        if (form == UncertaintyForm.GatheredReadings && measurement.Label is null)
            cells.Fail(
                plan.Label!,
                "gives no label; every reading needs one, also under a merged cell.",
                incomplete: true
            );
        return measurement;
    }

    private static bool IsStruck(string label, Plan plan) => label is ['-', ..] && plan.Preview.MinusExcludes;

    private static Quantity MeanOf(Quantity[] readings) =>
        readings[0] with
        {
            Exact = readings.Average(reading => reading.Value),
        };

    private Quantity Value(Column column)
    {
        var value = cells.Read(column);
        return isInCell || value.HasUncertainty || value.IsBracketed ? Settle(value, column) : value;
    }

    private Quantity Settle(Quantity value, Column column)
    {
        if (isInCell && !value.HasUncertainty && cells[column].Text is var text && text.Contains(' '))
            value = QuantityParser.ParseUngrouped(text, cells.Mark) ?? value;
        if (value.HasUncertainty && form is UncertaintyForm.Readings or UncertaintyForm.GatheredReadings)
            cells.Fail(column, "holds an uncertainty, but a reading is one number. Correct it.");
        var dropsRest = value.HasUncertainty && !usesOwnCell;
        if (dropsRest && cells[column].IsTwoWholeNumbers)
            cells.Fail(column, "holds two numbers, as degrees and minutes do. Write it as one decimal number.");
        if (!value.IsBracketed)
            return value;

        if (plan.Options.BracketsNegative is null)
            cells.Report(
                new RowProblem(
                    column,
                    $"{cells[column].Quoted} stands in brackets, which may mean a negative number. Set the parameter "
                        + "bracketsNegative to true or false.",
                    Incomplete: false,
                    Parameter.BracketsNegative
                )
                {
                    Suggestions =
                    [
                        Suggestion.To("A number in brackets is negative", Parameter.BracketsNegative, true),
                        Suggestion.To("Brackets do not change a number", Parameter.BracketsNegative, false),
                    ],
                }
            );
        var turns = plan.Options.BracketsNegative == true && value.Value is > 0 and < double.PositiveInfinity;
        return turns ? value with { Exact = ExactNumber.Parse($"-{value.Exact}") } : value;
    }

    // A laboratory may have fewer readings than there are columns.
    private Quantity[] Readings()
    {
        Quantity[] readings = [.. plan.Reading.Readings.Where(column => !cells.IsMissing(column)).Select(Value)];
        if (readings.Length < 2)
            cells.Report(new RowProblem(null, "it has fewer than two readings.", Incomplete: true));
        if (readings.Select(reading => reading.Unit).OfType<string>().Distinct().Count() > 1)
            cells.Report(
                new RowProblem(null, "its readings have different units. Convert them to one.", Incomplete: false)
            );
        return readings;
    }

    private string UnitOf(in Quantity value)
    {
        cells.RequireCalculated(plan[Role.Unit]);
        var ofColumn = plan[Role.Unit] is { } column ? cells.Repeating(column).Name : null;
        if (value.Unit is not { } own)
            return ofColumn ?? "";
        var expected = ofColumn ?? plan.Value.Heading.Unit;
        if (expected is not null && Units.Is(expected) && !Units.AreSame(own, expected))
            cells.Fail(plan.Value, $"is not in {new Cell(expected).Quoted}, the unit of its column. Convert it.");
        return own;
    }

    private double? DegreesOfFreedom(Column column)
    {
        if (cells.IsMissing(column) || Infinite.Contains(cells.Repeating(column).Text))
            return null;
        var degrees = cells.Plain(column);
        if (degrees < Limits.MinDegreesOfFreedom)
            cells.Fail(
                column,
                Invariant($"is read as degrees of freedom, which must be at least {Limits.MinDegreesOfFreedom}. ")
                    + "Leave the cell empty for infinite, or set the parameter degreesOfFreedom to none.",
                incomplete: false,
                Suggestion.To($"Leave {column} unused", Role.DegreesOfFreedom.Name, Parameter.None)
            );
        return degrees;
    }

    private bool Passes(Filters filters, bool wanted)
    {
        var passesAll = true;
        foreach (var filter in filters.All)
            passesAll &= Passes(filter, wanted);
        return passesAll;
    }

    private bool Passes(RowFilter filter, bool wanted)
    {
        var column = filter.Column;
        var text = cells.Repeating(column).Text;
        cells.RequireCalculated(column);
        if (filter.Text is not null)
            return filter.Matches(text.AsSpan()) == wanted;

        var verdict = text is "" or "-" or "–" ? filter.IfEmpty : VerdictWords.Of(text);

        // Under "exclude", a word such as "excluded" or "outlier" is a yes, and beside it "ok" is a no.
        if (!wanted && filter.HoldsJudgements && VerdictWords.Judgement(text) is { } counts)
            verdict = !counts;
        if (!wanted && VerdictWords.Dismisses(text))
            verdict = true;
        if (verdict is null)
            cells.Fail(
                column,
                "is neither yes nor no. Write true or false.",
                incomplete: false,
                FilterChoices(filter, wanted, text)
            );
        return verdict == wanted;
    }

    private Suggestion[] FilterChoices(RowFilter filter, bool includes, string text)
    {
        var filters = includes ? plan.Include : plan.Exclude;
        var marked =
            text.Length == 0
                ? filters.Keeping("Use only the rows that are ticked")
                : filters.Replacing(
                    $"{(includes ? "Use only" : "Leave out")} the rows marked {new Cell(text).Quoted}",
                    filter,
                    new RowFilter(filter.Column, text)
                );
        var all = filters.Replacing(
            filters.All.Length == 1 ? "Use every row" : $"Leave {filter.Column} unused",
            filter,
            null
        );
        return text.Length > 40 ? [all] : [marked, all];
    }
}
