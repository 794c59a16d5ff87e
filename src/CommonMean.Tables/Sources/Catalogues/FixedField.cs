using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Sources.Catalogues;

/// <summary>A column that is a range of characters in each line.</summary>
/// <param name="Start">The position of its first character, from 0.</param>
/// <param name="End">The position after its last.</param>
internal record FixedField(int Start, int End)
{
    private static readonly Cell Null = new("null");

    /// <summary>The text that stands for no value, such as -999.</summary>
    public string? NullCode { get; init; }

    public static string WithUnit(string name, string? unit) => string.IsNullOrEmpty(unit) ? name : $"{name} ({unit})";

    public Cell In(string line) =>
        Start >= Math.Min(End, line.Length) ? Cell.Empty : Read(line[Start..Math.Min(End, line.Length)]);

    public Cell Read(string text)
    {
        var cell = Cell.Of(text);
        return !cell.IsEmpty && NullCode is { } code && IsCode(cell, code) ? Null : cell;
    }

    // The code 0 is also written 0.00, and the code - also ---.
    private static bool IsCode(Cell cell, string code) =>
        cell.Text == code
        || (code == "-" && !cell.Text.AsSpan().ContainsAnyExcept('-'))
        || (
            new Cell(code).Read(DecimalMark.Point) is { } number && cell.Read(DecimalMark.Point)?.Value == number.Value
        );
}
