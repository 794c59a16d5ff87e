using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>
/// The files that need no known header: a value and its uncertainty as the only numbers, or with no header at all
/// [label,] value, uncertainty [, degrees of freedom].
/// </summary>
internal static class PlainLayout
{
    // From this many rows, 1, 2, 3… beside varied numbers is no chance.
    private const int LongIndex = 5;

    // The largest of several readings is within this many times the smallest.
    private const double SpreadOfReadings = 1.2;

    /// <summary>Null if the table is not laid out so.</summary>
    public static Candidate? Of(FreeColumns free, Column? given, Pairing pairing) =>
        free.Preview.Header is null ? WithoutHeader(free, given)
        : given is null ? UnderUnknownHeader(pairing)
        : null;

    /// <summary>The first column of numbers, if it numbers the rows.</summary>
    public static Column? IndexIn(FreeColumns free)
    {
        var numeric = NumbersAfterLabel(free);
        var isIndex = numeric switch
        {
            [{ IsWhole: true } first, var second, var third] => first.Counts
                || !third.IsWhole
                || (!second.IsWhole && first.Size < second.Size),
            [{ IsWhole: true }, { HoldsUncertainties: true }] => true,
            [{ IsIndex: true } first, var second] => IsAlwaysLarger(second, first) || IsLongAndVaried(second),
            _ => false,
        };
        return isIndex ? numeric[0] : null;

        static bool IsAlwaysLarger(Column column, Column than) =>
            column.Numbers.Zip(than.Numbers).All(row => Math.Abs(row.First) > row.Second);

        static bool IsLongAndVaried(Column column) =>
            column.Numbers.Length >= LongIndex && column.Numbers.Distinct().Count() > 2;
    }

    /// <summary>Whether the two are events and their total, or numbered items and their readings.</summary>
    public static bool AreNoPair(Column left, Column right)
    {
        if (!left.IsWhole || left.Heading.Text.Length == 0)
            return false;
        if (right.IsWhole)
            return right.Heading.IsCount || (left.Numbers.Length > 2 && Relations.IsNeverSmaller(right, left));
        return left.Repeats
            && right.Numbers.Distinct().Count() > 2
            && Relations.AreWithin(right.Numbers.Max(), right.Numbers.Min(), SpreadOfReadings);
    }

    private static Candidate? UnderUnknownHeader(Pairing pairing)
    {
        var values = pairing.Values;
        if (pairing.Pairs.Count > 0 || values.Exists(column => column.Heading.Role != Role.None))
            return null;

        // Flags and counters do not count, unless one stands where the uncertainty would.
        var first = values.FindIndex(column => !column.IsCode);
        if (first < 0 || values.Skip(first).ToList() is not [var value, { IsIndex: false } second, .. var rest])
            return null;
        var hasOthers = second.IsCode
            ? rest.Count > 0 || second.Numbers.Contains(0)
            : !rest.TrueForAll(column => column.IsCode);
        return hasOthers || AreNoPair(value, second) ? null : Candidate.Of(value, new Term(second));
    }

    private static Candidate? WithoutHeader(FreeColumns free, Column? given)
    {
        var numeric = NumbersAfterLabel(free);
        var isInOneBlock = free.All.Where(column => column.IsNumeric).All(numeric.Contains);
        if (!isInOneBlock || (given is null && IndexIn(free) is not null))
            return null;
        return (given is null ? numeric : [given, .. numeric]) switch
        {
            [{ HoldsUncertainties: true } value] => Candidate.Of(value, new Term(value)),
            [{ HoldsUncertainties: true } value, var degrees] when given is null => WithDegrees(value, value, degrees),
            [{ HoldsUncertainties: true }, ..] => null,
            [var value, var uncertainty] => Candidate.Of(value, new Term(uncertainty)),
            [var value, var upper, var lower] when Relations.AreSigned(upper, lower) => Candidate.Of(
                value,
                new Term(upper, lower)
            ),
            [var value, var uncertainty, var degrees] when given is null => WithDegrees(value, uncertainty, degrees),
            _ => null,
        };

        Candidate? WithDegrees(Column value, Column uncertainty, Column degrees)
        {
            var reading = Candidate.Of(value, new Term(uncertainty));
            if (free.Options[Role.DegreesOfFreedom] is not null)
                return reading;
            var arePossible =
                degrees.HoldsIntegers || degrees.Numbers.All(number => number >= Limits.MinDegreesOfFreedom);
            return arePossible ? reading with { Companion = (Role.DegreesOfFreedom, degrees) } : null;
        }
    }

    // "Inf" is not a number, yet it belongs in the column of degrees of freedom.
    private static List<Column> NumbersAfterLabel(FreeColumns free)
    {
        var filled = free.All.FindAll(column => !column.IsEmpty);
        var afterLabel = filled is [{ IsNumeric: false }, .. var rest] ? rest : filled;
        return [.. afterLabel.TakeWhile(column => column.Numbers.Length > 0)];
    }
}
