using System.Collections.Frozen;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Columns;

namespace CommonMean.Tables.Rows;

/// <summary>Why a row gave no measurement. Only a row that is Incomplete may be skipped on request.</summary>
internal sealed record RowProblem(Column? Column, string What, bool Incomplete, string? Parameter = null);

/// <summary>Turns one row's cells into a measurement with absolute standard uncertainties.</summary>
internal sealed class RowParser(ColumnMap columns, ScaleRule scale, DecimalMark mark)
{
    private static readonly FrozenSet<string> Yes = Words("true t yes y 1 1.0 x ✓ wahr ja vrai oui verdadero sí si");
    private static readonly FrozenSet<string> No = Words("false f no n 0 0.0 falsch nein faux non falso");
    private static readonly FrozenSet<string> Infinite = Words("inf infinity infinite ∞ +inf");

    private RowProblem? problem;

    /// <summary>The row's first problem, or null if it gave a measurement.</summary>
    public RowProblem? Parse(Row row, out TableRow measurement)
    {
        problem = null;
        var value = Read(row, columns.Value);
        var (plus, minus) = Sides(row, value);
        var divisor = CoverageFactor(row);
        var degrees = DegreesOfFreedom(row);
        if (columns.SampleSize is { } size)
        {
            var n = Plain(row, size);
            if (!(n >= 2 && double.IsInteger(n)))
                Fail(row, size, "is not a sample size: a whole number from 2.");
            (divisor, degrees) = (divisor * Math.Sqrt(n), degrees ?? n - 1);
        }

        var label = columns.Label is { } column ? row[column.Index].Name : null;
        var struck = columns.MinusExcludes && label is ['-', ..];
        measurement = new TableRow(
            row.Number,
            struck ? label![1..].Trim() : label,
            value.Exact,
            plus / divisor,
            minus / divisor,
            degrees,
            IsIncluded(row) && !struck
        );
        return problem;
    }

    private static FrozenSet<string> Words(string list) =>
        list.Split(' ').ToFrozenSet(StringComparer.OrdinalIgnoreCase);

    private (double Plus, double Minus) Sides(Row row, Quantity value)
    {
        if (columns.Uncertainty is not { } upper)
        {
            if (value.Uncertainty is null)
                Fail(row, columns.Value, "has no uncertainty. Write it as 15.0 ± 0.8 or 15.0(8).", incomplete: true);
            var both = Absolute(row, columns.Value, value, value.Uncertainty ?? 1, value.UncertaintyInPercent);
            return (both, both);
        }

        var plus = Side(upper, signed: false);
        return (plus, columns.UncertaintyMinus is { } lower ? Side(lower, signed: true) : plus);

        double Side(Column column, bool signed)
        {
            var stated = Read(row, column);
            if (stated.Uncertainty is not null)
                Fail(row, column, "holds two numbers. Give the uncertainty alone.");
            return Absolute(row, column, value, signed ? Math.Abs(stated.Value) : stated.Value, stated.ValueInPercent);
        }
    }

    private double Absolute(Row row, Column column, Quantity value, double stated, bool inPercent)
    {
        if (stated <= 0)
            Fail(row, column, "has an uncertainty that is not greater than 0. Correct it, or remove the row.");
        var looksRelative = inPercent || scale.Scale == UncertaintyScale.Percent;
        var percentIsUnclear = value.ValueInPercent || (looksRelative && IsInPercent(row));
        if (percentIsUnclear && !scale.IsSettled)
            problem ??= new RowProblem(
                column,
                $"the value is in %, so its uncertainty may be absolute or relative. {ScaleRule.SetScale}",
                false,
                "uncertaintyScale"
            );

        var size = scale.IsVariance ? Math.Sqrt(stated) : stated;
        var isStatedAbsolute = scale.IsSettled && scale.Scale == UncertaintyScale.Absolute;
        var kind = inPercent && !isStatedAbsolute ? UncertaintyScale.Percent : scale.Scale;
        if (kind != UncertaintyScale.Absolute && value.Value == 0)
            Fail(row, column, "is relative to a value of 0. Give this uncertainty in the unit of the values.");
        return kind switch
        {
            UncertaintyScale.Percent => size * Math.Abs(value.Value) / 100,
            UncertaintyScale.Fraction => size * Math.Abs(value.Value),
            _ => size,
        };
    }

