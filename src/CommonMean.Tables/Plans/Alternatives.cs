using System.Text.RegularExpressions;
using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;
using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>
/// The readings that the numbers alone make possible, likeliest first, for when the headers do not help.
/// </summary>
internal sealed partial class Alternatives
{
    // The search is cubic in the number of columns.
    private const int MaxColumns = 16;

    // A reading this much less likely than the best is not one that could be meant.
    private const double MaxExtraCost = 10;

    private readonly Preview preview;
    private readonly Choices choices;
    private readonly TableOptions options;
    private readonly Column[] numeric;
    private readonly Column? group;

    public Alternatives(Preview preview, Choices choices, TableOptions options)
    {
        (this.preview, this.choices, this.options) = (preview, choices, options);
        var usable = preview.Columns.Where(column =>
            column
                is {
                    IsNumeric: true,
                    IsIndex: false,
                    CountsOverAgain: false,
                    Heading.Role: Role.None or Role.Value or Role.Uncertainty
                }
        );
        numeric = [.. usable.Take(MaxColumns)];
        group = Array.Find(preview.Columns, column => column.Heading.Role == Role.Group);
    }

    /// <summary>Whether the headers differ only by a counter, as rep1 and rep2 do.</summary>
    public static bool AreNumberedAlike(Column first, Column second) =>
        first.Heading.Text != second.Heading.Text
        && Counter().IsMatch(first.Heading.Text)
        && Counter().Replace(first.Heading.Text, "") == Counter().Replace(second.Heading.Text, "");

    /// <param name="value">The column of the values, if that is known.</param>
    public Suggestion[] For(Column? value)
    {
        var values = value is null ? Array.FindAll(numeric, MayBeValue) : [value];
        var ranked = values.SelectMany(Readings).Concat(WholeTable(value)).OrderBy(reading => reading.Cost).ToList();
        var possible = ranked.TakeWhile(reading => reading.Cost <= ranked[0].Cost + MaxExtraCost);
        return Suggestion.Best(possible.Select(reading => reading.Suggestion));
    }

    /// <summary>Two columns that look like the limits of an interval round the value.</summary>
    public Term? LimitsOf(Column value)
    {
        var candidates = Array.FindAll(numeric, column => !column.Heading.IsCircumstance);
        var pairs = candidates.SelectMany(lower => candidates.Select(upper => new Term(upper, lower)));
        return pairs.FirstOrDefault(limits =>
            StandTogether(limits) && Evidence.AreLimits(limits.Minus!, value, limits.Plus)
        );

        bool StandTogether(Term limits) =>
            Math.Abs(limits.Plus.Index - limits.Minus!.Index) == 1
            || (limits.Plus.Index == value.Index + 1 && limits.Minus.Index == value.Index - 1);
    }

    /// <summary>The columns that look like readings of the same thing as this one, itself included.</summary>
    public Column[] ReadingsLike(Column column)
    {
        var numbered = Array.FindAll(preview.Columns, other =>
            other.IsNumeric && (other == column || AreNumberedAlike(column, other))
        );
        if (numbered.Length > 1)
            return numbered;
        return Array.FindAll(numeric, other =>
            other == column
            || (MayBeValue(other) && other.Heading.Side == Side.None && Evidence.Resemble(column, other))
        );
    }

    private static bool MayBeValue(Column column) => column.Heading.Role != Role.Uncertainty;

    [GeneratedRegex(@"[0-9]{1,3}|(?<=[ _.])([A-Ha-h]|I{1,3})\b")]
    private static partial Regex Counter();

    // A cost is on the scale of Evidence.Misfit: each 2 is about as unlikely as a scatter three times too large.
    private IEnumerable<(double Cost, Suggestion Suggestion)> Readings(Column value)
    {
        var cost = value.Heading.IsCircumstance || Evidence.LooksLikeTime(value) ? 10.0 : 0;
        cost += value.Heading.Role == Role.Value ? -2 : 0;
        if (value.HoldsUncertainties)
            yield return (cost, choices.Uncertainty(value, new Term(value)));

        var limits = LimitsOf(value);
        foreach (var (rank, interval) in limits is null ? [] : choices.Intervals(value, limits).Take(2).Index())
            yield return (cost + 3 * rank - 1, interval);

        var readings = ReadingsLike(value);
        var isLimit =
            limits is null && Array.Exists(readings, other => LimitsOf(other)?.Columns.Contains(value) == true);
        if (isLimit)
            yield break;
        if (readings.Length > 1)
            yield return (cost + (AreNumberedAlike(readings[0], readings[1]) ? -2 : 2), choices.Readings(readings));

        var others = numeric
            .Except(readings)
            .Except(limits?.Columns ?? [])
            .Where(column => column != value && !Evidence.Resemble(value, column));
        foreach (var reading in others.Where(MayBeUncertainty).SelectMany(column => WithUncertainty(value, column)))
            yield return (cost + reading.Cost, reading.Suggestion);
        foreach (var reading in WithoutUncertainty(value))
            yield return (cost + reading.Cost, reading.Suggestion);
    }

