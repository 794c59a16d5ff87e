using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Columns;

/// <summary>A column's header, and what its first cells hold.</summary>
internal sealed class Column
{
    public Column(int index, Heading heading, IReadOnlyList<Row> rows)
    {
        Index = index;
        Heading = heading;
        Cell[] filled = [.. rows.Select(row => row[index]).Where(cell => !cell.IsMissing && !cell.IsError)];
        var hasErrors = rows.Any(row => row[index] is { IsError: true, IsMissing: false });
        Quantity[] quantities = [.. filled.Select(cell => cell.Guess()).OfType<Quantity>()];
        Numbers = Array.ConvertAll(quantities, quantity => quantity.Value);
        IsEmpty = !hasErrors && Array.TrueForAll(filled, cell => cell.Text is "±" or "+/-");

        // A column of failed formulas is taken for numbers, so that no other column slips into its role.
        IsNumeric = (quantities.Length > 0 || hasErrors) && 2 * quantities.Length >= filled.Length;
        HoldsUncertainties = IsNumeric && Array.Exists(quantities, quantity => quantity.Uncertainty is not null);
        IsPercent = Array.Exists(quantities, quantity => quantity.ValueInPercent || quantity.UncertaintyInPercent);
        Marks = [.. filled.Select(cell => cell.Text).Distinct().Take(8)];
        IsWhole =
            quantities.Length > 0
            && Array.TrueForAll(filled, cell => !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9'));
    }

    /// <summary>Its position, from 0.</summary>
    public int Index { get; }

    public Heading Heading { get; }

    public double[] Numbers { get; }

    /// <summary>Its first few different texts.</summary>
    public string[] Marks { get; }

    /// <summary>Whether it holds nothing, or only the sign between a value and its uncertainty.</summary>
    public bool IsEmpty { get; }

    public bool IsNumeric { get; }

    /// <summary>Whether its cells are like 15.0 ± 0.8.</summary>
    public bool HoldsUncertainties { get; }

    /// <summary>Whether its cells carry a % sign.</summary>
    public bool IsPercent { get; }

    /// <summary>Whether every cell is digits alone.</summary>
    public bool IsWhole { get; }

    /// <summary>Whether it runs 0, 1, 2… or 1, 2, 3…</summary>
    public bool Counts =>
        IsWhole
        && Numbers.Length >= 2
        && Numbers[0] <= 1
        && Numbers.Index().All(cell => cell.Item == Numbers[0] + cell.Index);

    /// <summary>Whether it counts for too long to be chance: two measurements may well be 1 and 2.</summary>
    public bool IsIndex => Counts && Numbers.Length > 2;

    public bool Rises => Numbers.Zip(Numbers.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>Its name in messages.</summary>
    public override string ToString() =>
        Heading.Text.Length == 0
            ? Invariant($"column {Index + 1}")
            : Invariant($"column {Index + 1} ({new Cell(Heading.Text).Quoted})");
}

/// <summary>Which column serves as what.</summary>
internal sealed record ColumnMap(int? HeaderRow, IReadOnlyList<Column> All, Column Value)
{
    /// <summary>
    /// Null where the value's cells hold the uncertainty. With <see cref="UncertaintyMinus"/>, this is the upper side.
    /// </summary>
    public Column? Uncertainty { get; init; }

    public Column? UncertaintyMinus { get; init; }

    public Column? Label { get; init; }

    public Column? Group { get; init; }

    public Column? CoverageFactor { get; init; }

    public Column? DegreesOfFreedom { get; init; }

    public Column? SampleSize { get; init; }

    /// <summary>A column of yes and no, headed "included" or "excluded".</summary>
    public Column? Inclusion { get; init; }

    public Column? Unit { get; init; }

    /// <summary>The Consensus Builder's convention: a label that starts with - is excluded.</summary>
    public bool MinusExcludes { get; init; }

    /// <summary>The column whose header states the scale of the uncertainties.</summary>
    public Column Scaled => Uncertainty ?? Value;

    public IEnumerable<Column> Numeric =>
        new[] { Value, Uncertainty, UncertaintyMinus, CoverageFactor, DegreesOfFreedom }.OfType<Column>();

    public IEnumerable<Column> Ignored =>
        All.Except(Numeric.Concat(new[] { Label, Group, SampleSize, Inclusion, Unit }.OfType<Column>()))
            .Where(column => !column.IsEmpty || column.Heading.Text.Length > 0);

    /// <summary>A column with the header's row, to start a message.</summary>
    public string Locate(Column column) => HeaderRow is > 0 ? Invariant($"Row {HeaderRow}, {column}") : $"In {column}";
}
