using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;

namespace CommonMean.Tables.Layout;

/// <summary>A column's header, and what its first cells hold.</summary>
internal sealed class Column
{
    private const int MaxListed = 6;

    // From so many numbers, steps that differ by less than this factor are no chance.
    private const int LongSeries = 5;
    private const double EvenSteps = 1.2;

    private static readonly (double From, double To) Years = (1_850, 2_100);

    // Years, modified Julian dates and Julian dates.
    private static readonly (double From, double To)[] Dates = [Years, (35_000, 75_000), (2.3e6, 2.6e6)];

    private double? size;
    private double? decimals;
    private bool? repeats;
    private bool? holdsDates;

    public Column(int index, Heading heading, IReadOnlyList<Row> rows, DecimalMark mark = DecimalMark.Point)
    {
        Index = index;
        Heading = heading;
        Cells = [.. rows.Select(row => row[index])];
        Quantities = Array.ConvertAll(Cells, cell => cell.Read(mark) ?? cell.Guess());
        ByRow = Array.ConvertAll(Quantities, quantity => quantity?.Value ?? double.NaN);
        Numbers = Array.FindAll(ByRow, number => !double.IsNaN(number));
        Filled = Array.FindAll(Cells, cell => !cell.IsMissing && !cell.IsError);

        // A column of failed formulas is taken for numbers, so that no other column slips into its role.
        var hasErrors = Array.Exists(Cells, cell => cell is { IsError: true, IsMissing: false });
        IsEmpty = !hasErrors && Array.TrueForAll(Filled, cell => cell.Text is "±" or "+/-");
        IsNumeric = (Numbers.Length > 0 || hasErrors) && 2 * Numbers.Length >= Filled.Length;
        HoldsUncertainties = IsNumeric && Array.Exists(Quantities, quantity => quantity is { HasUncertainty: true });
        IsWhole = Numbers.Length > 0 && All(cell => !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9'));
    }

    /// <summary>Its position, from 0.</summary>
    public int Index { get; }

    /// <summary>Whether it is @file or @sheet, which the file does not hold.</summary>
    public bool IsOrigin => Index >= Origin.FileColumn;

    public Heading Heading { get; }

    public Cell[] Cells { get; }

    /// <summary>The cells that are neither missing nor errors.</summary>
    public Cell[] Filled { get; }

    public Quantity?[] Quantities { get; }

    /// <summary>The number in each row, or NaN.</summary>
    public double[] ByRow { get; }

    public double[] Numbers { get; }

    /// <summary>Whether it holds nothing, or only the sign between a value and its uncertainty.</summary>
    public bool IsEmpty { get; }

    public bool IsNumeric { get; }

    /// <summary>Whether its cells are like 15.0 ± 0.8.</summary>
    public bool HoldsUncertainties { get; }

    /// <summary>Whether every cell is digits alone.</summary>
    public bool IsWhole { get; }

    /// <summary>Whether its cells are like 15.0 (13.4 to 16.6).</summary>
    public bool HoldsIntervals => Array.Exists(Quantities, quantity => quantity?.Interval is not null);

    /// <summary>Whether its cells are like 13.4–16.6.</summary>
    public bool HoldsLimits => !IsNumeric && All(cell => LimitsIn(cell) is not null);

    /// <summary>Whether it has dates, and mostly no numbers. Numbers such as 20240315 are dates only if all are.</summary>
    public bool HoldsDates =>
        holdsDates ??= IsNumeric
            ? All(cell => cell.Text is ['1', '9', _, _, _, _, _, _] or ['2', '0', _, _, _, _, _, _] && IsDate(cell))
            : Filled.Any(cell => IsDate(cell) || WrittenDate.HasShortYear(cell.Text));

    /// <summary>Whether its cells carry a % sign.</summary>
    public bool IsPercent => Array.Exists(Quantities, quantity => quantity is { HasPercent: true });

    /// <summary>
    /// Whether it could hold uncertainties: numbers, most of them above 0, and none an uncertain one.
    /// </summary>
    public bool HoldsSizes =>
        IsNumeric && !HoldsUncertainties && 4 * Numbers.Count(number => number <= 0) <= Numbers.Length;

    public bool HoldsIntegers => Numbers.All(double.IsInteger) && Decimals <= 0;

    /// <summary>
    /// Whether its numbers are all those from 0 or 1 to the largest, in any order: flags or counters.
    /// </summary>
    public bool IsCode => IsUnbroken && Numbers.Length > 2;

    /// <summary>Whether it holds each of 0, 1, 2… or 1, 2, 3… once.</summary>
    public bool Counts => IsUnbroken && Numbers.Length > 1 && !HasDuplicates;

    /// <summary>Whether it counts for too long to be chance: two measurements may well be 1 and 2.</summary>
    public bool IsIndex => Counts && IsCode;

    /// <summary>Whether it holds flags or counters, and no header says that these are the values.</summary>
    public bool HoldsCodes => Heading.Role == Role.Value ? IsIndex && Heading.Name == "x" : IsCode;

    /// <summary>Whether it may be suggested as the values: flags, counts, times and texts may not.</summary>
    public bool MayBeValues =>
        IsNumeric && !HoldsCodes && (Heading.Role == Role.Value || !(Heading.IsTime || (IsWhole && Heading.IsCount)));

    /// <summary>Whether it holds the row numbers that R and pandas write under no header.</summary>
    public bool IsRowNames => Index == 0 && Heading.Text.Length == 0 && IsWhole;

    public bool HasDuplicates => Sorted.Length < Numbers.Length;

    public bool IsConstant => Sorted.Length == 1 && Numbers.Length > 2;

    /// <summary>Whether its numbers are Julian dates or years, or are evenly spaced.</summary>
    public bool MayBeTime
    {
        get
        {
            if (Sorted.Length < 3)
                return false;
            var steps = Sorted.Zip(Sorted.Skip(1), (before, after) => after - before);
            var isEven = Sorted.Length >= LongSeries && !HasDuplicates && steps.Max() < EvenSteps * steps.Min();
            return isEven || Dates.Any(range => Sorted[0] > range.From && Sorted[^1] < range.To);
        }
    }

    /// <summary>Whether it could be the number of readings behind each row. Years are not.</summary>
    public bool MayBeSampleSizes =>
        IsWhole
        && Sorted is [>= 2 and var least, ..]
        && Sorted[^1] < 1e6
        && !(least > Years.From && Sorted[^1] < Years.To);

    /// <summary>Student's factor for one degree of freedom is 12.7, but no whole factor above 5 is in use.</summary>
    public bool MayBeFactors =>
        !(IsIndex && Numbers.Length > 3)
        && Numbers.All(k => k is >= 1 and <= 5 || (k is > 5 and < 14 && !double.IsInteger(k)));

    public bool HoldsUsualFactors => Numbers.Length > 0 && Numbers.All(k => k is 1 or 2 or 3 or 1.96);

    /// <summary>For each row, the first row that has the same text.</summary>
    public int[] EntryByRow => field ??= FirstRows();

    /// <summary>Whether it has several entries, no empty cell, and most rows share their entry with another.</summary>
    public bool Repeats =>
        repeats ??=
            Filled.Length == Cells.Length
            && EntryByRow.CountBy(row => row).ToList() is [_, _, ..] entries
            && 4 * entries.Count(entry => entry.Value == 1) < Cells.Length;

    /// <summary>The usual number of digits after the decimal mark.</summary>
    public double Decimals =>
        decimals ??= Typical.Of(Quantities.OfType<Quantity>().Select(one => -(double)one.LastPlace));

    /// <summary>The usual size of its numbers.</summary>
    public double Size => size ??= Typical.Of(Numbers.Select(Math.Abs));

    private double[] Sorted => field ??= [.. Numbers.Distinct().Order()];

    private bool IsUnbroken => IsWhole && Sorted[0] <= 1 && Sorted[^1] - Sorted[0] == Sorted.Length - 1;

    public ColumnPlace Place => new(Index + 1, Heading.Text.Length > 0 ? Heading.Text : null);

    /// <summary>Its name at the start of a sentence.</summary>
    public string Subject => $"C{ToString()[1..]}";

    public static StatedInterval? LimitsIn(Cell cell) =>
        QuantityParser.ParseLimits(cell.Text, DecimalMark.Point)
        ?? QuantityParser.ParseLimits(cell.Text, DecimalMark.Comma);

    public static string List(IEnumerable<Column> columns, int most = MaxListed, string between = " and ") =>
        string.Join(between, columns.Take(most)) + (columns.Skip(most).Any() ? " and others" : "");

    /// <summary>Whether it has filled cells, and all of them pass the test.</summary>
    public bool All(Predicate<Cell> test) => Filled.Length > 0 && Array.TrueForAll(Filled, test);

    /// <summary>Its name in messages.</summary>
    public override string ToString() =>
        IsOrigin ? $"column {Heading.Text}"
        : Heading.Text.Length == 0 ? Invariant($"column {Index + 1}")
        : Invariant($"column {Index + 1} ({new Cell(Heading.Text).Quoted})");

    private static bool IsDate(Cell cell) => WrittenDate.Of(cell.Text).IsDate;

    private int[] FirstRows()
    {
        Dictionary<string, int> first = [];
        return [.. Cells.Select((cell, row) => first.TryAdd(cell.Text, row) ? row : first[cell.Text])];
    }
}

/// <summary>A middle value that one wild cell cannot move.</summary>
internal static class Typical
{
    /// <summary>NaN if there are no numbers.</summary>
    public static double Of(IEnumerable<double> numbers) =>
        MathNet.Numerics.Statistics.Statistics.Median(numbers.Where(number => !double.IsNaN(number)));
}