    private static bool MayBeUncertainty(Column column) =>
        column is { HoldsSizes: true, Heading: { IsCircumstance: false, Role: not Role.Value } }
        && !Evidence.LooksLikeTime(column);

    private IEnumerable<(double Cost, Suggestion Suggestion)> WithUncertainty(Column value, Column column)
    {
        var cost = Math.Min(Evidence.Misfit(value, column.ByRow, group), 8);
        cost += column.Index == value.Index + 1 ? 0 : 3;
        cost += column.Size > value.Size / 2 ? 4 : 0;
        cost += value.IsWhole && !column.IsWhole ? 6 : 0;
        var term = new Term(column);
        yield return (cost, choices.Uncertainty(value, term));

        var next = Array.Find(numeric, other => other.Index == column.Index + 1);
        if (column.Index != value.Index + 1 || next is null || !MayBeUncertainty(next))
            yield break;
        if (next.Size / column.Size is < 0.1 or > 10)
            yield break;
        yield return (cost - 0.2, choices.Components(value, [term, new Term(next)]));
        yield return (cost + 0.2, choices.Sides(value, new Term(column, next)));
    }

    private IEnumerable<(double Cost, Suggestion Suggestion)> WithoutUncertainty(Column value)
    {
        var weight = Array.Find(preview.Columns, column =>
            column.Heading.Name is "weight" or "weights" or "w" or "wi" or "wt" or "gewicht"
        );
        if (weight is { HoldsSizes: true })
            yield return (2, choices.Weight(value, weight));
        if (value.All(cell => QuantityParser.ParseUngrouped(cell.Text, DecimalMark.Point) is { HasUncertainty: true }))
            yield return (1, choices.Uncertainty(value, new Term(value)));

        foreach (var label in preview.Columns.Where(column => column != value && Repeats(column)).Take(2))
        {
            var gather = choices.Readings([value]).And(Parameter.Label, choices.Names.Of(label));
            yield return (
                label.Heading.Role == Role.Label ? 3 : 7,
                gather with
                {
                    Description = $"{gather.Description} in {label}",
                }
            );
        }

        var isFirst =
            Array.Find(numeric, column =>
                MayBeValue(column) && !column.Heading.IsCircumstance && !Evidence.LooksLikeTime(column)
            ) == value;
        if (
            !value.HoldsUncertainties
            && (isFirst || value.Heading.Role == Role.Value || !numeric.Contains(value) || options.Value is not null)
        )
            yield return (9, choices.Unweighted(value));
    }

    private static bool Repeats(Column column) =>
        (!column.IsNumeric || column.Heading.Role == Role.Label)
        && column.Filled.Length == column.Cells.Length
        && column.Filled.CountBy(cell => cell.Text).ToList() is { Count: > 1 } labels
        && labels.TrueForAll(label => label.Value > 1);

    private IEnumerable<(double Cost, Suggestion Suggestion)> WholeTable(Column? value)
    {
        var rows = numeric.FirstOrDefault()?.Numbers.Length ?? 0;
        var isWide = numeric.Length >= Math.Max(rows, 2) && rows is > 0 and <= 4;
        if (options.Transpose is not null || options.Value is not null || !isWide)
            yield break;
        var areAlike = value is null ? Evidence.Resemble(numeric[0], numeric[1]) : ReadingsLike(value).Length > 1;
        var rowsDiffer = rows == 1 || numeric[0].Numbers.Min(Math.Abs) < 0.3 * numeric[0].Numbers.Max(Math.Abs);
        if (rowsDiffer)
            yield return (areAlike ? -3 : 5, Sources.Transposition.Suggested);
    }
}
