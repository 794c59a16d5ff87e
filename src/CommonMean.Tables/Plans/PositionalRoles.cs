using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>
/// Gives roles by position in a table with no header: [label,] value, uncertainty [, degrees of freedom].
/// </summary>
internal static class PositionalRoles
{
    public static Plan Plan(Draft draft, NamedForm named)
    {
        if (named is { Value: { } known, Form: not null })
            return named.ToPlan(draft.Preview, known);

        // "Inf" is not a number, yet it belongs in the column of degrees of freedom.
        var filled = draft.Free.FindAll(column => !column.IsEmpty);
        var afterLabel = filled is [{ IsNumeric: false }, .. var rest] ? rest : filled;
        var numeric = afterLabel.TakeWhile(column => column.Numbers.Length > 0).ToList();
        if (
            afterLabel.Skip(numeric.Count).Any(column => column.IsNumeric)
            || (named.Value is null && numeric.Count == 0)
        )
            throw Unclear(draft, named.Value);
        if (named is { Value: null, Form: null } && LooksLikeIndex(numeric))
            throw draft.Refuse(
                Parameter.Value,
                $"the file has no header, and {numeric[0]} looks like an index, not like values. "
                    + $"{ValueChoice.SayWhich}",
                draft.Alternatives.For(null)
            );

        var value = named.Value ?? numeric[0];
        numeric.Remove(value);
        if (named.Form is not null)
            return numeric.Count == 0 ? named.ToPlan(draft.Preview, value) : throw Unclear(draft, null);
        return FromFollowing(draft, value, numeric, mayHaveDegrees: named.Value is null);
    }

    private static Plan FromFollowing(Draft draft, Column value, List<Column> following, bool mayHaveDegrees)
    {
        if (following is [var upper, var lower] && Pairing.AreSigned(upper, lower))
            return new Plan(draft.Preview, value, Form.Terms, [new Term(upper, lower)]);
        if (following.Count == 0 && !value.HoldsUncertainties)
            return draft.Options.Unweighted
                ? new Plan(draft.Preview, value, Form.None, [])
                : throw Unclear(draft, value);

        var uncertainty = value.HoldsUncertainties ? value : following[0];
        var plan = new Plan(draft.Preview, value, Form.Terms, [new Term(uncertainty)])
        {
            IsGuessed = uncertainty != value,
        };
        var spare = following.FindAll(column => column != uncertainty);
        if (spare.Count == 0 || (value.HoldsUncertainties && !mayHaveDegrees))
            return plan;
        if (spare is not [var degrees] || !mayHaveDegrees)
            throw Unclear(draft, mayHaveDegrees ? null : value);
        if (draft.Options.DegreesOfFreedom is not null)
            return plan;
        QuestionDegrees(draft, plan, degrees);
        return plan with { DegreesOfFreedom = degrees };
    }

    // Degrees of freedom are whole, or else far from the size of the uncertainties.
    private static void QuestionDegrees(Draft draft, Plan plan, Column degrees)
    {
        var uncertainty = plan.Scaled;
        var areWhole = degrees.Numbers.All(double.IsInteger) && degrees.Decimals <= 0;
        var areAlike = degrees.Size / uncertainty.Size is > 0.2 and < 5;
        if (areWhole && !(uncertainty.IsWhole && areAlike))
            return;

        var asRead = draft
            .Choices.Uncertainty(plan.Value, plan.Terms[0])
            .And(Parameter.DegreesOfFreedom, draft.Names.Of(degrees));
        asRead = asRead with { Description = $"{asRead.Description} and the degrees of freedom in {degrees}" };
        var arePossible = degrees.Numbers.All(number => number >= Limits.MinDegreesOfFreedom);
        var others = draft.Alternatives.For(null).Take(Suggestion.MaxCount - 1);
        var message = $"the file has no header, and {degrees} may not be degrees of freedom.";
        if (arePossible && (areWhole || degrees.Size > 5 * uncertainty.Size))
            draft.Warn(Parameter.DegreesOfFreedom, $"{message} It was read as such.", others.Prepend(asRead));
        else
            throw draft.Refuse(
                Parameter.Value,
                $"{message} {ValueChoice.SayWhich}",
                arePossible ? others.Append(asRead) : others
            );
    }

    private static TableRefusedException Unclear(Draft draft, Column? value) =>
        draft.Refuse(
            Parameter.Value,
            "the file has no header, and its columns are not [label,] value, uncertainty [, degrees of freedom]. "
                + FirstUnread(draft.Preview)
                + ValueChoice.SayWhich,
            draft.Alternatives.For(value)
        );

    private static string FirstUnread(Preview preview)
    {
        var cells = preview.Columns.Where(column => !column.IsNumeric).SelectMany(column => column.Filled);
        return cells.FirstOrDefault(cell => cell.IsMeantAsNumber) is { Text: not null } cell
            ? $"{cell.Quoted} is not a number. "
            : "";
    }

    private static bool LooksLikeIndex(List<Column> numeric) =>
        numeric switch
        {
            [{ IsWhole: true } first, var second, var third] => first.Counts
                || !third.IsWhole
                || (first.Rises && !second.IsWhole),
            [{ IsWhole: true }, { HoldsUncertainties: true }] => true,
            [{ IsIndex: true } first, var second] => AreAllLarger(second, first)
                || (first.Numbers.Length >= 5 && second.Numbers.Distinct().Count() > 2),
            _ => false,
        };

    private static bool AreAllLarger(Column column, Column than) =>
        column.Numbers.Zip(than.Numbers).All(row => Math.Abs(row.First) > row.Second);
}
