using System.Globalization;

namespace CommonMean.Tables.Sources.Text;

/// <summary>The widths of fixed columns, written as in 2,2,2,9.</summary>
internal sealed class FieldWidths(int[] widths)
{
    public const string Rule =
        "Give the columns' widths in characters, as in 2,2,2,9, or none. There may be 1023 of them.";

    /// <summary>The position after each column.</summary>
    public int[] Ends { get; } = EndsOf(widths);

    /// <summary>Null if the text is no such list. One column is kept for what follows the last width.</summary>
    public static FieldWidths? Parse(string text)
    {
        var items = text.Split(',', RowLimits.MaxColumns, StringSplitOptions.TrimEntries);
        var parsed = Array.ConvertAll(items, item =>
            int.TryParse(item, NumberStyles.None, CultureInfo.InvariantCulture, out var width) ? width : 0
        );
        var isValid =
            items.Length < RowLimits.MaxColumns
            && Array.TrueForAll(parsed, width => width is > 0 and <= RowLimits.MaxCharacters);
        return isValid ? new(parsed) : null;
    }

    public static FieldWidths EndingAt(IReadOnlyList<int> ends) =>
        new([.. ends.Zip(ends.Prepend(0), (end, start) => end - start)]);

    public override string ToString() => string.Join(',', widths);

    private static int[] EndsOf(int[] widths)
    {
        var end = 0;
        return Array.ConvertAll(widths, width => end += width);
    }
}
