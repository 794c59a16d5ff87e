using CommonMean.Tables.Layout;

namespace CommonMean.Tables.Plans;

/// <summary>What the numbers in the first rows say about how columns belong together, in any language.</summary>
internal static class Evidence
{
    /// <summary>
    /// A <see cref="Misfit"/> up to this is ordinary: the scatter is within ten times what is stated.
    /// </summary>
    public const double OrdinaryMisfit = 4.6;

    /// <summary>|ln(χ²/ν)|: 0 if the sizes explain the scatter of the values, and large if they do not.</summary>
    public static double Misfit(Column value, IEnumerable<double> sizes, Column? group = null)
    {
        var rows = value.ByRow.Zip(sizes, (x, size) => (X: x, Size: size)).Index();
        var usable = rows.Where(row => double.IsFinite(row.Item.X) && row.Item.Size > 0);
        var (chiSquare, degrees) = (0.0, 0);
        foreach (var set in usable.GroupBy(row => group?.Cells[row.Index].Text, row => row.Item))
        {
            var moments = new Moments();
            foreach (var (x, size) in set)
                moments.Add(x, size);
            chiSquare += moments.ChiSquare;
            degrees += moments.Count - 1;
        }

        return degrees == 0 ? 0 : Math.Abs(Math.Log(Math.Max(chiSquare / degrees, 1e-30)));
    }

    /// <summary>The term's sizes in the first rows, under a scale.</summary>
    public static IEnumerable<double> Sizes(Column value, Term term, Scale scale) =>
        value.Quantities.Select(
            (quantity, row) =>
            {
                var stated = term.Plus == value ? quantity?.Uncertainties?[0].Plus : term.Plus.ByRow[row];
                return quantity is { } x && stated is { } size ? scale.Absolute(size, x, scale.Kind) : double.NaN;
            }
        );

    /// <summary>Whether the value lies between the two in nearly every row.</summary>
    public static bool Bracket(Column lower, Column value, Column upper) =>
        Share(value, row => lower.ByRow[row] <= value.ByRow[row] && value.ByRow[row] <= upper.ByRow[row], lower, upper)
        > 0.8;

    /// <summary>
    /// Whether they bracket the value in every row, and about evenly, as the limits of an interval do.
    /// </summary>
    public static bool AreLimits(Column lower, Column value, Column upper)
    {
        return Share(value, row => IsEven(lower.ByRow[row], value.ByRow[row], upper.ByRow[row]), lower, upper) == 1;

        static bool IsEven(double low, double x, double high)
        {
            var linear = (high - x) / (x - low);
            var logarithmic = Math.Log(high / x) / Math.Log(x / low);
            return low < x && x < high && (linear is > 0.4 and < 2.5 || logarithmic is > 0.8 and < 1.25);
        }
    }

    /// <summary>Whether two columns hold much the same numbers, as repeated readings do.</summary>
    public static bool Resemble(Column first, Column second)
    {
        var differences = first.ByRow.Zip(second.ByRow, (a, b) => Math.Abs(a - b) / Math.Max(Math.Abs(a), Math.Abs(b)));
        return Typical.Of(differences) < 0.2;
    }

    /// <summary>Whether two lists of sizes agree as far as rounding to a digit or two lets them.</summary>
    public static bool Agree(IEnumerable<double> first, IEnumerable<double> second)
    {
        var ratios = first.Zip(second, (a, b) => Math.Abs(Math.Log(a / b))).Where(double.IsFinite).ToList();
        return ratios.Count > 0 && Typical.Of(ratios) < 0.06 && ratios.Max() < 0.35;
    }

    /// <summary>Whether the column only rises, either by even steps or through Julian dates or years.</summary>
    public static bool LooksLikeTime(Column column)
    {
        var numbers = column.Numbers;
        if (numbers.Length < 3 || !column.Rises)
            return false;
        var isDate = numbers.All(x => x is (> 2.3e6 and < 2.6e6) or (> 35_000 and < 75_000) or (> 1_850 and < 2_100));
        var steps = numbers.Zip(numbers.Skip(1), (before, after) => after - before).ToList();
        return isDate || (numbers.Length >= 5 && steps.Max() < 1.2 * steps.Min());
    }

    /// <summary>Whether the column could be the number of readings behind each row.</summary>
    public static bool LooksLikeSampleSize(Column column) =>
        column is { IsWhole: true, Counts: false }
        && column.Numbers.All(n => n is >= 2 and < 1e6)
        && !column.Numbers.All(n => n is > 1_850 and < 2_100);

    /// <summary>Student's factor for one degree of freedom is 12.7, but no whole factor above 5 is in use.</summary>
    public static bool LooksLikeFactor(Column column) =>
        !column.IsIndex && column.Numbers.All(k => k is >= 1 and <= 5 || (k is > 5 and < 14 && !double.IsInteger(k)));

    // The share of the rows with all three numbers that pass the test.
    private static double Share(Column value, Func<int, bool> test, Column first, Column second)
    {
        var rows = Enumerable.Range(0, value.ByRow.Length);
        var whole = rows.Where(row => !double.IsNaN(value.ByRow[row] + first.ByRow[row] + second.ByRow[row])).ToList();
        return whole.Count == 0 ? 0 : (double)whole.Count(test) / whole.Count;
    }
}