    private bool IsInPercent(Row row) =>
        columns.Value.Heading.IsPercent || (columns.Unit is { } unit && row[unit.Index].Text.Contains('%'));

    private double CoverageFactor(Row row)
    {
        if (columns.CoverageFactor is not { } column)
            return scale.Factor ?? 1;
        if (row[column.Index].IsMissing)
        {
            if (scale.Factor is null)
                problem ??= new RowProblem(
                    column,
                    "the coverage factor is missing. Fill it in, or set the parameter coverageFactor.",
                    true,
                    "coverageFactor"
                );
            return scale.Factor ?? 1;
        }

        var k = Plain(row, column);
        if (k <= 0)
            Fail(row, column, "is not a coverage factor. Give a number greater than 0, such as 2.");
        else if (scale.Factor is { } stated && stated != k)
            Fail(
                row,
                column,
                Invariant($"differs from the factor of {stated} in the header or the parameter ")
                    + "coverageFactor. Keep one of the two."
            );
        return k;
    }

    private double? DegreesOfFreedom(Row row)
    {
        if (columns.DegreesOfFreedom is not { } column)
            return null;
        if (row[column.Index].IsMissing || Infinite.Contains(row[column.Index].Text))
            return null;
        var degrees = Plain(row, column);
        if (degrees < Limits.MinDegreesOfFreedom)
        {
            const string remedy = "Leave the cell empty for infinite, or name the columns with value and uncertainty.";
            var rule = Invariant(
                $"is read as degrees of freedom, which must be at least {Limits.MinDegreesOfFreedom}."
            );
            Fail(row, column, $"{rule} {remedy}");
        }

        return degrees;
    }

    private bool IsIncluded(Row row)
    {
        if (columns.Inclusion is not { } column)
            return true;
        var text = row[column.Index].Text;
        var excludes = column.Heading.Role == Role.Excluded;

        // An empty cell keeps the row, unless others are only ever ticked: then it may well mean no.
        if (text.Length == 0 && (excludes || !column.Marks.Any(Yes.Contains) || column.Marks.Any(No.Contains)))
            return true;
        if (!Yes.Contains(text) && !No.Contains(text))
            Fail(row, column, "is neither yes nor no. Write true or false.");
        return Yes.Contains(text) != excludes;
    }

    private double Plain(Row row, Column column)
    {
        var quantity = Read(row, column);
        if (quantity.Uncertainty is not null || quantity.ValueInPercent)
            Fail(row, column, "is not a plain number. Correct it.");
        return quantity.Value;
    }

    private Quantity Read(Row row, Column column)
    {
        var cell = row[column.Index];
        if (cell.Read(mark) is { } quantity)
            return quantity;
        if (cell.Guess() is null)
            Fail(row, column, cell.IsEmpty ? "is empty." : "is not a number.", incomplete: true);
        else
            Fail(
                row,
                column,
                $"is not a number with a decimal {mark.ToString().ToLowerInvariant()}. "
                    + "Use one decimal mark throughout, and name it with the parameter decimal."
            );
        return new Quantity(1);
    }

    private void Fail(Row row, Column column, string what, bool incomplete = false)
    {
        var cell = row[column.Index];
        if (cell == Cell.Uncalculated)
        {
            const string remedy = "Recalculate the workbook in a spreadsheet, and save it.";
            problem ??= new RowProblem(column, $"the cell's formula has no stored result. {remedy}", Incomplete: false);
            return;
        }

        var subject = cell.IsEmpty ? "the cell" : cell.Quoted;
        problem ??= new RowProblem(column, $"{subject} {what}", incomplete);
    }
}
