using CommonMean.Tables.Cells;
using CommonMean.Tables.Headers;

namespace CommonMean.Tables.Layout;

/// <summary>A column's header, and what its first cells hold.</summary>
internal sealed class Column
{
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

    /// <summary>Whether its cells carry a % sign.</summary>
    public bool IsPercent => Array.Exists(Quantities, quantity => quantity is { HasPercent: true });

    /// <summary>
    /// Whether it could hold uncertainties: numbers, most of them above 0, and none an uncertain one.
    /// </summary>
    public bool HoldsSizes =>
        IsNumeric && !HoldsUncertainties && 4 * Numbers.Count(size => size <= 0) <= Numbers.Length;

    /// <summary>Whether it runs 0, 1, 2… or 1, 2, 3…</summary>
    public bool Counts =>
        IsWhole
        && Numbers.Length >= 2
        && Numbers[0] <= 1
        && Numbers.Index().All(cell => cell.Item == Numbers[0] + cell.Index);

    /// <summary>Whether it counts for too long to be chance: two measurements may well be 1 and 2.</summary>
    public bool IsIndex => Counts && Numbers.Length > 2;

    /// <summary>Whether it runs 1, 2, 3, 1, 2, 3…</summary>
    public bool CountsOverAgain =>
        IsWhole
        && Numbers is [1, 2, _, _, ..]
        && Numbers.Zip(Numbers.Skip(1)).All(pair => pair.Second == 1 || pair.Second == pair.First + 1);

    public bool Rises => Numbers.Zip(Numbers.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>The usual number of digits after the decimal mark.</summary>
    public double Decimals => Typical.Of(Quantities.OfType<Quantity>().Select(quantity => -(double)quantity.LastPlace));

    /// <summary>The usual size of its numbers.</summary>
    public double Size => Typical.Of(Numbers.Select(Math.Abs));

    public ColumnPlace Place => new(Index + 1, Heading.Text.Length > 0 ? Heading.Text : null);

    /// <summary>Its name at the start of a sentence.</summary>
    public string Subject => $"C{ToString()[1..]}";

    public static StatedInterval? LimitsIn(Cell cell) =>
        QuantityParser.ParseLimits(cell.Text, DecimalMark.Point)
        ?? QuantityParser.ParseLimits(cell.Text, DecimalMark.Comma);

    public static string List(IEnumerable<Column> columns) => string.Join(" and ", columns.Take(6));

    /// <summary>Whether it has filled cells, and all of them pass the test.</summary>
    public bool All(Predicate<Cell> test) => Filled.Length > 0 && Array.TrueForAll(Filled, test);

    /// <summary>Its name in messages.</summary>
    public override string ToString() =>
        IsOrigin ? $"column {Heading.Text}"
        : Heading.Text.Length == 0 ? Invariant($"column {Index + 1}")
        : Invariant($"column {Index + 1} ({new Cell(Heading.Text).Quoted})");
}

/// <summary>A middle value that one wild cell cannot move.</summary>
internal static class Typical
{
    /// <summary>NaN if there are no numbers.</summary>
    public static double Of(IEnumerable<double> numbers) =>
        MathNet.Numerics.Statistics.Statistics.Median(numbers.Where(number => !double.IsNaN(number)));
}
