using System.Buffers;

namespace CommonMean.Tables.Cells;

/// <summary>What the format of a file knows about a row.</summary>
internal enum DeclaredKind
{
    /// <summary>Nothing: its content must tell.</summary>
    Unknown,

    /// <summary>A caption or a remark.</summary>
    Note,

    /// <summary>A measurement, whatever its label.</summary>
    Measurement,
}

/// <summary>What stands between a row and the measurements above it.</summary>
internal enum Boundary
{
    None,
    Gap,
    Title,
    SameHeader,
    SameHeaderAfterGap,
    NewHeader,
}

/// <summary>A row, numbered from 1 as a spreadsheet numbers it.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    /// <summary>The most columns that a table may have.</summary>
    public const int MaxColumns = 1_024;

    private const int MinRuleLength = 3;

    private static readonly SearchValues<char> Ruling = SearchValues.Create("-=_:+| ");

    public DeclaredKind Kind { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>
    /// Whether a condition that the reader cannot test may strike it through, or change its numbers' format.
    /// </summary>
    public bool MayBeStruck { get; init; }

    /// <summary>Set on the first row of what may be another table.</summary>
    public Boundary Boundary { get; init; }

    /// <summary>The title of the table that begins at its boundary.</summary>
    public string? Title { get; init; }

    /// <summary>Set if a parameter names @file or @sheet, which are then cells of the row.</summary>
    public Origin? Origin { get; init; }

    /// <summary>The cell, or an empty one past the end of a short row.</summary>
    public Cell this[int column] => column < Cells.Length ? Cells[column] : Origin?[column] ?? Cell.Empty;

    /// <summary>Whether it holds nothing, or only a ruled line or a Markdown fence.</summary>
    public bool IsBlank => this[0].Text is ['`', '`', '`', ..] || IsEmptyOrRuled();

    /// <summary>Whether it is a note or starts with #. An error value, such as #N/A, is no comment.</summary>
    public bool IsComment =>
        Kind == DeclaredKind.Note || (Kind == DeclaredKind.Unknown && this[0] is { Text: ['#', ..], IsError: false });

    /// <summary>Whether it holds two numbers, or one with its uncertainty.</summary>
    public bool LooksLikeMeasurement => Cells.Sum(NumbersIn) >= 2;

    public int FilledCount => Cells.Count(cell => !cell.IsEmpty);

    public string Text => string.Join(' ', Cells.Where(cell => !cell.IsEmpty).Select(cell => cell.Text));

    /// <summary>Its name at the start of a message. A note that no row holds has the number 0.</summary>
    public string Place => Number > 0 ? Invariant($"Row {Number}") : "A note";

    public static Row Note(int number, string text) => new(number, [Cell.Of(text)]) { Kind = DeclaredKind.Note };

    /// <summary>The row without any comment sign. In aligned text the sign is a cell of its own.</summary>
    public Row Uncommented(bool aligned)
    {
        if (!IsComment)
            return this;
        var first = Cell.Of(this[0].Text.TrimStart('#'));
        return this with { Cells = first.IsEmpty && aligned ? Cells[1..] : [first, .. Cells.Skip(1)] };
    }

    private static int NumbersIn(Cell cell) =>
        cell.Guess() switch
        {
            { HasUncertainty: true } => 2,
            null => cell.IsUncalculated ? 1 : 0,
            _ => 1,
        };

    private bool IsEmptyOrRuled()
    {
        var longest = 0;
        foreach (var cell in Cells)
        {
            if (cell.Text.AsSpan().ContainsAnyExcept(Ruling))
                return false;
            longest = Math.Max(longest, cell.Text.Length);
        }

        return longest is 0 or >= MinRuleLength;
    }
}
