using CommonMean.Application.Questions.Equivalence;
using CommonMean.Application.Sets;
using CommonMean.Reports.Blocks;
using CommonMean.Reports.Wording;

namespace CommonMean.Reports.Views.Equivalence;

/// <summary>The pairs as a matrix of laboratories by laboratories; or, if those are many, the worst in a list.</summary>
internal sealed class PairBlocks(BilateralResponse[] pairs, int laboratories, Places places, SharedDigits digits)
{
    private const int MaxInMatrix = 30;
    private const int MaxListed = 50;

    // In characters, on paper, where a wide table has small type.
    private const int RoomForColumns = 108;
    private const int MaxColumns = 12;
    private const int LongestHeader = 8;

    private readonly BilateralResponse[] failing = Array.FindAll(pairs, pair => !pair.Equivalent);

    public IEnumerable<Block> All(Audience audience) =>
        [
            Block.Heading("Bilateral degrees of equivalence"),
            .. laboratories <= MaxInMatrix ? Matrix(audience) : Worst(),
        ];

    private string Count() =>
        failing.Length == 0
            ? "Every pair is equivalent."
            : Invariant($"Pairs that are not equivalent: {failing.Length} of {pairs.Length}.");

    private IEnumerable<Block> Matrix(Audience audience)
    {
        var cells = Cells();
        int[] all = [.. Enumerable.Range(0, laboratories)];
        var isNumbered = all.Any(index => places.NameOf(index).Length > LongestHeader);
        yield return Block.Paragraph(
            $"Above the diagonal is {Phrases.InUnit("d", digits.Unit)}, the laboratory of the row less that of the column.",
            "Below it is U(d) of the same pair.",
            Count(),
            failing.Length > 0 ? "They are marked with *." : null
        );

        var width = Math.Max(LongestHeader, cells.Values.Max(cell => cell.Length));
        foreach (var columns in all.Chunk(audience.Scrolls ? laboratories : ColumnsThatFit(width)))
            yield return Block.Table(all, [("Laboratory", RowHeader), .. columns.Select(Column)]);

        string RowHeader(int row) => isNumbered ? Invariant($"({row + 1}) {places.NameOf(row)}") : places.NameOf(row);

        (string, Func<int, string?>) Column(int column) =>
            (isNumbered ? Invariant($"({column + 1})") : places.NameOf(column), row =>
                cells.GetValueOrDefault((row, column))
            );
    }

    private Dictionary<(int Row, int Column), string> Cells()
    {
        Dictionary<(int, int), string> cells = [];
        foreach (var pair in pairs)
        {
            var expanded = pair.ExpandedUncertainty;
            cells[(pair.First, pair.Second)] = (pair.Equivalent ? "" : "*") + digits.Beside(pair.Difference, expanded);
            cells[(pair.Second, pair.First)] = digits.Beside(expanded, expanded);
        }

        return cells;
    }

    // The columns are spread evenly over as few tables as can hold them.
    private int ColumnsThatFit(int width)
    {
        var most = Math.Clamp(RoomForColumns / (width + 1), 1, MaxColumns);
        var tables = Math.Ceiling((double)laboratories / most);
        return (int)Math.Ceiling(laboratories / tables);
    }

    private IEnumerable<Block> Worst()
    {
        yield return Block.Paragraph(
            Count(),
            failing.Length > MaxListed ? Invariant($"The {MaxListed} that differ most are listed.") : null,
            Invariant($"With over {MaxInMatrix} laboratories, only the CSV and JSON answers have every pair.")
        );
        if (failing.Length == 0)
            yield break;
        yield return Block.Table(
            failing.OrderByDescending(pair => Math.Abs(pair.En)).Take(MaxListed),
            ("Pair", pair => $"{places.NameOf(pair.First)} − {places.NameOf(pair.Second)}"),
            (Phrases.InUnit("d", digits.Unit), pair => digits.Beside(pair.Difference, pair.ExpandedUncertainty)),
            ("U(d)", pair => digits.Beside(pair.ExpandedUncertainty, pair.ExpandedUncertainty)),
            ("d/U(d)", pair => Numbers.Score(pair.En))
        );
    }
}
