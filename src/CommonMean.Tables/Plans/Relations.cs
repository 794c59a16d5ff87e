using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>What the numbers in the first rows say about how columns belong together, in any language.</summary>
internal static class Relations
{
    /// <summary>Columns that belong together are looked for so far apart, which keeps every search linear.</summary>
    public const int Reach = 8;

    // The share of the rows in which limits must hold their value.
    private const double MostRows = 0.8;

    // Repeated readings usually differ by less than this part of their size.
    private const double ReadingsDiffer = 0.2;

    // What rounding to a digit or two does to the logarithm of a size: usually, and at worst.
    private const double UsualRounding = 0.06;
    private const double WorstRounding = 0.35;

    // How many times longer one side of an interval may be than the other, in the values and in their logarithms.
    private const double MaxLopsided = 2.5;
    private const double MaxLogLopsided = 1.25;

    // A further component is between these multiples of the first.
    private const double SmallestPart = 0.1;
    private const double LargestPart = 5;

    /// <summary>The columns of an ordered list on either side of this one, nearest first.</summary>
    public static IEnumerable<Column> Near(List<Column> columns, Column column)
    {
        var found = columns.BinarySearch(
            column,
            Comparer<Column>.Create((first, second) => first.Index - second.Index)
        );
        var place = found < 0 ? ~found : found;
        var around = columns.Take(place + Reach + 1).Skip(place - Reach).Where(other => other != column);
        return around.OrderBy(other => Math.Abs(other.Index - column.Index));
    }

    /// <summary>Whether the value lies between the two sides in nearly every row.</summary>
    public static bool Brackets(Term sides, Column value) =>
        sides.Minus == sides.Plus || Share(sides, value, (low, x, high) => low <= x && x <= high) > MostRows;

    /// <summary>Whether the two hold the value in every row, and about evenly, as limits do.</summary>
    public static bool AreLimits(Term sides, Column value)
    {
        // The edges of bins are shared by their neighbours.
        var areBins =
            value.Numbers.Length > 2
            && sides.Plus.Numbers.Intersect(sides.Minus!.Numbers).Count() >= value.Numbers.Length - 1;
        return !areBins && Share(sides, value, (low, x, high) => low < x && x < high && IsEven(low, x, high)) == 1;

        static bool IsEven(double low, double x, double high) =>
            AreWithin(high - x, x - low, MaxLopsided)
            || AreWithin(Math.Log(high / x), Math.Log(x / low), MaxLogLopsided);
    }

    /// <summary>Whether neither is more than so many times the other.</summary>
    public static bool AreWithin(double first, double second, double times) =>
        first / second < times && first / second > 1 / times;

    /// <summary>Whether two columns hold much the same numbers, as repeated readings do.</summary>
    public static bool Resemble(Column first, Column second) =>
        Typical.Of(first.ByRow.Zip(second.ByRow, (a, b) => Math.Abs(a - b) / Math.Max(Math.Abs(a), Math.Abs(b))))
        < ReadingsDiffer;

    /// <summary>Whether two lists of sizes agree as far as rounding lets them.</summary>
    public static bool Agree(IEnumerable<double> first, IEnumerable<double> second)
    {
        var ratios = first.Zip(second, (a, b) => Math.Abs(Math.Log(a / b))).Where(double.IsFinite).ToList();
        return ratios.Count > 0 && Typical.Of(ratios) < UsualRounding && ratios.Max() < WorstRounding;
    }

    /// <summary>Whether the column is the root of the sum of the squares of the others.</summary>
    public static bool IsSumOf(Column total, IReadOnlyList<Column> parts)
    {
        var sums = total.ByRow.Select((_, row) => Math.Sqrt(parts.Sum(part => part.ByRow[row] * part.ByRow[row])));
        return parts.Count > 1 && Agree(total.ByRow, sums);
    }

    /// <summary>Whether it is the variance that goes with the other column.</summary>
    public static bool IsSquareOf(Column column, Column root) =>
        column is { Heading.Role: Role.None, Numbers.Length: > 2, IsWhole: false }
        && Agree(column.ByRow.Select(Math.Sqrt), root.ByRow)
        && !Resemble(column, root);

    public static bool IsNeverSmaller(Column column, Column than) =>
        column.ByRow.Zip(than.ByRow).All(row => !(Math.Abs(row.First) < row.Second));

    /// <summary>Whether the two are an upper and a lower side by the signs in their cells.</summary>
    public static bool AreSigned(Column upper, Column lower)
    {
        if (!upper.HoldsSizes || !lower.IsNumeric || !lower.All(cell => cell.Text[0] is '-' or '−' or '–'))
            return false;
        return upper.All(cell => cell.Text[0] == '+')
            || (upper.Heading.NamesUncertainty && lower.Heading.NamesUncertainty);
    }

    /// <summary>Whether a column that no header calls an uncertainty is written like this one.</summary>
    public static bool IsLikeUncertainty(Column column, Column value, Term term)
    {
        var heading = column.Heading;
        if (heading is not { Role: Role.None, IsOtherQuantity: false, Side: Headers.Side.None })
            return false;
        if (heading.RoleBeside(value.Heading) is Role.Factor or Role.Size or Role.DegreesOfFreedom)
            return false;
        var hasOtherUnit = heading.Unit is { } unit && unit != value.Heading.Unit && unit != term.Heading.Unit;
        if (hasOtherUnit || !column.HoldsSizes || column.Counts)
            return false;
        var decimals = term.Plus.Decimals;
        var isWrittenAlike = Math.Abs(column.Decimals - decimals) <= 1 && (column.Decimals > 0 || decimals <= 0);
        var ratio = column.Size / Typical.Of(Scale.Plain.Sizes(value, term));
        return isWrittenAlike && ratio is > SmallestPart and < LargestPart && !Resemble(value, column);
    }

    // The share of the rows with all three numbers that pass the test.
    private static double Share(Term sides, Column value, Func<double, double, double, bool> test)
    {
        var rows = sides.Minus!.ByRow.Zip(value.ByRow, sides.Plus.ByRow);
        var whole = rows.Where(row => !double.IsNaN(row.First + row.Second + row.Third)).ToList();
        return whole.Count == 0 ? 0 : (double)whole.Count(row => test(row.First, row.Second, row.Third)) / whole.Count;
    }
}
